// Fast paths for subscripts, displays, loops and unpacking.
#ifndef RSVP_ITEMS_H
#define RSVP_ITEMS_H

#include "instructions.h"

// Subscripts

RS_INLINE bool rs_quick_index(Value key, int64_t length, int64_t *index) {
  *index = rs_as_small(key);
  RS_REQUIRE(rs_is_small(key));
  return RS_LIKELY((uint64_t)*index < (uint64_t)length) || RS_LIKELY((uint64_t)(*index += length) < (uint64_t)length);
}

#define RS_QUICK_ITEM(type, item)                                                                  \
  RS_INLINE bool rs_quick_##type##_item(Value object, Value key, Value *result) {                  \
    int64_t index;                                                                                 \
    RS_REQUIRE(rs_is_likely_##type(object) && rs_quick_index(key, rs_as_##type(object)->length, &index)); \
    return *result = item, true;                                                                   \
  }

RS_QUICK_ITEM(list, rs_as_list(object)->items[index])
RS_QUICK_ITEM(tuple, rs_as_tuple(object)->items[index])
RS_QUICK_ITEM(str, rs_character(rs_point_at(rs_as_str(object), index)))
RS_QUICK_ITEM(bytes, rs_small(rs_as_bytes(object)->data[index]))
RS_QUICK_ITEM(bytearray, rs_small(rs_as_bytearray(object)->data[index]))

RS_INLINE bool rs_quick_list_store(Value object, Value key, Value value) {
  int64_t index;
  RS_REQUIRE(rs_is_likely_list(object) && rs_quick_index(key, rs_as_list(object)->length, &index));
  rs_as_list(object)->items[index] = value;
  return true;
}

RS_INLINE bool rs_quick_bytearray_store(Value object, Value key, Value value) {
  int64_t index;
  RS_REQUIRE(rs_is_likely_bytearray(object) && rs_quick_index(key, rs_as_bytearray(object)->length, &index));
  RS_REQUIRE(rs_is_small(value) && value <= RS_SMALL(255));
  rs_as_bytearray(object)->data[index] = (uint8_t)rs_as_small(value);
  return true;
}

// Built-in functions and methods

RS_INLINE bool rs_quick_append(Value object, Value item, Value *result) {
  RS_REQUIRE(rs_is_likely_list(object) && rs_as_list(object)->length != rs_as_list(object)->capacity);
  rs_as_list(object)->items[rs_as_list(object)->length++] = item;
  return *result = RS_NONE, true;
}

RS_INLINE bool rs_quick_len(Value object, Value *result) {
  if (rs_is_likely_list(object)) return *result = rs_small(rs_as_list(object)->length), true;
  if (rs_is_str(object)) return *result = rs_small(rs_as_str(object)->length), true;
  return rs_is_tuple(object) && (*result = rs_small(rs_as_tuple(object)->length), true);
}

RS_INLINE bool rs_quick_ord(Value text, Value *result) {
  RS_REQUIRE(rs_is_likely_str(text) && rs_as_str(text)->length == 1);
  return *result = rs_small(rs_point_at(rs_as_str(text), 0)), true;
}

// Displays. The caller fills in the items, of which there are few.

RS_INLINE Tuple *rs_new_short_tuple(int64_t length) {
  Tuple *tuple = rs_new(&rs_tuple_layout, sizeof(Tuple) + (size_t)length * sizeof(Value));
  tuple->length = length;
  return tuple;
}

// With room for the first few items, which would otherwise cost a call and another block.
RS_INLINE Value rs_new_empty_list(int64_t capacity) {
  List *list = rs_new_short_list(capacity);
  list->length = 0;
  return rs_value(list);
}

// Loops

RS_INLINE Value rs_get_iterator_inline(Value iterable) {
  return rs_is_list(iterable) ? iterable : rs_get_iterator(iterable);
}

RS_INLINE Loop rs_begin_loop_inline(Value iterator) {
  return rs_is_list(iterator) ? (Loop){iterator, RS_SMALL(0), RS_LOOP_LIST} : rs_begin_loop(iterator);
}

RS_INLINE Value rs_take_item(const Value *items, int64_t length, Value *cursor) {
  int64_t index = rs_as_small(*cursor);
  if (!RS_USUALLY(index < length)) return RS_DONE;
  *cursor += 2;
  RS_ASSUME(items[index] != RS_ERROR);
  RS_ASSUME(items[index] != RS_DONE);
  return items[index];
}

// The next item, or RS_DONE. If `is_borrowed`, a pair may be one that the next turn of any loop overwrites.
RS_INLINE Value rs_next_item(Value walked, Value *cursor, Value limit, bool is_borrowed) {
  if (RS_USUALLY(limit == RS_LOOP_LIST)) {
    return rs_take_item(rs_as_list(walked)->items, rs_as_list(walked)->length, cursor);
  }
  if (limit == RS_LOOP_KERNEL) {
    return is_borrowed ? rs_borrow_next(rs_as_iterator(walked)) : rs_as_iterator(walked)->next(rs_as_iterator(walked));
  }
  if (rs_is_small(walked)) {
    Value number = *cursor;
    *cursor += walked - 1;
    bool is_within = (int64_t)walked > 0 ? (int64_t)number < (int64_t)limit : (int64_t)number > (int64_t)limit;
    return is_within ? number : RS_DONE;
  }
  if (limit == RS_LOOP_TUPLE) return rs_take_item(rs_as_tuple(walked)->items, rs_as_tuple(walked)->length, cursor);
  return rs_next_of_object(walked);
}

RS_INLINE Value rs_advanced(Value walked, Value cursor) { return cursor + (rs_is_small(walked) ? walked - 1 : 2); }

// Unpacking

RS_INLINE bool rs_has_length(Value sequence, int64_t length) {
  if (rs_is_tuple(sequence)) return RS_LIKELY(rs_as_tuple(sequence)->length == length);
  return rs_is_likely_list(sequence) && RS_LIKELY(rs_as_list(sequence)->length == length);
}

RS_INLINE Value rs_element_inline(Value sequence, int64_t index) {
  bool is_tuple = rs_object_layout(sequence) == &rs_tuple_layout;
  return (RS_USUALLY(is_tuple) ? rs_as_tuple(sequence)->items : rs_as_list(sequence)->items)[index];
}

#endif
