// The parts and bits of floats, and the mathematical functions, which are the C library's.
#include <math.h>

#include "integers.h"

// Scaling by a power of two beyond this overflows or underflows any float.
#define EXPONENT_LIMIT 4096

typedef union {
  float number;
  uint32_t bits;
} SingleBits;

Value rs_float_split(double number) {
  int exponent = 0;
  double fraction = isfinite(number) ? frexp(number, &exponent) : number;
  return rs_tuple_of(2, (Value[]){rs_float(fraction), rs_small(exponent)});
}

Value rs_float_scale(double number, int64_t exponent) {
  if (exponent > EXPONENT_LIMIT) exponent = EXPONENT_LIMIT;
  return rs_float(ldexp(number, exponent < -EXPONENT_LIMIT ? -EXPONENT_LIMIT : (int)exponent));
}

Value rs_float_copy_sign(double size, double sign) { return rs_float(copysign(size, sign)); }

uint64_t rs_encode_float(double number, bool single) {
  return single ? (SingleBits){.number = (float)number}.bits : (FloatBits){.number = number}.bits;
}

double rs_decode_float(uint64_t bits, bool single) {
  return single ? (SingleBits){.bits = (uint32_t)bits}.number : (FloatBits){.bits = bits}.number;
}

Value rs_float_to_bits(double number, bool single) {
  return rs_int_from_uint64(rs_encode_float(number, single), false);
}
Value rs_float_from_bits(Value bits, bool single) { return rs_float(rs_decode_float(rs_int_low_bits(bits), single)); }

static const struct {
  char name[8];
  double (*apply)(double);
} functions[] = {
    {"acos", acos},   {"acosh", acosh}, {"asin", asin},   {"asinh", asinh}, {"atan", atan},
    {"atanh", atanh}, {"cbrt", cbrt},   {"cos", cos},     {"cosh", cosh},   {"exp", exp},
    {"expm1", expm1}, {"log", log},     {"log10", log10}, {"log1p", log1p}, {"log2", log2},
    {"sin", sin},     {"sinh", sinh},   {"sqrt", sqrt},   {"tan", tan},     {"tanh", tanh},
};

Value rs_math_apply(Str *name, double x) {
  for (size_t index = 0; index < sizeof functions / sizeof *functions; index++) {
    if (rs_spells(name, functions[index].name)) return rs_float(functions[index].apply(x));
  }
  return rs_float(NAN);
}

Value rs_math_apply_two(Str *name, double x, double y) {
  return rs_float(rs_spells(name, "pow") ? pow(x, y) : rs_spells(name, "fmod") ? fmod(x, y) : NAN);
}

static Value if_finite(double number) { return isfinite(number) ? rs_float(number) : RS_DECLINED; }

Value rs_math_sqrt(double x) { return if_finite(sqrt(x)); }
Value rs_math_exp(double x) { return if_finite(exp(x)); }
Value rs_math_log(double x) { return if_finite(log(x)); }
Value rs_math_sin(double x) { return if_finite(sin(x)); }
Value rs_math_cos(double x) { return if_finite(cos(x)); }
Value rs_math_tanh(double x) { return if_finite(tanh(x)); }
Value rs_math_log2(double x) { return if_finite(log2(x)); }
Value rs_math_fabs(double x) { return if_finite(fabs(x)); }
Value rs_math_pow(double base, double exponent) { return if_finite(pow(base, exponent)); }
Value rs_math_atan2(double y, double x) { return rs_float(atan2(y, x)); }

Value rs_math_isqrt(Value value) {
  if (!rs_is_small(value) || (uint64_t)rs_as_small(value) >> 52) return RS_DECLINED;
  return rs_small((int64_t)sqrt((double)rs_as_small(value)));
}

static double component_of(Value value) { return rs_is_float(value) ? rs_as_float(value) : NAN; }

// The components are scaled so that their squares cannot overflow, and what each rounding loses is added back at the
// end. An infinite component wins over a NaN.
static Value norm(const Value *components, int64_t count) {
  double largest = 0;
  for (int64_t index = 0; index < count; index++) {
    double size = fabs(component_of(components[index]));
    if (isinf(size)) return rs_float(size);
    if (size > largest || isnan(size)) largest = size;
  }
  if (!(largest > 0)) return rs_float(largest);
  int exponent = 0;
  if (largest < 1e-100 || largest > 1e100) frexp(largest, &exponent);
  double sum = 0, error = 0;
  for (int64_t index = 0; index < count; index++) {
    double component = component_of(components[index]);
    double scaled = exponent ? ldexp(component, -exponent) : component, square = scaled * scaled;
    double total = sum + square, added = total - sum;
    error += fma(scaled, scaled, -square) + (sum - (total - added) + (square - added));
    sum = total;
  }
  double root = sqrt(sum);
  root += (fma(-root, root, sum) + error) / (2 * root);
  return rs_float(exponent ? ldexp(root, exponent) : root);
}

Value rs_math_norm(List *components) { return norm(components->items, components->length); }
Value rs_math_hypot(double x, double y) { return norm((Value[]){rs_float(x), rs_float(y)}, 2); }
