// Character classes, case and quoting for ASCII text. Everything beyond is left to the library's Unicode tables.

#include "internal.h"

enum { DIGIT = 1, LOWER = 2, UPPER = 4, OTHER = 8 };

RS_INLINE bool is_letter_from(uint8_t character, uint8_t first) { return (uint8_t)(character - first) < 26; }

// The union of the classes of the characters.
RS_INLINE int classes_in(const Str *text) {
  int classes = 0;
  for (int64_t index = 0; index < text->length; index++) {
    uint8_t character = text->data[index];
    if (is_letter_from(character, 'a')) classes |= LOWER;
    else if (is_letter_from(character, 'A')) classes |= UPPER;
    else classes |= character >= '0' && character <= '9' ? DIGIT : OTHER;
  }
  return classes;
}

static Value consists_of(const Str *text, int allowed) {
  return text->ascii ? rs_bool(text->length > 0 && (classes_in(text) & ~allowed) == 0) : RS_DECLINED;
}

static Value has_only_case(const Str *text, int wanted) {
  return text->ascii ? rs_bool((classes_in(text) & (LOWER | UPPER)) == wanted) : RS_DECLINED;
}

Value rs_str_is_ascii(Str *text) { return rs_bool(text->ascii); }
Value rs_ascii_is_digit(Str *text) { return consists_of(text, DIGIT); }
Value rs_ascii_is_alpha(Str *text) { return consists_of(text, LOWER | UPPER); }
Value rs_ascii_is_alnum(Str *text) { return consists_of(text, DIGIT | LOWER | UPPER); }
Value rs_ascii_is_lower(Str *text) { return has_only_case(text, LOWER); }
Value rs_ascii_is_upper(Str *text) { return has_only_case(text, UPPER); }

RS_INLINE uint8_t flipped(uint8_t character, uint8_t first) {
  return (uint8_t)(character ^ is_letter_from(character, first) << 5);
}

// Change the case of the letters of the alphabet that starts with `first`.
static Value flip_case(const Str *text, uint8_t first) {
  if (!text->ascii) return RS_DECLINED;
  int64_t length = text->length;
  if (length == 1) return rs_character(flipped(text->data[0], first));
  Str *result = rs_allocate_str(length, 0);
  if (!result) return RS_ERROR;
  const uint8_t *from = text->data;
  uint8_t *to = result->data;
  // Eight at a time: no ASCII byte carries into the next, and its top bit then says whether it passed each bound.
  const uint64_t ones = UINT64_MAX / 255;
  int64_t index = 0;
  for (uint64_t word; index + 8 <= length; index += 8) {
    memcpy(&word, from + index, 8);
    word ^= ((word + ones * (128u - first)) & ~(word + ones * (128u - first - 26)) & ones * 128) >> 2;
    memcpy(to + index, &word, 8);
  }
  for (; index < length; index++) to[index] = flipped(from[index], first);
  return rs_value(result);
}

Value rs_ascii_lower(Str *text) { return flip_case(text, 'A'); }
Value rs_ascii_upper(Str *text) { return flip_case(text, 'a'); }

Value rs_ascii_title(Str *text) {
  if (!text->ascii) return RS_DECLINED;
  Str *result = rs_allocate_str(text->length, 0);
  if (!result) return RS_ERROR;
  bool was_letter = false;
  for (int64_t index = 0; index < text->length; index++) {
    result->data[index] = flipped(text->data[index], was_letter ? 'A' : 'a');
    was_letter = is_letter_from(flipped(text->data[index], 'A'), 'a');
  }
  return rs_value(result);
}

enum { LONGEST_ESCAPE = 4 };

// Write a character as it appears between quotes, and return how many characters that took.
static int write_escaped(uint8_t *to, uint8_t character, uint8_t quote) {
  uint8_t name = character == '\n' ? 'n' : character == '\r' ? 'r' : character == '\t' ? 't' : 0;
  if (name || character == quote || character == '\\') {
    to[0] = '\\';
    to[1] = name ? name : character;
    return 2;
  }
  if (character >= ' ' && character <= '~') {
    to[0] = character;
    return 1;
  }
  static const uint8_t digits[] = "0123456789abcdef";
  memcpy(to, (uint8_t[]){'\\', 'x', digits[character >> 4], digits[character & 15]}, LONGEST_ESCAPE);
  return LONGEST_ESCAPE;
}

Value rs_ascii_repr(Str *text) {
  if (!text->ascii) return RS_DECLINED;
  size_t size = (size_t)text->length;
  uint8_t quote = memchr(text->data, '\'', size) && !memchr(text->data, '"', size) ? '"' : '\'';
  uint8_t scratch[LONGEST_ESCAPE];
  int64_t length = 2;
  for (size_t index = 0; index < size; index++) length += write_escaped(scratch, text->data[index], quote);
  Str *result = rs_allocate_str(length, 0);
  if (!result) return RS_ERROR;
  result->data[0] = result->data[length - 1] = quote;
  uint8_t *to = result->data + 1;
  for (size_t index = 0; index < size; index++) to += write_escaped(to, text->data[index], quote);
  return rs_value(result);
}
