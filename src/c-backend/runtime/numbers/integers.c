// Making ints, and their four basic operations.
#include "integers.h"

#include <math.h>

RS_INLINE BigInt *big_in(Space space, uint64_t length) {
  if (length > MAX_INT_BITS / LIMB_BITS + 2) {
    rs_fail_memory();
    return NULL;
  }
  BigInt *big = rs_new_in(space, &rs_big_layout, sizeof(BigInt) + length * sizeof(Limb));
  if (big) big->length = (uint32_t)length;
  return big;
}

BigInt *rs_big_new(uint64_t length) { return big_in(RS_NO_POINTERS, length); }
// For a result of which every limb will be written.
RS_INLINE BigInt *big_to_fill(uint64_t length) { return big_in(RS_UNZEROED, length); }

static bool is_small_size(uint64_t size, bool negative) { return size <= (uint64_t)RS_SMALL_MAX + negative; }
static Value signed_small(uint64_t size, bool negative) { return rs_small(negative ? -(int64_t)size : (int64_t)size); }

Value rs_big_finish(BigInt *big, bool negative) {
  while (big->length > 0 && big->limbs[big->length - 1] == 0) big->length--;
  if (big->length <= 2) {
    uint64_t size =
        (big->length > 0 ? big->limbs[0] : 0) | (big->length > 1 ? (uint64_t)big->limbs[1] << LIMB_BITS : 0);
    if (is_small_size(size, negative)) return signed_small(size, negative);
  }
  big->negative = negative;
  return rs_value(big);
}

Value rs_int_from_uint64(uint64_t size, bool negative) {
  if (is_small_size(size, negative)) return signed_small(size, negative);
  BigInt *big = big_to_fill(2);
  big->limbs[0] = (Limb)size;
  big->limbs[1] = (Limb)(size >> LIMB_BITS);
  big->negative = negative;
  return rs_value(big);
}

Value rs_big_from_int64(int64_t number) { return rs_int_from_uint64(rs_size_of_int64(number), number < 0); }

Value rs_int_from_double(double number) {
  if (fabs(number) < 0x1p62) return rs_small((int64_t)number);
  int exponent;
  double fraction = frexp(number, &exponent);
  return rs_int_shift_left(rs_small((int64_t)(fraction * 0x1p53)), (uint64_t)exponent - 53);
}

int64_t rs_int_bits(Value value) {
  IntView view;
  rs_view_int(&view, value);
  return view.length == 0 ? 0 : (int64_t)view.length * LIMB_BITS - __builtin_clz(view.limbs[view.length - 1]);
}

double rs_int_to_double(Value value) {
  if (rs_is_small(value)) return (double)rs_as_small(value);
  const BigInt *big = rs_as_big(value);
  // The top 64 bits, with all the rest folded into the lowest, round as the whole number does.
  size_t below = big->length - 2;
  uint64_t top = (uint64_t)big->limbs[below + 1] << LIMB_BITS | big->limbs[below];
  int spare = __builtin_clzll(top);
  uint64_t next = below > 0 ? (uint64_t)big->limbs[below - 1] << spare : 0;
  top = top << spare | next >> LIMB_BITS | ((Limb)next != 0);
  for (size_t index = 0; index + 1 < below; index++) top |= big->limbs[index] != 0;
  return ldexp(big->negative ? -(double)top : (double)top, (int)below * LIMB_BITS - spare);
}

uint64_t rs_int_low_bits(Value value) {
  if (rs_is_small(value)) return (uint64_t)rs_as_small(value);
  const BigInt *big = rs_as_big(value);
  uint64_t size = (uint64_t)big->limbs[1] << LIMB_BITS | big->limbs[0];
  return big->negative ? -size : size;
}

static int compare_sizes(const IntView *left, const IntView *right) {
  if (left->length != right->length) return left->length < right->length ? -1 : 1;
  return rs_limbs_compare(left->limbs, right->limbs, left->length);
}

int rs_int_compare(Value left, Value right) {
  IntView first, second;
  rs_view_int(&first, left);
  rs_view_int(&second, right);
  int order = first.negative == second.negative ? compare_sizes(&first, &second) : 1;
  return first.negative ? -order : order;
}

bool rs_big_equal(const BigInt *left, const BigInt *right) {
  return rs_int_compare(rs_value(left), rs_value(right)) == 0;
}

// The sum of the first operand and the size of the second, taken with the given sign.
static Value add_signed(const IntView *left, const IntView *right, bool right_negative) {
  bool left_is_larger = compare_sizes(left, right) >= 0;
  const IntView *larger = left_is_larger ? left : right, *smaller = left_is_larger ? right : left;
  BigInt *big = big_to_fill(larger->length + 1);
  if (!big) return RS_ERROR;
  if (left->negative == right_negative) {
    big->limbs[larger->length] =
        rs_limbs_add(big->limbs, larger->limbs, larger->length, smaller->limbs, smaller->length);
  } else {
    big->limbs[larger->length] = 0;
    rs_limbs_subtract(big->limbs, larger->limbs, larger->length, smaller->limbs, smaller->length);
  }
  return rs_big_finish(big, left_is_larger ? left->negative : right_negative);
}

static Value add_or_subtract(Value left, Value right, bool subtract) {
  if (!left || !right) return RS_ERROR;
  IntView first, second;
  rs_view_int(&first, left);
  rs_view_int(&second, right);
  return add_signed(&first, &second, second.negative != subtract);
}

Value rs_int_add(Value left, Value right) {
  return rs_is_small(left & right) ? rs_int(rs_as_small(left) + rs_as_small(right))
                                   : add_or_subtract(left, right, false);
}

Value rs_int_subtract(Value left, Value right) {
  return rs_is_small(left & right) ? rs_int(rs_as_small(left) - rs_as_small(right))
                                   : add_or_subtract(left, right, true);
}

Value rs_int_negate(Value value) { return rs_int_subtract(RS_SMALL(0), value); }
Value rs_int_abs(Value value) { return value && rs_int_is_negative(value) ? rs_int_negate(value) : value; }

Value rs_int_multiply(Value left, Value right) {
  int64_t product;
  if (rs_is_small(left & right) && !__builtin_mul_overflow(rs_as_small(left), rs_as_small(right), &product)) {
    return rs_int(product);
  }
  if (!left || !right) return RS_ERROR;
  if (left == RS_SMALL(0) || right == RS_SMALL(0)) return RS_SMALL(0);
  IntView first, second;
  rs_view_int(&first, left);
  rs_view_int(&second, right);
  BigInt *big = big_to_fill(first.length + second.length);
  if (!big) return RS_ERROR;
  size_t scratch_length = rs_limbs_scratch_length(first.length, second.length);
  Limb *scratch = scratch_length ? rs_allocate(RS_NO_POINTERS, scratch_length * sizeof(Limb)) : NULL;
  if (scratch_length && !scratch) return RS_ERROR;
  rs_limbs_multiply(big->limbs, first.limbs, first.length, second.limbs, second.length, scratch);
  return rs_big_finish(big, first.negative != second.negative);
}

// Long division wants the divisor's top bit set, so both operands are shifted first and the remainder shifted back.
static Value divide_long(BigInt *quotient, const IntView *dividend, const IntView *divisor) {
  BigInt *rest = big_to_fill(dividend->length + 1), *scaled = rest ? big_to_fill(divisor->length) : NULL;
  if (!scaled) return RS_ERROR;
  unsigned shift = (unsigned)__builtin_clz(divisor->limbs[divisor->length - 1]);
  rs_limbs_shift_left(scaled->limbs, divisor->limbs, divisor->length, shift);
  rest->limbs[dividend->length] = rs_limbs_shift_left(rest->limbs, dividend->limbs, dividend->length, shift);
  rs_limbs_divide(quotient->limbs, quotient->length, rest->limbs, scaled->limbs, divisor->length);
  rs_limbs_shift_right(rest->limbs, rest->limbs, divisor->length, shift);
  return rs_big_finish(rest, dividend->negative);
}

// Division that rounds towards zero.
static Value divide_truncating(Value left, Value right, Value *remainder) {
  if (rs_is_small(left & right)) {
    *remainder = rs_small(rs_as_small(left) % rs_as_small(right));
    return rs_int(rs_as_small(left) / rs_as_small(right));
  }
  IntView dividend, divisor;
  rs_view_int(&dividend, left);
  rs_view_int(&divisor, right);
  *remainder = left;
  if (compare_sizes(&dividend, &divisor) < 0) return RS_SMALL(0);
  BigInt *quotient = rs_big_new(dividend.length - divisor.length + 1);
  if (!quotient) return RS_ERROR;
  if (divisor.length == 1) {
    Limb rest = rs_limbs_divide_short(quotient->limbs, dividend.limbs, dividend.length, divisor.limbs[0]);
    *remainder = signed_small(rest, dividend.negative);
  } else {
    *remainder = divide_long(quotient, &dividend, &divisor);
  }
  return *remainder ? rs_big_finish(quotient, dividend.negative != divisor.negative) : RS_ERROR;
}

Value rs_int_divide(Value left, Value right, Value *remainder) {
  Value quotient = left && right ? divide_truncating(left, right, remainder) : RS_ERROR;
  if (quotient && *remainder != RS_SMALL(0) && rs_int_is_negative(*remainder) != rs_int_is_negative(right)) {
    *remainder = rs_int_add(*remainder, right);
    quotient = rs_int_subtract(quotient, RS_SMALL(1));
  }
  if (quotient && *remainder) return quotient;
  return *remainder = RS_ERROR;
}

// A short quotient nearly always follows from the leading limbs alone: it does if rounding them either way agrees.
Value rs_int_quotient(Value left, Value right) {
  enum { SPARE_LIMBS = 3, LEAST_DROPPED = 32 };
  Value remainder;
  if (rs_is_big(left) && rs_is_big(right) && !rs_int_is_negative(left) && !rs_int_is_negative(right)) {
    int64_t length = rs_as_big(right)->length, surplus = rs_as_big(left)->length - length;
    int64_t dropped = length - surplus - SPARE_LIMBS;
    if (surplus >= 0 && dropped >= LEAST_DROPPED + 2 * surplus) {
      Value top = rs_int_shift_right(left, (uint64_t)dropped * LIMB_BITS);
      Value bottom = rs_int_shift_right(right, (uint64_t)dropped * LIMB_BITS);
      Value least = rs_int_divide(top, rs_int_add(bottom, RS_SMALL(1)), &remainder);
      Value most = least ? rs_int_divide(rs_int_add(top, RS_SMALL(1)), bottom, &remainder) : RS_ERROR;
      if (!most || rs_int_compare(least, most) == 0) return most;
    }
  }
  return rs_int_divide(left, right, &remainder);
}

Value rs_int_modulo(Value left, Value right) {
  Value remainder;
  rs_int_divide(left, right, &remainder);
  return remainder;
}

Value rs_int_true_divide(Value left, Value right) {
  double sign = rs_int_is_negative(left) != rs_int_is_negative(right) ? -1.0 : 1.0;
  // Take at least two bits more than the float keeps, and fold the remainder into the last.
  int64_t exponent = rs_int_bits(left) - rs_int_bits(right) - 55;
  if (exponent < -1076) exponent = -1076;
  Value dividend = rs_int_shift_left(rs_int_abs(left), exponent < 0 ? (uint64_t)-exponent : 0);
  Value divisor = rs_int_shift_left(rs_int_abs(right), exponent > 0 ? (uint64_t)exponent : 0);
  Value remainder, quotient = rs_int_divide(dividend, divisor, &remainder);
  if (!quotient) return RS_ERROR;
  int64_t bits = rs_as_small(quotient) | (remainder != RS_SMALL(0));
  int surplus = rs_int_bits(quotient) > 55 ? 3 : 2;
  int64_t rounded = (bits + (INT64_C(1) << (surplus - 1)) - 1 + (bits >> surplus & 1)) >> surplus;
  return rs_float(ldexp(sign * (double)rounded, (int)exponent + surplus));
}
