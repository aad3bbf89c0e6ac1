// The hash of a number: its value modulo the prime 2**61 - 1, so that equal numbers of any type hash alike.
#include <math.h>

#include "integers.h"

#define MODULUS_BITS 61
#define MODULUS ((UINT64_C(1) << MODULUS_BITS) - 1)
#define INFINITY_HASH 314159

// 2**61 is 1 modulo the prime, so multiplying by a power of two is a rotation.
static uint64_t rotate(uint64_t residue, int count) {
  return (residue << count & MODULUS) | residue >> (MODULUS_BITS - count);
}

static int64_t with_sign(uint64_t residue, bool negative) {
  return !negative ? (int64_t)residue : residue == 1 ? -2 : -(int64_t)residue;
}

static int64_t hash_float(double number) {
  if (!isfinite(number)) return isnan(number) ? 0 : with_sign(INFINITY_HASH, number < 0);
  int exponent;
  uint64_t mantissa = (uint64_t)(frexp(fabs(number), &exponent) * 0x1p53);
  return with_sign(rotate(mantissa, ((exponent - 53) % MODULUS_BITS + MODULUS_BITS) % MODULUS_BITS), number < 0);
}

int64_t rs_hash_number(Value number) {
  number = rs_bool_to_int(number);
  if (rs_is_small(number)) return with_sign(rs_size_of_int64(rs_as_small(number)) % MODULUS, rs_as_small(number) < 0);
  if (rs_is_float(number)) return hash_float(rs_as_float(number));
  const BigInt *big = rs_as_big(number);
  uint64_t residue = 0;
  for (size_t index = big->length; index-- > 0;) {
    residue = rotate(residue, LIMB_BITS) + big->limbs[index];
    if (residue >= MODULUS) residue -= MODULUS;
  }
  return with_sign(residue, big->negative);
}
