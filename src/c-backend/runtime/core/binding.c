// The first entry of every function: checks the arguments, places keywords through the parameter table, packs the
// surplus and fills in defaults.
#include <string.h>

#include "internal.h"

#define NO_PARAMETER UINT32_MAX

static Str *keyword_text(Symbol *keyword) {
  if (!keyword->text) rs_resolve_symbol(keyword);
  return keyword->text;
}

static RS_NOINLINE uint32_t position_missed(Code *code, Symbol *keyword) {
  size_t size;
  const char *wanted = rs_str_to_utf8(keyword_text(keyword), &size), *name = code->locals;
  uint32_t found = NO_PARAMETER;
  for (uint32_t index = 0; wanted && index < code->positional + code->keyword_only; index++) {
    size_t length = strcspn(name, " ");
    if (index >= code->positional_only && length == size && memcmp(name, wanted, size) == 0) found = index;
    name += length + 1;
  }
  rs_enter_place(&rs_parameter_table, &code->row, keyword->keyword_column,
                 (Place){.value = keyword->keyword_code, .index = found});
  return found;
}

RS_INLINE uint32_t position_of(Code *code, Symbol *keyword) {
  const Place *place = rs_place_at(&rs_parameter_table, &code->row, keyword->keyword_column);
  bool is_hit = place->owner == &code->row && place->value == keyword->keyword_code;
  return is_hit ? place->index : position_missed(code, keyword);
}

// The names of the keyword-only parameters, kept in the parameter table under a code that no name has.
static Tuple *keyword_only_names(Code *code) {
  const uint32_t column = 1;
  const Place *place = rs_place_at(&rs_parameter_table, &code->row, column);
  if (place->owner == &code->row) return rs_as_tuple(place->value);
  Value names = rs_split_names(code->locals);
  if (names) names = rs_tuple_of(code->keyword_only, rs_as_tuple(names)->items + code->positional);
  if (names) rs_enter_place(&rs_parameter_table, &code->row, column, (Place){.value = names});
  return rs_as_tuple(names);
}

// Each step gives RS_TRUE, RS_FALSE if the arguments do not fit, or RS_ERROR.

static Value place_positional(const Code *code, const Arguments *arguments, Value *parameters) {
  size_t given = arguments->positional < code->positional ? arguments->positional : code->positional;
  for (size_t index = 0; index < code->positional + code->keyword_only; index++) {
    parameters[index] = index < given ? arguments->values[index] : RS_UNBOUND;
  }
  if (!code->varargs) return rs_bool(given == arguments->positional);
  Value surplus = rs_tuple_of(arguments->positional - given, arguments->values + given);
  parameters[code->positional + code->keyword_only] = surplus;
  return surplus ? RS_TRUE : RS_ERROR;
}

static Value place_keywords(Code *code, const Arguments *arguments, Value *parameters) {
  Dict *surplus = code->varkeywords ? rs_empty_dict() : NULL;
  if (surplus) parameters[rs_parameter_count(code) - 1] = rs_value(surplus);
  for (size_t index = 0; index < arguments->keyword_count; index++) {
    Value value = arguments->values[arguments->positional + index];
    uint32_t position = position_of(code, arguments->keywords[index]);
    if (position != NO_PARAMETER && !parameters[position]) parameters[position] = value;
    else if (position != NO_PARAMETER || !surplus) return RS_FALSE;
    else if (!rs_dict_set_str(surplus, keyword_text(arguments->keywords[index]), value)) return RS_ERROR;
  }
  return RS_TRUE;
}

static Value fill_defaults(Function *function, Value *parameters) {
  Code *code = function->code;
  for (uint32_t index = 0; index < code->positional; index++) {
    if (!parameters[index]) parameters[index] = rs_default(rs_value(function), code->positional - index);
    if (!parameters[index]) return RS_FALSE;
  }
  Value *keyword_only = parameters + code->positional;
  for (uint32_t index = 0; index < code->keyword_only; index++) {
    if (!keyword_only[index] && function->keyword_defaults) {
      Tuple *names = keyword_only_names(code);
      if (!names) return RS_ERROR;
      keyword_only[index] = rs_dict_get_str(function->keyword_defaults, rs_as_str(names->items[index]));
    }
    if (!keyword_only[index]) return RS_FALSE;
  }
  return RS_TRUE;
}

static Value place_generally(Function *function, const Arguments *arguments, Value *parameters) {
  Value outcome = place_positional(function->code, arguments, parameters);
  if (outcome == RS_TRUE) outcome = place_keywords(function->code, arguments, parameters);
  return outcome == RS_TRUE ? fill_defaults(function, parameters) : outcome;
}

// One pass does for the commonest case: all parameters are positional, and some are left to their defaults.
static Value place_simply(Function *function, const Arguments *arguments, Value *parameters) {
  uint32_t count = function->code->positional;
  for (uint32_t index = 0; index < count; index++) {
    bool is_given = index < arguments->positional;
    parameters[index] = is_given ? arguments->values[index] : rs_default(rs_value(function), count - index);
    if (!parameters[index]) return RS_FALSE;
  }
  return RS_TRUE;
}

Value rs_bind_and_run(Function *function, const Arguments *arguments) {
  Code *code = function->code;
  size_t count = rs_parameter_count(code);
  bool is_simple = count == code->positional && arguments->keyword_count == 0 && arguments->positional <= count;
  if (is_simple && arguments->positional == count) {
    return rs_enter(function->entry, rs_value(function), count, arguments->values);
  }
  Value parameters[count + 1];
  Value outcome =
      is_simple ? place_simply(function, arguments, parameters) : place_generally(function, arguments, parameters);
  if (outcome == RS_TRUE) return rs_enter(function->entry, rs_value(function), count, parameters);
  return outcome ? rs_call_packed(core_reject_call, rs_value(function), arguments) : RS_ERROR;
}

Value rs_call_packed(Value hook, Value first, const Arguments *arguments) {
  Value positional = rs_tuple_of(arguments->positional, arguments->values);
  if (!positional) return RS_ERROR;
  Dict *keywords = rs_empty_dict();
  for (size_t index = 0; index < arguments->keyword_count; index++) {
    Value value = arguments->values[arguments->positional + index];
    if (!rs_dict_set_str(keywords, keyword_text(arguments->keywords[index]), value)) return RS_ERROR;
  }
  return rs_call3(hook, first, positional, rs_value(keywords));
}
