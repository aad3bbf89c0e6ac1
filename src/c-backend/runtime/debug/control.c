// Decides when a debug build stops, and obeys the debugger while it is stopped. Only the cheap tests are made here:
// whether a site is armed, and how deep the frame is. Conditions and counts are the debugger's business.
#include <inttypes.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "../core/startup.h"
#include "../system/system.h"
#include "debug.h"

#define ANY_DEPTH UINT32_MAX
// The debugger sends input in pieces that fit, as two hexadecimal digits to a byte.
#define COMMAND_SIZE 8192

FILE *rs_reports;
static FILE *commands;
static char command[COMMAND_SIZE];

static ProbeFrame *innermost;
static bool *armed;
static size_t armed_count;
static bool catches;
// A step ends at the next line of a frame no deeper than this, or when the frame at `return_depth` returns.
static uint32_t line_depth, return_depth;
static atomic_bool wants_attention;

// The latest exception, and copies of the frames that it has passed, for when nothing catches it.
static struct {
  Value exception;
  ProbeFrame *innermost, *outermost;
} failure;

// The conversation

static void end_report(void) {
  fputs("}\n", rs_reports);
  if (fflush(rs_reports) != 0) _exit(1);
}

static void arm(size_t site, bool is_armed) {
  if (site >= armed_count) {
    size_t count = 2 * site + 1;
    if (!(armed = realloc(armed, count))) rs_die("no memory for", "breakpoints");
    memset(armed + armed_count, 0, count - armed_count);
    armed_count = count;
  }
  armed[site] = is_armed;
}

static bool is_command(const char *name) { return strncmp(command, name, strlen(name)) == 0; }

static void answer(const ProbeFrame *frames, uint64_t handle, int64_t start, int64_t count) {
  fputs("{\"answer\":", rs_reports);
  if (is_command("frames")) rs_describe_frames(frames, start, count);
  else if (is_command("items")) rs_describe_items(handle, start, count);
  else rs_describe_attributes(handle);
  end_report();
}

// Returns with `go` or `input` in `command`.
static void obey(const ProbeFrame *frames) {
  while (fgets(command, sizeof command, commands)) {
    if (is_command("go") || is_command("input")) return;
    uint64_t first = 0, second = 0, third = 0;
    sscanf(command, "%*s %" SCNx64 " %" SCNx64 " %" SCNx64, &first, &second, &third);
    if (is_command("arm")) arm((size_t)first, second != 0);
    else if (is_command("catch")) catches = first != 0;
    else if (is_command("step")) line_depth = (uint32_t)first, return_depth = (uint32_t)second;
    else answer(frames, first, (int64_t)second, (int64_t)third);
  }
  _exit(1);
}

static void stop(const char *event, const ProbeFrame *frames, Value subject) {
  rs_flush_output();
  fprintf(rs_reports, "{\"event\":\"%s\",\"subject\":", event);
  rs_describe_value(subject);
  fputs(",\"frames\":", rs_reports);
  rs_describe_frames(frames, 0, 1);
  end_report();
  obey(frames);
}

// What the rest of the runtime leaves to a debugger

static void write_output(int stream, const uint8_t *data, size_t size) {
  if (size == 0) return;
  fprintf(rs_reports, "{\"stream\":%d,\"output\":", stream);
  rs_describe_bytes(data, size);
  end_report();
}

static size_t read_input(uint8_t *data, size_t capacity) {
  stop("input", innermost, RS_UNBOUND);
  const char *digits = command + strlen("input ");
  size_t size = 0;
  while (size < capacity && sscanf(digits + 2 * size, "%2" SCNx8, &data[size]) == 1) size++;
  return size;
}

static void stop_on_request(void) { stop("request", innermost, RS_UNBOUND); }

// Also ends the program if the debugger goes away, even in the middle of an endless loop.
static void *await_attention(void *unused) {
  for (char byte; read(ATTENTION_PIPE, &byte, 1) > 0;) atomic_store(&wants_attention, true);
  _exit(1);
  return unused;
}

static void attach(void) {
  static const Debugger debugger = {write_output, read_input, stop_on_request};
  pthread_t thread;
  commands = fdopen(COMMAND_PIPE, "r");
  rs_reports = fdopen(REPORT_PIPE, "w");
  if (!commands || !rs_reports || pthread_create(&thread, NULL, await_attention, NULL) != 0) {
    rs_die("a debug build runs only under", "rsvp debug --native");
  }
  rs_add_roots(&failure, sizeof failure);
  rs_debugger = &debugger;
  stop("ready", NULL, RS_UNBOUND);
}

// Exceptions

// NULL for a frame so large that allocating its copy could itself raise.
static ProbeFrame *copy_of(const ProbeFrame *frame) {
  size_t count = 0;
  while (frame->variables[count]) count++;
  if ((count + 1) * sizeof(Value) > RS_SURE_SIZE) return NULL;
  Value *values = rs_allocate(RS_SCANNED, (count + 1) * sizeof(Value));
  Value **variables = rs_allocate(RS_SCANNED, (count + 1) * sizeof(Value *));
  for (size_t index = 0; index < count; index++) {
    values[index] = *frame->variables[index];
    variables[index] = &values[index];
  }
  ProbeFrame *copy = rs_allocate(RS_SCANNED, sizeof *copy);
  *copy = (ProbeFrame){.depth = frame->depth, .site = frame->site, .space = frame->space, .variables = variables};
  return copy;
}

void rs_probe_raised(ProbeFrame *frame) {
  bool is_known = failure.exception == rs_exception && failure.outermost->depth >= frame->depth;
  if (is_known && failure.outermost->depth == frame->depth) return;
  ProbeFrame *copy = copy_of(frame);
  if (!copy) return;
  *(is_known ? &failure.outermost->caller : &failure.innermost) = copy;
  failure.outermost = copy;
  failure.exception = rs_exception;
  if (catches && !is_known) stop("raised", frame, rs_exception);
}

static void stop_if_uncaught(const ProbeFrame *outermost) {
  if (outermost->result || rs_descends(rs_class_of(rs_exception), rs_class_named("SystemExit"))) return;
  stop("uncaught", failure.exception == rs_exception ? failure.innermost : outermost, rs_exception);
}

// Frames and lines

void rs_probe_enter(ProbeFrame *frame) {
  if (!rs_reports) attach();
  frame->caller = innermost;
  frame->depth = innermost ? innermost->depth + 1 : 1;
  innermost = frame;
}

void rs_probe_leave(ProbeFrame *frame) {
  innermost = frame->caller;
  // A step that leaves its frame must not end in the next function to be called at the same depth.
  if (line_depth != ANY_DEPTH && line_depth >= frame->depth) line_depth = frame->depth - 1;
  if (!innermost) {
    stop_if_uncaught(frame);
  } else if (return_depth == frame->depth) {
    return_depth = 0;
    if (frame->result) stop("returned", innermost, frame->result);
  }
}

void rs_probe_line(ProbeFrame *frame, uint32_t site) {
  // The site before tells a call of a function from a loop back to its first line.
  Value before = rs_small(frame->site);
  frame->site = site;
  if (frame->depth <= line_depth) {
    stop("stepped", frame, before);
  } else if ((site < armed_count && armed[site]) || atomic_load_explicit(&wants_attention, memory_order_relaxed)) {
    atomic_store(&wants_attention, false);
    stop("line", frame, before);
  }
}
