// The 64-bit value, the same on every target. Its low bits say what it is:
//
//   ...1  an int of 63 bits
//   ..10  a float whose exponent is common, rotated so that two of its own bits form the tag
//   .100  None, a bool or another value of which there is only one
//   .000  a pointer to an Object; all zeros is RS_ERROR as a result and RS_UNBOUND in a slot
#ifndef RSVP_VALUE_H
#define RSVP_VALUE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef uint64_t Value;

// A fast path is a chain of many tests, so its hints are stronger than the 90% that `__builtin_expect` stands for. gcc
// loses a hint on the result of a helper that makes several tests, so such a helper hints each of them itself.
#define RS_USUALLY(test) __builtin_expect(!!(test), 1)
#if defined(__clang__) ? __clang_major__ >= 13 : __GNUC__ >= 9
#define RS_LIKELY(test) __builtin_expect_with_probability(!!(test), 1, 0.998)
#define RS_UNLIKELY(test) __builtin_expect_with_probability(!!(test), 0, 0.998)
#else
#define RS_LIKELY(test) RS_USUALLY(test)
#define RS_UNLIKELY(test) __builtin_expect(!!(test), 0)
#endif

// Gives up a fast path unless something holds.
#define RS_REQUIRE(test) \
  if (RS_UNLIKELY(!(test))) return false

// Tells the C compiler something that it cannot see.
#define RS_ASSUME(test) \
  if (!(test)) __builtin_unreachable()

#if defined(__OPTIMIZE__) && !defined(__OPTIMIZE_SIZE__)
#define RS_INLINE static inline __attribute__((always_inline, unused))
#else
#define RS_INLINE static inline __attribute__((unused))
#endif
// Without this, gcc aligns each larger variable to 32 bytes.
#define RS_DATA static __attribute__((aligned(8)))
#define RS_NOINLINE __attribute__((noinline))
#define RS_COLD __attribute__((cold, noinline))

// An exception has been raised, and is in `rs_exception`.
#define RS_ERROR ((Value)0)
#define RS_UNBOUND ((Value)0)
#define RS_FALSE ((Value)0x04)
#define RS_TRUE ((Value)0x0c)
#define RS_NONE ((Value)0x14)
#define RS_NOT_IMPLEMENTED ((Value)0x1c)
#define RS_ELLIPSIS ((Value)0x24)
#define RS_MISSING ((Value)0x2c)
#define RS_DECLINED ((Value)0x34)
#define RS_DONE ((Value)0x3c)

RS_INLINE Value rs_bool(bool truth) { return truth ? RS_TRUE : RS_FALSE; }
RS_INLINE bool rs_is_bool(Value value) { return (value | 8) == RS_TRUE; }

// An int in this range is always small, and one outside it is always a BigInt.
#define RS_SMALL_MAX (INT64_MAX / 2)
#define RS_SMALL_MIN (INT64_MIN / 2)
#define RS_SMALL(number) (((Value)(int64_t)(number) << 1) | 1)

RS_INLINE bool rs_is_small(Value value) { return value & 1; }
RS_INLINE bool rs_fits_small(int64_t number) { return number >= RS_SMALL_MIN && number <= RS_SMALL_MAX; }
RS_INLINE Value rs_small(int64_t number) { return RS_SMALL(number); }
RS_INLINE int64_t rs_as_small(Value value) { return (int64_t)value >> 1; }

// The value must not be RS_ERROR.
RS_INLINE bool rs_is_object(Value value) { return (value & 7) == 0; }
RS_INLINE void *rs_pointer(Value value) { return (void *)(uintptr_t)value; }
// NULL gives RS_ERROR, so a failed allocation can be returned as it is.
RS_INLINE Value rs_value(const void *object) { return (Value)(uintptr_t)object; }

// Adding this to a double's bits leaves the tag in bits 61 and 60 for zero, the infinities, NaN and every magnitude
// from 2**-127 to 2**129. Other floats are boxed.
#define RS_FLOAT_BIAS (UINT64_C(5) << 59)

typedef union {
  double number;
  uint64_t bits;
} FloatBits;

RS_INLINE bool rs_is_flonum(Value value) { return (value & 3) == 2; }

RS_INLINE double rs_as_flonum(Value value) {
  return (FloatBits){.bits = (value >> 4 | value << 60) - RS_FLOAT_BIAS}.number;
}

Value rs_box_float(double number);

// Never fails.
RS_INLINE Value rs_float(double number) {
  uint64_t bits = (FloatBits){.number = number}.bits + RS_FLOAT_BIAS;
  Value value = bits << 4 | bits >> 60;
  return RS_LIKELY(rs_is_flonum(value)) ? value : rs_box_float(number);
}

#endif
