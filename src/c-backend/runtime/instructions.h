// The general form of each instruction that is more than a move: what compiled code calls when it has no fast path.
// Whatever gives a Value gives RS_ERROR after raising, and a test gives RS_TRUE or RS_FALSE.
#ifndef RSVP_INSTRUCTIONS_H
#define RSVP_INSTRUCTIONS_H

#include "model.h"

// The registers that pass between functions.
extern Value rs_exception, rs_context;

// Variables

// A global that the module's own code does not bind, or has not bound yet. It is kept in `cache` unless that is NULL.
RS_COLD Value rs_load_global(Namespace *space, Symbol *name, Value *cache);
// The same, unless `known` is bound.
Value rs_global(Value known, Namespace *space, Symbol *name, Value *cache);
RS_COLD Value rs_unbound_global(Namespace *space, Symbol *name);
RS_COLD Value rs_unbound_local(const char *name);
RS_COLD Value rs_unbound_free(const char *name);
Value rs_make_cell(Value contents);

// Attributes

// The slot in which one instruction last found its attribute, below RS_TAGGED_SLOTS. A layout's tags confirm it.
typedef uint32_t SlotCache;

// Where one instruction last added its attribute, and to which layout that moved the instance.
typedef struct {
  Layout *layout;
  size_t index;
  Layout *after;
} GrowthCache;

typedef struct {
  Class *cls;
  Value owner, method;
} SuperCache;

Value rs_load_attribute(Value object, Symbol *name);
Value rs_store_attribute(Value object, Symbol *name, Value value);
Value rs_load_attribute_missed(Value object, Symbol *name, SlotCache *cache);
Value rs_store_attribute_missed(Value object, Symbol *name, Value value, SlotCache *cache);
Value rs_add_attribute_missed(Value object, Symbol *name, Value value, GrowthCache *cache);
// These two set `rs_context`, to RS_UNBOUND unless they give a function that is to take it first.
Value rs_load_method(Value object, Symbol *name);
Value rs_load_super(Value owner, Value object, Symbol *name, SuperCache *cache);
Value rs_check_self(Value object, Value cls);

// Making values

// `rs_float` without its inline code, for where that would seldom run.
RS_COLD Value rs_float_seldom(double number);
Value rs_make_object(Value cls);
Value rs_make_slice(Value start, Value stop, Value step);
Value rs_make_function(Code *code);
Value rs_make_closure(Code *code, Value defaults, Value keyword_defaults, const Value *cells);

// Operators. The generated glue.h has one function for each; these are the steps that they end with.

Value rs_binary_by_method(int special, int in_place, Str *symbol, Value left, Value right);
Value rs_compare_by_method(int special, Str *symbol, Value left, Value right);
Value rs_unary_by_method(int special, Str *symbol, Value operand);
Value rs_contains_by_method(Value container, Value item);
Value rs_load_item_by_method(Value object, Value key);
Value rs_store_item_by_method(Value object, Value key, Value value);
Value rs_test(Value operand);

// Subscripts with a slice, which is made only if Python code is to see it.
Value rs_load_sliced(Value object, Value start, Value stop, Value step);
Value rs_store_sliced(Value object, Value start, Value stop, Value step, Value items);

// Subscripts of what is probably an `array.array`. These may decline, and never raise.
Value rs_array_item(Value array, Value index);
Value rs_array_store(Value array, Value index, Value item);

// These are given the class `complex`, and may decline. The symbol is '+', '-' or '*'.
Value rs_complex_operate(Value cls, char symbol, Value left, Value right);
Value rs_complex_abs(Value cls, Value value);

// Built-in functions of one iterable, which step through a generator or an iterator themselves. Each is given its
// function, to call for anything else.

Value rs_list_from(Value function, Value iterable);
Value rs_tuple_from(Value function, Value iterable);
Value rs_set_from(Value function, Value iterable);
Value rs_sum_from(Value function, Value iterable);
Value rs_min_from(Value function, Value iterable);
Value rs_max_from(Value function, Value iterable);
Value rs_any_from(Value function, Value iterable);
Value rs_all_from(Value function, Value iterable);

// Loops. Over a range, the three variables are the step, the next number and the stop. Otherwise they are what is
// walked, a small index, and one of these.

#define RS_LOOP_LIST RS_FALSE
#define RS_LOOP_TUPLE RS_TRUE
#define RS_LOOP_KERNEL RS_NONE
#define RS_LOOP_OTHER RS_MISSING

typedef struct {
  Value walked, cursor, limit;
} Loop;

Value rs_get_iterator(Value iterable);
Loop rs_begin_loop(Value iterator);
// The item at the cursor, or RS_DONE.
Value rs_loop_item(Value walked, Value cursor, Value limit);
Value rs_next_of_object(Value iterator);
Value rs_unpack(Value sequence, int64_t count);
Value rs_element(Value sequence, int64_t index);

// Calls

Value rs_call0(Value callee);
Value rs_call1(Value callee, Value a);
Value rs_call2(Value callee, Value a, Value b);
Value rs_call3(Value callee, Value a, Value b, Value c);
Value rs_call4(Value callee, Value a, Value b, Value c, Value d);
Value rs_call5(Value callee, Value a, Value b, Value c, Value d, Value e);
Value rs_call_method0(Value callee, Value context);
Value rs_call_method1(Value callee, Value context, Value a);
Value rs_call_method2(Value callee, Value context, Value a, Value b);
Value rs_call_method3(Value callee, Value context, Value a, Value b, Value c);
Value rs_call_method4(Value callee, Value context, Value a, Value b, Value c, Value d);
// The frame holds a context or RS_UNBOUND, and then `count` arguments, of which the last are named by `keywords`.
Value rs_call_frame(Value callee, Value *frame, size_t count, size_t keyword_count, Symbol *const *keywords);
Value rs_call_spread(Value callee, Value positional, Value keywords);
RS_COLD Value rs_reject_init_result(Value result);

// What is left of the recursion limit, in 32nds of a user's frame.
extern intptr_t rs_depth_left;
// Raise what stops a function from starting, and give back the depth that it took.
RS_COLD Value rs_refuse_frame(int cost);

// Generators

Generator *rs_make_generator(Value function, Value (*resume)(Iterator *), size_t size);
Value rs_resume(Value generator, Value sent);
Value rs_take_sent(Generator *generator);
// Gives RS_DONE, or RS_ERROR if the result is that.
Value rs_finish_generator(Generator *generator, Value result);
RS_COLD Value rs_resumed_while_running(Generator *generator);

// Exceptions

Value rs_raise(Value exception);
RS_COLD void rs_add_traceback(Value function, int position);

// For the glue

RS_COLD Value rs_wrong_argument(const char *expected, Value given);

#endif
