// The shared strs, hashing and ordering.

#include "internal.h"

Str rs_empty_str = RS_STATIC_STR("");

Str rs_characters[256];

// As initialised data, they would add 10 KB to every executable.
__attribute__((constructor)) static void make_characters(void) {
  static uint8_t every_byte[256];
  for (int point = 0; point < 256; point++) {
    every_byte[point] = (uint8_t)point;
    rs_characters[point] =
        (Str){.header = {&rs_str_layout}, .length = 1, .data = every_byte + point, .width = 1, .ascii = point < 0x80};
  }
}

Value rs_wide_character(uint32_t point) {
  Str *text = rs_allocate_str(1, point);
  rs_set_point(text, 0, point);
  return rs_value(text);
}

Value rs_str_from_latin1(const void *data, size_t size) {
  const uint8_t *bytes = data;
  if (size <= 1) return size == 0 ? rs_value(&rs_empty_str) : rs_character(bytes[0]);
  uint64_t seen = 0, word;
  size_t index = 0;
  for (; index + sizeof word <= size; index += sizeof word) {
    memcpy(&word, bytes + index, sizeof word);
    seen |= word;
  }
  for (; index < size; index++) seen |= bytes[index];
  Str *text = rs_allocate_str((int64_t)size, seen & UINT64_MAX / 255 * 128 ? 0xff : 0);
  if (text) memcpy(text->data, bytes, size);
  return rs_value(text);
}

// FNV-1a over code points, with the high bits folded into the weak low ones.
// The emitter computes the same for its constants, which are read-only.
int64_t rs_compute_str_hash(Str *text) {
  if (text->length == 0) return 0;
  const uint32_t offset = 0x811c9dc5, prime = 0x01000193;
  uint32_t hash = offset;
  for (int64_t index = 0; index < text->length; index++) hash = (hash ^ rs_point_at(text, index)) * prime;
  return text->hash = (hash ^ hash >> 15) & INT32_MAX;
}

int rs_compare_strs(const Str *left, const Str *right) {
  int64_t shared = left->length < right->length ? left->length : right->length;
  for (int64_t index = 0; index < shared; index++) {
    int difference = (int)rs_point_at(left, index) - (int)rs_point_at(right, index);
    if (difference != 0) return difference;
  }
  return (left->length > shared) - (right->length > shared);
}

Value rs_str_exact(Str *text) { return rs_value(text); }

Value rs_str_ord(Str *text) { return text->length == 1 ? rs_small(rs_point_at(text, 0)) : RS_DECLINED; }

Value rs_str_chr(int64_t point) {
  return point >= 0 && point <= 0x10ffff ? rs_character((uint32_t)point) : RS_DECLINED;
}
