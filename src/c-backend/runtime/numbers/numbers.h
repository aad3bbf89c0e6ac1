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

// These take exact ints, bools and floats.
int64_t rs_hash_number(Value number);
bool rs_equal_numbers(Value left, Value right);
// -1, 0 or 1, or RS_UNORDERED if either is NaN.
int rs_compare_numbers(Value left, Value right);
#define RS_UNORDERED 2

// These write the text that `repr` gives and a zero byte, and return its length.
#define RS_NUMBER_REPR_SIZE 32
size_t rs_write_int64(char text[RS_NUMBER_REPR_SIZE], int64_t number);
size_t rs_write_float(char text[RS_NUMBER_REPR_SIZE], double number);

#endif
