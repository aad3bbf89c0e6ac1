// Lists and tuples. A list's spare capacity is kept zero, so that it holds nothing alive.
#include "../instructions.h"
#include "plain.h"

// Up to this length, moving the items down costs less than using up the capacity.
#define SHORT_QUEUE 16

// Unlike memmove, this takes a null pointer when there is nothing to move.
RS_INLINE void move_items(Value *to, const Value *from, int64_t count) {
  if (count > 0) memmove(to, from, (size_t)count * sizeof(Value));
}

// For short copies, a few moves that may overlap are quicker than a call.
RS_INLINE void copy_items(Value *to, const Value *from, int64_t count) {
  if (count > 8) {
    memcpy(to, from, (size_t)count * sizeof(Value));
  } else if (count >= 4) {
    memcpy(to, from, 4 * sizeof(Value));
    memcpy(to + count - 4, from + count - 4, 4 * sizeof(Value));
  } else if (count > 0) {
    to[0] = from[0], to[count / 2] = from[count / 2], to[count - 1] = from[count - 1];
  }
}

static RS_NOINLINE List *allocate_long_list(int64_t length) {
  List *list = rs_new_short_list(0);
  list->items = rs_allocate(RS_SCANNED, rs_size_of(0, (uint64_t)length, sizeof(Value)));
  if (!list->items) return NULL;
  list->length = list->capacity = length;
  return list;
}

RS_INLINE List *allocate_list(int64_t length) {
  return RS_USUALLY(length <= RS_SHORT_LIST) ? rs_new_short_list(length) : allocate_long_list(length);
}

List *rs_allocate_list(int64_t length) { return allocate_list(length); }

Value rs_list_of(size_t count, const Value *items) {
  List *list = allocate_list((int64_t)count);
  if (list) copy_items(list->items, items, (int64_t)count);
  return rs_value(list);
}

Value rs_tuple_of(size_t count, const Value *items) {
  static Tuple empty = {{&rs_tuple_layout}, 0};
  if (count == 0) return rs_value(&empty);
  Tuple *tuple = rs_allocate_tuple((int64_t)count);
  if (tuple) copy_items(tuple->items, items, (int64_t)count);
  return rs_value(tuple);
}

RS_INLINE void clear_items(Value *items, int64_t count) {
  if (count > 0) memset(items, 0, (size_t)count * sizeof(Value));
}

static RS_NOINLINE bool grow(List *list, int64_t needed) {
  int64_t capacity = list->length < 64 ? 2 * list->length + 4 : list->length + list->length / 2;
  if (capacity < needed) capacity = needed;
  uint64_t size = rs_size_of(0, (uint64_t)capacity, sizeof(Value));
  Value *items = rs_reallocate(RS_SCANNED, list->items, (size_t)list->length * sizeof(Value), size);
  if (!items) return false;
  // Items in the list's own block would otherwise stay alive as long as it does.
  if (list->capacity <= RS_SHORT_LIST && items != list->items) clear_items(list->items, list->length);
  list->items = items;
  list->capacity = capacity;
  return true;
}

// Has `count` items from `start` on take up `new_count` places, which the caller then fills.
RS_INLINE bool resize_stretch(List *list, int64_t start, int64_t count, int64_t new_count) {
  int64_t length = list->length - count + new_count;
  if (length > list->capacity && !grow(list, length)) return false;
  if (count == new_count) return true;
  if (start == 0 && new_count == 0 && length > SHORT_QUEUE) {
    // Stepping over the first items lets a list serve as a queue.
    clear_items(list->items, count);
    list->items += count;
    list->capacity -= count;
  } else {
    move_items(list->items + start + new_count, list->items + start + count, list->length - start - count);
    clear_items(list->items + length, list->length - length);
  }
  list->length = length;
  return true;
}

// Where an index that may count from the end points, or ABSENT.
RS_INLINE int64_t position_of(int64_t index, int64_t length) {
  int64_t position = index < 0 ? index + length : index;
  return position >= 0 && position < length ? position : ABSENT;
}

RS_INLINE void pick(Value *to, const Value *from, const SliceBounds *bounds) {
  if (bounds->count == 0) return;
  if (bounds->step == 1) {
    copy_items(to, from + bounds->start, bounds->count);
    return;
  }
  for (int64_t i = 0, at = bounds->start; i < bounds->count; i++, at += bounds->step) to[i] = from[at];
}

// The index of the first item from `start` on that equals a value, ABSENT or UNDECIDED.
static int64_t find_item(Items items, Value value, int64_t start) {
  for (int64_t i = start; i < items.length; i++) {
    Verdict verdict = same_or_equal(items.items[i], value, 0);
    if (verdict != VERDICT_NO) return verdict == VERDICT_YES ? i : UNDECIDED;
  }
  return ABSENT;
}

Value rs_list_new(void) { return rs_value(rs_allocate_list(0)); }

Value rs_list_item(List *list, int64_t index) {
  int64_t position = position_of(index, list->length);
  return position == ABSENT ? rs_fail("IndexError", "list index out of range") : list->items[position];
}

RS_INLINE Value slice_list(List *list, Slice *slice) {
  SliceBounds bounds;
  if (!find_bounds(slice, list->length, &bounds)) return RS_DECLINED;
  List *picked = allocate_list(bounds.count);
  if (picked) pick(picked->items, list->items, &bounds);
  return rs_value(picked);
}

Value rs_list_slice(List *list, Slice *slice) { return slice_list(list, slice); }

Value rs_list_store_item(List *list, int64_t index, Value value) {
  int64_t position = position_of(index, list->length);
  if (position == ABSENT) return rs_fail("IndexError", "list assignment index out of range");
  list->items[position] = value;
  return RS_NONE;
}

// As `rs_items_of`, but the items stay as they are when the list changes.
RS_INLINE Value items_to_add(List *list, Value source, Items *added) {
  if (RS_USUALLY(rs_is_likely_list(source) && source != rs_value(list))) {
    *added = items_of_list(rs_as_list(source));
    return RS_NONE;
  }
  if (source == rs_value(list) && (source = rs_list_copy(list)) == RS_ERROR) return RS_ERROR;
  return rs_items_of(source, added);
}

RS_INLINE Value store_slice(List *list, Slice *slice, Value source) {
  SliceBounds bounds;
  if (!find_bounds(slice, list->length, &bounds)) return RS_DECLINED;
  Items added;
  Value outcome = items_to_add(list, source, &added);
  if (outcome != RS_NONE) return outcome;
  if (bounds.step != 1 && added.length != bounds.count) {
    return rs_fail("ValueError", "attempt to assign sequence of size %lld to extended slice of size %lld",
                   (long long)added.length, (long long)bounds.count);
  }
  if (added.length != bounds.count && !resize_stretch(list, bounds.start, bounds.count, added.length)) return RS_ERROR;
  if (bounds.step != 1) {
    for (int64_t i = 0; i < added.length; i++) list->items[bounds.start + i * bounds.step] = added.items[i];
  } else if (added.length > 0) {
    copy_items(list->items + bounds.start, added.items, added.length);
  }
  return RS_NONE;
}

Value rs_list_store_slice(List *list, Slice *slice, Value source) { return store_slice(list, slice, source); }

Value rs_list_append(List *list, Value value) {
  if (RS_UNLIKELY(list->length == list->capacity) && !grow(list, list->length + 1)) return RS_ERROR;
  list->items[list->length++] = value;
  return RS_NONE;
}

Value rs_list_extend(List *list, Value source) {
  Items added;
  Value outcome = items_to_add(list, source, &added);
  if (outcome != RS_NONE || added.length == 0) return outcome;
  int64_t length = list->length + added.length;
  if (length > list->capacity && !grow(list, length)) return RS_ERROR;
  copy_items(list->items + list->length, added.items, added.length);
  list->length = length;
  return RS_NONE;
}

Value rs_list_insert(List *list, int64_t index, Value value) {
  int64_t position = index < 0 ? index + list->length : index;
  position = position < 0 ? 0 : position > list->length ? list->length : position;
  if (list->length == list->capacity && !grow(list, list->length + 1)) return RS_ERROR;
  move_items(list->items + position + 1, list->items + position, list->length++ - position);
  list->items[position] = value;
  return RS_NONE;
}

Value rs_list_pop(List *list) {
  if (list->length == 0) return rs_fail("IndexError", "pop from empty list");
  Value item = list->items[--list->length];
  list->items[list->length] = RS_UNBOUND;
  return item;
}

Value rs_list_pop_at(List *list, int64_t index) {
  int64_t position = position_of(index, list->length);
  if (position == list->length - 1) return rs_list_pop(list);
  if (position == ABSENT) return rs_fail("IndexError", "pop index out of range");
  Value item = list->items[position];
  resize_stretch(list, position, 1, 0);
  return item;
}

RS_INLINE void concatenate(Value *to, Items left, Items right) {
  copy_items(to, left.items, left.length);
  if (right.length > 0) copy_items(to + left.length, right.items, right.length);
}

Value rs_list_concat(List *left, List *right) {
  List *both = allocate_list(left->length + right->length);
  if (both) concatenate(both->items, items_of_list(left), items_of_list(right));
  return rs_value(both);
}

Value rs_list_repeat(List *list, int64_t times) {
  int64_t count = list->length, length;
  if (__builtin_mul_overflow(count, times < 0 ? 0 : times, &length)) return rs_fail_memory();
  List *repeated = rs_allocate_list(length);
  if (!repeated || length == 0) return rs_value(repeated);
  // Each copy doubles what is there.
  copy_items(repeated->items, list->items, count);
  for (; count < length; count *= 2) {
    copy_items(repeated->items + count, repeated->items, count < length - count ? count : length - count);
  }
  return rs_value(repeated);
}

Value rs_list_copy(List *list) { return rs_list_of((size_t)list->length, list->items); }
Value rs_list_to_tuple(List *list) { return rs_tuple_of((size_t)list->length, list->items); }

Value rs_list_reverse(List *list) {
  for (int64_t low = 0, high = list->length - 1; low < high; low++, high--) {
    Value item = list->items[low];
    list->items[low] = list->items[high];
    list->items[high] = item;
  }
  return RS_NONE;
}

Value rs_list_contains(List *list, Value value) { return search_value(find_item(items_of_list(list), value, 0)); }

Value rs_list_index(List *list, Value value) {
  int64_t found = find_item(items_of_list(list), value, 0);
  return found < 0 ? RS_DECLINED : rs_small(found);
}

Value rs_list_count(List *list, Value value) {
  int64_t count = 0, found = ABSENT;
  while ((found = find_item(items_of_list(list), value, found + 1)) >= 0) count++;
  return found == UNDECIDED ? RS_DECLINED : rs_small(count);
}

Value rs_tuple_item(Tuple *tuple, int64_t index) {
  int64_t position = position_of(index, tuple->length);
  return position == ABSENT ? rs_fail("IndexError", "tuple index out of range") : tuple->items[position];
}

Value rs_tuple_slice(Tuple *tuple, Slice *slice) {
  SliceBounds bounds;
  if (!find_bounds(slice, tuple->length, &bounds)) return RS_DECLINED;
  if (bounds.step == 1 && bounds.count == tuple->length) return rs_value(tuple);
  Tuple *picked = rs_allocate_tuple(bounds.count);
  if (picked) pick(picked->items, tuple->items, &bounds);
  return rs_value(picked);
}

Value rs_tuple_concat(Tuple *left, Tuple *right) {
  Tuple *both = rs_allocate_tuple(left->length + right->length);
  if (both) concatenate(both->items, items_of_tuple(left), items_of_tuple(right));
  return rs_value(both);
}

Value rs_tuple_contains(Tuple *tuple, Value value) { return search_value(find_item(items_of_tuple(tuple), value, 0)); }

static RS_NOINLINE Value load_other_sliced(Value object, Value start, Value stop, Value step) {
  Slice slice = {{&rs_slice_layout}, start, stop, step};
  Value part = rs_is_str(object)     ? rs_str_item(rs_as_str(object), rs_value(&slice))
               : rs_is_tuple(object) ? rs_tuple_slice(rs_as_tuple(object), &slice)
               : rs_is_bytes(object) ? rs_bytes_item(rs_as_bytes(object), rs_value(&slice))
                                     : RS_DECLINED;
  return part == RS_DECLINED ? rs_load_item_by_method(object, rs_make_slice(start, stop, step)) : part;
}

Value rs_load_sliced(Value object, Value start, Value stop, Value step) {
  Slice slice = {{&rs_slice_layout}, start, stop, step};
  Value part = rs_is_list(object) ? slice_list(rs_as_list(object), &slice) : RS_DECLINED;
  return part == RS_DECLINED ? load_other_sliced(object, start, stop, step) : part;
}

Value rs_store_sliced(Value object, Value start, Value stop, Value step, Value items) {
  Slice slice = {{&rs_slice_layout}, start, stop, step};
  Value outcome = rs_is_list(object) ? store_slice(rs_as_list(object), &slice, items) : RS_DECLINED;
  return outcome == RS_DECLINED ? rs_store_item_by_method(object, rs_make_slice(start, stop, step), items) : outcome;
}
