// What an operator does once the primitives have declined: call the operand's special method, or else a hook.
#include "internal.h"

// A subclass on the right has its reflected method tried first, which is the library's business.
RS_INLINE bool right_goes_first(Value left, Value right) {
  Class *first = rs_class_of(left), *second = rs_class_of(right);
  return first != second && rs_descends(second, first);
}

RS_INLINE Value apply(Value method, Str *symbol, Value left, Value right, Value whole, Value rest) {
  if (!rs_is_plain_function(method) || right_goes_first(left, right)) {
    return rs_call3(whole, rs_value(symbol), left, right);
  }
  Value result = rs_takes(method, 2) ? RS_ENTRY(2, method)(method, left, right) : rs_call2(method, left, right);
  return result == RS_NOT_IMPLEMENTED ? rs_call3(rest, rs_value(symbol), left, right) : result;
}

Value rs_binary_by_method(int special, int in_place, Str *symbol, Value left, Value right) {
  Value method = in_place ? rs_special(left, (Special)in_place) : RS_MISSING;
  if (method == RS_MISSING) method = rs_special(left, (Special)special);
  return apply(method, symbol, left, right, core_binary, core_binary_declined);
}

Value rs_compare_by_method(int special, Str *symbol, Value left, Value right) {
  return apply(rs_special(left, (Special)special), symbol, left, right, core_compare, core_compare_declined);
}

Value rs_unary_by_method(int special, Str *symbol, Value operand) {
  Value method = rs_special(operand, (Special)special);
  return rs_is_plain_function(method) ? rs_call1(method, operand) : rs_call2(core_unary, rs_value(symbol), operand);
}

Value rs_contains_by_method(Value container, Value item) {
  Value method = rs_special(container, RS_SPECIAL_contains);
  Value result = rs_call2(rs_is_plain_function(method) ? method : core_contains, container, item);
  return !result || rs_is_bool(result) ? result : rs_test(result);
}

Value rs_load_item_by_method(Value object, Value key) {
  Value method = rs_special(object, RS_SPECIAL_getitem);
  return rs_call2(rs_is_plain_function(method) ? method : core_get_item, object, key);
}

Value rs_store_item_by_method(Value object, Value key, Value value) {
  Value method = rs_special(object, RS_SPECIAL_setitem);
  return rs_call3(rs_is_plain_function(method) ? method : core_set_item, object, key, value);
}
