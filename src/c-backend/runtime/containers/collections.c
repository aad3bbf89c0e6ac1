// Primitives that take any built-in collection.
#include "storage.h"

int64_t rs_collection_length(Value value) {
  switch (rs_kind_of(value)) {
    case RS_KIND_LIST:
      return rs_as_list(value)->length;
    case RS_KIND_TUPLE:
      return rs_as_tuple(value)->length;
    case RS_KIND_STR:
      return rs_as_str(value)->length;
    case RS_KIND_BYTES:
      return rs_as_bytes(value)->length;
    case RS_KIND_BYTEARRAY:
      return rs_as_bytearray(value)->length;
    case RS_KIND_DICT:
      return rs_as_dict(value)->size;
    case RS_KIND_SET:
      return rs_as_set(value)->size;
    case RS_KIND_RANGE: {
      const Range *range = rs_as_range(value);
      if (!rs_is_small_range(range)) return ABSENT;
      return rs_step_count(rs_as_small(range->start), rs_as_small(range->stop), rs_as_small(range->step));
    }
    case RS_KIND_INSTANCE:
      return rs_view_kind(value) == VIEW_NONE ? ABSENT : viewed_dict(value)->size;
    default:
      return ABSENT;
  }
}

Value rs_plain_length(Value value) {
  int64_t length = rs_collection_length(rs_plain_if(value, RS_KEEPS_LENGTH));
  return length == ABSENT ? RS_DECLINED : rs_small(length);
}

Value rs_plain_list(Value collection) {
  if (rs_is_list(collection)) return rs_list_copy(rs_as_list(collection));
  if (rs_is_tuple(collection)) {
    return rs_list_of((size_t)rs_as_tuple(collection)->length, rs_as_tuple(collection)->items);
  }
  int64_t length = rs_collection_length(collection);
  if (length == ABSENT) return RS_DECLINED;
  List *list = rs_allocate_list(length);
  if (!list) return RS_ERROR;
  if (rs_is_set(collection)) {
    const SetBucket *bucket = rs_as_set(collection)->buckets;
    // Which buckets are in use cannot be predicted, so this is written to need no branch on it.
    for (int64_t i = 0; i < length; bucket++) i += (list->items[i] = bucket->member) != RS_UNBOUND;
    return rs_value(list);
  }
  Iterator *iterator = rs_as_iterator(rs_plain_iterator(collection));
  for (int64_t i = 0; i < length; i++) list->items[i] = iterator->next(iterator);
  return rs_value(list);
}

Value rs_items_of(Value collection, Items *items) {
  if (rs_is_tuple(collection)) {
    *items = items_of_tuple(rs_as_tuple(collection));
    return RS_NONE;
  }
  Value list = rs_is_list(collection) ? collection : rs_plain_list(collection);
  if (list == RS_ERROR || list == RS_DECLINED) return list;
  *items = items_of_list(rs_as_list(list));
  return RS_NONE;
}

Value rs_plain_tuple(Value collection) {
  if (rs_is_tuple(collection)) return collection;
  Items items;
  Value outcome = rs_items_of(collection, &items);
  return outcome == RS_NONE ? rs_tuple_of((size_t)items.length, items.items) : outcome;
}

// A longer range is reduced by the library, which needs no room for its items.
#define MAX_SPELLED_RANGE 65536

static Value items_to_reduce(Value collection, Items *items) {
  if (rs_is_range(collection) && rs_collection_length(collection) > MAX_SPELLED_RANGE) return RS_DECLINED;
  return rs_items_of(collection, items);
}

RS_INLINE bool is_summable_int(Value item) { return rs_is_small(item) || rs_is_bool(item); }
RS_INLINE int64_t summable_int(Value item) { return rs_is_small(item) ? rs_as_small(item) : item == RS_TRUE; }

Value rs_plain_sum(Value collection) {
  Items items;
  Value outcome = items_to_reduce(collection, &items);
  if (outcome != RS_NONE) return outcome;
  int64_t whole = 0, i = 0;
  for (; i < items.length && is_summable_int(items.items[i]); i++) {
    if (__builtin_add_overflow(whole, summable_int(items.items[i]), &whole)) return RS_DECLINED;
  }
  if (i == items.length) return rs_int(whole);
  double total = (double)whole;
  for (; i < items.length; i++) {
    Value item = items.items[i];
    if (!rs_is_float(item) && !is_summable_int(item)) return RS_DECLINED;
    total += rs_is_float(item) ? rs_as_float(item) : (double)summable_int(item);
  }
  return rs_float(total);
}

// The first of the least (`wanted` -1) or greatest (1) of two values. A declined one is passed on.
RS_INLINE Value extreme_of_two(Value best, Value next, int wanted) {
  int sign = order_of(next, best, 0);
  if (sign != RS_UNORDERED) return sign == wanted ? next : best;
  // Every comparison with a NaN is false, which keeps the earlier value.
  return is_number(best) && is_number(next) ? best : RS_DECLINED;
}

static Value extreme(Value collection, int wanted) {
  Items items;
  Value outcome = items_to_reduce(collection, &items);
  if (outcome != RS_NONE) return outcome;
  Value best = items.length > 0 ? items.items[0] : RS_DECLINED;
  for (int64_t i = 1; i < items.length && best != RS_DECLINED; i++) best = extreme_of_two(best, items.items[i], wanted);
  return best;
}

Value rs_plain_min(Value collection) { return extreme(collection, -1); }
Value rs_plain_max(Value collection) { return extreme(collection, 1); }
Value rs_plain_min_of_two(Value first, Value second) { return extreme_of_two(first, second, -1); }
Value rs_plain_max_of_two(Value first, Value second) { return extreme_of_two(first, second, 1); }

Value rs_plain_min_of_three(Value first, Value second, Value third) {
  return rs_plain_min_of_two(rs_plain_min_of_two(first, second), third);
}

Value rs_plain_max_of_three(Value first, Value second, Value third) {
  return rs_plain_max_of_two(rs_plain_max_of_two(first, second), third);
}

Value rs_plain_delete(Value target, Value key) {
  if (rs_is_dict(target)) return rs_dict_pop(rs_as_dict(target), key) == RS_DECLINED ? RS_DECLINED : RS_NONE;
  if (!rs_is_list(target) || !rs_is_small(key)) return RS_DECLINED;
  List *list = rs_as_list(target);
  if (rs_as_small(key) < -list->length || rs_as_small(key) >= list->length) return RS_DECLINED;
  rs_list_pop_at(list, rs_as_small(key));
  return RS_NONE;
}
