// A stable merge sort over plain keys, which gives up when two keys have no order.
#include "plain.h"

// Stretches up to this long are sorted by insertion.
#define SHORT_STRETCH 8

// Each item moves along with its key, so that comparisons read keys from consecutive places.
typedef struct {
  Value key, item;
} Ranked;

typedef struct {
  Ranked *spare;
  bool failed;
} Sorter;

RS_INLINE bool less(Sorter *sorter, Value left, Value right) {
  if (rs_is_small(left & right)) return (int64_t)left < (int64_t)right;
  int sign = rs_order_any(left, right, 0);
  if (sign == RS_UNORDERED) sorter->failed = true;
  return sign < 0;
}

static void insert_each(Sorter *sorter, Ranked *run, int64_t length) {
  for (int64_t next = 1; next < length; next++) {
    Ranked moving = run[next];
    int64_t at = next;
    for (; at > 0 && less(sorter, moving.key, run[at - 1].key); at--) run[at] = run[at - 1];
    run[at] = moving;
  }
}

static void merge(Sorter *sorter, Ranked *run, int64_t middle, int64_t length) {
  const Ranked *left = memcpy(sorter->spare, run, (size_t)middle * sizeof(Ranked));
  const Ranked *left_end = left + middle, *right = run + middle, *right_end = run + length;
  while (left < left_end && right < right_end) {
    // Which side wins cannot be predicted, so this is written to need no branch.
    bool takes_right = less(sorter, right->key, left->key);
    *run++ = *(takes_right ? right : left);
    right += takes_right;
    left += !takes_right;
  }
  memcpy(run, left, (size_t)(left_end - left) * sizeof(Ranked));
}

static void sort(Sorter *sorter, Ranked *run, int64_t length) {
  if (length <= SHORT_STRETCH) {
    insert_each(sorter, run, length);
    return;
  }
  int64_t middle = length / 2;
  sort(sorter, run, middle);
  if (sorter->failed) return;
  sort(sorter, run + middle, length - middle);
  if (less(sorter, run[middle].key, run[middle - 1].key)) merge(sorter, run, middle, length);
}

Value rs_sorted_by(Items items, const Value *keys) {
  int64_t length = items.length;
  List *sorted = rs_allocate_list(length);
  if (!sorted || length == 0) return rs_value(sorted);
  // Nothing is allocated while this is in use, so the collector need not look inside it.
  Ranked *run = rs_allocate(RS_NO_POINTERS, rs_size_of(0, (uint64_t)(length + length / 2), sizeof(Ranked)));
  if (!run) return RS_ERROR;
  for (int64_t i = 0; i < length; i++) run[i] = (Ranked){keys[i], items.items[i]};
  Sorter sorter = {run + length, false};
  sort(&sorter, run, length);
  for (int64_t i = 0; i < length; i++) sorted->items[i] = run[i].item;
  return sorter.failed ? RS_DECLINED : rs_value(sorted);
}

Value rs_list_sort(List *list) {
  Value sorted = rs_sorted_by(items_of_list(list), list->items);
  if (sorted == RS_ERROR || sorted == RS_DECLINED) return sorted;
  for (int64_t i = 0; i < list->length; i++) list->items[i] = rs_as_list(sorted)->items[i];
  return RS_NONE;
}

Value rs_list_sorted_by(List *list, List *keys) {
  return list->length == keys->length ? rs_sorted_by(items_of_list(list), keys->items) : RS_DECLINED;
}

Value rs_plain_sorted(Value collection) {
  Items items;
  Value outcome = rs_items_of(collection, &items);
  return outcome == RS_NONE ? rs_sorted_by(items, items.items) : outcome;
}
