// Calling anything: functions, bound methods, classes and objects with `__call__`.
#include <string.h>

#include "internal.h"
#include "startup.h"

#define NEARBY_ARGUMENTS 12

static Value call(Value callee, const Arguments *arguments);

RS_INLINE Value try_shortcuts(const Shortcuts *shortcuts, size_t count, const Value *a) {
  Entry entry = shortcuts && count <= RS_MAX_SHORTCUT ? shortcuts->by_count[count] : NULL;
  return entry ? rs_apply(entry, count, a) : RS_DECLINED;
}

static Value call_with_first(Value callee, Value first, const Arguments *arguments) {
  size_t count = arguments->positional + arguments->keyword_count;
  Value nearby[NEARBY_ARGUMENTS];
  Value *values = count < NEARBY_ARGUMENTS ? nearby : rs_allocate(RS_SCANNED, rs_size_of(0, count + 1, sizeof(Value)));
  if (!values) return RS_ERROR;
  values[0] = first;
  for (size_t index = 0; index < count; index++) values[index + 1] = arguments->values[index];
  return call(callee, &(Arguments){values, arguments->positional + 1, arguments->keyword_count, arguments->keywords});
}

Value rs_reject_init_result(Value result) { return result ? rs_call1(core_reject_init_result, result) : RS_ERROR; }

static Value construct_by_init(Class *cls, Value init, const Arguments *arguments) {
  size_t unexpected = arguments->keyword_count + (cls->is_exception ? 0 : arguments->positional);
  if (init == RS_MISSING && unexpected > 0) return rs_call_packed(core_call_object, rs_value(cls), arguments);
  Instance *instance = rs_new_instance(cls);
  if (cls->is_exception && !(instance->slots[RS_ARGS] = rs_tuple_of(arguments->positional, arguments->values))) {
    return RS_ERROR;
  }
  if (init == RS_MISSING) return rs_value(instance);
  return rs_initialised(rs_value(instance), call_with_first(init, rs_value(instance), arguments));
}

static Value construct_by_new(Class *cls, Value new, const Arguments *arguments) {
  Value made = call_with_first(new, rs_value(cls), arguments);
  if (!made || !rs_descends(rs_class_of(made), cls)) return made;
  Value init = rs_special(made, RS_SPECIAL_init);
  if (init == RS_MISSING) return made;
  if (rs_is_plain_function(init)) return rs_initialised(made, call_with_first(init, made, arguments));
  return rs_initialised(made, rs_call_packed(core_call_initialiser, made, arguments));
}

static bool is_method_decorator(const Class *cls) {
  return cls == rs_known[RS_KNOWN_property] || cls == rs_known[RS_KNOWN_staticmethod] ||
         cls == rs_known[RS_KNOWN_classmethod];
}

// The core uses these before it has defined them, so while it starts they just keep their argument.
static Value construct_early(Class *cls, Value function) {
  Instance *instance = rs_new_instance(cls);
  instance->slots[0] = function;
  if (cls == rs_known[RS_KNOWN_property]) instance->slots[1] = RS_NONE;
  return rs_value(instance);
}

static Value construct(Class *cls, const Arguments *arguments) {
  if (rs_is_starting && is_method_decorator(cls) && arguments->positional == 1 && arguments->keyword_count == 0) {
    return construct_early(cls, arguments->values[0]);
  }
  Place plan = *rs_construction_place(rs_value(cls));
  if (plan.owner != &cls->own_layout.row) {
    plan = rs_place_for_construction(cls);
    rs_enter_place(&rs_object_table, &cls->own_layout.row, RS_SPECIAL_CONSTRUCTION, plan);
  }
  if (plan.kind == RS_PLACE_BY_INIT) return construct_by_init(cls, plan.value, arguments);
  if (plan.kind == RS_PLACE_BY_NEW) return construct_by_new(cls, plan.value, arguments);
  return rs_call_packed(core_call_object, rs_value(cls), arguments);
}

RS_INLINE const Shortcuts *shortcuts_of(Value callee) {
  if (rs_is_function(callee)) return rs_as_function(callee)->code->shortcuts;
  return rs_is_class(callee) ? rs_as_class(callee)->shortcuts : NULL;
}

static Value call_without_shortcuts(Value callee, const Arguments *arguments) {
  if (rs_is_function(callee)) return rs_bind_and_run(rs_as_function(callee), arguments);
  // Methods bound to methods could otherwise use up the stack without ever starting a function.
  if (rs_stack_is_low()) return rs_fail("RecursionError", "maximum recursion depth exceeded");
  if (rs_is_class(callee)) return construct(rs_as_class(callee), arguments);
  if (rs_is_method(callee)) {
    return call_with_first(rs_as_method(callee)->callable, rs_as_method(callee)->object, arguments);
  }
  Value method = rs_special(callee, RS_SPECIAL_call);
  if (rs_is_plain_function(method)) return call_with_first(method, callee, arguments);
  return rs_call_packed(core_call_object, callee, arguments);
}

static Value call(Value callee, const Arguments *arguments) {
  if (arguments->keyword_count == 0) {
    size_t count = arguments->positional;
    if (count <= RS_MAX_DIRECT && rs_takes(callee, (int32_t)count)) {
      return rs_enter(rs_as_function(callee)->entry, callee, count, arguments->values);
    }
    Value result = try_shortcuts(shortcuts_of(callee), count, arguments->values);
    if (result != RS_DECLINED) return result;
  }
  return call_without_shortcuts(callee, arguments);
}

// The common cases for a fixed number of arguments, after that of a function which takes just those. The first place
// in the frame is free for a context.
RS_INLINE Value call_fixed(Value callee, int32_t count, Value *frame) {
  Value result = try_shortcuts(shortcuts_of(callee), (size_t)count, frame + 1);
  if (result != RS_DECLINED) return result;
  if (rs_is_method(callee) && rs_is_function(rs_as_method(callee)->callable)) {
    Function *function = rs_as_function(rs_as_method(callee)->callable);
    frame[0] = rs_as_method(callee)->object;
    if (function->arity == count + 1) return rs_enter(function->entry, rs_value(function), (size_t)count + 1, frame);
    result = try_shortcuts(function->code->shortcuts, (size_t)count + 1, frame);
    if (result != RS_DECLINED) return result;
    return rs_bind_and_run(function, &(Arguments){.values = frame, .positional = (size_t)count + 1});
  }
  Value init = rs_direct_init(callee, count + 1);
  if (!init) return call_without_shortcuts(callee, &(Arguments){.values = frame + 1, .positional = (size_t)count});
  frame[0] = rs_bare_instance(rs_as_class(callee));
  return rs_initialised(frame[0], rs_enter(rs_as_function(init)->entry, init, (size_t)count + 1, frame));
}

#define SPREAD(...) __VA_ARGS__
#define DEFINE_CALL(count, parameters, arguments)                                         \
  static RS_NOINLINE Value call_other##count(Value callee SPREAD parameters) {            \
    return call_fixed(callee, count, (Value[]){RS_UNBOUND SPREAD arguments});             \
  }                                                                                       \
  Value rs_call##count(Value callee SPREAD parameters) {                                  \
    if (rs_takes(callee, count)) return RS_ENTRY(count, callee)(callee SPREAD arguments); \
    return call_other##count(callee SPREAD arguments);                                    \
  }

DEFINE_CALL(0, (), ())
DEFINE_CALL(1, (, Value a), (, a))
DEFINE_CALL(2, (, Value a, Value b), (, a, b))
DEFINE_CALL(3, (, Value a, Value b, Value c), (, a, b, c))
DEFINE_CALL(4, (, Value a, Value b, Value c, Value d), (, a, b, c, d))
DEFINE_CALL(5, (, Value a, Value b, Value c, Value d, Value e), (, a, b, c, d, e))

Value rs_call_method0(Value callee, Value context) { return context ? rs_call1(callee, context) : rs_call0(callee); }

Value rs_call_method1(Value callee, Value context, Value a) {
  return context ? rs_call2(callee, context, a) : rs_call1(callee, a);
}

Value rs_call_method2(Value callee, Value context, Value a, Value b) {
  return context ? rs_call3(callee, context, a, b) : rs_call2(callee, a, b);
}

Value rs_call_method3(Value callee, Value context, Value a, Value b, Value c) {
  return context ? rs_call4(callee, context, a, b, c) : rs_call3(callee, a, b, c);
}

Value rs_call_method4(Value callee, Value context, Value a, Value b, Value c, Value d) {
  return context ? rs_call5(callee, context, a, b, c, d) : rs_call4(callee, a, b, c, d);
}

Value rs_call_frame(Value callee, Value *frame, size_t count, size_t keyword_count, Symbol *const *keywords) {
  bool has_context = frame[0] != RS_UNBOUND;
  return call(callee, &(Arguments){frame + !has_context, count - keyword_count + has_context, keyword_count, keywords});
}

static Value call_with_dict(Value callee, const Arguments *positional, const Dict *keywords) {
  size_t count = (size_t)rs_dict_count(keywords), given = positional->positional;
  Value *values = rs_allocate(RS_SCANNED, rs_size_of(0, given + count, sizeof(Value)));
  Symbol *symbols = rs_allocate(RS_SCANNED, rs_size_of(0, count, sizeof(Symbol)));
  Symbol **names = rs_allocate(RS_SCANNED, rs_size_of(0, count, sizeof(Symbol *)));
  if (!values || !symbols || !names) return RS_ERROR;
  if (given > 0) memcpy(values, positional->values, given * sizeof(Value));
  int64_t position = 0;
  Value key;
  for (size_t index = 0; index < count && rs_dict_walk(keywords, &position, &key, &values[given + index]); index++) {
    if (!rs_is_str(rs_plain(key))) return rs_fail("TypeError", "keywords must be strings");
    symbols[index].text = rs_as_str(rs_plain(key));
    symbols[index].keyword_column = symbols[index].keyword_code = (uint16_t)rs_code_for_computed(symbols[index].text);
    names[index] = &symbols[index];
  }
  return call(callee, &(Arguments){values, given, count, names});
}

Value rs_call_spread(Value callee, Value positional, Value keywords) {
  // A list is copied, since `__new__` could change it before `__init__` is given it.
  if (rs_is_list(positional) && !(positional = rs_list_to_tuple(rs_as_list(positional)))) return RS_ERROR;
  if (!rs_is_tuple(positional)) return rs_wrong_argument("list or tuple", positional);
  Arguments arguments = {.values = rs_as_tuple(positional)->items,
                         .positional = (size_t)rs_as_tuple(positional)->length};
  bool has_keywords = rs_is_dict(keywords) && rs_dict_count(rs_as_dict(keywords)) > 0;
  return has_keywords ? call_with_dict(callee, &arguments, rs_as_dict(keywords)) : call(callee, &arguments);
}
