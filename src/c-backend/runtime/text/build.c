// Making strs out of other strs: slicing, concatenation, repetition and joining.

#include "internal.h"

static Value gather(const Str *text, int64_t start, int64_t step, int64_t count) {
  if (count <= 1) return count <= 0 ? rs_value(&rs_empty_str) : rs_character(rs_point_at(text, start));
  uint32_t bound = 0;
  if (!text->ascii) {
    for (int64_t index = 0; index < count; index++) bound |= rs_point_at(text, start + index * step);
  }
  Str *result = rs_allocate_str(count, bound);
  if (!result) return RS_ERROR;
  for (int64_t index = 0; index < count; index++) rs_set_point(result, index, rs_point_at(text, start + index * step));
  return rs_value(result);
}

Value rs_substring(Str *text, int64_t start, int64_t stop) {
  int64_t count = stop - start;
  if (count == text->length) return rs_value(text);
  if (!text->ascii || count <= 1) return gather(text, start, 1, count);
  Str *result = rs_allocate_str(count, 0);
  if (result) rs_copy_points(result, 0, text, start, count);
  return rs_value(result);
}

Value rs_str_item(Str *text, Value key) {
  if (rs_is_small(key)) {
    int64_t position = rs_text_position(rs_as_small(key), text->length);
    return position < 0 ? RS_DECLINED : rs_character(rs_point_at(text, position));
  }
  SliceBounds bounds;
  if (!rs_is_slice(key) || !rs_slice_bounds(rs_as_slice(key), text->length, &bounds)) return RS_DECLINED;
  if (bounds.step == 1) return rs_substring(text, bounds.start, bounds.start + bounds.count);
  return gather(text, bounds.start, bounds.step, bounds.count);
}

// Where long results of concatenation live. Each str in a buffer is a prefix of it, and the one that reaches `used`
// may be extended in place, since no other can see what lies beyond. That keeps appending in a loop linear.
typedef struct {
  int64_t used, capacity;  // in characters
  uint8_t data[];
} TextBuffer;

// Below this length, copying costs less than a buffer.
enum { SHORTEST_IN_BUFFER = 128 };

static TextBuffer *buffer_of(const Str *text) {
  return text->in_buffer ? (TextBuffer *)(void *)(text->data - offsetof(TextBuffer, data)) : NULL;
}

static Value concat_in_buffer(Str *left, Str *right, int64_t length, uint32_t bound) {
  uint8_t width = rs_width_for(bound);
  TextBuffer *buffer = buffer_of(left);
  bool at_end = buffer && buffer->used == left->length;
  bool in_place = at_end && width == left->width && length <= buffer->capacity;
  if (!in_place) {
    // Only text that is being extended a second time gets room to spare.
    int64_t capacity = at_end ? length + length / 2 : length;
    buffer = rs_allocate(RS_NO_POINTERS, rs_size_of(sizeof(TextBuffer), (uint64_t)capacity, width));
    if (!buffer) return RS_ERROR;
    buffer->capacity = capacity;
  }
  Str *result = rs_new(&rs_str_layout, sizeof(Str));
  result->length = buffer->used = length;
  result->data = buffer->data;
  result->width = width;
  result->ascii = bound < 0x80;
  result->in_buffer = true;
  if (!in_place) rs_copy_points(result, 0, left, 0, left->length);
  rs_copy_points(result, left->length, right, 0, right->length);
  return rs_value(result);
}

Value rs_str_concat(Str *left, Str *right) {
  if (left->length == 0) return rs_value(right);
  if (right->length == 0) return rs_value(left);
  int64_t length = left->length + right->length;
  uint32_t bound = rs_bound_of(left) | rs_bound_of(right);
  if (length >= SHORTEST_IN_BUFFER) return concat_in_buffer(left, right, length, bound);
  Str *result = rs_allocate_str(length, bound);
  rs_copy_points(result, 0, left, 0, left->length);
  rs_copy_points(result, left->length, right, 0, right->length);
  return rs_value(result);
}

Value rs_str_repeat(Str *text, int64_t count) {
  if (count <= 0 || text->length == 0) return rs_value(&rs_empty_str);
  if (count == 1) return rs_value(text);
  int64_t length;
  if (__builtin_mul_overflow(text->length, count, &length)) return rs_fail_memory();
  Str *result = rs_allocate_str(length, rs_bound_of(text));
  if (!result) return RS_ERROR;
  rs_copy_points(result, 0, text, 0, text->length);
  for (int64_t filled = text->length; filled < length; filled *= 2) {
    rs_copy_points(result, filled, result, 0, filled < length - filled ? filled : length - filled);
  }
  return rs_value(result);
}

static Value join(Str *separator, const Value *pieces, int64_t count) {
  if (count == 0) return rs_value(&rs_empty_str);
  uint32_t bound = rs_bound_of(separator);
  int64_t length = -separator->length;
  for (int64_t index = 0; index < count; index++) {
    if (!rs_is_str(pieces[index])) return RS_DECLINED;
    const Str *piece = rs_as_str(pieces[index]);
    bound |= rs_bound_of(piece);
    if (__builtin_add_overflow(length, separator->length + piece->length, &length)) return rs_fail_memory();
  }
  if (count == 1) return pieces[0];
  Str *result = rs_allocate_str(length, bound);
  if (!result) return RS_ERROR;
  int64_t offset = 0;
  for (int64_t index = 0; index < count; index++) {
    const Str *piece = rs_as_str(pieces[index]);
    if (index > 0) {
      rs_copy_points(result, offset, separator, 0, separator->length);
      offset += separator->length;
    }
    rs_copy_points(result, offset, piece, 0, piece->length);
    offset += piece->length;
  }
  return rs_value(result);
}

Value rs_str_join(Str *separator, Value pieces) {
  if (rs_is_tuple(pieces)) return join(separator, rs_as_tuple(pieces)->items, rs_as_tuple(pieces)->length);
  if (rs_is_list(pieces)) return join(separator, rs_as_list(pieces)->items, rs_as_list(pieces)->length);
  return RS_DECLINED;
}
