// Files and folders. A handle is the system's descriptor.
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include "system.h"

#define LONGEST_READ (1 << 24)

#ifdef __APPLE__
#define st_atim st_atimespec
#define st_mtim st_mtimespec
#define st_ctim st_ctimespec
#endif

typedef char Path[PATH_MAX];

// False, with `errno` set, if it does not fit.
static bool copy_path(Path path, const Bytes *bytes) {
  if (bytes->length >= PATH_MAX) {
    errno = ENAMETOOLONG;
    return false;
  }
  if (bytes->length > 0) memcpy(path, bytes->data, (size_t)bytes->length);
  path[bytes->length] = '\0';
  return true;
}

static int descriptor_of(int64_t handle) { return handle < 0 || handle > INT_MAX ? -1 : (int)handle; }

static int own_flags(int64_t flags) {
  return (int)(flags & 3) | (flags & 0100 ? O_CREAT : 0) | (flags & 0200 ? O_EXCL : 0) | (flags & 01000 ? O_TRUNC : 0) |
         (flags & 02000 ? O_APPEND : 0);
}

// Nothing closes a forgotten file, so a program may have as many open as the system will allow.
static void allow_more_files(void) {
  struct rlimit limit;
  if (getrlimit(RLIMIT_NOFILE, &limit) < 0) return;
  limit.rlim_cur = limit.rlim_max / 2 > limit.rlim_cur ? limit.rlim_cur * 2 : limit.rlim_max;
  setrlimit(RLIMIT_NOFILE, &limit);
}

Value rs_file_open(Bytes *name, int64_t flags, int64_t permissions) {
  Path path;
  if (!copy_path(path, name)) return rs_failure(errno);
  int descriptor = open(path, own_flags(flags), (mode_t)permissions);
  if (descriptor < 0 && errno == EMFILE) {
    allow_more_files();
    descriptor = open(path, own_flags(flags), (mode_t)permissions);
  }
  if (descriptor < 0 && rs_interrupted) return rs_raise_interruption();
  return descriptor < 0 ? rs_failure(errno) : rs_small(descriptor);
}

Value rs_file_close(int64_t handle) {
  return handle >= 0 && handle <= STDERR_FILENO ? rs_small(0) : rs_outcome(close(descriptor_of(handle)));
}

static Value read_into(uint8_t *data, int descriptor, size_t size, int64_t position) {
  for (;;) {
    ssize_t count = position < 0 ? read(descriptor, data, size) : pread(descriptor, data, size, (off_t)position);
    if (count >= 0) return rs_bytes_from(data, (size_t)count);
    if (errno == EAGAIN) rs_await_descriptor(descriptor, POLLIN);
    else if (errno != EINTR) return rs_failure(errno);
    if (rs_interrupted) return rs_raise_interruption();
  }
}

Value rs_file_read(int64_t handle, int64_t count, int64_t position) {
  if (count < 0) return rs_failure(EINVAL);
  size_t size = count < LONGEST_READ ? (size_t)count : LONGEST_READ;
  uint8_t *data = malloc(size + 1);
  if (!data) return rs_fail_memory();
  Value result = read_into(data, descriptor_of(handle), size, position);
  free(data);
  return result;
}

Value rs_file_write(int64_t handle, Bytes *data, int64_t position) {
  // The file may be where standard output goes too.
  rs_flush_output();
  int error = rs_write_all(descriptor_of(handle), data->data, (size_t)data->length, position);
  return error ? rs_failure(error) : rs_small(0);
}

Value rs_file_resize(int64_t handle, int64_t size) { return rs_outcome(ftruncate(descriptor_of(handle), (off_t)size)); }

static Value count_of(uint64_t count) { return rs_small((int64_t)(count & RS_SMALL_MAX)); }
static Value seconds_of(struct timespec time) { return rs_float((double)time.tv_sec + (double)time.tv_nsec / 1e9); }

Value rs_file_status(Value target, bool follows_links) {
  struct stat status;
  Path path;
  if (rs_is_small(target)) {
    if (fstat(descriptor_of(rs_as_small(target)), &status) < 0) return rs_failure(errno);
  } else if (!rs_is_bytes(target)) {
    return rs_failure(EINVAL);
  } else if (!copy_path(path, rs_as_bytes(target)) || (follows_links ? stat : lstat)(path, &status) < 0) {
    return rs_failure(errno);
  }
  Value fields[] = {
      count_of(status.st_mode),   count_of(status.st_ino),    count_of(status.st_dev),
      count_of(status.st_nlink),  count_of(status.st_uid),    count_of(status.st_gid),
      rs_small(status.st_size),   seconds_of(status.st_atim), seconds_of(status.st_mtim),
      seconds_of(status.st_ctim),
  };
  return rs_tuple_of(sizeof fields / sizeof *fields, fields);
}

Value rs_path_change(Str *change, Bytes *name, Bytes *other_name, int64_t mode) {
  Path path, other;
  if (!copy_path(path, name) || !copy_path(other, other_name)) return rs_failure(errno);
  if (rs_spells(change, "mkdir")) return rs_outcome(mkdir(path, (mode_t)mode));
  if (rs_spells(change, "rmdir")) return rs_outcome(rmdir(path));
  if (rs_spells(change, "unlink")) return rs_outcome(unlink(path));
  if (rs_spells(change, "rename")) return rs_outcome(rename(path, other));
  if (rs_spells(change, "symlink")) return rs_outcome(symlink(path, other));
  if (rs_spells(change, "chmod")) return rs_outcome(chmod(path, (mode_t)mode));
  if (rs_spells(change, "chdir")) return rs_outcome(chdir(path));
  if (rs_spells(change, "access")) return rs_outcome(access(path, (int)mode));
  return rs_failure(EINVAL);
}

static bool add_name(Value names, const char *name, size_t size) {
  Value bytes = rs_bytes_from(name, size);
  return bytes != RS_ERROR && rs_list_append(rs_as_list(names), bytes) != RS_ERROR;
}

static int is_listed(const struct dirent *entry) { return strcmp(entry->d_name, ".") && strcmp(entry->d_name, ".."); }

// In the order of their bytes, as on the VM.
static Value list_folder(Value names, const char *path) {
  struct dirent **entries;
  int count = scandir(path, &entries, is_listed, alphasort);
  if (count < 0) return rs_failure(errno);
  for (int index = 0; index < count; index++) {
    const char *name = entries[index]->d_name;
    if (names != RS_ERROR && !add_name(names, name, strlen(name))) names = RS_ERROR;
    free(entries[index]);
  }
  free(entries);
  return names;
}

Value rs_path_names(Str *query, Bytes *name) {
  Path path, found;
  Value names = rs_list_of(0, NULL);
  if (!copy_path(path, name)) return rs_failure(errno);
  if (rs_spells(query, "listdir")) return list_folder(names, path);
  ssize_t size = -1;
  if (rs_spells(query, "readlink")) size = readlink(path, found, sizeof found);
  else if (!rs_spells(query, "getcwd")) return rs_failure(EINVAL);
  else if (getcwd(found, sizeof found)) size = (ssize_t)strlen(found);
  if (size < 0) return rs_failure(errno);
  return add_name(names, found, (size_t)size) ? names : RS_ERROR;
}
