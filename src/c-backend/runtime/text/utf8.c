// UTF-8, for `encode` and `decode` and for talking to the C library.

#include "internal.h"

static bool is_surrogate(uint32_t point) { return point >= 0xd800 && point <= 0xdfff; }

static int encoded_size(uint32_t point) { return point < 0x80 ? 1 : point < 0x800 ? 2 : point < 0x10000 ? 3 : 4; }

static int64_t measure_encoded(const Str *text) {
  if (text->ascii) return text->length;
  int64_t size = 0;
  for (int64_t index = 0; index < text->length; index++) size += encoded_size(rs_point_at(text, index));
  return size;
}

static void encode_into(uint8_t *to, const Str *text) {
  static const uint8_t lead_marks[] = {0, 0x00, 0xc0, 0xe0, 0xf0};
  if (text->ascii) {
    memcpy(to, text->data, (size_t)text->length);
    return;
  }
  for (int64_t index = 0; index < text->length; index++) {
    uint32_t point = rs_point_at(text, index);
    int size = encoded_size(point);
    for (int place = size - 1; place > 0; place--, point >>= 6) to[place] = (uint8_t)(0x80 | (point & 0x3f));
    to[0] = (uint8_t)(lead_marks[size] | point);
    to += size;
  }
}

const char *rs_str_to_utf8(Str *text, size_t *size) {
  int64_t needed = measure_encoded(text);
  uint8_t *encoded = rs_allocate(RS_NO_POINTERS, (uint64_t)needed + 1);
  if (encoded) encode_into(encoded, text);
  if (size) *size = encoded ? (size_t)needed : 0;
  return (const char *)encoded;
}

Value rs_utf8_encode(Str *text) {
  if (text->ascii) return rs_bytes_around(rs_value(text));
  for (int64_t index = 0; index < text->length; index++) {
    if (is_surrogate(rs_point_at(text, index))) return RS_DECLINED;
  }
  Str *encoded = rs_allocate_str(measure_encoded(text), 0xff);
  if (encoded) encode_into(encoded->data, text);
  return rs_bytes_around(rs_value(encoded));
}

// Take one code point. A byte that starts none is taken alone, as a surrogate escape.
static uint32_t decode_point(const uint8_t **cursor, const uint8_t *end) {
  const uint8_t *bytes = (*cursor)++;
  if (bytes[0] < 0x80) return bytes[0];
  uint32_t escape = 0xdc00u + bytes[0];
  int size = bytes[0] < 0xe0 ? 2 : bytes[0] < 0xf0 ? 3 : 4;
  if (bytes[0] < 0xc0 || bytes[0] > 0xf4 || end - bytes < size) return escape;
  uint32_t point = bytes[0] & (0x7fu >> size);
  for (int place = 1; place < size; place++) {
    if ((bytes[place] & 0xc0) != 0x80) return escape;
    point = point << 6 | (bytes[place] & 0x3fu);
  }
  if (encoded_size(point) != size || point > 0x10ffff) return escape;
  *cursor = bytes + size;
  return point;
}

// If `strict`, a surrogate (and so any fault) gives DECLINED.
static Value decode(const uint8_t *bytes, size_t size, bool strict) {
  const uint8_t *end = bytes + size;
  int64_t length = 0;
  uint32_t bound = 0;
  for (const uint8_t *cursor = bytes; cursor < end; length++) {
    uint32_t point = decode_point(&cursor, end);
    if (strict && is_surrogate(point)) return RS_DECLINED;
    bound |= point;
  }
  if (bound < 0x80) return rs_str_from_latin1(bytes, size);
  Str *text = rs_allocate_str(length, bound);
  if (!text) return RS_ERROR;
  for (int64_t index = 0; index < length; index++) rs_set_point(text, index, decode_point(&bytes, end));
  return rs_value(text);
}

Value rs_str_from_utf8(const char *text, size_t size) { return decode((const uint8_t *)text, size, false); }

Value rs_utf8_decode(Bytes *bytes) {
  return bytes->text->ascii ? rs_value(bytes->text) : decode(bytes->data, (size_t)bytes->length, true);
}
