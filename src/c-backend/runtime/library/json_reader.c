// Parses strict JSON. Faults, deep nesting and rare numbers are left to lib/json/decoder.py, which words the errors.
// Each rule starts on its first character and stops after its last, or gives RS_DECLINED or RS_ERROR.

#include "json.h"

enum { END = -1, KEY_SLOTS = 32, EXACT_DIGITS = 15, LONGEST_INTEGER = 100 };

typedef struct {
  Str *text;
  int64_t position;
  uint64_t digits;        // of the number being read, without its point
  Str *keys[KEY_SLOTS];  // by a rough hash: records repeat them, and sharing one saves both memory and hashing
} Reader;

static Value read_value(Reader *reader, int32_t code, int depth);

RS_INLINE int32_t code_at(const Reader *reader, int64_t position) {
  return position < reader->text->length ? (int32_t)rs_point_at(reader->text, position) : END;
}

RS_INLINE int32_t peek(const Reader *reader) { return code_at(reader, reader->position); }

RS_INLINE int32_t skip_space(Reader *reader) {
  for (;; reader->position++) {
    int32_t code = peek(reader);
    if (code > ' ' || (code != ' ' && code != '\n' && code != '\r' && code != '\t')) return code;
  }
}

RS_INLINE bool take(Reader *reader, int32_t code) {
  if (peek(reader) != code) return false;
  reader->position++;
  return true;
}

RS_INLINE bool accept(Reader *reader, int32_t code) { return skip_space(reader) == code && take(reader, code); }

static Value read_word(Reader *reader, const char *word, Value meaning) {
  while (*word && take(reader, *word)) word++;
  return *word ? RS_DECLINED : meaning;
}

RS_INLINE int64_t take_digits(Reader *reader) {
  int64_t start = reader->position;
  for (int32_t code; (code = peek(reader)) >= '0' && code <= '9'; reader->position++) {
    reader->digits = reader->digits * 10 + (uint64_t)(code - '0');
  }
  return reader->position - start;
}

static Value read_number(Reader *reader) {
  static const double scales[] = {1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14};
  int64_t start = reader->position;
  bool is_negative = take(reader, '-'), starts_with_zero = peek(reader) == '0';
  reader->digits = 0;
  int64_t whole = take_digits(reader), decimals = 0;
  if (whole == 0 || (starts_with_zero && whole > 1) || whole > LONGEST_INTEGER) return RS_DECLINED;
  if (take(reader, '.') && (decimals = take_digits(reader)) == 0) return RS_DECLINED;
  bool has_exponent = take(reader, 'e') || take(reader, 'E');
  if (has_exponent) {
    if (!take(reader, '+')) take(reader, '-');
    if (take_digits(reader) == 0) return RS_DECLINED;
  } else if (whole + decimals <= EXACT_DIGITS) {
    int64_t digits = (int64_t)reader->digits;
    if (decimals == 0) return rs_small(is_negative ? -digits : digits);
    return rs_float((is_negative ? -(double)digits : (double)digits) / scales[decimals]);
  }
  Value literal = rs_substring(reader->text, start, reader->position);
  if (literal == RS_ERROR) return RS_ERROR;
  return has_exponent || decimals ? rs_number_to_float(literal) : rs_int_parse(rs_as_str(literal), 10);
}

// The value of the `\uXXXX` at a position, or END.
static int32_t code_unit(const Reader *reader, int64_t position) {
  if (code_at(reader, position) != '\\' || code_at(reader, position + 1) != 'u') return END;
  int32_t unit = 0;
  for (int64_t at = position + 2; at < position + 6; at++) {
    int32_t code = code_at(reader, at), letter = code | 0x20;
    if (code >= '0' && code <= '9') unit = unit * 16 + code - '0';
    else if (letter >= 'a' && letter <= 'f') unit = unit * 16 + letter - 'a' + 10;
    else return END;
  }
  return unit;
}

// Passes one character of a string, escaped or not, and gives it or END.
static int32_t take_character(Reader *reader) {
  int32_t code = code_at(reader, reader->position++);
  if (code != '\\') return code < ' ' ? END : code;
  for (int index = 0; ESCAPE_LETTERS[index]; index++) {
    if (take(reader, ESCAPE_LETTERS[index])) return ESCAPED_CHARACTERS[index];
  }
  int32_t high = code_unit(reader, reader->position - 1);
  reader->position += 5;
  int32_t low = high >= 0xd800 && high < 0xdc00 ? code_unit(reader, reader->position) : END;
  if (low < 0xdc00 || low >= 0xe000) return high;
  reader->position += 6;
  return 0x10000 + ((high - 0xd800) << 10) + low - 0xdc00;
}

// One pass measures the string, and another fills it in.
static Value read_escaped_string(Reader *reader) {
  int64_t start = reader->position, length = 0;
  uint32_t bound = 0;
  for (; peek(reader) != '"'; length++) {
    int32_t point = take_character(reader);
    if (point == END) return RS_DECLINED;
    bound |= (uint32_t)point;
  }
  Str *text = rs_allocate_str(length, bound);
  if (!text) return RS_ERROR;
  reader->position = start;
  for (int64_t index = 0; index < length; index++) rs_set_point(text, index, (uint32_t)take_character(reader));
  reader->position++;
  return rs_value(text);
}

static Value read_string(Reader *reader) {
  int64_t start = ++reader->position, stop = start;
  int32_t code;
  while ((code = code_at(reader, stop)) != '"' && code != '\\' && code >= ' ') stop++;
  if (code != '"') return read_escaped_string(reader);
  reader->position = stop + 1;
  return rs_substring(reader->text, start, stop);
}

static Value read_key(Reader *reader) {
  int64_t start = reader->position + 1;
  Str **known = &reader->keys[(uint32_t)(code_at(reader, start) * 5 + code_at(reader, start + 1)) % KEY_SLOTS];
  if (*known && code_at(reader, start + (*known)->length) == '"') {
    int64_t at = 0;
    while (at < (*known)->length && rs_point_at(*known, at) == rs_point_at(reader->text, start + at)) at++;
    if (at == (*known)->length) {
      reader->position = start + at + 1;
      return rs_value(*known);
    }
  }
  Value key = read_string(reader);
  if (is_settled(key) && rs_as_str(key)->length == reader->position - start - 1) *known = rs_as_str(key);
  return key;
}

static Value read_array(Reader *reader, int depth) {
  Value items = rs_list_new();
  if (accept(reader, ']')) return items;
  do {
    Value item = read_value(reader, skip_space(reader), depth);
    if (!is_settled(item)) return item;
    if (rs_list_append(rs_as_list(items), item) == RS_ERROR) return RS_ERROR;
  } while (accept(reader, ','));
  return accept(reader, ']') ? items : RS_DECLINED;
}

static Value read_object(Reader *reader, int depth) {
  Value members = rs_dict_new();
  if (accept(reader, '}')) return members;
  do {
    Value key = skip_space(reader) == '"' ? read_key(reader) : RS_DECLINED;
    if (!is_settled(key)) return key;
    Value value = accept(reader, ':') ? read_value(reader, skip_space(reader), depth) : RS_DECLINED;
    if (!is_settled(value)) return value;
    if (!rs_dict_set_str(rs_as_dict(members), rs_as_str(key), value)) return RS_ERROR;
  } while (accept(reader, ','));
  return accept(reader, '}') ? members : RS_DECLINED;
}

static Value read_value(Reader *reader, int32_t code, int depth) {
  switch (code) {
    case '"': return read_string(reader);
    case 't': return read_word(reader, "true", RS_TRUE);
    case 'f': return read_word(reader, "false", RS_FALSE);
    case 'n': return read_word(reader, "null", RS_NONE);
    case '[':
    case '{':
      if (depth >= MAX_JSON_DEPTH || rs_stack_is_low()) return RS_DECLINED;
      if (rs_interrupted) return rs_raise_interruption();
      reader->position++;
      return code == '[' ? read_array(reader, depth + 1) : read_object(reader, depth + 1);
    default: return read_number(reader);
  }
}

Value rs_json_read(Str *text, int64_t position) {
  if (position < 0) return RS_DECLINED;
  Reader reader = {.text = text, .position = position};
  Value value = read_value(&reader, peek(&reader), 0);
  return is_settled(value) ? rs_tuple_of(2, (Value[]){value, rs_small(reader.position)}) : value;
}
