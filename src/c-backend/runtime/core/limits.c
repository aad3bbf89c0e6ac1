// What stops a program from outside its own logic: the recursion limit, the end of the stack, Ctrl-C, a full heap.
#include <stdio.h>
#include <stdlib.h>

#include "internal.h"
#include "startup.h"

#define INITIAL_LIMIT 1000

static int64_t recursion_limit = INITIAL_LIMIT;
// The library's frames below the program's first do not count against it.
intptr_t rs_depth_left = (INITIAL_LIMIT + 1) * RS_USER_FRAME - 1;

volatile sig_atomic_t rs_interrupted;
volatile uintptr_t rs_stack_limit;
static uintptr_t real_stack_limit;

void rs_set_stack_limit(uintptr_t limit) { rs_stack_limit = real_stack_limit = limit; }

bool rs_stack_is_low(void) {
  char here;
  return (uintptr_t)&here < real_stack_limit;
}

// Every function checks the stack as it starts, so moving the limit makes that one check serve for both.
void rs_interrupt(Interruption reason) {
  rs_interrupted = reason;
  rs_stack_limit = UINTPTR_MAX;
}

Value rs_raise_interruption(void) {
  Interruption reason = (Interruption)rs_interrupted;
  rs_stack_limit = real_stack_limit;
  rs_interrupted = 0;
  return reason == RS_HEAP_FULL ? rs_fail_memory() : rs_fail_with("KeyboardInterrupt", 0, NULL);
}

Value rs_refuse_frame(int cost) {
  rs_depth_left += cost;
  if (rs_interrupted) return rs_raise_interruption();
  return rs_fail("RecursionError", "maximum recursion depth exceeded");
}

Value rs_recursion_limit(void) { return rs_small(recursion_limit); }

// The stack ends long before any limit that would not fit in the counter.
static intptr_t allowance(int64_t limit) {
  const int64_t most = INT32_MAX / RS_USER_FRAME / 2;
  return (intptr_t)(limit < 0 ? 0 : limit < most ? limit : most) * RS_USER_FRAME;
}

Value rs_set_recursion_limit(int64_t limit) {
  rs_depth_left += allowance(limit) - allowance(recursion_limit);
  recursion_limit = limit;
  return RS_NONE;
}

void rs_die_of_memory(void) {
  rs_output_flush();
  fputs("MemoryError\n", stderr);
  exit(1);
}

void rs_die(const char *problem, const char *subject) {
  fprintf(stderr, "internal error: %s '%s'\n", problem, subject);
  exit(1);
}
