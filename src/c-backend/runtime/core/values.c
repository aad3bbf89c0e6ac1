// What holds for every value: its class, its identity, its truth, and the making of the simplest ones.
#include <string.h>

#include "internal.h"

Value rs_box_float(double number) {
  BoxedFloat *box = rs_new_leaf(&rs_float_layout, sizeof(BoxedFloat));
  box->number = number;
  return rs_value(box);
}

Value rs_float_seldom(double number) { return rs_float(number); }

Value rs_make_cell(Value contents) {
  Cell *cell = rs_new(&rs_cell_layout, sizeof(Cell));
  cell->value = contents;
  return rs_value(cell);
}

Value rs_cell_get(Cell *cell) { return rs_or_missing(cell->value); }

Value rs_cell_store(Cell *cell, Value value) {
  cell->value = rs_or_unbound(value);
  return RS_NONE;
}

Value rs_make_slice(Value start, Value stop, Value step) { return rs_slice_new(start, stop, step); }

// Nearly every name and message is ASCII, which needs no decoding.
Str *rs_text(const char *utf8) {
  size_t size = strlen(utf8);
  Str *text = rs_as_str(rs_str_from_latin1(utf8, size));
  return !text || text->ascii ? text : rs_as_str(rs_str_from_utf8(utf8, size));
}

Dict *rs_empty_dict(void) { return rs_as_dict(rs_dict_new()); }

Value rs_keys_of(const Dict *dict) {
  Value keys = rs_list_of(0, NULL);
  int64_t position = 0;
  for (Value key, value; rs_dict_walk(dict, &position, &key, &value);) {
    if (!rs_list_append(rs_as_list(keys), key)) return RS_ERROR;
  }
  return keys;
}

Value rs_split_names(const char *names) {
  List *list = rs_as_list(rs_list_of(0, NULL));
  for (const char *end; names && (end = strchr(names, ' ')); names = end + 1) {
    Value name = rs_str_from_utf8(names, (size_t)(end - names));
    if (!name || !rs_list_append(list, name)) return RS_ERROR;
  }
  return rs_list_to_tuple(list);
}

const char *rs_class_name_of(Value value) { return rs_utf8(rs_class_of(value)->name); }
Value rs_type_of(Value value) { return rs_value(rs_class_of(value)); }

bool rs_identical(Value left, Value right) {
  if (left == right) return true;
  if (!rs_is_object(left) || !rs_has_layout(right, rs_object_layout(left))) return false;
  if (rs_is_str(left)) return rs_equal_strs(rs_as_str(left), rs_as_str(right));
  if (rs_is_big(left)) return rs_big_equal(rs_as_big(left), rs_as_big(right));
  if (!rs_is_float(left)) return false;
  return (FloatBits){.number = rs_as_float(left)}.bits == (FloatBits){.number = rs_as_float(right)}.bits;
}

// What is the same object by its contents gets a number made from those, with low bits that no address has.
Value rs_identity(Value value) {
  uint64_t number = value;
  if (rs_is_str(value)) {
    number = (uint64_t)rs_hash_str(rs_as_str(value)) << 3 | 6;
  } else if (rs_is_big(value)) {
    number = (uint64_t)rs_hash_number(value) << 4 | 10;
  } else if (rs_is_float(value)) {
    uint64_t bits = (FloatBits){.number = rs_as_float(value)}.bits;
    number = (bits ^ bits >> 32) << 4 | 2;
  }
  return rs_small((int64_t)(number & RS_SMALL_MAX));
}

bool rs_descends(const Class *cls, const Class *ancestor) {
  const Tuple *order = cls->order;
  for (int64_t index = 0; index < order->length; index++) {
    if (order->items[index] == rs_value(ancestor)) return true;
  }
  return false;
}

Value rs_is_subclass(Class *cls, Class *ancestor) { return rs_bool(rs_descends(cls, ancestor)); }

Value rs_check_self(Value object, Value cls) {
  return rs_bool(rs_is_class(cls) && rs_descends(rs_class_of(object), rs_as_class(cls)));
}

RS_INLINE Value plain_is_instance(Value value, Value expected) {
  if (!rs_is_class(expected)) return RS_DECLINED;
  if (rs_class_of(value) == rs_as_class(expected)) return RS_TRUE;
  bool has_metaclass = rs_class_of(expected) != rs_known[RS_KNOWN_type];
  if (has_metaclass && rs_special(expected, RS_SPECIAL_instancecheck) != RS_MISSING) return RS_DECLINED;
  if (rs_descends(rs_class_of(value), rs_as_class(expected))) return RS_TRUE;
  bool may_pretend = rs_is_instance(value) && (rs_special(value, RS_SPECIAL_class) != RS_MISSING ||
                                               rs_special(value, RS_SPECIAL_getattribute) != RS_MISSING);
  return may_pretend ? RS_DECLINED : RS_FALSE;
}

Value rs_plain_isinstance(Value value, Value expected) {
  if (!rs_is_tuple(expected)) return plain_is_instance(value, expected);
  const Tuple *choices = rs_as_tuple(expected);
  for (int64_t index = 0; index < choices->length; index++) {
    Value answer = plain_is_instance(value, choices->items[index]);
    if (answer != RS_FALSE) return answer;
  }
  return RS_FALSE;
}

// The library's own containers need none of the hook's checks on what their methods give.
static bool is_library_method(Value method) {
  return rs_is_plain_function(method) && rs_as_function(method)->code->unit->space->is_library;
}

static Value test_by_class(Value operand) {
  if (rs_has_trait(operand, RS_ALWAYS_TRUE)) return RS_TRUE;
  Value method = rs_special(operand, RS_SPECIAL_bool);
  if (method == RS_MISSING) {
    Value length = rs_special(operand, RS_SPECIAL_len);
    if (length == RS_MISSING) return RS_TRUE;
    if (is_library_method(length)) {
      Value count = rs_call1(length, operand);
      if (!count) return RS_ERROR;
      if (rs_is_small(count)) return rs_bool(count != RS_SMALL(0));
    }
  } else if (is_library_method(method)) {
    Value truth = rs_call1(method, operand);
    if (!truth || rs_is_bool(truth)) return truth;
  }
  return rs_call1(core_truth, operand);
}

Value rs_test(Value operand) {
  if (rs_is_bool(operand)) return operand;
  switch (rs_kind_of(operand)) {
    case RS_KIND_SMALL: return rs_bool(operand != RS_SMALL(0));
    case RS_KIND_SINGLETON: return rs_bool(operand != RS_NONE);
    case RS_KIND_FLOAT: return rs_bool(rs_as_float(operand) != 0);
    case RS_KIND_BIG: return RS_TRUE;
    case RS_KIND_STR: return rs_bool(rs_as_str(operand)->length != 0);
    case RS_KIND_BYTES: return rs_bool(rs_as_bytes(operand)->length != 0);
    case RS_KIND_BYTEARRAY: return rs_bool(rs_as_bytearray(operand)->length != 0);
    case RS_KIND_LIST: return rs_bool(rs_as_list(operand)->length != 0);
    case RS_KIND_TUPLE: return rs_bool(rs_as_tuple(operand)->length != 0);
    case RS_KIND_DICT: return rs_bool(rs_dict_count(rs_as_dict(operand)) != 0);
    case RS_KIND_SET: return rs_bool(rs_set_count(rs_as_set(operand)) != 0);
    case RS_KIND_RANGE: return rs_call1(core_truth, operand);
    default: return test_by_class(operand);
  }
}
