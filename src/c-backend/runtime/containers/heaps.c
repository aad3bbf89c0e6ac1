// Binary heaps of plain items. Each operation finds where an item belongs before it moves any, so that it can decline.
#include "plain.h"

RS_INLINE int64_t parent_of(int64_t position) { return (position - 1) >> 1; }

// Most heaps hold tuples that start with a few ints, which decide the order without a call.
RS_INLINE int order_in_heap(Value left, Value right) {
  if (rs_is_tuple(left) && rs_is_tuple(right)) {
    const Tuple *first = rs_as_tuple(left), *second = rs_as_tuple(right);
    for (int64_t i = 0; i < first->length && i < second->length; i++) {
      if (!rs_is_small(first->items[i] & second->items[i])) break;
      if (first->items[i] != second->items[i]) return (int64_t)first->items[i] < (int64_t)second->items[i] ? -1 : 1;
    }
  }
  return order_of(left, right, 0);
}

// Where `item` belongs on the path from `top` down to a leaf along the lesser children, once those move up.
static int64_t resting_place(const Value *heap, int64_t length, int64_t top, Value item) {
  int64_t position = top;
  for (int64_t child = 2 * top + 1; child < length; child = 2 * position + 1) {
    int sign = child + 1 < length ? order_in_heap(heap[child], heap[child + 1]) : -1;
    if (sign == RS_UNORDERED) return UNDECIDED;
    position = child + (sign >= 0);
  }
  for (; position > top; position = parent_of(position)) {
    int sign = order_in_heap(item, heap[position]);
    if (sign == RS_UNORDERED) return UNDECIDED;
    if (sign >= 0) break;
  }
  return position;
}

// Replaces the item at `top`, among the first `length`. False if nothing was done.
static bool sink(Value *heap, int64_t length, int64_t top, Value item) {
  int64_t position = resting_place(heap, length, top, item);
  if (position == UNDECIDED) return false;
  for (; position > top; position = parent_of(position)) {
    Value displaced = heap[position];
    heap[position] = item;
    item = displaced;
  }
  heap[top] = item;
  return true;
}

Value rs_heap_push(List *heap, Value item) {
  int64_t position = heap->length, place = position;
  for (; place > 0; place = parent_of(place)) {
    int sign = order_in_heap(item, heap->items[parent_of(place)]);
    if (sign == RS_UNORDERED) return RS_DECLINED;
    if (sign >= 0) break;
  }
  if (rs_list_append(heap, item) == RS_ERROR) return RS_ERROR;
  for (; position > place; position = parent_of(position)) heap->items[position] = heap->items[parent_of(position)];
  heap->items[place] = item;
  return RS_NONE;
}

Value rs_heap_pop(List *heap) {
  if (heap->length == 0) return RS_DECLINED;
  Value least = heap->items[0];
  if (!sink(heap->items, heap->length - 1, 0, heap->items[heap->length - 1])) return RS_DECLINED;
  rs_list_pop(heap);
  return least;
}

Value rs_heap_sink(List *heap, int64_t top, Value item) {
  return top >= 0 && top < heap->length && sink(heap->items, heap->length, top, item) ? RS_NONE : RS_DECLINED;
}
