// Writes data of exact types as JSON. Cycles, subclasses and rare numbers are left to lib/json/encoder.py.
// Each function says whether it could write its part.

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "json.h"

// It bounds the time of a call, even for data that shares its parts many times over.
enum { LONGEST_DOCUMENT = 1 << 26, SHORT_DOCUMENT = 512, LONGEST_ESCAPE = 12 };

typedef struct {
  char *data;  // one byte to a character: `first`, or else from malloc
  size_t length, capacity;
  Str *comma, *colon, *indent;  // `indent` is NULL if the document is one line
  bool keeps_to_ascii, sorts_keys;
  bool has_raised;
  char *first;
} Writer;

static bool write_value(Writer *writer, Value value, int depth);

static RS_NOINLINE bool grow(Writer *writer, uint64_t needed) {
  if (needed > LONGEST_DOCUMENT) return false;
  bool is_first = writer->data == writer->first;
  char *larger = realloc(is_first ? NULL : writer->data, 2 * (size_t)needed);
  if (!larger) return false;
  if (is_first) memcpy(larger, writer->first, writer->length);
  writer->data = larger;
  writer->capacity = 2 * (size_t)needed;
  return true;
}

RS_INLINE bool reserve(Writer *writer, uint64_t count) {
  return RS_LIKELY(writer->length + count <= writer->capacity) || grow(writer, writer->length + count);
}

RS_INLINE bool put(Writer *writer, const char *text) {
  if (!reserve(writer, strlen(text))) return false;
  memcpy(writer->data + writer->length, text, strlen(text));
  writer->length += strlen(text);
  return true;
}

RS_INLINE bool put_str(Writer *writer, const Str *text) {
  if (text->width != 1 || !reserve(writer, (uint64_t)text->length)) return false;
  char *output = writer->data + writer->length;
  writer->length += (size_t)text->length;
  for (const uint8_t *next = text->data, *end = next + text->length; next < end;) *output++ = (char)*next++;
  return true;
}

// Passes on what a primitive gave, unless it raised or declined.
static bool accept_result(Writer *writer, Value result) {
  if (result == RS_ERROR) writer->has_raised = true;
  return is_settled(result);
}

static bool write_escaped(Writer *writer, uint32_t point) {
  for (int index = 0; ESCAPED_CHARACTERS[index]; index++) {
    if (point == (uint8_t)ESCAPED_CHARACTERS[index]) return put(writer, (char[]){'\\', ESCAPE_LETTERS[index], 0});
  }
  if (point >= 0x7f && !writer->keeps_to_ascii) return point < 0x100 && put(writer, (char[]){(char)point, 0});
  if (point > 0xffff) {
    return write_escaped(writer, 0xd800 + ((point - 0x10000) >> 10)) && write_escaped(writer, 0xdc00 + (point & 0x3ff));
  }
  char escape[LONGEST_ESCAPE];
  snprintf(escape, sizeof escape, "\\u%04x", (unsigned)point);
  return put(writer, escape);
}

static bool write_string(Writer *writer, const Str *text) {
  const Str local = *text;  // a copy, which stores to the output cannot alias
  if (!reserve(writer, (uint64_t)local.length + 2)) return false;
  char *output = writer->data + writer->length;
  *output++ = '"';
  for (int64_t at = 0; at < local.length; at++) {
    uint32_t point = rs_point_at(&local, at);
    if (RS_LIKELY(point >= ' ' && point < 0x7f && point != '"' && point != '\\')) {
      *output++ = (char)point;
      continue;
    }
    writer->length = (size_t)(output - writer->data);
    if (!write_escaped(writer, point) || !reserve(writer, (uint64_t)(local.length - at))) return false;
    output = writer->data + writer->length;
  }
  *output++ = '"';
  writer->length = (size_t)(output - writer->data);
  return true;
}

static bool write_number(Writer *writer, Value number) {
  if (rs_is_big(number)) {
    Value text = rs_number_repr(number);
    return accept_result(writer, text) && put_str(writer, rs_as_str(text));
  }
  if (!reserve(writer, RS_NUMBER_REPR_SIZE)) return false;
  char *output = writer->data + writer->length;
  if (rs_is_small(number)) writer->length += rs_write_int64(output, rs_as_small(number));
  else if (isfinite(rs_as_float(number))) writer->length += rs_write_float(output, rs_as_float(number));
  else return false;
  return true;
}

RS_INLINE bool write_line_break(Writer *writer, int depth) {
  if (!writer->indent) return true;
  bool fits = put(writer, "\n");
  while (fits && depth-- > 0) fits = put_str(writer, writer->indent);
  return fits;
}

static bool write_array(Writer *writer, const Value *items, int64_t count, int depth) {
  if (!put(writer, "[")) return false;
  for (int64_t at = 0; at < count; at++) {
    if ((at > 0 && !put_str(writer, writer->comma)) || !write_line_break(writer, depth + 1)) return false;
    if (!write_value(writer, items[at], depth + 1)) return false;
  }
  return (count == 0 || write_line_break(writer, depth)) && put(writer, "]");
}

static bool write_key(Writer *writer, Value key) {
  if (rs_is_str(key)) return write_string(writer, rs_as_str(key));
  return rs_is_small(key) && put(writer, "\"") && write_number(writer, key) && put(writer, "\"");
}

static bool write_member(Writer *writer, Value key, Value value, bool is_first, int depth) {
  if ((!is_first && !put_str(writer, writer->comma)) || !write_line_break(writer, depth)) return false;
  return write_key(writer, key) && put_str(writer, writer->colon) && write_value(writer, value, depth);
}

static bool write_members(Writer *writer, Dict *members, int depth) {
  Value key, value;
  if (!writer->sorts_keys) {
    for (int64_t position = 0, count = 0; rs_dict_walk(members, &position, &key, &value); count++) {
      if (!write_member(writer, key, value, count == 0, depth)) return false;
    }
    return true;
  }
  Value keys = rs_plain_sorted(rs_value(members));
  if (!accept_result(writer, keys)) return false;
  for (int64_t at = 0; at < rs_as_list(keys)->length; at++) {
    key = rs_as_list(keys)->items[at];
    if (!write_member(writer, key, rs_dict_item(members, key), at == 0, depth)) return false;
  }
  return true;
}

static bool write_value(Writer *writer, Value value, int depth) {
  if (rs_is_str(value)) return write_string(writer, rs_as_str(value));
  if (rs_is_int(value) || rs_is_float(value)) return write_number(writer, value);
  if (rs_is_bool(value)) return value == RS_TRUE ? put(writer, "true") : put(writer, "false");
  if (value == RS_NONE) return put(writer, "null");
  if (depth >= MAX_JSON_DEPTH || rs_stack_is_low()) return false;
  if (rs_is_list(value)) return write_array(writer, rs_as_list(value)->items, rs_as_list(value)->length, depth);
  if (rs_is_tuple(value)) return write_array(writer, rs_as_tuple(value)->items, rs_as_tuple(value)->length, depth);
  if (!rs_is_dict(value)) return false;
  if (rs_dict_count(rs_as_dict(value)) == 0) return put(writer, "{}");
  return put(writer, "{") && write_members(writer, rs_as_dict(value), depth + 1) && write_line_break(writer, depth) &&
         put(writer, "}");
}

Value rs_json_write(Value value, Str *comma, Str *colon, Value indent, bool keeps_to_ascii, bool sorts_keys) {
  if (indent != RS_NONE && !rs_is_str(indent)) return RS_DECLINED;
  char first[SHORT_DOCUMENT];
  Str *unit = indent == RS_NONE ? NULL : rs_as_str(indent);
  Writer writer = {first, 0, sizeof first, comma, colon, unit, keeps_to_ascii, sorts_keys, false, first};
  Value result = write_value(&writer, value, 0) ? rs_str_from_latin1(writer.data, writer.length) : RS_DECLINED;
  if (writer.data != first) free(writer.data);
  return writer.has_raised ? RS_ERROR : result;
}
