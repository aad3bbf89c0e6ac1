// Standard output, which is buffered, and standard error, which is written after it.
#include <errno.h>
#include <poll.h>
#include <unistd.h>

#include "system.h"

static uint8_t buffer[1 << 14];
static size_t used;
// Why standard output can no longer be written, or 0.
static int failure;

void rs_await_descriptor(int descriptor, short events) {
  poll(&(struct pollfd){.fd = descriptor, .events = events}, 1, -1);
}

int rs_write_all(int descriptor, const uint8_t *data, size_t size, int64_t position) {
  for (size_t done = 0; done < size;) {
    ssize_t count = position < 0 ? write(descriptor, data + done, size - done)
                                 : pwrite(descriptor, data + done, size - done, (off_t)(position + (int64_t)done));
    if (count >= 0) done += (size_t)count;
    else if (errno == EAGAIN) rs_await_descriptor(descriptor, POLLOUT);
    else if (errno != EINTR) return errno;
  }
  return 0;
}

static int write_stream(int stream, const uint8_t *data, size_t size) {
  if (!rs_debugger) return rs_write_all(stream, data, size, -1);
  rs_debugger->write(stream, data, size);
  return 0;
}

static void deliver(const uint8_t *data, size_t size) {
  if (!failure) failure = write_stream(STDOUT_FILENO, data, size);
}

void rs_flush_output(void) {
  deliver(buffer, used);
  used = 0;
}

static void put(const void *data, size_t size) {
  if (size > sizeof buffer - used) {
    rs_flush_output();
    if (size > sizeof buffer) {
      deliver(data, size);
      return;
    }
  }
  if (size > 0) memcpy(buffer + used, data, size);
  used += size;
}

// A person at a terminal or a debugger sees each line as it is finished.
static void finish_writing(void) {
  static int is_terminal = -1;
  if (RS_UNLIKELY(is_terminal < 0)) is_terminal = rs_debugger || isatty(STDOUT_FILENO);
  if (is_terminal && (memchr(buffer, '\n', used) || memchr(buffer, '\r', used))) rs_flush_output();
}

static bool has_surrogates(const Str *text) {
  for (int64_t index = 0; text->width > 1 && index < text->length; index++) {
    if ((rs_point_at(text, index) & ~UINT32_C(0x7ff)) == 0xd800) return true;
  }
  return false;
}

static bool put_text(Str *text) {
  size_t size = (size_t)text->length;
  const void *data = text->ascii ? (const void *)text->data : rs_str_to_utf8(text, &size);
  if (!text->ascii && !data) return false;
  put(data, size);
  return true;
}

static void put_small(int64_t number) {
  char digits[RS_NUMBER_REPR_SIZE];
  put(digits, rs_write_int64(digits, number));
}

static bool is_plain_text(Value value) { return rs_is_str(value) && !has_surrogates(rs_as_str(value)); }

static bool is_plain(Value value) {
  return rs_is_small(value) || is_plain_text(value) || rs_is_float(value) || rs_is_bool(value) || value == RS_NONE;
}

static bool put_value(Value value) {
  if (rs_is_small(value)) {
    put_small(rs_as_small(value));
    return true;
  }
  Value text = rs_is_str(value) ? value : rs_plain_str(value);
  return text != RS_ERROR && put_text(rs_as_str(text));
}

static bool put_option(Value option, char usual) {
  if (option != RS_NONE) return put_text(rs_as_str(option));
  put(&usual, 1);
  return true;
}

Value rs_plain_print(Tuple *values, Value separator, Value ending) {
  if (failure || (separator != RS_NONE && !is_plain_text(separator))) return RS_DECLINED;
  if (ending != RS_NONE && !is_plain_text(ending)) return RS_DECLINED;
  for (int64_t index = 0; index < values->length; index++) {
    if (!is_plain(values->items[index])) return RS_DECLINED;
  }
  for (int64_t index = 0; index < values->length; index++) {
    if ((index > 0 && !put_option(separator, ' ')) || !put_value(values->items[index])) return RS_ERROR;
  }
  if (!put_option(ending, '\n')) return RS_ERROR;
  finish_writing();
  return RS_NONE;
}

Value rs_plain_write(Str *text) {
  if (failure || has_surrogates(text)) return RS_DECLINED;
  if (!put_text(text)) return RS_ERROR;
  finish_writing();
  return rs_small(text->length);
}

static Value outcome_of(int error) { return error ? rs_failure(error) : rs_small(0); }

Value rs_output_write(int64_t stream, Bytes *data) {
  if (stream != STDOUT_FILENO) {
    rs_flush_output();
    return outcome_of(write_stream(STDERR_FILENO, data->data, (size_t)data->length));
  }
  put(data->data, (size_t)data->length);
  finish_writing();
  return outcome_of(failure);
}

Value rs_output_flush(void) {
  rs_flush_output();
  return outcome_of(failure);
}

Value rs_stream_is_terminal(int64_t stream) { return rs_bool(stream >= 0 && stream <= 2 && isatty((int)stream)); }
