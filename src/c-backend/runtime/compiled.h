// What compiled code includes: the shapes of its functions, and the fast paths that it takes without a call. An
// `rs_quick_` function gives false, having changed nothing, where the general instruction has to do the work.
#ifndef RSVP_COMPILED_H
#define RSVP_COMPILED_H

#include "arithmetic.h"
#include "instructions.h"

#include "glue.h"

#define RS_TEXT(text) ((Value)(uintptr_t)&text)

// Frames

#define RS_USER_FRAME 32
#define RS_LIBRARY_FRAME 1

RS_INLINE bool rs_enter_frame(int cost) {
  // The library may go past the limit, so that a handler near it can still report the error.
  const intptr_t floor = cost == RS_LIBRARY_FRAME ? -50 * RS_USER_FRAME : 0;
  char here;
  return (rs_depth_left -= cost) >= floor && (uintptr_t)&here >= rs_stack_limit;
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

// After a label, this keeps the code there out of the way of the main path.
#ifdef __clang__
#define RS_SELDOM
#else
#define RS_SELDOM __attribute__((cold))
#endif

RS_INLINE bool rs_may_continue(void) { return RS_LIKELY(!rs_interrupted) || rs_raise_interruption(); }

// Tests

RS_INLINE bool rs_quick_bool(Value value, Value *result) {
  if (value == RS_TRUE) return *result = RS_TRUE, true;
  return value == RS_FALSE && (*result = RS_FALSE, true);
}

RS_INLINE bool rs_quick_test(Value value, Value *result) {
  if (rs_quick_bool(value, result)) return true;
  if (rs_is_small(value)) return *result = rs_bool(value != RS_SMALL(0)), true;
  if (value == RS_NONE) return *result = RS_FALSE, true;
  return rs_is_list(value) && (*result = rs_bool(rs_as_list(value)->length != 0), true);
}

RS_INLINE bool rs_is_same(Value a, Value b) {
  if (a == b) return true;
  return rs_is_object(a | b) && rs_object_layout(a)->kind <= RS_KIND_STR && rs_identical(a, b);
}

// Short strs mostly differ in length or in their first byte.
RS_INLINE bool rs_quick_same_text(Value a, Value b, bool wanted, Value *result) {
  if (!rs_is_str(a) || !rs_is_str(b)) return false;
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

RS_INLINE Value rs_load_slot(Value object, Symbol *name, SlotCache *cache) {
  Value value;
  if (RS_LIKELY(rs_has_layout(object, cache->layout) && (value = rs_as_instance(object)->slots[cache->index])))
    return value;
  return rs_load_attribute_missed(object, name, cache);
}

RS_INLINE Value rs_store_slot(Value object, Symbol *name, Value value, SlotCache *cache) {
  if (RS_UNLIKELY(!rs_has_layout(object, cache->layout))) return rs_store_attribute_missed(object, name, value, cache);
  size_t index = cache->index;
  rs_as_instance(object)->header.layout = cache->after;
  rs_as_instance(object)->slots[index] = value;
  return RS_NONE;
}

// These need no inline cache: the table costs two more loads, and is as quick for many classes as for one.
RS_INLINE bool rs_quick_place(Value object, const Symbol *name, PlaceKind kind, const Place **place) {
  if (!rs_is_object(object)) return false;
  const Row *row = &rs_object_layout(object)->row;
  *place = rs_place_at(&rs_object_table, row, name->code);
  return (*place)->owner == row && (*place)->kind == kind;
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
  if (!object || !place->value) __builtin_unreachable();
  *context = object;
  return place->value;
}

// Items

RS_INLINE bool rs_quick_index(Value key, int64_t length, int64_t *index) {
  *index = rs_as_small(key);
  if (!rs_is_small(key)) return false;
  return RS_LIKELY((uint64_t)*index < (uint64_t)length) || (uint64_t)(*index += length) < (uint64_t)length;
}

#define RS_QUICK_ITEM(type, item)                                                                       \
  RS_INLINE bool rs_quick_##type##_item(Value object, Value key, Value *result) {                       \
    int64_t index;                                                                                      \
    if (!rs_is_##type(object) || !rs_quick_index(key, rs_as_##type(object)->length, &index)) return false; \
    *result = item;                                                                                     \
    return true;                                                                                        \
  }

RS_QUICK_ITEM(list, rs_as_list(object)->items[index])
RS_QUICK_ITEM(tuple, rs_as_tuple(object)->items[index])
RS_QUICK_ITEM(str, rs_character(rs_point_at(rs_as_str(object), index)))
RS_QUICK_ITEM(bytes, rs_small(rs_as_bytes(object)->data[index]))
RS_QUICK_ITEM(bytearray, rs_small(rs_as_bytearray(object)->data[index]))

RS_INLINE bool rs_quick_list_store(Value object, Value key, Value value) {
  int64_t index;
  if (!rs_is_list(object) || !rs_quick_index(key, rs_as_list(object)->length, &index)) return false;
  rs_as_list(object)->items[index] = value;
  return true;
}

RS_INLINE bool rs_quick_bytearray_store(Value object, Value key, Value value) {
  int64_t index;
  if (!rs_is_bytearray(object) || !rs_quick_index(key, rs_as_bytearray(object)->length, &index)) return false;
  if (!rs_is_small(value) || value > RS_SMALL(255)) return false;
  rs_as_bytearray(object)->data[index] = (uint8_t)rs_as_small(value);
  return true;
}

RS_INLINE bool rs_quick_append(Value object, Value item, Value *result) {
  if (!rs_is_list(object) || rs_as_list(object)->length == rs_as_list(object)->capacity) return false;
  rs_as_list(object)->items[rs_as_list(object)->length++] = item;
  *result = RS_NONE;
  return true;
}

RS_INLINE bool rs_quick_len(Value object, Value *result) {
  if (rs_is_list(object)) return *result = rs_small(rs_as_list(object)->length), true;
  if (rs_is_str(object)) return *result = rs_small(rs_as_str(object)->length), true;
  return rs_is_tuple(object) && (*result = rs_small(rs_as_tuple(object)->length), true);
}

RS_INLINE bool rs_quick_ord(Value text, Value *result) {
  return rs_is_str(text) && rs_as_str(text)->length == 1 && (*result = rs_small(rs_point_at(rs_as_str(text), 0)), true);
}

// The caller fills in the items, of which there are few.
RS_INLINE Value rs_new_short_tuple(int64_t length) {
  Tuple *tuple = rs_new(&rs_tuple_layout, sizeof(Tuple) + (size_t)length * sizeof(Value));
  tuple->length = length;
  return rs_value(tuple);
}

// Loops and unpacking

RS_INLINE Value rs_get_iterator_inline(Value iterable) {
  return rs_is_list(iterable) ? iterable : rs_get_iterator(iterable);
}

RS_INLINE Loop rs_begin_loop_inline(Value iterator) {
  return rs_is_list(iterator) ? (Loop){iterator, RS_SMALL(0), RS_LOOP_LIST} : rs_begin_loop(iterator);
}

RS_INLINE Value rs_loop_item_inline(Value walked, Value cursor, Value limit) {
  int64_t index = rs_as_small(cursor);
  if (limit == RS_LOOP_LIST) return index < rs_as_list(walked)->length ? rs_as_list(walked)->items[index] : RS_DONE;
  if (limit == RS_LOOP_KERNEL) return rs_as_iterator(walked)->next(rs_as_iterator(walked));
  if (rs_is_small(walked)) {
    return ((int64_t)walked > 0 ? (int64_t)cursor < (int64_t)limit : (int64_t)cursor > (int64_t)limit) ? cursor : RS_DONE;
  }
  if (limit == RS_LOOP_TUPLE) return index < rs_as_tuple(walked)->length ? rs_as_tuple(walked)->items[index] : RS_DONE;
  return rs_next_of_object(walked);
}

RS_INLINE Value rs_advanced(Value walked, Value cursor) { return cursor + (rs_is_small(walked) ? walked - 1 : 2); }

RS_INLINE bool rs_has_length(Value sequence, int64_t length) {
  if (rs_is_tuple(sequence)) return rs_as_tuple(sequence)->length == length;
  return rs_is_list(sequence) && rs_as_list(sequence)->length == length;
}

RS_INLINE Value rs_element_inline(Value sequence, int64_t index) {
  bool is_tuple = rs_object_layout(sequence) == &rs_tuple_layout;
  return is_tuple ? rs_as_tuple(sequence)->items[index] : rs_as_list(sequence)->items[index];
}

RS_INLINE Value rs_receive(Generator *generator) {
  return RS_LIKELY(generator->sent == RS_NONE) ? RS_NONE : rs_take_sent(generator);
}

// Calls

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
  return RS_LIKELY(rs_is_function(callee) && rs_as_function(callee)->arity == count);
}

// The same for what was loaded with a context, which the count includes.
RS_INLINE bool rs_method_takes(Value callee, Value context, int32_t count) {
  return RS_LIKELY(context && rs_as_function(callee)->arity == count);
}

RS_INLINE bool rs_runs(Value callee, const Code *code) {
  return RS_LIKELY(rs_is_function(callee) && rs_as_function(callee)->code == code);
}

RS_INLINE bool rs_is_served_by(Value callee, const Shortcuts *shortcuts) {
  return rs_is_function(callee) && rs_as_function(callee)->code->shortcuts == shortcuts;
}

// The default of the positional parameter that is this far from the end, the last being 1; or RS_UNBOUND.
RS_INLINE Value rs_default(Value function, int64_t distance) {
  const Tuple *defaults = rs_as_function(function)->defaults;
  return defaults && distance <= defaults->length ? defaults->items[defaults->length - distance] : RS_UNBOUND;
}

RS_INLINE Place *rs_construction_place(Value cls) {
  return rs_place_at(&rs_object_table, &rs_object_layout(cls)->row, RS_SPECIAL_CONSTRUCTION);
}

// The `__init__` that takes a blank instance and the arguments as they are, if that is all there is to calling the
// callee. The count includes the instance.
RS_INLINE Value rs_direct_init(Value callee, int32_t count) {
  if (!rs_is_object(callee)) return RS_UNBOUND;
  const Place *plan = rs_construction_place(callee);
  return plan->owner == &rs_object_layout(callee)->row && plan->index == (uint32_t)count ? plan->value : RS_UNBOUND;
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
