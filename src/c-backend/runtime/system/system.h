// What the system primitives share: error numbers, and writing that is not cut short.
#ifndef RSVP_SYSTEM_H
#define RSVP_SYSTEM_H

#include "../rsvp.h"

// Minus Linux's number for one of this system's errors, as a primitive returns it.
Value rs_failure(int error);
// 0 for a call that succeeded, and otherwise the failure in `errno`.
Value rs_outcome(int result);

// Waits until a descriptor that someone made non-blocking is ready for these poll events.
void rs_await_descriptor(int descriptor, short events);
// Writes everything, at a position unless that is negative. 0, or this system's error number.
int rs_write_all(int descriptor, const uint8_t *data, size_t size, int64_t position);
// Delivers buffered standard output.
void rs_flush_output(void);

// In a debug build, the debugger takes over the standard streams and `breakpoint()`.
typedef struct {
  void (*write)(int stream, const uint8_t *data, size_t size);
  size_t (*read)(uint8_t *data, size_t capacity);  // 0 at the end of input
  void (*stop)(void);
} Debugger;

// NULL in any other build.
extern const Debugger *rs_debugger;

#endif
