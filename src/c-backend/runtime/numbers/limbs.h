// Arithmetic on natural numbers held as arrays of limbs, least significant first. Nothing here allocates.
// A limb is 32 bits, so that a product of two fits the widest type that every target has.
#ifndef RSVP_LIMBS_H
#define RSVP_LIMBS_H

#include <stddef.h>
#include <stdint.h>

typedef uint32_t Limb;
#define LIMB_BITS 32

// Negative, zero or positive, for two numbers of one length.
int rs_limbs_compare(const Limb *left, const Limb *right, size_t length);

// These write `left_length` limbs, which must be at least `right_length`, and return the carry or the borrow.
// The result may overwrite an operand.
Limb rs_limbs_add(Limb *sum, const Limb *left, size_t left_length, const Limb *right, size_t right_length);
Limb rs_limbs_subtract(Limb *difference, const Limb *left, size_t left_length, const Limb *right, size_t right_length);

// These write `length` limbs and may work in place. Shifts are by less than a limb.
Limb rs_limbs_shift_left(Limb *result, const Limb *limbs, size_t length, unsigned count);  // gives the overflow
void rs_limbs_shift_right(Limb *result, const Limb *limbs, size_t length, unsigned count);
Limb rs_limbs_scale(Limb *result, const Limb *limbs, size_t length, Limb factor, Limb addend);  // gives the overflow
Limb rs_limbs_divide_short(Limb *quotient, const Limb *limbs, size_t length, Limb divisor);     // gives the remainder

// How many limbs of scratch space a multiplication needs; often none.
size_t rs_limbs_scratch_length(size_t left_length, size_t right_length);
// Writes `left_length + right_length` limbs, which must not overlap the operands. Neither length may be zero.
void rs_limbs_multiply(Limb *product, const Limb *left, size_t left_length, const Limb *right, size_t right_length,
                       Limb *scratch);

// Divides `rest`, of `quotient_length + length` limbs, leaving the remainder in it. The divisor has at least two limbs
// and its top bit set, and exceeds the top `length` limbs of `rest`.
void rs_limbs_divide(Limb *quotient, size_t quotient_length, Limb *rest, const Limb *divisor, size_t length);

#endif
