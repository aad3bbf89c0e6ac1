// Equality and order of plain values.
#include "storage.h"

static Verdict equal_items(Items left, Items right, int depth) {
  if (left.length != right.length) return VERDICT_NO;
  if (depth >= MAX_NESTING) return VERDICT_UNDECIDED;
  for (int64_t i = 0; i < left.length; i++) {
    Verdict verdict = same_or_equal(left.items[i], right.items[i], depth + 1);
    if (verdict != VERDICT_YES) return verdict;
  }
  return VERDICT_YES;
}

// The contents of bytes or a bytearray; false for anything else.
static bool binary_data(Value value, const uint8_t **data, int64_t *length) {
  if (!rs_is_bytes(value) && !rs_is_bytearray(value)) return false;
  *data = rs_is_bytes(value) ? rs_as_bytes(value)->data : rs_as_bytearray(value)->data;
  *length = rs_is_bytes(value) ? rs_as_bytes(value)->length : rs_as_bytearray(value)->length;
  return true;
}

static bool equal_binary(Value left, Value right) {
  const uint8_t *first, *second;
  int64_t length, other_length;
  if (!binary_data(left, &first, &length) || !binary_data(right, &second, &other_length)) return false;
  return length == other_length && (length == 0 || memcmp(first, second, (size_t)length) == 0);
}

// What takes a value's place in a comparison; RS_UNBOUND if its class has a say.
RS_INLINE Value comparable(Value value) {
  Kind kind = rs_kind_of(value);
  if ((kind != RS_KIND_INSTANCE && kind != RS_KIND_CLASS) || rs_has_trait(value, RS_COMPARES_BY_IDENTITY)) return value;
  return stand_in(value);
}

static Verdict equal_mixed(Value left, Value right, int depth) {
  if ((left = comparable(left)) == RS_UNBOUND || (right = comparable(right)) == RS_UNBOUND) return VERDICT_UNDECIDED;
  if (is_number(left)) return verdict_of(is_number(right) && rs_equal_numbers(left, right));
  Kind kind = rs_kind_of(left);
  if (kind == RS_KIND_BYTES || kind == RS_KIND_BYTEARRAY) return verdict_of(equal_binary(left, right));
  if (kind != rs_kind_of(right)) return VERDICT_NO;
  switch (kind) {
    case RS_KIND_STR:
      return verdict_of(rs_equal_strs(rs_as_str(left), rs_as_str(right)));
    case RS_KIND_TUPLE:
      return equal_items(items_of_tuple(rs_as_tuple(left)), items_of_tuple(rs_as_tuple(right)), depth);
    case RS_KIND_LIST:
      return equal_items(items_of_list(rs_as_list(left)), items_of_list(rs_as_list(right)), depth);
    case RS_KIND_DICT:
      return rs_equal_dicts(rs_as_dict(left), rs_as_dict(right), depth);
    case RS_KIND_SET:
      if (rs_as_set(left)->size != rs_as_set(right)->size) return VERDICT_NO;
      return depth < MAX_NESTING ? rs_is_subset(rs_as_set(left), rs_as_set(right), depth + 1) : VERDICT_UNDECIDED;
    case RS_KIND_RANGE:
    case RS_KIND_SLICE:
    case RS_KIND_METHOD:
    case RS_KIND_CELL:
      return VERDICT_UNDECIDED;
    default:
      return verdict_of(left == right);
  }
}

RS_INLINE Verdict equal_values(Value left, Value right, int depth) {
  if (rs_is_str(left) && rs_is_str(right)) return verdict_of(rs_equal_strs(rs_as_str(left), rs_as_str(right)));
  if (rs_is_tuple(left) && rs_is_tuple(right)) {
    return equal_items(items_of_tuple(rs_as_tuple(left)), items_of_tuple(rs_as_tuple(right)), depth);
  }
  return equal_mixed(left, right, depth);
}

Verdict rs_equal_inside(Value left, Value right, int depth) {
  Verdict verdict = equal_values(left, right, depth);
  // Only a NaN can be the same as a value that it does not equal.
  return verdict == VERDICT_NO && rs_is_float(left) ? verdict_of(rs_identical(left, right)) : verdict;
}

Value rs_plain_equal(Value left, Value right) { return verdict_value(equal_values(left, right, 0)); }

Value rs_plain_not_equal(Value left, Value right) {
  Verdict verdict = equal_values(left, right, 0);
  return verdict == VERDICT_UNDECIDED ? RS_DECLINED : rs_bool(verdict == VERDICT_NO);
}

RS_INLINE int sign_of(int64_t number) { return (number > 0) - (number < 0); }

RS_INLINE int order_items(Items left, Items right, int depth) {
  if (depth >= MAX_NESTING) return RS_UNORDERED;
  for (int64_t i = 0; i < left.length && i < right.length; i++) {
    Value first = left.items[i], second = right.items[i];
    if (first == second) continue;
    int sign = order_of(first, second, depth + 1);
    if (sign == 0) continue;
    // Items that have no order, such as None, are passed over if they are equal.
    if (sign != RS_UNORDERED || same_or_equal(first, second, depth + 1) != VERDICT_YES) return sign;
  }
  return sign_of(left.length - right.length);
}

static RS_NOINLINE int order_mixed(Value left, Value right, int depth) {
  if (rs_is_instance(left) || rs_is_instance(right)) {
    Value first = rs_is_instance(left) ? stand_in(left) : left;
    Value second = rs_is_instance(right) ? stand_in(right) : right;
    return first == RS_UNBOUND || second == RS_UNBOUND ? RS_UNORDERED : rs_order_any(first, second, depth);
  }
  if (is_number(left) && is_number(right)) return rs_compare_numbers(left, right);
  if (rs_is_list(left) && rs_is_list(right)) {
    return order_items(items_of_list(rs_as_list(left)), items_of_list(rs_as_list(right)), depth);
  }
  if (rs_is_bytes(left) && rs_is_bytes(right)) {
    return sign_of(rs_compare_strs(rs_as_bytes(left)->text, rs_as_bytes(right)->text));
  }
  return RS_UNORDERED;
}

int rs_order_any(Value left, Value right, int depth) {
  if (rs_is_tuple(left) && rs_is_tuple(right)) {
    return order_items(items_of_tuple(rs_as_tuple(left)), items_of_tuple(rs_as_tuple(right)), depth);
  }
  if (rs_is_flonum(left) && rs_is_flonum(right)) {
    double first = rs_as_flonum(left), second = rs_as_flonum(right);
    return first < second ? -1 : first > second ? 1 : first == second ? 0 : RS_UNORDERED;
  }
  if (rs_is_str(left) && rs_is_str(right)) return sign_of(rs_compare_strs(rs_as_str(left), rs_as_str(right)));
  return order_mixed(left, right, depth);
}

// Whether the order of two values is one of two signs.
static Value has_order(Value left, Value right, int one, int other) {
  int sign = order_of(left, right, 0);
  return sign == RS_UNORDERED ? RS_DECLINED : rs_bool(sign == one || sign == other);
}

Value rs_plain_less(Value left, Value right) { return has_order(left, right, -1, -1); }
Value rs_plain_less_or_equal(Value left, Value right) { return has_order(left, right, -1, 0); }
Value rs_plain_greater(Value left, Value right) { return has_order(left, right, 1, 1); }
Value rs_plain_greater_or_equal(Value left, Value right) { return has_order(left, right, 1, 0); }
