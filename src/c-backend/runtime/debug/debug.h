// What the files of the debug runtime share. The debugger sends commands as lines of words, and gets lines of JSON;
// src/debugger/native/executable.ts describes both.
#ifndef RSVP_DEBUG_H
#define RSVP_DEBUG_H

#include <stdio.h>

#include "../core/internal.h"
#include "probe.h"

// The pipes that the debugger opens for the executable. A byte on the last asks for a stop at the next line.
enum { COMMAND_PIPE = 3, REPORT_PIPE, ATTENTION_PIPE };

extern FILE *rs_reports;

// Each of these writes one JSON value to `rs_reports`, and runs no Python code.
void rs_describe_value(Value value);
void rs_describe_items(Value value, int64_t start, int64_t count);
void rs_describe_attributes(Value value);
void rs_describe_frames(const ProbeFrame *innermost, int64_t start, int64_t count);
// A string with one character to a byte.
void rs_describe_bytes(const uint8_t *data, size_t size);

#endif
