// What the user's modules call in a debug build. Each line start is a site, numbered across the whole program; the
// debugger knows the file, the line and the variables' names for each, so none of that is kept here.
#ifndef RSVP_PROBE_H
#define RSVP_PROBE_H

#include "../model.h"

// Lives in the C frame of a running function.
typedef struct ProbeFrame {
  struct ProbeFrame *caller;
  uint32_t depth;  // 1 for the outermost
  uint32_t site;   // the line that it is on
  Namespace *space;
  Value *const *variables;  // the named slots, ended by NULL
  Value result;             // what it is returning or yielding; RS_ERROR until then
} ProbeFrame;

void rs_probe_enter(ProbeFrame *frame);
void rs_probe_leave(ProbeFrame *frame);
void rs_probe_line(ProbeFrame *frame, uint32_t site);
// An exception has been raised in the frame, or has come up to it from a call.
void rs_probe_raised(ProbeFrame *frame);

// Declares `probe`, which leaves by itself on every way out of the function.
#define RS_PROBE_FRAME(first_site, ...)                                           \
  Value *const probed[] = {__VA_ARGS__};                                          \
  __attribute__((cleanup(rs_probe_leave)))                                        \
  ProbeFrame probe = {.site = first_site, .space = &space, .variables = probed}; \
  rs_probe_enter(&probe)

#endif
