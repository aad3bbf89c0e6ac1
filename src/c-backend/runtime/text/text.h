// Strings and binary data, and what the rest of the runtime needs of them.
#ifndef RSVP_TEXT_H
#define RSVP_TEXT_H

#include <string.h>

#include "../heap.h"
#include "str.h"

// Bytes wrap a str with one character to a byte, so the string primitives serve them without a copy.
struct Bytes {
  Object header;
  int64_t length;  // this and `data` are those of `text`
  const uint8_t *data;
  Str *text;
};

struct ByteArray {
  Object header;
  int64_t length;
  int64_t capacity;
  uint8_t *data;
};

RS_INLINE uint32_t rs_point_at(const Str *text, int64_t index) {
  if (RS_LIKELY(text->width == 1)) return text->data[index];
  const void *data = text->data;
  return text->width == 2 ? ((const uint16_t *)data)[index] : ((const uint32_t *)data)[index];
}

// The strs of the first 256 code points.
extern Str rs_characters[256];
Value rs_wide_character(uint32_t point);

// Never fails.
RS_INLINE Value rs_character(uint32_t point) {
  return RS_LIKELY(point < 256) ? rs_value(&rs_characters[point]) : rs_wide_character(point);
}

int64_t rs_compute_str_hash(Str *text);

// Never negative, and the same as on the VM. The hash of bytes is that of their `text`.
RS_INLINE int64_t rs_hash_str(Str *text) { return RS_LIKELY(text->hash) ? text->hash : rs_compute_str_hash(text); }

RS_INLINE bool rs_equal_strs(const Str *left, const Str *right) {
  if (left == right) return true;
  if (left->length != right->length || left->width != right->width) return false;
  size_t size = (size_t)left->length * left->width;
  const uint8_t *a = left->data, *b = right->data;
  // Two overlapping words cover the short strs that most keys are, without a call or a loop.
  if (size > 16) return memcmp(a, b, size) == 0;
  if (size >= 8) return memcmp(a, b, 8) == 0 && memcmp(a + size - 8, b + size - 8, 8) == 0;
  if (size >= 4) return memcmp(a, b, 4) == 0 && memcmp(a + size - 4, b + size - 4, 4) == 0;
  return size == 0 || (a[0] == b[0] && a[size / 2] == b[size / 2] && a[size - 1] == b[size - 1]);
}

// Whether a str is this ASCII name.
RS_INLINE bool rs_spells(const Str *text, const char *name) {
  int64_t index = 0;
  while (index < text->length && name[index] != '\0' && text->data[index] == name[index]) index++;
  return text->ascii && index == text->length && name[index] == '\0';
}

// Negative, zero or positive as the first sorts before, with or after the second.
int rs_compare_strs(const Str *left, const Str *right);

// One character to a byte.
Value rs_str_from_latin1(const void *data, size_t size);
// Surrogates are accepted, encoded like any other code point. A byte that is not UTF-8 becomes a surrogate escape.
Value rs_str_from_utf8(const char *text, size_t size);
// The text in UTF-8 with a zero byte after it, in collected memory; NULL after MemoryError.
// `size` may be NULL.
const char *rs_str_to_utf8(Str *text, size_t *size);
Value rs_bytes_from(const void *data, size_t size);

#endif
