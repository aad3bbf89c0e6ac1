// Strings and binary data, and what the rest of the runtime needs of them.
#ifndef RSVP_TEXT_H
#define RSVP_TEXT_H

#include "../heap.h"
#include "str.h"

struct Bytes {
  Object header;
  int64_t length;
  uint8_t data[];
};

struct ByteArray {
  Object header;
  int64_t length;
  int64_t capacity;
  uint8_t *data;
};

// Surrogates are accepted, encoded like any other code point.
Value rs_str_from_utf8(const char *text, size_t size);
// The text in UTF-8 with a zero byte after it, in collected memory or the str itself. `size` may be NULL.
const char *rs_str_to_utf8(Str *text, size_t *size);
int64_t rs_hash_str(Str *text);
bool rs_equal_strs(const Str *left, const Str *right);
Value rs_bytes_from(const void *data, size_t size);

#endif
