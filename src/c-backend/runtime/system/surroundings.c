// The process's surroundings: arguments, environment, entropy and clocks.
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

#include "system.h"

#if defined(__APPLE__)
#define PLATFORM "darwin"
#elif defined(__FreeBSD__)
#define PLATFORM "freebsd"
#else
#define PLATFORM "linux"
#endif

#define LONGEST_NAP_SECONDS 86400.0

extern char **environ;

static Value list_of_bytes(char **strings) {
  Value list = rs_list_of(0, NULL);
  for (; *strings; strings++) {
    Value item = rs_bytes_from(*strings, strlen(*strings));
    if (item == RS_ERROR || rs_list_append(rs_as_list(list), item) == RS_ERROR) return RS_ERROR;
  }
  return list;
}

Value rs_process_arguments(void) { return list_of_bytes(rs_arguments); }
Value rs_process_environment(void) { return list_of_bytes(environ); }
Value rs_process_id(void) { return rs_small(getpid()); }
Value rs_process_platform(void) { return rs_str_from_latin1(PLATFORM, sizeof PLATFORM - 1); }

// The VM derives the same bytes from the same seed.
static void derive_bytes(uint8_t *data, size_t size, const char *seed) {
  static bool is_seeded;
  static uint32_t counter = 0x811c9dc5;
  // FNV-1a.
  for (; !is_seeded && *seed; seed++) counter = (counter ^ (uint8_t)*seed) * 0x01000193;
  is_seeded = true;
  for (size_t index = 0; index < size; index++) {
    counter += 0x9e3779b9;
    uint32_t mixed = (counter ^ counter >> 16) * 0x85ebca6b;
    data[index] = (uint8_t)((mixed ^ mixed >> 13) * 0xc2b2ae35 >> 24);
  }
}

static bool draw_bytes(uint8_t *data, size_t size) {
  int source = open("/dev/urandom", O_RDONLY);
  if (source < 0) return false;
  size_t done = 0;
  while (done < size) {
    ssize_t count = read(source, data + done, size - done);
    if (count > 0) done += (size_t)count;
    else if (count == 0 || errno != EINTR) break;
  }
  close(source);
  return done == size;
}

Value rs_host_entropy(int64_t count) {
  if (count < 0) return rs_fail("ValueError", "negative argument not allowed");
  uint8_t *data = rs_allocate(RS_NO_POINTERS, (uint64_t)count + 1);
  if (!data) return RS_ERROR;
  const char *seed = getenv("RSVP_SEED");
  if (seed) derive_bytes(data, (size_t)count, seed);
  else if (!draw_bytes(data, (size_t)count)) return rs_fail("OSError", "/dev/urandom could not be read");
  return rs_bytes_from(data, (size_t)count);
}

static double seconds_on(clockid_t clock) {
  struct timespec time = {0};
  clock_gettime(clock, &time);
  return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

Value rs_clock_read(int64_t clock) {
  return rs_float(seconds_on(clock == 0 ? CLOCK_REALTIME : clock == 1 ? CLOCK_MONOTONIC : CLOCK_PROCESS_CPUTIME_ID));
}

Value rs_clock_zone(int64_t seconds) {
  time_t time = (time_t)seconds;
  struct tm local;
  tzset();
  bool is_known = localtime_r(&time, &local) && local.tm_zone;
  const char *name = is_known ? local.tm_zone : "UTC";
  return rs_tuple_of(2, (Value[]){rs_small(is_known ? local.tm_gmtoff : 0), rs_str_from_utf8(name, strlen(name))});
}

Value rs_clock_sleep(double seconds) {
  if (!(seconds > 0)) return RS_NONE;
  rs_flush_output();
  double end = seconds_on(CLOCK_MONOTONIC) + seconds;
  for (double left = seconds; left > 0; left = end - seconds_on(CLOCK_MONOTONIC)) {
    if (rs_interrupted) return rs_raise_interruption();
    double nap = left < LONGEST_NAP_SECONDS ? left : LONGEST_NAP_SECONDS;
    time_t whole = (time_t)nap;
    nanosleep(&(struct timespec){.tv_sec = whole, .tv_nsec = (long)((nap - (double)whole) * 1e9)}, NULL);
  }
  return RS_NONE;
}
