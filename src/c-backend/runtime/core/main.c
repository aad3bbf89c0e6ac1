// Starts the runtime on a large stack, runs the core's top levels, and then the program.
#include <pthread.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/resource.h>

#include "internal.h"
#include "startup.h"

// Only the pages that are touched take memory.
#define LARGEST_STACK ((size_t)1 << (sizeof(void *) == 8 ? 30 : 28))
#define SMALLEST_STACK ((size_t)2 << 20)
// Left below the limit for primitives, the collector and the C library.
#define STACK_MARGIN ((size_t)512 << 10)

// Each is ended by NULL. The program is one unit, or several snippets that share a module.
extern Unit *const rs_core_units[], *const rs_main_units[];

bool rs_is_starting = true;
int rs_argument_count;
char **rs_arguments;

static Value run_unit(Unit *unit, Module *module) {
  Value body = rs_unit_body(unit, module);
  return body ? rs_call0(body) : RS_ERROR;
}

// As at the prompt, an exception in one snippet is reported and the next still runs.
static Value run_snippets(Module *module) {
  for (Unit *const *unit = rs_main_units; *unit; unit++) {
    if (run_unit(*unit, module)) continue;
    Value error = rs_exception;
    if (rs_descends(rs_class_of(error), rs_class_named("SystemExit"))) return rs_call1(core_finish_main, error);
    if (!rs_call1(core_report_exception, error)) return RS_ERROR;
  }
  return rs_call1(core_finish_main, RS_NONE);
}

static Value run_program(void) {
  for (Unit *const *unit = rs_core_units; *unit; unit++) {
    if (!run_unit(*unit, rs_core_namespace.module)) return RS_ERROR;
  }
  rs_is_starting = false;
  rs_settle_heap();
  bool is_file = rs_main_file[0] != '\0';
  Value module = rs_call1(core_prepare_main, is_file ? rs_value(rs_text(rs_main_file)) : RS_NONE);
  if (!module) return RS_ERROR;
  if (!is_file) return run_snippets(rs_as_module(module));
  Value body = rs_unit_body(rs_main_units[0], rs_as_module(module));
  return body ? rs_call2(core_run_main, body, module) : RS_ERROR;
}

// The library reports the program's exceptions, so this one escaped from the library itself.
static _Noreturn void report_escape(void) {
  Value args = rs_as_instance(rs_exception)->slots[RS_ARGS];
  bool has_message =
      args && rs_is_tuple(args) && rs_as_tuple(args)->length > 0 && rs_is_str(rs_as_tuple(args)->items[0]);
  rs_die(rs_class_name_of(rs_exception), has_message ? rs_utf8(rs_as_str(rs_as_tuple(args)->items[0])) : "");
}

static void on_control_c(int signal_number) {
  (void)signal_number;
  rs_interrupt(RS_CONTROL_C);
}

static void mask_control_c(int how) {
  sigset_t signals;
  sigemptyset(&signals);
  sigaddset(&signals, SIGINT);
  pthread_sigmask(how, &signals, NULL);
}

static void handle_signals(void) {
  struct sigaction action = {.sa_handler = on_control_c}, inherited;
  // A job started in the background keeps ignoring it.
  if (sigaction(SIGINT, NULL, &inherited) == 0 && inherited.sa_handler != SIG_IGN) sigaction(SIGINT, &action, NULL);
  signal(SIGPIPE, SIG_IGN);
  mask_control_c(SIG_UNBLOCK);
}

static void *run_on_large_stack(void *stack) {
  rs_stack_base = __builtin_frame_address(0);
  rs_set_stack_limit((uintptr_t)stack + STACK_MARGIN);
  rs_start_heap();
  rs_start_exceptions();
  rs_start_classes();
  rs_start_class_attributes();
  rs_start_tables();
  rs_start_modules();
  handle_signals();
  Value status = run_program();
  if (!status) report_escape();
  exit(rs_is_small(status) ? (int)rs_as_small(status) : 1);
}

// Under a limit on memory, most of it is left for the heap.
static size_t stack_size(void) {
  size_t size = LARGEST_STACK;
  struct rlimit limit;
  for (int index = 0; index < 2; index++) {
    if (getrlimit(index ? RLIMIT_AS : RLIMIT_DATA, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY) continue;
    while (size > SMALLEST_STACK && size > limit.rlim_cur / 4) size /= 2;
  }
  return size;
}

int main(int count, char **arguments) {
  rs_argument_count = count;
  rs_arguments = arguments;
  // This thread only waits, and must not take the signal that should cut the other's system call short.
  mask_control_c(SIG_BLOCK);
  for (size_t size = stack_size(); size >= SMALLEST_STACK; size /= 2) {
    void *stack = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    if (stack == MAP_FAILED) continue;
    pthread_attr_t attributes;
    pthread_t thread;
    pthread_attr_init(&attributes);
    pthread_attr_setstack(&attributes, stack, size);
    if (pthread_create(&thread, &attributes, run_on_large_stack, stack) != 0) break;
    pthread_join(thread, NULL);
  }
  rs_die_of_memory();
}
