// Standard input. What has arrived stays in the buffer until it is returned, so an interruption loses nothing.
#include <errno.h>
#include <poll.h>
#include <stdlib.h>
#include <unistd.h>

#include "system.h"

#define CHUNK_SIZE ((size_t)1 << 16)

static uint8_t *buffer;
static size_t capacity;
// The unread bytes.
static size_t start, length;

static bool make_room(void) {
  if (start > 0) memmove(buffer, buffer + start, length);
  start = 0;
  if (capacity - length >= CHUNK_SIZE) return true;
  uint8_t *larger = capacity < SIZE_MAX / 4 ? realloc(buffer, capacity * 2 + CHUNK_SIZE) : NULL;
  if (!larger) return false;
  buffer = larger;
  capacity = capacity * 2 + CHUNK_SIZE;
  return true;
}

static Value take(size_t count, int64_t limit) {
  if (limit >= 0 && (uint64_t)limit < count) count = (size_t)limit;
  Value data = rs_bytes_from(count > 0 ? buffer + start : (const uint8_t *)"", count);
  if (data == RS_ERROR) return data;
  start += count;
  length -= count;
  return data;
}

Value rs_input_read(int64_t limit, bool stops_at_line) {
  for (size_t searched = 0;;) {
    if (stops_at_line && searched < length) {
      const uint8_t *feed = memchr(buffer + start + searched, '\n', length - searched);
      if (feed) return take((size_t)(feed - (buffer + start)) + 1, limit);
      searched = length;
    }
    if (limit >= 0 && length >= (uint64_t)limit) return take(length, limit);
    rs_flush_output();
    if (rs_interrupted) return rs_raise_interruption();
    if (!make_room()) return rs_fail_memory();
    ssize_t count = rs_debugger ? (ssize_t)rs_debugger->read(buffer + length, capacity - length)
                                : read(STDIN_FILENO, buffer + length, capacity - length);
    if (count == 0) return take(length, limit);
    if (count > 0) length += (size_t)count;
    else if (errno == EAGAIN) rs_await_descriptor(STDIN_FILENO, POLLIN);
    else if (errno != EINTR) return rs_failure(errno);
  }
}
