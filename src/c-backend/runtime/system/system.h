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

#endif
