// Powers of floats and of ints, plain and modular, and greatest common divisors.
#include <math.h>

#include "../arithmetic.h"
#include "integers.h"

// What the rounded `x * x` lacks, exactly, by Dekker's splitting.
static double square_error(double x) {
  double scaled = x * 134217729.0, high = scaled - (scaled - x), low = x - high;
  return ((high * high - x * x) + 2 * high * low) + low * low;
}

// A product or a root is rounded correctly. So is `pow`, unless the exact answer lies very near half a unit away.
static bool is_clear_of_tie(double rounded, double error) { return rounded + error * 1.125 == rounded; }

double rs_power(double x, double y) {
  if (fabs(x) > 1e-100 && fabs(x) < 1e100) {
    if (y == 2 && is_clear_of_tie(x * x, square_error(x))) return x * x;
    if (y == 0.5 && x > 0) {
      double root = sqrt(x);
      if (is_clear_of_tie(root, (x - root * root - square_error(root)) / (2 * root))) return root;
    }
  }
  // The C compiler must not replace this with anything that rounds differently.
  volatile double exponent = y;
  return pow(x, exponent);
}

static bool bit_is_set(const IntView *view, int64_t bit) { return view->limbs[bit / LIMB_BITS] >> bit % LIMB_BITS & 1; }

Value rs_int_power(Value base, Value exponent) {
  if (exponent == RS_SMALL(0)) return RS_SMALL(1);
  if (!base || base == RS_SMALL(0) || base == RS_SMALL(1)) return base;
  if (base == RS_SMALL(-1)) return rs_int_low_bits(exponent) & 1 ? base : RS_SMALL(1);
  double times = rs_int_to_double(exponent);
  if (times * (double)rs_int_bits(base) > MAX_INT_BITS) {
    double bits_each = rs_is_small(base) ? log2(fabs((double)rs_as_small(base))) : (double)rs_int_bits(base);
    if (times * bits_each > MAX_INT_BITS) return rs_fail_memory();
  }
  uint64_t count = (uint64_t)rs_as_small(exponent);
  if (base == RS_SMALL(2)) return rs_int_shift_left(RS_SMALL(1), count);
  Value result = base;
  for (int bit = 62 - __builtin_clzll(count); bit >= 0; bit--) {
    result = rs_int_multiply(result, result);
    if (count >> bit & 1) result = rs_int_multiply(result, base);
  }
  return result;
}

// The factors must not be negative.
static Value multiply_modulo(Value left, Value right, Value modulus) {
  if (rs_is_small(left & right & modulus)) {
    uint64_t one = left >> 1, other = right >> 1, divisor = modulus >> 1;
    if ((one | other) <= UINT32_MAX) return rs_small((int64_t)(one * other % divisor));
#ifdef __SIZEOF_INT128__
    return rs_small((int64_t)((__uint128_t)one * other % divisor));
#endif
  }
  return rs_int_modulo(rs_int_multiply(left, right), modulus);
}

Value rs_int_power_modulo(Value base, Value exponent, Value modulus) {
  base = rs_bool_to_int(base), exponent = rs_bool_to_int(exponent), modulus = rs_bool_to_int(modulus);
  if (!rs_is_int(base) || !rs_is_int(exponent) || !rs_is_int(modulus)) return RS_DECLINED;
  if (rs_int_is_negative(exponent) || rs_int_is_negative(modulus) || modulus == RS_SMALL(0)) return RS_DECLINED;
  IntView bits;
  rs_view_int(&bits, exponent);
  Value factor = rs_int_modulo(base, modulus), result = rs_small(modulus != RS_SMALL(1));
  for (int64_t bit = rs_int_bits(exponent) - 1; bit >= 0 && result; bit--) {
    result = multiply_modulo(result, result, modulus);
    if (bit_is_set(&bits, bit)) result = multiply_modulo(result, factor, modulus);
  }
  return result;
}

static Value combine(Value left, int64_t left_factor, Value right, int64_t right_factor) {
  return rs_int_add(rs_int_multiply(left, rs_small(left_factor)), rs_int_multiply(right, rs_small(right_factor)));
}

// Lehmer's shortcut: run Euclid's algorithm on the leading bits for as long as they decide the quotients, then apply
// all those steps at once. Gives false if they decide none.
static bool skip_euclid_steps(Value *larger, Value *smaller) {
  uint64_t dropped = (uint64_t)rs_int_bits(*larger) - 61;
  int64_t x = rs_as_small(rs_int_shift_right(*larger, dropped)), y = rs_as_small(rs_int_shift_right(*smaller, dropped));
  int64_t a = 1, b = 0, c = 0, d = 1;
  while (y + c != 0 && y + d != 0) {
    int64_t quotient = (x + a) / (y + c);
    if (quotient != (x + b) / (y + d)) break;
    int64_t next_c = a - quotient * c, next_d = b - quotient * d, next_y = x - quotient * y;
    a = c, b = d, x = y;
    c = next_c, d = next_d, y = next_y;
  }
  if (b == 0) return false;
  Value next_larger = combine(*larger, a, *smaller, b);
  *smaller = combine(*larger, c, *smaller, d);
  *larger = next_larger;
  return true;
}

Value rs_int_gcd(Value left, Value right) {
  Value larger = rs_int_abs(left), smaller = rs_int_abs(right);
  while (larger && smaller && !rs_is_small(larger & smaller)) {
    if (smaller == RS_SMALL(0)) return larger;
    if (rs_is_big(smaller) && rs_int_compare(larger, smaller) > 0 && skip_euclid_steps(&larger, &smaller)) continue;
    Value rest = rs_int_modulo(larger, smaller);
    larger = smaller;
    smaller = rest;
  }
  if (!larger || !smaller) return RS_ERROR;
  uint64_t one = larger >> 1, other = smaller >> 1;
  while (other != 0) {
    uint64_t rest = one % other;
    one = other;
    other = rest;
  }
  return rs_small((int64_t)one);
}
