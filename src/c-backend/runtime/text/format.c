// The everyday part of `str`, `repr`, `format`, `%` and `str.format`: short results with one byte to a character.
// Whatever is not covered, errors included, is declined, and the library takes over.

#include <math.h>

#include "internal.h"

enum { OUTPUT_SIZE = 1024, DIGITS_SIZE = 64 };
// A container that holds itself is too deep.
enum { DEEPEST_CONTAINER = 4 };

typedef struct {
  int64_t length;
  uint8_t data[OUTPUT_SIZE];
} Output;

typedef struct {
  uint8_t fill, align, sign, kind;  // each but `fill` is 0 if absent
  bool zero, grouped;               // never both
  int width, precision;             // the precision is -1 if absent
} Spec;

static const Spec empty_spec = {.fill = ' ', .precision = -1};

// The functions that write to an Output return false when they decline.
static bool put(Output *output, const uint8_t *text, int64_t length) {
  if (length > OUTPUT_SIZE - output->length) return false;
  memcpy(output->data + output->length, text, (size_t)length);
  output->length += length;
  return true;
}

static bool put_repeated(Output *output, uint8_t character, int64_t count) {
  if (count > OUTPUT_SIZE - output->length) return false;
  while (count-- > 0) output->data[output->length++] = character;
  return true;
}

static Value finish(const Output *output) { return rs_str_from_latin1(output->data, (size_t)output->length); }

// Write an int's size so that it ends at `end`, and return where it starts.
RS_INLINE uint8_t *write_digits(uint8_t *end, int64_t number, unsigned base, const char *alphabet) {
  uint64_t size = number < 0 ? -(uint64_t)number : (uint64_t)number;
  do *--end = (uint8_t)alphabet[size % base];
  while (size /= base);
  return end;
}

static bool is_container(Value value) { return rs_is_list(value) || rs_is_tuple(value) || rs_is_dict(value); }
static bool put_literal(Output *output, const char *text) {
  return put(output, (const uint8_t *)text, (int64_t)strlen(text));
}

static bool put_repr(Output *output, Value value, int depth);

static bool put_items(Output *output, const Value *items, int64_t count, int depth) {
  for (int64_t index = 0; index < count; index++) {
    if (!put_literal(output, index > 0 ? ", " : "") || !put_repr(output, items[index], depth + 1)) return false;
  }
  return true;
}

static bool put_pairs(Output *output, const Dict *dict, int depth) {
  Value key, value;
  const char *separator = "";
  for (int64_t position = 0; rs_dict_walk(dict, &position, &key, &value); separator = ", ") {
    if (!put_literal(output, separator) || !put_repr(output, key, depth + 1)) return false;
    if (!put_literal(output, ": ") || !put_repr(output, value, depth + 1)) return false;
  }
  return true;
}

static bool put_repr(Output *output, Value value, int depth) {
  if (!is_container(value)) {
    // A str too long for the output is turned away first, so that quoting it cannot fail.
    Value text = rs_is_str(value) && rs_as_str(value)->length > OUTPUT_SIZE ? RS_DECLINED : rs_plain_repr(value);
    return text != RS_DECLINED && put(output, rs_as_str(text)->data, rs_as_str(text)->length);
  }
  if (depth > DEEPEST_CONTAINER) return false;
  if (rs_is_dict(value)) {
    return put_literal(output, "{") && put_pairs(output, rs_as_dict(value), depth) && put_literal(output, "}");
  }
  if (rs_is_list(value)) {
    const List *list = rs_as_list(value);
    return put_literal(output, "[") && put_items(output, list->items, list->length, depth) && put_literal(output, "]");
  }
  const Tuple *tuple = rs_as_tuple(value);
  return put_literal(output, "(") && put_items(output, tuple->items, tuple->length, depth) &&
         put_literal(output, tuple->length == 1 ? ",)" : ")");
}

Value rs_plain_str(Value value) {
  static Str true_text = RS_STATIC_STR("True"), false_text = RS_STATIC_STR("False"), none_text = RS_STATIC_STR("None");
  if (rs_is_small(value)) {
    uint8_t digits[DIGITS_SIZE], *end = digits + DIGITS_SIZE;
    uint8_t *start = write_digits(end, rs_as_small(value), 10, "0123456789");
    if (rs_as_small(value) < 0) *--start = '-';
    return rs_str_from_latin1(start, (size_t)(end - start));
  }
  if (rs_is_str(value)) return value;
  if (rs_is_float(value)) return rs_number_repr(value);
  if (rs_is_bool(value)) return rs_value(value == RS_TRUE ? &true_text : &false_text);
  if (value == RS_NONE) return rs_value(&none_text);
  Output output;
  output.length = 0;
  return is_container(value) && put_repr(&output, value, 0) ? finish(&output) : RS_DECLINED;
}

Value rs_plain_repr(Value value) { return rs_is_str(value) ? rs_ascii_repr(rs_as_str(value)) : rs_plain_str(value); }

Value rs_plain_convert(Value value, Str *conversion) {
  return rs_equal_strs(conversion, &rs_characters['s']) ? rs_plain_str(value) : rs_plain_repr(value);
}

static int64_t padding_before(uint8_t align, int64_t missing) {
  return align == '<' ? 0 : align == '^' ? missing / 2 : missing;
}

static bool put_string(Output *output, const Str *text, const Spec *spec) {
  if (text->width != 1 || spec->sign || spec->grouped || (spec->kind && spec->kind != 's')) return false;
  int64_t length = spec->precision >= 0 && spec->precision < text->length ? spec->precision : text->length;
  int64_t missing = spec->width - length, before = padding_before(spec->align ? spec->align : '<', missing);
  return put_repeated(output, spec->fill, before) && put(output, text->data, length) &&
         put_repeated(output, spec->fill, missing - before);
}

static bool put_number(Output *output, bool negative, const uint8_t *digits, int64_t length, const Spec *spec) {
  uint8_t sign = negative ? '-' : spec->sign;
  int64_t whole = 0;
  while (spec->grouped && whole < length && digits[whole] != '.') whole++;
  int64_t commas = whole > 0 ? (whole - 1) / 3 : 0;
  int64_t missing = spec->width - (sign != 0) - length - commas, before = padding_before(spec->align, missing);
  bool sign_first = spec->zero && !spec->align;
  if (!put_repeated(output, sign, sign && sign_first) || !put_repeated(output, spec->fill, before) ||
      !put_repeated(output, sign, sign && !sign_first)) {
    return false;
  }
  int64_t done = 0;
  for (int64_t comma = whole - commas * 3; comma < whole; done = comma, comma += 3) {
    if (!put(output, digits + done, comma - done) || !put_repeated(output, ',', 1)) return false;
  }
  return put(output, digits + done, length - done) && put_repeated(output, spec->fill, missing - before);
}

static bool put_float(Output *output, double number, const Spec *spec) {
  bool shortest = !spec->kind && spec->precision < 0 && !spec->grouped;
  if (!isfinite(number) || (spec->kind != 'f' && !shortest)) return false;
  int decimals = spec->precision < 0 ? 6 : spec->precision;
  double size = fabs(number);
  // Both are too short to fail.
  const Str *text = rs_as_str(shortest ? rs_number_repr(rs_float(size)) : rs_float_fixed(size, decimals));
  return put_number(output, signbit(number), text->data, text->length, spec);
}

static bool put_int(Output *output, int64_t number, const Spec *spec) {
  if (spec->kind == 'f') return put_float(output, (double)number, spec);
  bool decimal = !spec->kind || spec->kind == 'd';
  if (spec->precision >= 0 || spec->kind == 's' || (spec->grouped && !decimal)) return false;
  uint8_t digits[DIGITS_SIZE], *end = digits + DIGITS_SIZE;
  const char *alphabet = spec->kind == 'X' ? "0123456789ABCDEF" : "0123456789abcdef";
  uint8_t *start = decimal ? write_digits(end, number, 10, alphabet)
                           : write_digits(end, number, spec->kind == 'b' ? 2 : spec->kind == 'o' ? 8 : 16, alphabet);
  return put_number(output, number < 0, start, end - start, spec);
}

static bool put_formatted(Output *output, Value value, const Spec *spec) {
  if (rs_is_small(value)) return put_int(output, rs_as_small(value), spec);
  if (rs_is_str(value)) return put_string(output, rs_as_str(value), spec);
  return rs_is_float(value) && put_float(output, rs_as_float(value), spec);
}

// Write a value after applying the conversion `s` or `r`.
static bool put_converted(Output *output, Value value, uint8_t conversion, const Spec *spec) {
  // A str too long for the output is turned away first, so that quoting it cannot fail.
  if (rs_is_str(value) && rs_as_str(value)->length > OUTPUT_SIZE) return false;
  Value text = conversion == 'r' ? rs_plain_repr(value) : rs_plain_str(value);
  return text != RS_DECLINED && put_string(output, rs_as_str(text), spec);
}

typedef struct {
  const uint8_t *next, *end;
} Scanner;

static Scanner scan(const Str *text) { return (Scanner){text->data, text->data + text->length}; }

// Consume and return the next character if it is one of these; else 0.
RS_INLINE uint8_t accept(Scanner *scanner, const char *characters) {
  for (; scanner->next < scanner->end && *characters; characters++) {
    if (*scanner->next == (uint8_t)*characters) return *scanner->next++;
  }
  return 0;
}

// At most this many digits; -1 if there are none.
static int accept_number(Scanner *scanner, int digits) {
  int number = -1;
  while (digits-- > 0 && scanner->next < scanner->end && *scanner->next >= '0' && *scanner->next <= '9') {
    number = (number < 0 ? 0 : number * 10) + *scanner->next++ - '0';
  }
  return number;
}

// The part that both syntaxes share, from the sign to the precision.
static bool accept_sizes(Scanner *scanner, Spec *spec) {
  spec->sign = accept(scanner, "+ ");
  spec->zero = accept(scanner, "0");
  spec->width = accept_number(scanner, 4);
  spec->grouped = !spec->zero && accept(scanner, ",");
  return !accept(scanner, ".") || (spec->precision = accept_number(scanner, 2)) >= 0;
}

static bool parse_spec(Scanner scanner, Spec *spec) {
  *spec = empty_spec;
  bool has_fill = scanner.end - scanner.next > 1 && memchr("<>^", scanner.next[1], 3);
  if (has_fill) spec->fill = *scanner.next++;
  spec->align = accept(&scanner, "<>^");
  if (!accept_sizes(&scanner, spec)) return false;
  if (spec->zero && !has_fill) spec->fill = '0';
  spec->kind = accept(&scanner, "sdfxXbo");
  return scanner.next == scanner.end;
}

Value rs_plain_format(Value value, Str *spec_text) {
  if (spec_text->length == 0) return rs_plain_str(value);
  Spec spec;
  Output output;
  output.length = 0;
  bool done = spec_text->width == 1 && parse_spec(scan(spec_text), &spec) && put_formatted(&output, value, &spec);
  return done ? finish(&output) : RS_DECLINED;
}

// What follows a `%`.
static bool put_percent_field(Output *output, Scanner *scanner, Value value) {
  Spec spec = empty_spec;
  spec.align = accept(scanner, "-") ? '<' : 0;
  if (!accept_sizes(scanner, &spec) || spec.grouped) return false;
  uint8_t conversion = accept(scanner, "sr");
  if (conversion) {
    spec.sign = 0;
    if (!spec.align) spec.align = '>';
    return put_converted(output, value, conversion, &spec);
  }
  if (spec.zero && !spec.align) spec.fill = '0';
  spec.kind = accept(scanner, "dfxXo");
  return spec.kind && put_formatted(output, value, &spec);
}

Value rs_plain_percent(Str *template, Value argument) {
  if (template->width != 1) return RS_DECLINED;
  const Value *values = rs_is_tuple(argument) ? rs_as_tuple(argument)->items : &argument;
  int64_t count = rs_is_tuple(argument) ? rs_as_tuple(argument)->length : 1, used = 0;
  Output output;
  output.length = 0;
  for (Scanner scanner = scan(template); scanner.next < scanner.end;) {
    uint8_t character = *scanner.next++;
    bool done = character != '%' || accept(&scanner, "%")
                    ? put_repeated(&output, character, 1)
                    : used < count && put_percent_field(&output, &scanner, values[used++]);
    if (!done) return RS_DECLINED;
  }
  return used == count ? finish(&output) : RS_DECLINED;
}

// What follows the position in a replacement field, up to and including its `}`.
static bool put_template_field(Output *output, Scanner *scanner, Value value) {
  uint8_t conversion = 0;
  if (accept(scanner, "!") && !(conversion = accept(scanner, "sr"))) return false;
  bool has_colon = accept(scanner, ":");
  Scanner spec_text = {scanner->next, scanner->next};
  while (has_colon && spec_text.end < scanner->end && *spec_text.end != '{' && *spec_text.end != '}') spec_text.end++;
  scanner->next = spec_text.end;
  Spec spec;
  if (!accept(scanner, "}") || !parse_spec(spec_text, &spec)) return false;
  bool as_text = conversion || spec_text.next == spec_text.end;
  return as_text ? put_converted(output, value, conversion, &spec) : put_formatted(output, value, &spec);
}

static bool is_name_character(uint8_t character) {
  return character == '_' || (uint8_t)((character | 0x20) - 'a') < 26 || (uint8_t)(character - '0') < 10;
}

// The keyword argument whose name comes next; RS_UNBOUND if there is none.
static Value accept_keyword(Scanner *scanner, Dict *keywords) {
  const uint8_t *start = scanner->next;
  while (scanner->next < scanner->end && is_name_character(*scanner->next)) scanner->next++;
  Value name = rs_str_from_latin1(start, (size_t)(scanner->next - start));
  return name ? rs_dict_get_str(keywords, rs_as_str(name)) : RS_UNBOUND;
}

Value rs_plain_template(Str *template, Tuple *values, Dict *keywords) {
  if (template->width != 1) return RS_DECLINED;
  Output output;
  output.length = 0;
  int64_t automatic = 0, numbered = 0;
  for (Scanner scanner = scan(template); scanner.next < scanner.end;) {
    uint8_t character = *scanner.next++;
    if ((character != '{' && character != '}') || accept(&scanner, character == '{' ? "{" : "}")) {
      if (!put_repeated(&output, character, 1)) return RS_DECLINED;
      continue;
    }
    int64_t index = accept_number(&scanner, 4);
    Value value;
    if (index < 0 && scanner.next < scanner.end && is_name_character(*scanner.next)) {
      value = accept_keyword(&scanner, keywords);
    } else {
      if (index < 0) index = automatic++;
      else numbered++;
      value = index < values->length ? values->items[index] : RS_UNBOUND;
    }
    if (character == '}' || (automatic && numbered) || !value) return RS_DECLINED;
    if (!put_template_field(&output, &scanner, value)) return RS_DECLINED;
  }
  return finish(&output);
}
