// Floats to and from text. The C library's conversions are correctly rounded, and the locale is never changed.
#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "integers.h"

// No float has a digit other than zero this far after its point or its first digit.
#define EXACT_DECIMALS 1100
// Room for the whole digits of any float, or for a first digit and an exponent.
#define WHOLE_DIGITS (DBL_MAX_10_EXP + 8)

// The powers of ten below 2**50. Dividing a whole number of that size by one rounds just as parsing a decimal does.
#define EXACT_POWERS 16
static const double powers_of_ten[EXACT_POWERS] = {1e0, 1e1, 1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                                   1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15};

// `digits * 10**exponent`.
typedef struct {
  int64_t digits;
  int exponent;
} Decimal;

static Decimal round_to_digits(double size, int count) {
  char text[RS_NUMBER_REPR_SIZE];
  snprintf(text, sizeof text, "%.*e", count - 1, size);
  Decimal decimal = {0, 0};
  const char *next = text;
  for (; *next != 'e'; next++) {
    if (*next != '.') decimal.digits = decimal.digits * 10 + (*next - '0');
  }
  decimal.exponent = atoi(next + 1) - (count - 1);
  return decimal;
}

static double decimal_value(Decimal decimal) {
  char text[2 * RS_NUMBER_REPR_SIZE];
  size_t length = rs_write_int64(text, decimal.digits);
  text[length] = 'e';
  rs_write_int64(text + length + 1, decimal.exponent);
  return strtod(text, NULL);
}

// For a float of everyday size, scales it exactly to 17 whole digits and a fraction, and takes the roundest neighbour
// that is within half the gap to the next float. This is several times quicker than the C library, to which it leaves
// the close calls by giving false.
static bool find_by_scaling(double size, Decimal *decimal) {
  int exponent, decimals = 0;
  if (size < 1e-5 || size >= 1e17 || frexp(size, &exponent) == 0.5) return false;
  double power = 1;
  for (; size * power < 1e16; power *= 10) decimals++;
  double scaled = size * power, lost = fma(size, power, -scaled), reach = ldexp(power, exponent - DBL_MANT_DIG - 1);
  int64_t whole = (int64_t)scaled + (int64_t)floor(lost);
  for (int unit = 100; unit > 0; unit /= 10) {
    double below = (double)(whole % unit) + (lost - floor(lost)), above = unit - below, distance = fmin(below, above);
    if (fabs(distance - reach) < 1e-9 || fabs(above - below) < 1e-9) return false;
    *decimal = (Decimal){(whole / unit + (above < below)) * unit, -decimals};
    if (distance < reach) return true;
  }
  return false;
}

// The fewest digits, but for zeros at the end, that read back as a positive float.
static Decimal shortest_decimal(double size) {
  if (size < 1e15 && size == floor(size)) return (Decimal){(int64_t)size, 0};
  Decimal decimal;
  if (find_by_scaling(size, &decimal)) return decimal;
  // Only one decimal of DBL_DIG digits can read back as a normal float, so no fewer need be tried.
  for (int count = size < DBL_MIN ? 1 : DBL_DIG; count < DBL_DECIMAL_DIG; count++) {
    decimal = round_to_digits(size, count);
    if (decimal_value(decimal) == size) return decimal;
    // The gap above a power of two is twice the one below, so the farther neighbour may do where the nearer fails.
    int exponent;
    decimal.digits++;
    if (frexp(size, &exponent) == 0.5 && decimal_value(decimal) == size) return decimal;
  }
  return round_to_digits(size, DBL_DECIMAL_DIG);
}

// `point` is how many of the digits come before the decimal point; zeros make up for any that are lacking.
static char *write_positional(char *text, const char *digits, int count, int point) {
  for (int index = point > 0 ? 0 : point - 1; index < count || index <= point; index++) {
    if (index == point) *text++ = '.';
    *text++ = index >= 0 && index < count ? digits[index] : '0';
  }
  *text = '\0';
  return text;
}

size_t rs_write_float(char text[RS_NUMBER_REPR_SIZE], double number) {
  char *next = text;
  if (signbit(number) && !isnan(number)) *next++ = '-';
  if (number == 0 || !isfinite(number)) {
    strcpy(next, number == 0 ? "0.0" : isnan(number) ? "nan" : "inf");
    return strlen(text);
  }
  Decimal decimal = shortest_decimal(fabs(number));
  char digits[RS_NUMBER_REPR_SIZE];
  int count = (int)rs_write_int64(digits, decimal.digits), point = count + decimal.exponent;
  while (digits[count - 1] == '0') count--;
  if (point > -4 && point <= 16) return (size_t)(write_positional(next, digits, count, point) - text);
  *next++ = digits[0];
  if (count > 1) *next++ = '.';
  memcpy(next, digits + 1, (size_t)count - 1);
  next += count - 1;
  return (size_t)(next - text + sprintf(next, "e%+03d", point - 1));
}

// The whole number nearest to `size * 10**decimals`, or -1 unless the rounded product settles it.
static int64_t round_quickly(double size, int64_t decimals) {
  if (decimals >= EXACT_POWERS) return -1;
  double scaled = size * powers_of_ten[decimals];
  if (!(scaled < 1e15)) return -1;
  int64_t whole = (int64_t)scaled;
  double fraction = scaled - (double)whole;
  return fraction == 0.5 ? -1 : whole + (fraction > 0.5);
}

static Value format_size(double number, int64_t decimals, bool scientific) {
  if (!isfinite(number) || decimals < 0) return rs_fail("ValueError", "cannot format this float");
  if (decimals > INT32_MAX) return rs_fail_memory();
  int exact = decimals < EXACT_DECIMALS ? (int)decimals : EXACT_DECIMALS;
  char *text = rs_allocate(RS_NO_POINTERS, (uint64_t)decimals + WHOLE_DIGITS);
  if (!text) return RS_ERROR;
  size_t length = (size_t)sprintf(text, scientific ? "%.*e" : "%.*f", exact, fabs(number));
  size_t zeros = (size_t)(decimals - exact), end = strcspn(text, "e");
  memmove(text + end + zeros, text + end, length - end);
  memset(text + end, '0', zeros);
  return rs_str_from_utf8(text, length + zeros);
}

Value rs_float_fixed(double number, int64_t decimals) {
  int64_t rounded = decimals > 0 ? round_quickly(fabs(number), decimals) : -1;
  if (rounded < 0) return format_size(number, decimals, false);
  char digits[RS_NUMBER_REPR_SIZE], text[RS_NUMBER_REPR_SIZE];
  int count = (int)rs_write_int64(digits, rounded);
  return rs_str_from_utf8(text, (size_t)(write_positional(text, digits, count, count - (int)decimals) - text));
}

Value rs_float_scientific(double number, int64_t decimals) { return format_size(number, decimals, true); }

Value rs_float_round(Value value, Value decimals_value) {
  if (!rs_is_float(value) || !rs_is_small(decimals_value)) return RS_DECLINED;
  double number = rs_as_float(value);
  int64_t decimals = rs_as_small(decimals_value);
  if (!isfinite(number) || decimals < 0) return RS_DECLINED;
  if (decimals > EXACT_DECIMALS) return value;
  int64_t rounded = round_quickly(fabs(number), decimals);
  if (rounded >= 0) return rs_float(copysign((double)rounded / powers_of_ten[decimals], number));
  char text[EXACT_DECIMALS + WHOLE_DIGITS];
  snprintf(text, sizeof text, "%.*f", (int)decimals, number);
  return rs_float(strtod(text, NULL));
}

Value rs_parse_float(Str *text) {
  if (!text->ascii || text->length == 0) return RS_DECLINED;
  const char *start = rs_str_to_utf8(text, NULL);
  if (!start) return RS_ERROR;
  // Of what strtod accepts, these characters leave just the plain forms: no space, hexadecimal, infinity or NaN.
  if (strspn(start, "0123456789+-.eE") != (size_t)text->length) return RS_DECLINED;
  char *end;
  double number = strtod(start, &end);
  return *end == '\0' ? rs_float(number) : RS_DECLINED;
}
