// Arithmetic without a call. Each function here gives false, having changed nothing, for whatever it does not handle:
// an overflow, an error, or operands of other types.
#ifndef RSVP_ARITHMETIC_H
#define RSVP_ARITHMETIC_H

#include "object.h"

RS_INLINE bool rs_are_small(Value a, Value b) { return a & b & 1; }
// A small int or an unboxed float.
RS_INLINE bool rs_is_number(Value value) { return value & 3; }
RS_INLINE double rs_as_number(Value value) {
  return RS_USUALLY(!rs_is_small(value)) ? rs_as_flonum(value) : (double)rs_as_small(value);
}

// A small int that a double holds exactly, and that can be added to another such without overflow.
RS_INLINE bool rs_is_modest(Value value) {
  return RS_LIKELY(rs_is_small(value)) && RS_LIKELY(value + (UINT64_C(1) << 54) < UINT64_C(1) << 55);
}

// Lets the C compiler drop a test that the emitter has already made.
RS_INLINE Value rs_known_small(Value value) {
  RS_ASSUME(rs_is_small(value));
  return value;
}

// On two small ints. Most work on them still tagged: 2a+1 and 2b add up to 2(a+b)+1, and overflow just when that does.

#define RS_UNLESS_OVERFLOW(operation, a, b, tag)                \
  int64_t outcome;                                              \
  RS_REQUIRE(!operation((int64_t)(a), (int64_t)(b), &outcome)); \
  *result = (Value)outcome + tag;                               \
  return true

RS_INLINE bool rs_small_add(Value a, Value b, Value *result) {
  RS_UNLESS_OVERFLOW(__builtin_add_overflow, a, b - 1, 0);
}
RS_INLINE bool rs_small_sub(Value a, Value b, Value *result) {
  RS_UNLESS_OVERFLOW(__builtin_sub_overflow, a, b - 1, 0);
}

RS_INLINE bool rs_small_mul(Value a, Value b, Value *result) {
  RS_UNLESS_OVERFLOW(__builtin_mul_overflow, a - 1, rs_as_small(b), 1);
}

RS_INLINE bool rs_is_constant_power_of_two(int64_t number) {
  return __builtin_constant_p(number) && (number & (number - 1)) == 0;
}

// For a positive divisor. Numbers that fit in 32 bits divide several times faster on many processors.
RS_INLINE int64_t rs_floor_quotient(int64_t x, int64_t y) {
  if (rs_is_constant_power_of_two(y)) return x >> __builtin_ctzll((uint64_t)y);
  if (!__builtin_constant_p(y) && RS_USUALLY((uint64_t)(x | y) >> 32 == 0)) return (uint32_t)x / (uint32_t)y;
  return (int64_t)(RS_USUALLY(x >= 0) ? (uint64_t)x / (uint64_t)y : ~(~(uint64_t)x / (uint64_t)y));
}

RS_INLINE bool rs_small_floordiv(Value a, Value b, Value *result) {
  RS_REQUIRE(rs_as_small(b) > 0);
  *result = rs_small(rs_floor_quotient(rs_as_small(a), rs_as_small(b)));
  return true;
}

RS_INLINE bool rs_small_mod(Value a, Value b, Value *result) {
  int64_t x = rs_as_small(a), y = rs_as_small(b);
  RS_REQUIRE(y > 0);
  *result = rs_is_constant_power_of_two(y) ? a & (b - 2) : rs_small(x - rs_floor_quotient(x, y) * y);
  return true;
}

RS_INLINE bool rs_small_lshift(Value a, Value b, Value *result) {
  uint64_t count = (uint64_t)rs_as_small(b);
  RS_REQUIRE(count <= 62 && (int64_t)((a - 1) << count) >> count == (int64_t)(a - 1));
  *result = (a - 1) << count | 1;
  return true;
}

RS_INLINE bool rs_small_rshift(Value a, Value b, Value *result) {
  uint64_t count = (uint64_t)rs_as_small(b);
  RS_REQUIRE(count <= 63);
  *result = (Value)((int64_t)a >> count) | 1;
  return true;
}

RS_INLINE bool rs_small_and(Value a, Value b, Value *result) { return *result = a & b, true; }
RS_INLINE bool rs_small_or(Value a, Value b, Value *result) { return *result = a | b, true; }
RS_INLINE bool rs_small_xor(Value a, Value b, Value *result) { return *result = a ^ (b - 1), true; }
RS_INLINE bool rs_small_pow(Value a, Value b, Value *result) { return b == RS_SMALL(2) && rs_small_mul(a, a, result); }

RS_INLINE bool rs_small_truediv(Value a, Value b, Value *result) {
  RS_REQUIRE(rs_is_modest(a) && rs_is_modest(b) && b != RS_SMALL(0));
  *result = rs_float((double)rs_as_small(a) / (double)rs_as_small(b));
  return true;
}

// On two doubles.

RS_INLINE bool rs_double_add(double x, double y, double *result) { return *result = x + y, true; }
RS_INLINE bool rs_double_sub(double x, double y, double *result) { return *result = x - y, true; }
RS_INLINE bool rs_double_mul(double x, double y, double *result) { return *result = x * y, true; }

RS_INLINE bool rs_double_truediv(double x, double y, double *result) {
  RS_REQUIRE(y != 0);
  return *result = x / y, true;
}

// `pow`, but quicker for a square or a square root.
double rs_power(double x, double y);

RS_INLINE bool rs_double_pow(double x, double y, double *result) {
  double power = rs_power(x, y);
  return RS_LIKELY(__builtin_isfinite(power)) && (*result = power, true);
}

// On any two values.

#define RS_QUICK_INTEGER(stem)                                             \
  RS_INLINE bool rs_quick_int_##stem(Value a, Value b, Value *result) {    \
    return RS_LIKELY(rs_are_small(a, b)) && rs_small_##stem(a, b, result); \
  }

#define RS_QUICK_NUMBER(stem)                                                  \
  RS_QUICK_INTEGER(stem)                                                       \
  RS_INLINE bool rs_quick_##stem(Value a, Value b, Value *result) {            \
    if (rs_are_small(a, b)) return rs_small_##stem(a, b, result);              \
    double number;                                                             \
    RS_REQUIRE(rs_is_number(a) && rs_is_number(b));                            \
    RS_REQUIRE(rs_double_##stem(rs_as_number(a), rs_as_number(b), &number));   \
    return *result = rs_float(number), true;                                   \
  }

RS_QUICK_NUMBER(add)
RS_QUICK_NUMBER(sub)
RS_QUICK_NUMBER(mul)
RS_QUICK_NUMBER(truediv)
RS_QUICK_INTEGER(floordiv)
RS_QUICK_INTEGER(mod)
RS_QUICK_INTEGER(pow)
RS_QUICK_INTEGER(lshift)
RS_QUICK_INTEGER(rshift)
RS_QUICK_INTEGER(and)
RS_QUICK_INTEGER(or)
RS_QUICK_INTEGER(xor)

RS_INLINE bool rs_is_exact_double(Value value) { return RS_USUALLY(rs_is_flonum(value)) || rs_is_modest(value); }

#define RS_QUICK_COMPARISON(stem, sign)                                                            \
  RS_INLINE bool rs_quick_int_##stem(Value a, Value b, Value *result) {                            \
    return RS_LIKELY(rs_are_small(a, b)) && (*result = rs_bool((int64_t)a sign(int64_t) b), true); \
  }                                                                                                \
  RS_INLINE bool rs_quick_##stem(Value a, Value b, Value *result) {                                \
    if (rs_are_small(a, b)) return *result = rs_bool((int64_t)a sign(int64_t) b), true;            \
    RS_REQUIRE(rs_is_exact_double(a) && rs_is_exact_double(b));                                    \
    return *result = rs_bool(rs_as_number(a) sign rs_as_number(b)), true;                          \
  }

RS_QUICK_COMPARISON(eq, ==)
RS_QUICK_COMPARISON(ne, !=)
RS_QUICK_COMPARISON(lt, <)
RS_QUICK_COMPARISON(le, <=)
RS_QUICK_COMPARISON(gt, >)
RS_QUICK_COMPARISON(ge, >=)

// Built-in functions of numbers.

RS_INLINE bool rs_quick_abs(Value a, Value *result) {
  if (rs_is_small(a)) return (int64_t)a > 0 ? (*result = a, true) : rs_small_sub(RS_SMALL(0), a, result);
  return RS_LIKELY(rs_is_flonum(a)) && (*result = rs_float(__builtin_fabs(rs_as_flonum(a))), true);
}

RS_INLINE bool rs_quick_min(Value a, Value b, Value *result) {
  if (RS_USUALLY(rs_are_small(a, b))) return *result = (int64_t)b < (int64_t)a ? b : a, true;
  RS_REQUIRE(rs_is_exact_double(a) && rs_is_exact_double(b));
  return *result = rs_as_number(b) < rs_as_number(a) ? b : a, true;
}

RS_INLINE bool rs_quick_max(Value a, Value b, Value *result) {
  if (RS_USUALLY(rs_are_small(a, b))) return *result = (int64_t)b > (int64_t)a ? b : a, true;
  RS_REQUIRE(rs_is_exact_double(a) && rs_is_exact_double(b));
  return *result = rs_as_number(b) > rs_as_number(a) ? b : a, true;
}

RS_INLINE bool rs_double_truncate(double x, Value *result) {
  return RS_LIKELY(__builtin_fabs(x) < 1e18) && (*result = rs_small((int64_t)x), true);
}

RS_INLINE bool rs_quick_int(Value a, Value *result) {
  if (rs_is_small(a)) return *result = a, true;
  return RS_LIKELY(rs_is_flonum(a)) && rs_double_truncate(rs_as_flonum(a), result);
}

#endif
