// Arithmetic on arrays of limbs: schoolbook and Karatsuba multiplication, and Knuth's long division.
#include "limbs.h"

#include <stdbool.h>
#include <string.h>

// Below this length the additions that Karatsuba's method needs cost more than the multiplication that it saves.
#define KARATSUBA_LENGTH 64

// Where the processor can, the loops take a pair of limbs at a time, and finish any odd one singly.
#if defined(__SIZEOF_INT128__) && __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
#define TAKES_PAIRS 1
typedef unsigned __int128 PairProduct;
#else
#define TAKES_PAIRS 0
typedef uint64_t PairProduct;
#endif

#if defined(__x86_64__) && defined(__LP64__)
#define USES_ASSEMBLY 1
#else
#define USES_ASSEMBLY 0
#endif

static uint64_t high_pair(PairProduct product) { return (uint64_t)(product >> LIMB_BITS >> LIMB_BITS); }

static uint64_t load_pair(const Limb *limbs) {
  uint64_t pair;
  memcpy(&pair, limbs, sizeof pair);
  return pair;
}

static void store_pair(Limb *limbs, uint64_t pair) { memcpy(limbs, &pair, sizeof pair); }

// The low half of `left * right + addend + *carry`, whose high half becomes the carry. Adding to the halves one by one
// keeps the wait for the previous carry down to two instructions.
static inline uint64_t multiply_pairs(uint64_t left, uint64_t right, uint64_t addend, uint64_t *carry) {
  uint64_t low, high;
#if USES_ASSEMBLY
  // In a large function, gcc passes a wide product through the stack.
  __asm__("mulq %3" : "=a"(low), "=d"(high) : "0"(left), "r"(right) : "cc");
#else
  low = left * right, high = high_pair((PairProduct)left * right);
#endif
  high += (low += addend) < addend;
  high += (low += *carry) < *carry;
  *carry = high;
  return low;
}

// These add or subtract `count` pairs, and give the carry or the borrow.
#if USES_ASSEMBLY
// C cannot keep a carry in the processor's flag from one turn of a loop to the next, which is three times as quick.
#define DEFINE_CHAIN(name, instruction, checked)                                              \
  static uint64_t name(Limb *result, const Limb *left, const Limb *right, size_t count) {     \
    uint64_t pair, index = -(uint64_t)count;                                                  \
    if (count == 0) return 0;                                                                 \
    __asm__ volatile("clc; 1: mov (%3,%1,8),%0; " instruction " (%4,%1,8),%0;"                \
                     "mov %0,(%2,%1,8); inc %1; jnz 1b; adc %1,%1"                            \
                     : "=&r"(pair), "+&r"(index)                                              \
                     : "r"(result + 2 * count), "r"(left + 2 * count), "r"(right + 2 * count) \
                     : "cc", "memory");                                                       \
    return index;                                                                             \
  }
#else
#define DEFINE_CHAIN(name, instruction, checked)                                                \
  static uint64_t name(Limb *result, const Limb *left, const Limb *right, size_t count) {       \
    uint64_t carry = 0;                                                                         \
    for (size_t index = 0; index < 2 * count; index += 2) {                                     \
      uint64_t pair, first = checked(load_pair(left + index), load_pair(right + index), &pair); \
      carry = first | checked(pair, carry, &pair);                                              \
      store_pair(result + index, pair);                                                         \
    }                                                                                           \
    return carry;                                                                               \
  }
#endif

DEFINE_CHAIN(add_pairs, "adc", __builtin_add_overflow)
DEFINE_CHAIN(subtract_pairs, "sbb", __builtin_sub_overflow)

// What is left of the longer operand once the carry has died out.
static void copy_rest(Limb *result, const Limb *limbs, size_t length) {
  if (result != limbs && length > 0) memmove(result, limbs, length * sizeof(Limb));
}

int rs_limbs_compare(const Limb *left, const Limb *right, size_t length) {
  while (length-- > 0) {
    if (left[length] != right[length]) return left[length] < right[length] ? -1 : 1;
  }
  return 0;
}

Limb rs_limbs_add(Limb *sum, const Limb *left, size_t left_length, const Limb *right, size_t right_length) {
  size_t index = TAKES_PAIRS ? right_length / 2 * 2 : 0;
  uint64_t carry = add_pairs(sum, left, right, index / 2);
  for (; index < right_length; index++, carry >>= LIMB_BITS) {
    carry += (uint64_t)left[index] + right[index];
    sum[index] = (Limb)carry;
  }
  for (; index < left_length && carry; index++) carry = (sum[index] = left[index] + 1) == 0;
  copy_rest(sum + index, left + index, left_length - index);
  return (Limb)carry;
}

Limb rs_limbs_subtract(Limb *difference, const Limb *left, size_t left_length, const Limb *right, size_t right_length) {
  size_t index = TAKES_PAIRS ? right_length / 2 * 2 : 0;
  int64_t carry = -(int64_t)subtract_pairs(difference, left, right, index / 2);
  for (; index < right_length; index++, carry >>= LIMB_BITS) {
    carry += (int64_t)left[index] - right[index];
    difference[index] = (Limb)carry;
  }
  for (; index < left_length && carry; index++) carry = -((difference[index] = left[index] - 1) == UINT32_MAX);
  copy_rest(difference + index, left + index, left_length - index);
  return (Limb)-carry;
}

Limb rs_limbs_shift_left(Limb *result, const Limb *limbs, size_t length, unsigned count) {
  return rs_limbs_scale(result, limbs, length, (Limb)1 << count, 0);
}

void rs_limbs_shift_right(Limb *result, const Limb *limbs, size_t length, unsigned count) {
  size_t index = 0;
  for (; TAKES_PAIRS && index + 2 < length; index += 2) {
    store_pair(result + index, load_pair(limbs + index) >> count | (uint64_t)limbs[index + 2] << 1 << (63 - count));
  }
  for (; index < length; index++) {
    uint64_t above = index + 1 < length ? limbs[index + 1] : 0;
    result[index] = (Limb)((above << LIMB_BITS | limbs[index]) >> count);
  }
}

Limb rs_limbs_scale(Limb *result, const Limb *limbs, size_t length, Limb factor, Limb addend) {
  uint64_t carry = addend;
  size_t index = 0;
  for (; TAKES_PAIRS && index + 1 < length; index += 2) {
    store_pair(result + index, multiply_pairs(load_pair(limbs + index), factor, 0, &carry));
  }
  for (; index < length; index++, carry >>= LIMB_BITS) {
    carry += (uint64_t)limbs[index] * factor;
    result[index] = (Limb)carry;
  }
  return (Limb)carry;
}

Limb rs_limbs_divide_short(Limb *quotient, const Limb *limbs, size_t length, Limb divisor) {
  uint64_t rest = 0;
  while (length-- > 0) {
    uint64_t dividend = rest << LIMB_BITS | limbs[length];
    quotient[length] = (Limb)(dividend / divisor);
    rest = dividend % divisor;
  }
  return (Limb)rest;
}

static Limb add_multiple(Limb *total, const Limb *limbs, size_t length, Limb factor) {
  uint64_t carry = 0;
  for (size_t index = 0; index < length; index++, carry >>= LIMB_BITS) {
    carry += (uint64_t)limbs[index] * factor + total[index];
    total[index] = (Limb)carry;
  }
  return (Limb)carry;
}

// The same for a factor of two limbs. The two limbs of the carry are written after the total.
static void add_pair_multiple(Limb *total, const Limb *limbs, size_t length, uint64_t factor) {
  uint64_t carry = 0;
  size_t index = 0;
  for (; index + 1 < length; index += 2) {
    store_pair(total + index, multiply_pairs(load_pair(limbs + index), factor, load_pair(total + index), &carry));
  }
  if (index < length) {
    PairProduct product = (PairProduct)limbs[index] * factor + total[index] + carry;
    total[index] = (Limb)product;
    carry = (uint64_t)(product >> LIMB_BITS);
  }
  store_pair(total + length, carry);
}

// For an even length; gives the borrow. Subtracting from a number is adding to its complement.
static uint64_t subtract_from_pairs(Limb *total, const Limb *limbs, size_t length, uint64_t factor) {
  uint64_t borrow = 0;
  for (size_t index = 0; index < length; index += 2) {
    store_pair(total + index, ~multiply_pairs(load_pair(limbs + index), factor, ~load_pair(total + index), &borrow));
  }
  return borrow;
}

static Limb subtract_multiple(Limb *total, const Limb *limbs, size_t length, Limb factor) {
  size_t index = TAKES_PAIRS ? length / 2 * 2 : 0;
  Limb borrow = (Limb)subtract_from_pairs(total, limbs, index, factor);
  for (; index < length; index++) {
    uint64_t difference = total[index] - (uint64_t)limbs[index] * factor - borrow;
    total[index] = (Limb)difference;
    borrow = -(Limb)(difference >> LIMB_BITS);
  }
  return borrow;
}

size_t rs_limbs_scratch_length(size_t left_length, size_t right_length) {
  if (left_length < KARATSUBA_LENGTH || right_length < KARATSUBA_LENGTH) return 0;
  // Each level of recursion takes a little over twice the longer length, which then halves.
  return 5 * (left_length > right_length ? left_length : right_length) + 64;
}

// Splits only the left factor, for when the right one is no longer than its lower half.
static void multiply_lopsided(Limb *product, const Limb *left, size_t left_length, const Limb *right,
                              size_t right_length, Limb *scratch) {
  size_t half = (left_length + 1) / 2, upper_length = left_length - half + right_length;
  rs_limbs_multiply(product, left, half, right, right_length, scratch);
  rs_limbs_multiply(scratch, left + half, left_length - half, right, right_length, scratch + upper_length);
  rs_limbs_add(product + half, scratch, upper_length, product + half, right_length);
}

// With each factor split as high * B + low, the middle term is (high + low)(high' + low') less the two outer ones.
static void multiply_karatsuba(Limb *product, const Limb *left, size_t left_length, const Limb *right,
                               size_t right_length, Limb *scratch) {
  size_t half = (left_length + 1) / 2, length = left_length + right_length, middle_length = 2 * half + 2;
  rs_limbs_multiply(product, left, half, right, half, scratch);
  rs_limbs_multiply(product + 2 * half, left + half, left_length - half, right + half, right_length - half, scratch);

  Limb *left_sum = scratch, *right_sum = left_sum + half + 1, *middle = right_sum + half + 1;
  left_sum[half] = rs_limbs_add(left_sum, left, half, left + half, left_length - half);
  right_sum[half] = rs_limbs_add(right_sum, right, half, right + half, right_length - half);
  rs_limbs_multiply(middle, left_sum, half + 1, right_sum, half + 1, middle + middle_length);
  rs_limbs_subtract(middle, middle, middle_length, product, 2 * half);
  rs_limbs_subtract(middle, middle, middle_length, product + 2 * half, length - 2 * half);
  if (middle_length > length - half) middle_length = length - half;
  rs_limbs_add(product + half, product + half, length - half, middle, middle_length);
}

void rs_limbs_multiply(Limb *product, const Limb *left, size_t left_length, const Limb *right, size_t right_length,
                       Limb *scratch) {
  if (left_length < right_length) {
    rs_limbs_multiply(product, right, right_length, left, left_length, scratch);
  } else if (right_length < KARATSUBA_LENGTH) {
    product[left_length] = rs_limbs_scale(product, left, left_length, right[0], 0);
    size_t index = 1;
    for (; TAKES_PAIRS && index + 1 < right_length; index += 2) {
      add_pair_multiple(product + index, left, left_length, load_pair(right + index));
    }
    for (; index < right_length; index++) {
      product[left_length + index] = add_multiple(product + index, left, left_length, right[index]);
    }
  } else if (right_length <= (left_length + 1) / 2) {
    multiply_lopsided(product, left, left_length, right, right_length, scratch);
  } else {
    multiply_karatsuba(product, left, left_length, right, right_length, scratch);
  }
}

// The next limb of a quotient, judged by the top three limbs of the dividend and two of the divisor: right, or one too
// many.
static Limb estimate_quotient(const Limb *rest, const Limb *divisor) {
  uint64_t top = (uint64_t)rest[2] << LIMB_BITS | rest[1];
  uint64_t guess = top / divisor[1], left_over = top % divisor[1];
  while (guess > UINT32_MAX || (left_over <= UINT32_MAX && guess * divisor[0] > (left_over << LIMB_BITS | rest[0]))) {
    guess--;
    left_over += divisor[1];
  }
  return (Limb)guess;
}

// Subtracts a multiple of the divisor from a window that is two limbs longer, and says whether that went below zero.
static bool subtract_pair_multiple(Limb *window, const Limb *divisor, size_t length, uint64_t factor) {
  size_t index = length / 2 * 2;
  uint64_t borrow = subtract_from_pairs(window, divisor, index, factor);
  if (index < length) {
    PairProduct product = (PairProduct)divisor[index] * factor + borrow;
    borrow = (uint64_t)(product >> LIMB_BITS) + (window[index] < (Limb)product);
    window[index] -= (Limb)product;
  }
  uint64_t top = load_pair(window + length);
  store_pair(window + length, top - borrow);
  return top < borrow;
}

// One step of long division that finds two limbs of the quotient. The divisor has at least four.
static uint64_t divide_by_pairs(Limb *window, const Limb *divisor, size_t length) {
  uint64_t top = load_pair(divisor + length - 2), second = load_pair(divisor + length - 4);
  PairProduct leading =
      (PairProduct)load_pair(window + length) << LIMB_BITS << LIMB_BITS | load_pair(window + length - 2);
  uint64_t guess = high_pair(leading) >= top ? UINT64_MAX : (uint64_t)(leading / top);
  for (PairProduct rest = leading - (PairProduct)guess * top; high_pair(rest) == 0; rest += top, guess--) {
    if ((PairProduct)guess * second <= (rest << LIMB_BITS << LIMB_BITS | load_pair(window + length - 4))) break;
  }
  for (bool is_negative = subtract_pair_multiple(window, divisor, length, guess); is_negative; guess--) {
    is_negative = !rs_limbs_add(window, window, length + 2, divisor, length);
  }
  return guess;
}

void rs_limbs_divide(Limb *quotient, size_t quotient_length, Limb *rest, const Limb *divisor, size_t length) {
  size_t index = quotient_length;
  for (; TAKES_PAIRS && length >= 4 && index >= 2; index -= 2) {
    store_pair(quotient + index - 2, divide_by_pairs(rest + index - 2, divisor, length));
  }
  while (index-- > 0) {
    Limb *window = rest + index;
    Limb guess = estimate_quotient(window + length - 2, divisor + length - 2);
    if (subtract_multiple(window, divisor, length, guess) > window[length]) {
      rs_limbs_add(window, window, length, divisor, length);
      guess--;
    }
    window[length] = 0;
    quotient[index] = guess;
  }
}
