// Arithmetic on ints, small or big, for the files of this folder.
//
// A function here that returns a Value gives RS_ERROR after MemoryError, and passes on an operand that is RS_ERROR, so
// a formula needs only one check at its end.
#ifndef RSVP_INTEGERS_H
#define RSVP_INTEGERS_H

#include "../rsvp.h"
#include "limbs.h"

// As MAX_INT_BITS in the declarations of the primitives.
#define MAX_INT_BITS ((INT64_C(1) << 30) - 64)

// Any int as a sign and limbs, without leading zeros. A small int's limbs are in `storage`, so a view is not copied.
typedef struct {
  const Limb *limbs;
  size_t length;
  bool negative;
  Limb storage[2];
} IntView;

RS_INLINE uint64_t rs_size_of_int64(int64_t number) { return number < 0 ? -(uint64_t)number : (uint64_t)number; }

RS_INLINE void rs_view_int(IntView *view, Value value) {
  if (rs_is_small(value)) {
    uint64_t size = rs_size_of_int64(rs_as_small(value));
    *view = (IntView){view->storage,
                      size > UINT32_MAX ? 2 : size != 0,
                      rs_as_small(value) < 0,
                      {(Limb)size, (Limb)(size >> LIMB_BITS)}};
  } else {
    const BigInt *big = rs_as_big(value);
    *view = (IntView){big->limbs, big->length, big->negative, {0, 0}};
  }
}

// Limbs beyond the length are zero.
RS_INLINE Limb rs_limb_at(const IntView *view, uint64_t index) { return index < view->length ? view->limbs[index] : 0; }

// False unless the int is from 0 to 2**64 - 1, as hashes and random bits often are.
RS_INLINE bool rs_as_word(Value value, uint64_t *word) {
  if (rs_is_small(value)) return *word = value >> 1, (int64_t)value >= 0;
  const BigInt *big = rs_as_big(value);
  *word = (uint64_t)big->limbs[1] << LIMB_BITS | big->limbs[0];
  return big->length == 2 && !big->negative;
}

// Anything but a bool stays as it is.
RS_INLINE Value rs_bool_to_int(Value value) { return rs_is_bool(value) ? rs_small(value == RS_TRUE) : value; }

RS_INLINE bool rs_int_is_negative(Value value) {
  return rs_is_small(value) ? rs_as_small(value) < 0 : rs_as_big(value)->negative;
}

// A result is built by filling in the zeroed limbs of a new BigInt (NULL after MemoryError), and then finishing it.
BigInt *rs_big_new(uint64_t length);
Value rs_big_finish(BigInt *big, bool negative);

Value rs_int_from_uint64(uint64_t size, bool negative);
// The argument must be finite; its fraction is dropped.
Value rs_int_from_double(double number);
// The nearest double, or an infinity.
double rs_int_to_double(Value value);
// The low bits of two's complement.
uint64_t rs_int_low_bits(Value value);
int64_t rs_int_bits(Value value);
int rs_int_compare(Value left, Value right);

Value rs_int_negate(Value value);
Value rs_int_abs(Value value);
Value rs_int_add(Value left, Value right);
Value rs_int_subtract(Value left, Value right);
Value rs_int_multiply(Value left, Value right);
// The quotient, rounded down. The divisor must not be zero.
Value rs_int_divide(Value left, Value right, Value *remainder);
Value rs_int_quotient(Value left, Value right);
Value rs_int_modulo(Value left, Value right);
// The exponent must not be negative.
Value rs_int_power(Value base, Value exponent);
// The float nearest to a quotient, which may be infinite. The divisor must not be zero.
Value rs_int_true_divide(Value left, Value right);

Value rs_int_shift_left(Value value, uint64_t count);
Value rs_int_shift_right(Value value, uint64_t count);
// The symbol is '&', '|' or '^'.
Value rs_int_bitwise(char symbol, Value left, Value right);

// To and from IEEE 754's double or single precision.
uint64_t rs_encode_float(double number, bool single);
double rs_decode_float(uint64_t bits, bool single);

// The value of a str in a float's plain form, or RS_DECLINED.
Value rs_parse_float(Str *text);

#endif
