// Ints to and from digits. Long decimal numbers are split in halves, which moves most of the work into the quick inner
// loops of multiplication and long division.
#include <string.h>

#include "integers.h"

// As UNCHECKED_DIGITS in the declarations of the primitives.
#define UNCHECKED_DIGITS 640
// Numbers of up to this many digits are converted a limb's worth at a time.
#define DIRECT_DIGITS 360
#define CHUNK_DIGITS 9
#define CHUNK 1000000000

size_t rs_write_int64(char text[RS_NUMBER_REPR_SIZE], int64_t number) {
  char digits[RS_NUMBER_REPR_SIZE], *end = digits + sizeof digits, *start = end;
  uint64_t size = rs_size_of_int64(number);
  do *--start = (char)('0' + size % 10);
  while (size /= 10);
  if (number < 0) *--start = '-';
  size_t length = (size_t)(end - start);
  memcpy(text, start, length);
  text[length] = '\0';
  return length;
}

static void write_directly(char *text, size_t count, Value value) {
  Limb limbs[DIRECT_DIGITS / CHUNK_DIGITS];
  IntView view;
  rs_view_int(&view, value);
  size_t length = view.length;
  memcpy(limbs, view.limbs, length * sizeof(Limb));
  while (count > 0) {
    Limb chunk = rs_limbs_divide_short(limbs, limbs, length, CHUNK);
    if (length > 0 && limbs[length - 1] == 0) length--;
    for (int digit = 0; digit < CHUNK_DIGITS && count > 0; digit++, chunk /= 10) {
      text[--count] = (char)('0' + chunk % 10);
    }
  }
}

// Writes a number below 10**count as exactly that many digits. Gives false after MemoryError.
static bool write_decimal(char *text, size_t count, Value value) {
  if (!value) return false;
  if (count <= DIRECT_DIGITS) {
    write_directly(text, count, value);
    return true;
  }
  size_t half = count / 2;
  Value lower, upper = rs_int_divide(value, rs_int_power(RS_SMALL(10), rs_small((int64_t)half)), &lower);
  return write_decimal(text, count - half, upper) && write_decimal(text + count - half, half, lower);
}

static void write_bit_groups(char *text, size_t count, Value value, int width) {
  IntView view;
  rs_view_int(&view, value);
  for (uint64_t bit = 0; count > 0; bit += (uint64_t)width) {
    uint64_t window =
        (uint64_t)rs_limb_at(&view, bit / LIMB_BITS + 1) << LIMB_BITS | rs_limb_at(&view, bit / LIMB_BITS);
    text[--count] = "0123456789abcdef"[window >> bit % LIMB_BITS & ((1u << width) - 1)];
  }
}

static Value int_text(Value value, int base, const char *prefix) {
  size_t prefix_length = strlen(prefix);
  // A decimal digit holds a little more than 3.3 bits.
  int width = __builtin_ctz((unsigned)base);
  size_t count = (size_t)(base == 10 ? rs_int_bits(value) * 10 / 33 : rs_int_bits(value) / width) + 1;
  char *buffer = rs_allocate(RS_NO_POINTERS, count + prefix_length);
  if (!buffer) return RS_ERROR;
  char *text = buffer + prefix_length;
  if (base != 10) write_bit_groups(text, count, value, width);
  else if (!write_decimal(text, count, rs_int_abs(value))) return RS_ERROR;
  for (; count > 1 && *text == '0'; count--) text++;
  return rs_str_from_utf8(memcpy(text - prefix_length, prefix, prefix_length), count + prefix_length);
}

Value rs_int_digits(Value value, int64_t base) {
  if (base != 2 && base != 8 && base != 10 && base != 16) return rs_fail("ValueError", "unsupported base");
  return int_text(value, (int)base, "");
}

Value rs_int_binary(Value value) { return int_text(value, 2, rs_int_is_negative(value) ? "-0b" : "0b"); }

// The same ints as in the VM are short: those below 10**UNCHECKED_DIGITS in size.
static bool is_short(Value value) {
  if (rs_int_bits(value) <= 3 * UNCHECKED_DIGITS) return true;
  if (rs_int_bits(value) > 4 * UNCHECKED_DIGITS) return false;
  return rs_int_compare(rs_int_abs(value), rs_int_power(RS_SMALL(10), RS_SMALL(UNCHECKED_DIGITS))) < 0;
}

Value rs_number_repr(Value value) {
  char text[RS_NUMBER_REPR_SIZE];
  value = rs_bool_to_int(value);
  if (rs_is_small(value)) return rs_str_from_utf8(text, rs_write_int64(text, rs_as_small(value)));
  if (rs_is_float(value)) return rs_str_from_utf8(text, rs_write_float(text, rs_as_float(value)));
  return rs_is_big(value) && is_short(value) ? int_text(value, 10, rs_int_is_negative(value) ? "-" : "") : RS_DECLINED;
}

static Limb digit_value(uint8_t character) {
  if (character >= '0' && character <= '9') return character - '0';
  character |= 0x20;
  return character >= 'a' && character <= 'z' ? (Limb)(character - 'a' + 10) : UINT32_MAX;
}

// A digit holds less than six bits.
static Value parse_directly(const uint8_t *digits, size_t count, Limb base) {
  BigInt *big = rs_big_new(count * 6 / LIMB_BITS + 1);
  size_t length = 0;
  for (size_t index = 0; index < count;) {
    Limb factor = 1, chunk = 0;
    for (; index < count && factor <= UINT32_MAX / base; factor *= base) {
      chunk = chunk * base + digit_value(digits[index++]);
    }
    Limb overflow = rs_limbs_scale(big->limbs, big->limbs, length, factor, chunk);
    if (overflow) big->limbs[length++] = overflow;
  }
  return rs_big_finish(big, false);
}

static Value parse_valid(const uint8_t *digits, size_t count, Limb base) {
  if (count <= DIRECT_DIGITS) return parse_directly(digits, count, base);
  size_t half = count / 2;
  Value upper = parse_valid(digits, count - half, base);
  if (base & (base - 1)) upper = rs_int_multiply(upper, rs_int_power(rs_small(base), rs_small((int64_t)half)));
  else upper = rs_int_shift_left(upper, (uint64_t)half * (uint64_t)__builtin_ctz(base));
  return rs_int_add(upper, parse_valid(digits + count - half, half, base));
}

static Value parse_digits(const uint8_t *digits, size_t count, Limb base) {
  uint64_t value = 0;
  for (size_t index = 0; index < count; index++) {
    if (digit_value(digits[index]) >= base) return RS_DECLINED;
    value = value * base + digit_value(digits[index]);
  }
  if (count == 0) return RS_DECLINED;
  return count <= (base <= 10 ? 18 : 11) ? rs_small((int64_t)value) : parse_valid(digits, count, base);
}

static Value parse_signed(const uint8_t *text, size_t length, Limb base) {
  if (length == 0) return RS_DECLINED;
  bool has_sign = text[0] == '-' || text[0] == '+';
  Value size = parse_digits(text + has_sign, length - has_sign, base);
  return text[0] == '-' && size != RS_DECLINED ? rs_int_negate(size) : size;
}

static bool is_parsable(const Str *text, int64_t base) { return text->ascii && base >= 2 && base <= 36; }

Value rs_int_parse(Str *text, int64_t base) {
  return is_parsable(text, base) ? parse_digits(text->data, (size_t)text->length, (Limb)base) : RS_DECLINED;
}

Value rs_int_parse_short(Str *text, int64_t base) {
  if (!is_parsable(text, base) || text->length > UNCHECKED_DIGITS) return RS_DECLINED;
  return parse_signed(text->data, (size_t)text->length, (Limb)base);
}

Value rs_int_constant(const char *digits) { return parse_signed((const uint8_t *)digits, strlen(digits), 16); }
