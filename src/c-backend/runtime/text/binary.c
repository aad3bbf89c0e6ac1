// Bytes and bytearrays.

#include "internal.h"

static bool is_byte(int64_t number) { return number >= 0 && number <= 0xff; }

Value rs_bytes_around(Value text) {
  if (text == RS_ERROR || text == RS_DECLINED) return text;
  Bytes *bytes = rs_new(&rs_bytes_layout, sizeof(Bytes));
  bytes->text = rs_as_str(text);
  bytes->length = bytes->text->length;
  bytes->data = bytes->text->data;
  return rs_value(bytes);
}

Value rs_bytes_from(const void *data, size_t size) { return rs_bytes_around(rs_str_from_latin1(data, size)); }
Value rs_bytes_text(Bytes *bytes) { return rs_value(bytes->text); }
Value rs_bytes_from_text(Str *text) { return text->width == 1 ? rs_bytes_around(rs_value(text)) : RS_DECLINED; }

Value rs_bytes_concat(Bytes *left, Bytes *right) { return rs_bytes_around(rs_str_concat(left->text, right->text)); }

Value rs_bytes_join(Bytes *separator, Value pieces) {
  if (!rs_is_list(pieces)) return RS_DECLINED;
  Value copy = rs_list_copy(rs_as_list(pieces));
  if (!copy) return RS_ERROR;
  List *texts = rs_as_list(copy);
  for (int64_t index = 0; index < texts->length; index++) {
    if (!rs_is_bytes(texts->items[index])) return RS_DECLINED;
    texts->items[index] = rs_value(rs_as_bytes(texts->items[index])->text);
  }
  return rs_bytes_around(rs_str_join(separator->text, copy));
}

static bool is_blank(uint8_t byte) { return byte == ' ' || (byte >= '\t' && byte <= '\r'); }

Value rs_bytes_words(Bytes *bytes) {
  Value words = rs_list_new();
  for (int64_t position = 0; position < bytes->length; position++) {
    int64_t start = position;
    while (position < bytes->length && !is_blank(bytes->data[position])) position++;
    if (position == start) continue;
    Value word = rs_bytes_around(rs_substring(bytes->text, start, position));
    if (!word || !rs_list_append(rs_as_list(words), word)) return RS_ERROR;
  }
  return words;
}

Value rs_plain_bytes(Value items) {
  if (rs_is_bytearray(items)) return rs_bytes_around(rs_bytearray_text(rs_as_bytearray(items), 0, INT64_MAX));
  if (!rs_is_list(items)) return RS_DECLINED;
  const List *list = rs_as_list(items);
  uint32_t bound = 0;
  for (int64_t index = 0; index < list->length; index++) {
    if (!rs_is_small(list->items[index]) || !is_byte(rs_as_small(list->items[index]))) return RS_DECLINED;
    bound |= (uint32_t)rs_as_small(list->items[index]);
  }
  Str *text = rs_allocate_str(list->length, bound);
  if (!text) return RS_ERROR;
  for (int64_t index = 0; index < list->length; index++) text->data[index] = (uint8_t)rs_as_small(list->items[index]);
  return rs_bytes_around(rs_value(text));
}

Value rs_bytes_item(Bytes *bytes, Value key) {
  if (!rs_is_small(key)) return rs_bytes_around(rs_str_item(bytes->text, key));
  int64_t position = rs_text_position(rs_as_small(key), bytes->length);
  return position < 0 ? RS_DECLINED : rs_small(bytes->data[position]);
}

// Make room for a length; false after MemoryError.
static bool reserve(ByteArray *array, int64_t length) {
  if (length <= array->capacity) return true;
  int64_t roomy = array->length + array->length / 2 + 16;
  int64_t capacity = length > roomy ? length : roomy;
  uint8_t *data = rs_reallocate(RS_NO_POINTERS, array->data, (size_t)array->length, (uint64_t)capacity);
  if (!data) return false;
  array->data = data;
  array->capacity = capacity;
  return true;
}

Value rs_bytearray_new(void) {
  ByteArray *array = rs_new(&rs_bytearray_layout, sizeof(ByteArray));
  // A little room from the start keeps `data` from ever being NULL.
  return reserve(array, 1) ? rs_value(array) : RS_ERROR;
}

Value rs_bytearray_item(ByteArray *array, int64_t index) {
  int64_t position = rs_text_position(index, array->length);
  return position < 0 ? RS_DECLINED : rs_small(array->data[position]);
}

Value rs_bytearray_slice(ByteArray *array, Slice *slice) {
  SliceBounds bounds;
  if (!rs_slice_bounds(slice, array->length, &bounds)) return RS_DECLINED;
  ByteArray *part = rs_new(&rs_bytearray_layout, sizeof(ByteArray));
  if (!reserve(part, bounds.count + 1)) return RS_ERROR;
  for (int64_t index = 0; index < bounds.count; index++) {
    part->data[index] = array->data[bounds.start + index * bounds.step];
  }
  part->length = bounds.count;
  return rs_value(part);
}

Value rs_bytearray_store(ByteArray *array, int64_t index, int64_t byte) {
  int64_t position = rs_text_position(index, array->length);
  if (position < 0 || !is_byte(byte)) return RS_DECLINED;
  array->data[position] = (uint8_t)byte;
  return RS_NONE;
}

Value rs_bytearray_append(ByteArray *array, int64_t byte) {
  if (!is_byte(byte)) return RS_DECLINED;
  if (!reserve(array, array->length + 1)) return RS_ERROR;
  array->data[array->length++] = (uint8_t)byte;
  return RS_NONE;
}

Value rs_bytearray_text(ByteArray *array, int64_t start, int64_t stop) {
  start = rs_text_clamp(start, 0, array->length);
  return rs_str_from_latin1(array->data + start, (size_t)(rs_text_clamp(stop, start, array->length) - start));
}

Value rs_bytearray_splice(ByteArray *array, int64_t start, int64_t stop, Bytes *bytes) {
  start = rs_text_clamp(start, 0, array->length);
  stop = rs_text_clamp(stop, start, array->length);
  int64_t length = array->length + bytes->length - (stop - start);
  if (!reserve(array, length)) return RS_ERROR;
  uint8_t *target = array->data + start;
  if (length != array->length) memmove(target + bytes->length, array->data + stop, (size_t)(array->length - stop));
  memcpy(target, bytes->data, (size_t)bytes->length);
  array->length = length;
  return RS_NONE;
}

Value rs_bytearray_extend(ByteArray *array, Bytes *bytes) {
  return rs_bytearray_splice(array, array->length, array->length, bytes);
}

Value rs_bytearray_scatter(ByteArray *array, int64_t start, int64_t step, Bytes *bytes) {
  if (bytes->length == 0) return RS_NONE;
  int64_t last;
  if (__builtin_mul_overflow(bytes->length - 1, step, &last) || __builtin_add_overflow(last, start, &last) ||
      start < 0 || start >= array->length || last < 0 || last >= array->length) {
    return rs_fail("IndexError", "bytearray index out of range");
  }
  for (int64_t index = 0; index < bytes->length; index++) array->data[start + index * step] = bytes->data[index];
  return RS_NONE;
}
