// Integers of any size, and what the rest of the runtime needs of numbers.
#ifndef RSVP_NUMBERS_H
#define RSVP_NUMBERS_H

#include "../heap.h"

// An int outside the small range: never zero, and without leading zero limbs.
struct BigInt {
  Object header;
  bool negative;
  uint32_t length;
  uint32_t limbs[];  // least significant first
};

Value rs_big_from_int64(int64_t number);

RS_INLINE Value rs_int(int64_t number) {
  return RS_LIKELY(rs_fits_small(number)) ? rs_small(number) : rs_big_from_int64(number);
}

// A constant of compiled code: lower-case hexadecimal digits, perhaps after a minus sign.
Value rs_int_constant(const char *digits);
bool rs_big_equal(const BigInt *left, const BigInt *right);
// CPython's hash of an exact int, bool or float.
int64_t rs_hash_number(Value number);

#endif
