// Built-in functions applied to a generator or an iterator. The library's give the same results, but with a short
// generator expression most of their time would go on binding arguments and calling `__new__` and `__init__`.
#include "internal.h"

#define FIRST_CAPACITY 8

static bool is_steppable(Value value) {
  if (!rs_is_generator(value)) return rs_is_iterator(value);
  return rs_is_synchronous(rs_as_generator(value));
}

// False at the end, where the item is RS_DONE or RS_ERROR.
RS_INLINE bool take(Value iterator, Value *item) {
  *item = rs_may_continue() ? rs_as_iterator(iterator)->next(rs_as_iterator(iterator)) : RS_ERROR;
  return RS_LIKELY(*item != RS_ERROR) && RS_USUALLY(*item != RS_DONE);
}

// What a function of the library gives, trying its shortcut without looking for it.
RS_INLINE Value served(Value shortcut(Value), Value function, Value iterable) {
  Value result = shortcut(iterable);
  return result == RS_DECLINED ? rs_call1(function, iterable) : result;
}

static Value gather(Value iterator) {
  Value list = rs_new_empty_list(FIRST_CAPACITY), item, ignored;
  while (take(iterator, &item)) {
    if (!rs_quick_append(list, item, &ignored) && !rs_list_append(rs_as_list(list), item)) return RS_ERROR;
  }
  return item ? list : RS_ERROR;
}

Value rs_list_from(Value function, Value iterable) {
  return is_steppable(iterable) ? gather(iterable) : served(rs_plain_list, function, iterable);
}

Value rs_tuple_from(Value function, Value iterable) {
  if (!is_steppable(iterable)) return served(rs_plain_tuple, function, iterable);
  Value list = gather(iterable);
  return list ? rs_list_to_tuple(rs_as_list(list)) : RS_ERROR;
}

Value rs_set_from(Value function, Value iterable) {
  if (!is_steppable(iterable)) return served(rs_plain_set, function, iterable);
  Value set = rs_set_new(), item;
  while (take(iterable, &item)) {
    Value outcome = rs_set_add(rs_as_set(set), item);
    if (outcome == RS_DECLINED) outcome = rs_call2(core_add_to_set, set, item);
    if (!outcome) return RS_ERROR;
  }
  return item ? set : RS_ERROR;
}

Value rs_sum_from(Value function, Value iterable) {
  if (!is_steppable(iterable)) return served(rs_plain_sum, function, iterable);
  Value total = RS_SMALL(0), item;
  while (take(iterable, &item)) {
    if (!rs_quick_add(total, item, &total) && !(total = rs_op_add(total, item))) return RS_ERROR;
  }
  return item ? total : RS_ERROR;
}

RS_INLINE Value truth_of(Value value) { return !value || RS_USUALLY(rs_is_bool(value)) ? value : rs_test(value); }

RS_INLINE Value extreme(Value function, Value iterator, bool is_greatest) {
  Value best, item;
  // The library words the error for having no items.
  if (!take(iterator, &best)) return best ? rs_call1(function, rs_tuple_of(0, NULL)) : RS_ERROR;
  while (take(iterator, &item)) {
    if (is_greatest ? rs_quick_max(best, item, &best) : rs_quick_min(best, item, &best)) continue;
    Value is_better = truth_of(is_greatest ? rs_op_gt(item, best) : rs_op_lt(item, best));
    if (!is_better) return RS_ERROR;
    if (is_better == RS_TRUE) best = item;
  }
  return item ? best : RS_ERROR;
}

Value rs_min_from(Value function, Value iterable) {
  return is_steppable(iterable) ? extreme(function, iterable, false) : served(rs_plain_min, function, iterable);
}

Value rs_max_from(Value function, Value iterable) {
  return is_steppable(iterable) ? extreme(function, iterable, true) : served(rs_plain_max, function, iterable);
}

// The truth of the first item whose truth is not the usual one; or the usual one, if there is no such item.
static Value first_unusual(Value function, Value iterable, Value usual) {
  if (!is_steppable(iterable)) return rs_call1(function, iterable);
  Value item;
  while (take(iterable, &item)) {
    if (item != usual && (item = truth_of(item)) != usual) return item;
  }
  return item ? usual : RS_ERROR;
}

Value rs_any_from(Value function, Value iterable) { return first_unusual(function, iterable, RS_FALSE); }
Value rs_all_from(Value function, Value iterable) { return first_unusual(function, iterable, RS_TRUE); }
