// How the parts of the runtime are started, and how they report what they cannot raise at once.
#ifndef RSVP_STARTUP_H
#define RSVP_STARTUP_H

#include <stdbool.h>
#include <stdint.h>

// True while the core's top levels run.
extern bool rs_is_starting;
// The end of the stack that the collector scans.
extern char *rs_stack_base;

void rs_set_stack_limit(uintptr_t limit);
void rs_start_heap(void);
// Take all that has been allocated so far out of the heap, to be kept for ever.
void rs_settle_heap(void);
void rs_start_tables(void);
void rs_start_classes(void);
void rs_start_class_attributes(void);
void rs_start_modules(void);
void rs_start_exceptions(void);

// Frames that have returned leave pointers behind, which later frames would seem to hold. This erases the nearest.
void rs_wipe_dead_stack(void);

typedef enum { RS_CONTROL_C = 1, RS_HEAP_FULL } Interruption;

// Have the next loop or call raise an exception. This is safe in a signal handler.
void rs_interrupt(Interruption reason);
_Noreturn void rs_die_of_memory(void);
// For a fault in the runtime or the library, which no program should be able to cause.
_Noreturn void rs_die(const char *problem, const char *subject);

#endif
