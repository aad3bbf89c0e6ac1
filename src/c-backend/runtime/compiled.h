// What compiled code includes: the shapes of its functions, and the fast paths that it takes without a call. An
// `rs_quick_` function gives false, having changed nothing, where the general instruction has to do the work.
#ifndef RSVP_COMPILED_H
#define RSVP_COMPILED_H

#include "arithmetic.h"
#include "items.h"

#include "glue.h"

#define RS_TEXT(text) ((Value)(uintptr_t)&text)

// Every module defines the symbols that it uses, and the linker keeps one of each.
#define RS_SYMBOL(variable, name) __attribute__((weak, aligned(8))) Symbol variable = {.spelling = name}

// Frames

#define RS_USER_FRAME 32
#define RS_LIBRARY_FRAME 1

RS_INLINE bool rs_enter_frame(int cost) {
  // The library may go past the limit, so that a handler near it can still report the error.
  const intptr_t floor = cost == RS_LIBRARY_FRAME ? -50 * RS_USER_FRAME : 0;
  char here;
  return RS_LIKELY((rs_depth_left -= cost) >= floor) && RS_LIKELY((uintptr_t)&here >= rs_stack_limit);
}

RS_INLINE Value rs_leave_frame(int cost, Value result) {
  rs_depth_left += cost;
  return result;
}

#define RS_ENTER(cost) \
  if (RS_UNLIKELY(!rs_enter_frame(cost))) return rs_refuse_frame(cost)

// Go to a label unless something holds, or succeeded.
#define RS_CHECK(test, label) \
  if (RS_UNLIKELY(!(test))) goto label

// The same, noting the place for the traceback.
#define RS_CHECK_AT(test, place, label) \
  if (RS_UNLIKELY(!(test))) {           \
    position = place;                   \
    goto label;                         \
  }

// What a piece of a long function gives when the next is to run. It is no value.
#define RS_GOES_ON ((Value)0x44)

#define RS_RUNS_ONCE __attribute__((cold))

RS_INLINE bool rs_may_continue(void) { return RS_LIKELY(!rs_interrupted) || rs_raise_interruption(); }

// Tests

RS_INLINE bool rs_quick_bool(Value value, Value *result) {
  if (value == RS_TRUE) return *result = RS_TRUE, true;
  return RS_LIKELY(value == RS_FALSE) && (*result = RS_FALSE, true);
}

RS_INLINE bool rs_quick_test(Value value, Value *result) {
  if (rs_is_bool(value)) return *result = value, true;
  if (rs_is_small(value)) return *result = rs_bool(value != RS_SMALL(0)), true;
  if (value == RS_NONE) return *result = RS_FALSE, true;
  if (rs_is_list(value)) return *result = rs_bool(rs_as_list(value)->length != 0), true;
  RS_REQUIRE(rs_is_object(value) && rs_object_layout(value)->traits & RS_ALWAYS_TRUE);
  return *result = RS_TRUE, true;
}

RS_INLINE bool rs_is_same(Value a, Value b) {
  if (a == b) return true;
  return rs_is_object(a | b) && RS_UNLIKELY(rs_object_layout(a)->kind <= RS_KIND_STR) && rs_identical(a, b);
}

RS_INLINE bool rs_equals_only_itself(Value value) {
  return rs_is_object(value) ? RS_LIKELY(rs_object_layout(value)->traits & RS_COMPARES_BY_IDENTITY)
                             : RS_LIKELY(value == RS_NONE);
}

RS_INLINE bool rs_quick_same_object(Value a, Value b, bool wanted, Value *result) {
  RS_REQUIRE(rs_equals_only_itself(a) && rs_equals_only_itself(b));
  return *result = rs_bool((a == b) == wanted), true;
}

RS_INLINE bool rs_quick_isinstance(Value object, Value cls, Value *result) {
  return RS_USUALLY(rs_value(rs_class_of(object)) == cls) && (*result = RS_TRUE, true);
}

// Short strs mostly differ in length or in their first byte.
RS_INLINE bool rs_quick_same_text(Value a, Value b, bool wanted, Value *result) {
  RS_REQUIRE(rs_is_likely_str(a) && rs_is_likely_str(b));
  const Str *x = rs_as_str(a), *y = rs_as_str(b);
  bool is_same =
      x->length == y->length && x->width == y->width &&
      (x->length == 0 || (x->data[0] == y->data[0] && ((x->length == 1 && x->width == 1) || rs_equal_strs(x, y))));
  *result = rs_bool(is_same == wanted);
  return true;
}

// Globals and attributes

RS_INLINE Value rs_global_inline(Value known, Namespace *space, Symbol *name, Value *cache) {
  return RS_LIKELY(known) ? known : rs_load_global(space, name, cache);
}

// A program's static data spans less than 4 GB, so these bits tell its symbols apart. The field is not aligned,
// so none gives 0.
RS_INLINE uint32_t rs_tag_of(const Symbol *name) { return (uint32_t)(uintptr_t)&name->keyword_code; }

RS_INLINE bool rs_is_tagged(Value object, uint32_t slot, const Symbol *name) {
  return RS_LIKELY(rs_is_object(object)) && RS_LIKELY(rs_object_layout(object)->tags[slot] == rs_tag_of(name));
}

RS_INLINE Value rs_load_slot(Value object, Symbol *name, SlotCache *cache) {
  Value value;
  if (RS_LIKELY(rs_is_tagged(object, *cache, name) && (value = rs_as_instance(object)->slots[*cache]))) return value;
  return rs_load_attribute_missed(object, name, cache);
}

// For an attribute that the object probably has.
RS_INLINE Value rs_store_slot(Value object, Symbol *name, Value value, SlotCache *cache) {
  if (RS_UNLIKELY(!rs_is_tagged(object, *cache, name) || !(rs_object_layout(object)->traits & RS_STORES_PLAINLY))) {
    return rs_store_attribute_missed(object, name, value, cache);
  }
  rs_as_instance(object)->slots[*cache] = value;
  return RS_NONE;
}

// For one that it probably lacks.
RS_INLINE Value rs_add_slot(Value object, Symbol *name, Value value, GrowthCache *cache) {
  if (RS_UNLIKELY(!rs_is_object(object) || rs_object_layout(object) != cache->layout)) {
    return rs_add_attribute_missed(object, name, value, cache);
  }
  size_t index = cache->index;
  rs_as_instance(object)->header.layout = cache->after;
  rs_as_instance(object)->slots[index] = value;
  return RS_NONE;
}

// These need no inline cache: the table costs two more loads, and is as quick for many classes as for one.
RS_INLINE bool rs_quick_place(Value object, const Symbol *name, PlaceKind kind, const Place **place) {
  RS_REQUIRE(rs_is_object(object));
  const Row *row = &rs_object_layout(object)->row;
  *place = rs_place_at(&rs_object_table, row, name->code);
  return RS_LIKELY((*place)->owner == row) && RS_LIKELY((*place)->kind == kind);
}

// For what is expected to be a module or a class.
RS_INLINE Value rs_load_shared(Value object, Symbol *name) {
  const Place *place;
  if (RS_LIKELY(rs_quick_place(object, name, RS_PLACE_ADDRESS, &place) && *place->address)) return *place->address;
  return rs_load_attribute(object, name);
}

RS_INLINE Value rs_load_callee(Value object, Symbol *name, Value *context) {
  Value callee = rs_load_method(object, name);
  *context = rs_context;
  return callee;
}

RS_INLINE Value rs_load_shared_callee(Value object, Symbol *name, Value *context) {
  const Place *place;
  if (RS_UNLIKELY(!rs_quick_place(object, name, RS_PLACE_ADDRESS, &place) || !*place->address)) {
    return rs_load_callee(object, name, context);
  }
  *context = RS_UNBOUND;
  return *place->address;
}

RS_INLINE Value rs_load_method_inline(Value object, Symbol *name, Value *context) {
  const Place *place;
  if (RS_UNLIKELY(!rs_quick_place(object, name, RS_PLACE_METHOD, &place))) return rs_load_callee(object, name, context);
  RS_ASSUME(object && place->value);
  *context = object;
  return place->value;
}

// Generators

RS_INLINE Value rs_receive(Generator *generator) {
  return RS_LIKELY(generator->sent == RS_NONE) ? RS_NONE : rs_take_sent(generator);
}

// Calls

// A function of the program's that has no defaults and few cells, which the caller fills in.
RS_INLINE Value rs_new_closure(Code *code, int32_t arity, size_t cell_count) {
  Function *function = rs_new(&rs_function_layout, sizeof(Function) + cell_count * sizeof(Value));
  function->entry = code->entry;
  function->arity = arity;
  function->code = code;
  return rs_value(function);
}

typedef Value (*Entry0)(Value);
typedef Value (*Entry1)(Value, Value);
typedef Value (*Entry2)(Value, Value, Value);
typedef Value (*Entry3)(Value, Value, Value, Value);
typedef Value (*Entry4)(Value, Value, Value, Value, Value);
typedef Value (*Entry5)(Value, Value, Value, Value, Value, Value);
typedef Value (*Entry6)(Value, Value, Value, Value, Value, Value, Value);
typedef Value (*Entry7)(Value, Value, Value, Value, Value, Value, Value, Value);
typedef Value (*Entry8)(Value, Value, Value, Value, Value, Value, Value, Value, Value);

#define RS_ENTRY(count, function) ((Entry##count)rs_as_function(function)->entry)

// Whether the callee is a function to which this many arguments can go as they are.
RS_INLINE bool rs_takes(Value callee, int32_t count) {
  return rs_is_likely_function(callee) && RS_LIKELY(rs_as_function(callee)->arity == count);
}

// The same for what was loaded with a context, which the count includes.
RS_INLINE bool rs_method_takes(Value callee, Value context, int32_t count) {
  return RS_LIKELY(context && rs_as_function(callee)->arity == count);
}

RS_INLINE bool rs_runs(Value callee, const Code *code) {
  return rs_is_likely_function(callee) && RS_LIKELY(rs_as_function(callee)->code == code);
}

RS_INLINE bool rs_is_served_by(Value callee, const Shortcuts *shortcuts) {
  return rs_is_likely_function(callee) && RS_LIKELY(rs_as_function(callee)->code->shortcuts == shortcuts);
}

// The default of the positional parameter that is this far from the end, the last being 1; or RS_UNBOUND.
RS_INLINE Value rs_default(Value function, int64_t distance) {
  const Tuple *defaults = rs_as_function(function)->defaults;
  if (RS_UNLIKELY(!defaults || distance > defaults->length)) return RS_UNBOUND;
  RS_ASSUME(defaults->items[defaults->length - distance]);
  return defaults->items[defaults->length - distance];
}

RS_INLINE Place *rs_construction_place(Value cls) {
  return rs_place_at(&rs_object_table, &rs_object_layout(cls)->row, RS_SPECIAL_CONSTRUCTION);
}

// The `__init__` that takes a blank instance and the arguments as they are, if that is all there is to calling the
// callee. The count includes the instance.
RS_INLINE Value rs_direct_init(Value callee, int32_t count) {
  if (RS_UNLIKELY(!rs_is_object(callee))) return RS_UNBOUND;
  const Place *plan = rs_construction_place(callee);
  if (RS_UNLIKELY(plan->owner != &rs_object_layout(callee)->row || plan->index != (uint32_t)count)) return RS_UNBOUND;
  RS_ASSUME(plan->value);
  return plan->value;
}

// Classes have too few slots for this to fail.
RS_INLINE Value rs_bare_instance(Class *cls) {
  Instance *instance = rs_allocate(RS_SCANNED, sizeof(Instance) + cls->root->capacity * sizeof(Value));
  instance->header.layout = cls->root;
  return rs_value(instance);
}

RS_INLINE Value rs_initialised(Value instance, Value result) {
  return RS_LIKELY(result == RS_NONE) ? instance : rs_reject_init_result(result);
}

#endif
