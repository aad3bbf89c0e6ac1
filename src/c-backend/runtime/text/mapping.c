// Replacing each character or byte according to a table.

#include "internal.h"

// The str that a code point becomes, or RS_DECLINED if the library must decide.
static Value replacement_of(Dict *table, uint8_t point) {
  Value entry = rs_dict_get_or(table, rs_small(point), rs_small(point));
  if (rs_is_small(entry) && (uint64_t)rs_as_small(entry) <= 0xff) return rs_character((uint32_t)rs_as_small(entry));
  if (entry == RS_NONE) return rs_value(&rs_empty_str);
  return rs_is_str(entry) && rs_as_str(entry)->width == 1 ? entry : RS_DECLINED;
}

Value rs_str_translate(Str *text, Value table) {
  if (text->width != 1 || !rs_is_dict(table)) return RS_DECLINED;
  const Str *replacements[256];
  bool is_known[256] = {false};
  int64_t length = 0;
  uint32_t bound = 0;
  for (int64_t index = 0; index < text->length; index++) {
    uint8_t point = text->data[index];
    if (!is_known[point]) {
      Value replacement = replacement_of(rs_as_dict(table), point);
      if (replacement == RS_DECLINED) return RS_DECLINED;
      replacements[point] = rs_as_str(replacement);
      is_known[point] = true;
      bound |= rs_bound_of(replacements[point]);
    }
    if (__builtin_add_overflow(length, replacements[point]->length, &length)) return rs_fail_memory();
  }
  Str *result = rs_allocate_str(length, bound);
  if (!result) return RS_ERROR;
  for (int64_t index = 0, offset = 0; index < text->length; index++) {
    const Str *replacement = replacements[text->data[index]];
    if (replacement->length == 1) result->data[offset] = replacement->data[0];
    else rs_copy_points(result, offset, replacement, 0, replacement->length);
    offset += replacement->length;
  }
  return rs_value(result);
}

Value rs_bytes_translate(Bytes *bytes, Bytes *table) {
  if (table->length != 256) return RS_DECLINED;
  Str *result = rs_allocate_str(bytes->length, 0);
  if (!result) return RS_ERROR;
  uint8_t bound = 0;
  for (int64_t index = 0; index < bytes->length; index++) {
    result->data[index] = table->data[bytes->data[index]];
    bound |= result->data[index];
  }
  result->ascii = bound < 0x80;
  return rs_bytes_around(rs_value(result));
}

Value rs_bytes_hex(Bytes *bytes) {
  static const uint8_t digits[] = "0123456789abcdef";
  Str *result = rs_allocate_str(2 * bytes->length, 0);
  if (!result) return RS_ERROR;
  for (int64_t index = 0; index < bytes->length; index++) {
    result->data[2 * index] = digits[bytes->data[index] >> 4];
    result->data[2 * index + 1] = digits[bytes->data[index] & 15];
  }
  return rs_value(result);
}
