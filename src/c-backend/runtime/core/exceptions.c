// Raising exceptions, chaining them, and recording the frames that they pass.
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "internal.h"
#include "startup.h"

Value rs_exception = RS_NONE;
static Value handled = RS_NONE;
static Class *memory_error;  // NULL until one has been raised

void rs_start_exceptions(void) {
  rs_add_roots(&rs_exception, sizeof rs_exception);
  rs_add_roots(&handled, sizeof handled);
}

static Value *context_of(Value exception) { return &rs_as_instance(exception)->slots[RS_CONTEXT]; }

// Make the handled exception the context, first cutting any link that would close a cycle.
static void chain(Value exception) {
  // A program can make a cycle by itself; the trailing pointer, at half the speed, notices that.
  Value trailing = handled;
  bool is_even = false;
  for (Value link = handled; rs_is_exception(*context_of(link)); is_even = !is_even) {
    if (*context_of(link) == exception) {
      *context_of(link) = RS_NONE;
      break;
    }
    link = *context_of(link);
    if (link == trailing) break;
    if (is_even) trailing = *context_of(trailing);
  }
  *context_of(exception) = handled;
}

Value rs_raise(Value exception) {
  if (!rs_is_exception(exception)) return rs_fail("TypeError", "exceptions must derive from BaseException");
  if (exception != handled && rs_is_exception(handled)) chain(exception);
  rs_exception = exception;
  return RS_ERROR;
}

Value rs_fail_with(const char *class_name, size_t count, const Value *args) {
  Instance *exception = rs_new_instance(rs_class_named(class_name));
  exception->slots[RS_ARGS] = rs_tuple_of(count, args);
  return rs_raise(rs_value(exception));
}

static Value fail_saying(const char *class_name, const char *text) {
  Value message = rs_value(rs_text(text));
  return message ? rs_fail_with(class_name, 1, &message) : RS_ERROR;
}

Value rs_fail(const char *class_name, const char *format, ...) {
  if (!format) return rs_fail_with(class_name, 0, NULL);
  if (!strchr(format, '%')) return fail_saying(class_name, format);
  char nearby[256], *text = nearby;
  va_list arguments;
  va_start(arguments, format);
  size_t size = (size_t)vsnprintf(nearby, sizeof nearby, format, arguments);
  va_end(arguments);
  if (size >= sizeof nearby) {
    if (!(text = rs_allocate(RS_NO_POINTERS, (uint64_t)size + 1))) return RS_ERROR;
    va_start(arguments, format);
    vsnprintf(text, size + 1, format, arguments);
    va_end(arguments);
  }
  return fail_saying(class_name, text);
}

Value rs_fail_memory(void) {
  memory_error = rs_class_named("MemoryError");
  return rs_fail_with("MemoryError", 0, NULL);
}

Value rs_wrong_argument(const char *expected, Value given) {
  bool is_numeric = strcmp(expected, "index") == 0 || strcmp(expected, "real") == 0;
  if (is_numeric && rs_is_int(rs_plain(given))) {
    return rs_fail("OverflowError", "Python int too large to convert to C ssize_t");
  }
  if (strcmp(expected, "index") == 0) expected = "int";
  return rs_fail("TypeError", "expected %s, not '%s'", expected, rs_class_name_of(given));
}

void rs_add_traceback(Value function, int position) {
  if (!rs_is_exception(rs_exception)) return;
  if (rs_class_of(rs_exception) == memory_error) rs_wipe_dead_stack();
  Value *latest = &rs_as_instance(rs_exception)->slots[RS_TRACEBACK];
  Instance *traceback = rs_new_instance(rs_known[RS_KNOWN_traceback]);
  traceback->slots[0] = *latest ? *latest : RS_NONE;
  traceback->slots[1] = function;
  traceback->slots[2] = rs_small(position);
  *latest = rs_value(traceback);
}

Value rs_handled_exception(void) { return handled; }

Value rs_swap_handled(Value exception) {
  Value before = handled;
  handled = exception;
  return before;
}

Value rs_plain_raise(Value value) { return rs_is_exception(value) ? value : RS_DECLINED; }

Value rs_plain_matches(Value exception, Value expected) {
  bool is_tuple = rs_is_tuple(expected), matches = false;
  const Value *choices = is_tuple ? rs_as_tuple(expected)->items : &expected;
  for (int64_t index = is_tuple ? rs_as_tuple(expected)->length : 1; index-- > 0;) {
    if (!rs_is_class(choices[index]) || !rs_as_class(choices[index])->is_exception) return RS_DECLINED;
    matches |= rs_descends(rs_class_of(exception), rs_as_class(choices[index]));
  }
  return rs_bool(matches);
}
