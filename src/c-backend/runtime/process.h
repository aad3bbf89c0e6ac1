// What the running program knows of itself: its arguments, the modules linked into it, and interruptions.
#ifndef RSVP_PROCESS_H
#define RSVP_PROCESS_H

#include <signal.h>

#include "object.h"

typedef struct Unit Unit;

typedef struct {
  const char *name;
  const char *file;
  bool is_package;
  bool is_library;
  Unit *unit;
} LinkedModule;

// Every module that the program can import, ended by one whose name is NULL.
extern const LinkedModule rs_linked_modules[];
// A function without parameters that runs a linked module's top level, with `module` as its globals.
Value rs_linked_body(const LinkedModule *linked, Module *module);

extern int rs_argument_count;
extern char **rs_arguments;
// The main program's file name, as it was given to the build; empty for snippets.
extern const char rs_main_file[];

// Set by Ctrl-C, and when the heap is full. A system call that Ctrl-C cuts short fails with EINTR.
extern volatile sig_atomic_t rs_interrupted;
// Raise what `rs_interrupted` stands for, and clear it. A primitive that may run or wait for long does
// `if (rs_interrupted) return rs_raise_interruption();`.
RS_COLD Value rs_raise_interruption(void);

// A primitive that recurses on data checks this, and raises RecursionError or declines.
extern volatile uintptr_t rs_stack_limit;
bool rs_stack_is_low(void);

#endif
