// Functions and bound methods: making them, and what the library may ask about them.
#include <string.h>

#include "internal.h"

static const char *const kind_names[] = {"module", "class", "function", "generator", "coroutine", "async_generator"};

RS_INLINE Function *new_function(Code *code) {
  Layout *layout = code->is_builtin ? &rs_builtin_layout : &rs_function_layout;
  Function *function = rs_new(layout, sizeof(Function) + code->cell_count * sizeof(Value));
  if (!function) return NULL;
  bool is_direct = rs_parameter_count(code) == code->positional && code->positional <= RS_MAX_DIRECT;
  function->arity = is_direct && !code->shortcuts ? (int32_t)code->positional : -1;
  function->entry = code->entry;
  function->code = code;
  return function;
}

Value rs_make_function(Code *code) { return rs_value(new_function(code)); }

Value rs_function_set_defaults(Function *function, Value defaults, Value keyword_defaults) {
  function->defaults = rs_is_tuple(rs_plain(defaults)) ? rs_as_tuple(rs_plain(defaults)) : NULL;
  function->keyword_defaults = rs_is_dict(rs_plain(keyword_defaults)) ? rs_as_dict(rs_plain(keyword_defaults)) : NULL;
  return RS_NONE;
}

Value rs_make_closure(Code *code, Value defaults, Value keyword_defaults, const Value *cells) {
  Function *function = new_function(code);
  if (!function) return RS_ERROR;
  rs_function_set_defaults(function, defaults, keyword_defaults);
  for (uint32_t index = 0; index < code->cell_count; index++) function->cells[index] = cells[index];
  return rs_value(function);
}

Value rs_function_info(Function *function) {
  const Code *code = function->code;
  Value locals = rs_split_names(code->locals), free_variables = rs_split_names(code->free_variables);
  Value doc = code->doc ? rs_value(rs_text(code->doc)) : RS_NONE;
  if (!locals || !free_variables || !doc) return RS_ERROR;
  return RS_TUPLE(rs_value(rs_text(code->name)), rs_value(rs_text(code->qualified_name)), doc,
                  rs_value(rs_text(code->unit->file)), rs_small(code->line), rs_value(rs_text(kind_names[code->kind])),
                  rs_bool(code->unit->space->is_library), rs_small(code->positional_only), rs_small(code->positional),
                  rs_small(code->keyword_only), rs_bool(code->varargs), rs_bool(code->varkeywords), locals,
                  free_variables);
}

Value rs_function_module(Function *function) { return rs_value(function->code->unit->space->module); }
Value rs_function_cells(Function *function) { return rs_tuple_of(function->code->cell_count, function->cells); }

Value rs_function_notes(Function *function) {
  if (!function->notes) function->notes = rs_empty_dict();
  return rs_value(function->notes);
}

Value rs_function_defaults(Function *function) {
  return RS_TUPLE(rs_or_none(function->defaults), rs_or_none(function->keyword_defaults));
}

// The inverse of `rs_split_names`.
static const char *join_names(const Tuple *names) {
  char *joined = rs_allocate(RS_NO_POINTERS, 1);
  size_t used = 0, size;
  for (int64_t index = 0; joined && index < names->length; index++) {
    Value name = rs_plain(names->items[index]);
    if (!rs_is_str(name)) return rs_pointer(rs_wrong_argument("str", name));
    const char *text = rs_str_to_utf8(rs_as_str(name), &size);
    if (!text || !(joined = rs_reallocate(RS_NO_POINTERS, joined, used, used + size + 2))) return NULL;
    memcpy(joined + used, text, size);
    used += size;
    joined[used++] = ' ';
  }
  return joined;
}

Value rs_function_reshape(Function *function, Str *qualified_name, Tuple *names, int64_t positional) {
  const Code *model = function->code;
  if (model->varargs || model->varkeywords || names->length != (int64_t)rs_parameter_count(model) || positional < 0 ||
      positional > names->length) {
    return rs_fail("ValueError", "the parameters do not fit the function");
  }
  Code *code = rs_allocate(RS_SCANNED, sizeof(Code));
  *code = *model;
  code->row = (Row){0};
  code->doc = NULL;
  code->is_builtin = false;
  code->positional_only = 0;
  code->positional = (uint32_t)positional;
  code->keyword_only = (uint32_t)(names->length - positional);
  if (!(code->qualified_name = rs_utf8(qualified_name)) || !(code->locals = join_names(names))) return RS_ERROR;
  const char *dot = strrchr(code->qualified_name, '.');
  code->name = dot ? dot + 1 : code->qualified_name;
  return rs_make_closure(code, RS_NONE, RS_NONE, function->cells);
}

Value rs_function_locations(Function *function, int64_t position) {
  const Code *code = function->code;
  if (position < 0 || position >= code->location_count) return rs_tuple_of(0, NULL);
  const Location *innermost = &code->locations[position];
  int64_t count = 1;
  for (const Location *at = innermost; at->comprehension; at = &code->locations[at->outer]) count++;
  Tuple *frames = rs_allocate_tuple(count);
  for (const Location *at = innermost; frames && count-- > 0; at = &code->locations[at->outer]) {
    Str *name = rs_text(at->comprehension ? at->comprehension : code->name);
    frames->items[count] = RS_TUPLE(rs_value(rs_text(code->unit->file)), rs_value(name), rs_small(at->line),
                                    rs_small(at->column), rs_small(at->end_line), rs_small(at->end_column),
                                    rs_small(at->anchor_start), rs_small(at->anchor_end));
  }
  return rs_value(frames);
}

Value rs_function_source_line(Function *function, int64_t line) {
  const char *text = line > 0 ? function->code->unit->source : NULL;
  for (; text && line > 1; line--) {
    text = strchr(text, '\n');
    if (text) text++;
  }
  return text ? rs_str_from_utf8(text, strcspn(text, "\n")) : rs_value(rs_text(""));
}

Value rs_method_new(Value callable, Value object) {
  Method *method = rs_new(&rs_method_layout, sizeof(Method));
  method->callable = callable;
  method->object = object;
  return rs_value(method);
}

Value rs_method_parts(Method *method) { return RS_TUPLE(method->callable, method->object); }
