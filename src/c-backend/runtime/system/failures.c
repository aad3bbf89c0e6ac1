// Turns this system's error numbers into the usual ones of Linux, which programs see everywhere. Even Linux has others
// on some processors, such as MIPS.
#include <errno.h>

#include "system.h"

static const struct {
  short own, portable;
} error_numbers[] = {
    {EPERM, 1}, {ENOENT, 2}, {EINTR, 4}, {EIO, 5}, {ENXIO, 6}, {EBADF, 9}, {EAGAIN, 11}, {ENOMEM, 12}, {EACCES, 13},
    {EBUSY, 16}, {EEXIST, 17}, {EXDEV, 18}, {ENODEV, 19}, {ENOTDIR, 20}, {EISDIR, 21}, {EINVAL, 22}, {ENFILE, 23},
    {EMFILE, 24}, {ETXTBSY, 26}, {EFBIG, 27}, {ENOSPC, 28}, {ESPIPE, 29}, {EROFS, 30}, {EMLINK, 31}, {EPIPE, 32},
    {ENAMETOOLONG, 36}, {ENOTEMPTY, 39}, {ELOOP, 40}, {ENOTSUP, 95}, {ECONNRESET, 104}, {EDQUOT, 122},
};

Value rs_failure(int error) {
  for (size_t index = 0; index < sizeof error_numbers / sizeof *error_numbers; index++) {
    if (error_numbers[index].own == error) return rs_small(-error_numbers[index].portable);
  }
  return rs_failure(EIO);
}

Value rs_outcome(int result) { return result < 0 ? rs_failure(errno) : rs_small(0); }
