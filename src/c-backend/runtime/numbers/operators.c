// The operators on every mix of exact ints, bools and floats, with their errors.
#include <math.h>

#include "../arithmetic.h"
#include "integers.h"

// From this many bits in a count on, CPython cannot even express the size of a shift's result.
#define UNCOUNTABLE_SHIFT_BITS 67

typedef Value OnInts(Value left, Value right);
typedef Value OnFloats(double left, double right);

RS_INLINE bool is_number(Value value) { return rs_is_int(value) || rs_is_float(value) || rs_is_bool(value); }
RS_INLINE bool is_exact_in_double(Value value) {
  return rs_is_small(value) && rs_size_of_int64(rs_as_small(value)) >> 53 == 0;
}

#define BY_ZERO(message) rs_fail("ZeroDivisionError", message)

// Gives false after OverflowError.
RS_INLINE bool to_double(Value value, double *number) {
  *number = rs_is_small(value) ? (double)rs_as_small(value)
            : rs_is_big(value) ? rs_int_to_double(value)
                               : rs_as_float(value);
  if (!rs_is_big(value) || isfinite(*number)) return true;
  rs_fail("OverflowError", "int too large to convert to float");
  return false;
}

RS_INLINE Value as_floats(Value left, Value right, OnFloats *on_floats) {
  double first, second;
  return to_double(left, &first) && to_double(right, &second) ? on_floats(first, second) : RS_ERROR;
}

RS_INLINE Value arithmetic(Value left, Value right, OnInts *on_ints, OnFloats *on_floats) {
  left = rs_bool_to_int(left), right = rs_bool_to_int(right);
  if (rs_is_int(left) && rs_is_int(right)) return on_ints(left, right);
  return on_floats && is_number(left) && is_number(right) ? as_floats(left, right, on_floats) : RS_DECLINED;
}

static Value add_floats(double left, double right) { return rs_float(left + right); }
Value rs_number_add(Value left, Value right) { return arithmetic(left, right, rs_int_add, add_floats); }

static Value subtract_floats(double left, double right) { return rs_float(left - right); }
Value rs_number_subtract(Value left, Value right) { return arithmetic(left, right, rs_int_subtract, subtract_floats); }

static Value multiply_floats(double left, double right) { return rs_float(left * right); }
Value rs_number_multiply(Value left, Value right) { return arithmetic(left, right, rs_int_multiply, multiply_floats); }

static Value divide_ints(Value left, Value right) {
  if (right == RS_SMALL(0)) return BY_ZERO("division by zero");
  if (is_exact_in_double(left) && is_exact_in_double(right)) {
    return rs_float((double)rs_as_small(left) / (double)rs_as_small(right));
  }
  Value quotient = rs_int_true_divide(left, right);
  if (!quotient || isfinite(rs_as_float(quotient))) return quotient;
  return rs_fail("OverflowError", "integer division result too large for a float");
}

static Value divide_floats(double left, double right) {
  return right == 0 ? BY_ZERO("float division by zero") : rs_float(left / right);
}

Value rs_number_divide(Value left, Value right) { return arithmetic(left, right, divide_ints, divide_floats); }

static Value floor_divide_ints(Value left, Value right) {
  return right == RS_SMALL(0) ? BY_ZERO("integer division or modulo by zero") : rs_int_quotient(left, right);
}

// The result agrees with the remainder, which flooring the rounded quotient would not.
static Value floor_divide_floats(double left, double right) {
  if (right == 0) return BY_ZERO("float floor division by zero");
  double rest = fmod(left, right);
  double quotient = (left - rest) / right - (rest != 0 && (rest < 0) != (right < 0));
  if (quotient == 0) return rs_float(copysign(0, left / right));
  double whole = floor(quotient);
  return rs_float(quotient - whole > 0.5 ? whole + 1 : whole);
}

Value rs_number_floor_divide(Value left, Value right) {
  return arithmetic(left, right, floor_divide_ints, floor_divide_floats);
}

static Value modulo_ints(Value left, Value right) {
  return right == RS_SMALL(0) ? BY_ZERO("integer modulo by zero") : rs_int_modulo(left, right);
}

static Value modulo_floats(double left, double right) {
  if (right == 0) return BY_ZERO("float modulo");
  double rest = fmod(left, right);
  return rs_float(rest == 0 ? copysign(0, right) : (rest < 0) != (right < 0) ? rest + right : rest);
}

Value rs_number_modulo(Value left, Value right) { return arithmetic(left, right, modulo_ints, modulo_floats); }

static Value divmod_ints(Value left, Value right) {
  if (right == RS_SMALL(0)) return BY_ZERO("integer division or modulo by zero");
  Value remainder, quotient = rs_int_divide(left, right, &remainder);
  return quotient ? rs_tuple_of(2, (Value[]){quotient, remainder}) : RS_ERROR;
}

static Value divmod_floats(double left, double right) {
  if (right == 0) return BY_ZERO("float divmod()");
  return rs_tuple_of(2, (Value[]){floor_divide_floats(left, right), modulo_floats(left, right)});
}

Value rs_number_divmod(Value left, Value right) { return arithmetic(left, right, divmod_ints, divmod_floats); }

static Value power_floats(double base, double exponent) {
  double result = rs_power(base, exponent);
  if (isfinite(result) || !isfinite(base) || !isfinite(exponent)) return rs_float(result);
  return base == 0 ? BY_ZERO("0.0 cannot be raised to a negative power") : RS_DECLINED;
}

static Value power_ints(Value base, Value exponent) {
  return rs_int_is_negative(exponent) ? as_floats(base, exponent, power_floats) : rs_int_power(base, exponent);
}

Value rs_number_power(Value left, Value right) { return arithmetic(left, right, power_ints, power_floats); }

static uint64_t shift_count(Value count) { return (uint64_t)(rs_is_small(count) ? rs_as_small(count) : RS_SMALL_MAX); }

static Value shift_int_left(Value value, Value count) {
  if (rs_int_is_negative(count)) return rs_fail("ValueError", "negative shift count");
  if (value != RS_SMALL(0) && rs_is_big(count) && rs_int_bits(count) >= UNCOUNTABLE_SHIFT_BITS) {
    return rs_fail("OverflowError", "too many digits in integer");
  }
  return rs_int_shift_left(value, shift_count(count));
}

static Value shift_int_right(Value value, Value count) {
  if (rs_int_is_negative(count)) return rs_fail("ValueError", "negative shift count");
  return rs_int_shift_right(value, shift_count(count));
}

Value rs_number_shift_left(Value left, Value right) { return arithmetic(left, right, shift_int_left, NULL); }
Value rs_number_shift_right(Value left, Value right) { return arithmetic(left, right, shift_int_right, NULL); }

static Value bitwise(char symbol, Value left, Value right) {
  Value first = rs_bool_to_int(left), second = rs_bool_to_int(right);
  if (!rs_is_int(first) || !rs_is_int(second)) return RS_DECLINED;
  Value bits = rs_int_bitwise(symbol, first, second);
  return rs_is_bool(left) && rs_is_bool(right) ? rs_bool(bits == RS_SMALL(1)) : bits;
}

Value rs_number_and(Value left, Value right) { return bitwise('&', left, right); }
Value rs_number_or(Value left, Value right) { return bitwise('|', left, right); }
Value rs_number_xor(Value left, Value right) { return bitwise('^', left, right); }

static int compare_doubles(double left, double right) {
  return left < right ? -1 : left > right ? 1 : left == right ? 0 : RS_UNORDERED;
}

static int compare_int_to_double(Value left, double right) {
  if (is_exact_in_double(left)) return compare_doubles((double)rs_as_small(left), right);
  // The int is then too large for the float's fraction to matter.
  return isfinite(right) ? rs_int_compare(left, rs_int_from_double(right)) : compare_doubles(0, right);
}

int rs_compare_numbers(Value left, Value right) {
  left = rs_bool_to_int(left), right = rs_bool_to_int(right);
  if (rs_is_int(left)) {
    return rs_is_int(right) ? rs_int_compare(left, right) : compare_int_to_double(left, rs_as_float(right));
  }
  if (rs_is_float(right)) return compare_doubles(rs_as_float(left), rs_as_float(right));
  int reversed = compare_int_to_double(right, rs_as_float(left));
  return reversed == RS_UNORDERED ? reversed : -reversed;
}

bool rs_equal_numbers(Value left, Value right) { return rs_compare_numbers(left, right) == 0; }

static Value is_at_most(Value left, Value right, int highest_order) {
  return is_number(left) && is_number(right) ? rs_bool(rs_compare_numbers(left, right) <= highest_order) : RS_DECLINED;
}

Value rs_number_less(Value left, Value right) { return is_at_most(left, right, -1); }
Value rs_number_less_equal(Value left, Value right) { return is_at_most(left, right, 0); }
Value rs_number_greater(Value left, Value right) { return is_at_most(right, left, -1); }
Value rs_number_greater_equal(Value left, Value right) { return is_at_most(right, left, 0); }
static Value equal(Value left, Value right) { return rs_bool(rs_equal_numbers(left, right)); }
static Value unequal(Value left, Value right) { return rs_bool(!rs_equal_numbers(left, right)); }

static const struct {
  char symbol[8];
  Value (*apply)(Value left, Value right);
} operators[] = {
    {"==", equal},
    {"!=", unequal},
    {"+", rs_number_add},
    {"-", rs_number_subtract},
    {"*", rs_number_multiply},
    {"/", rs_number_divide},
    {"<", rs_number_less},
    {"<=", rs_number_less_equal},
    {">", rs_number_greater},
    {">=", rs_number_greater_equal},
    {"&", rs_number_and},
    {"|", rs_number_or},
    {"^", rs_number_xor},
    {"//", rs_number_floor_divide},
    {"%", rs_number_modulo},
    {"**", rs_number_power},
    {"<<", rs_number_shift_left},
    {">>", rs_number_shift_right},
    {"divmod", rs_number_divmod},
};

static Value operate(const Str *symbol, Value left, Value right) {
  for (size_t index = 0; index < sizeof operators / sizeof *operators; index++) {
    if (rs_spells(symbol, operators[index].symbol)) return operators[index].apply(left, right);
  }
  return RS_DECLINED;
}

Value rs_int_operate(Str *symbol, Value left, Value right) {
  left = rs_bool_to_int(rs_plain(left)), right = rs_bool_to_int(rs_plain(right));
  return rs_is_int(left) && rs_is_int(right) ? operate(symbol, left, right) : RS_NOT_IMPLEMENTED;
}

Value rs_float_operate(Str *symbol, Value left, Value right) {
  left = rs_plain(left), right = rs_plain(right);
  return is_number(left) && is_number(right) ? operate(symbol, left, right) : RS_NOT_IMPLEMENTED;
}

Value rs_int_exact(Value value) { return value; }
Value rs_float_exact(double number) { return rs_float(number); }

Value rs_number_positive(Value value) { return is_number(value) ? rs_bool_to_int(value) : RS_DECLINED; }

Value rs_number_negate(Value value) {
  if (rs_is_float(value)) return rs_float(-rs_as_float(value));
  return is_number(value) ? rs_int_negate(rs_bool_to_int(value)) : RS_DECLINED;
}

Value rs_number_abs(Value value) {
  if (rs_is_float(value)) return rs_float(fabs(rs_as_float(value)));
  return is_number(value) ? rs_int_abs(rs_bool_to_int(value)) : RS_DECLINED;
}

Value rs_number_invert(Value value) { return arithmetic(RS_SMALL(-1), value, rs_int_subtract, NULL); }

RS_INLINE Value to_int(Value value, double round_off(double)) {
  if (!rs_is_float(value)) return rs_number_positive(value);
  double number = rs_as_float(value);
  if (isfinite(number)) return rs_int_from_double(round_off(number));
  if (isnan(number)) return rs_fail("ValueError", "cannot convert float NaN to integer");
  return rs_fail("OverflowError", "cannot convert float infinity to integer");
}

Value rs_number_to_int(Value value) {
  return rs_is_str(value) ? rs_int_parse_short(rs_as_str(value), 10) : to_int(value, trunc);
}
Value rs_number_round(Value value) { return to_int(value, rint); }
Value rs_number_floor(Value value) { return to_int(value, floor); }
Value rs_number_ceiling(Value value) { return to_int(value, ceil); }

Value rs_number_to_float(Value value) {
  if (!is_number(value)) return rs_is_str(value) ? rs_parse_float(rs_as_str(value)) : RS_DECLINED;
  double number;
  return to_double(rs_bool_to_int(value), &number) ? rs_float(number) : RS_ERROR;
}
