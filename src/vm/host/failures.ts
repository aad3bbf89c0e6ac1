// Turns the errors of Node's system calls into the numbers that programs see, which are Linux's on every system.

import type { Failure } from "./host.ts";

// biome-ignore format: a table
export const ERROR_NUMBERS = {
  EPERM: 1, ENOENT: 2, EINTR: 4, EIO: 5, ENXIO: 6, EBADF: 9, EAGAIN: 11, ENOMEM: 12, EACCES: 13, EBUSY: 16, EEXIST: 17,
  EXDEV: 18, ENODEV: 19, ENOTDIR: 20, EISDIR: 21, EINVAL: 22, ENFILE: 23, EMFILE: 24, ETXTBSY: 26, EFBIG: 27,
  ENOSPC: 28, ESPIPE: 29, EROFS: 30, EMLINK: 31, EPIPE: 32, ENAMETOOLONG: 36, ENOTEMPTY: 39, ELOOP: 40, ENOTSUP: 95,
  ECONNRESET: 104, EDQUOT: 122,
} as const;

export function failureOf(error: unknown): Failure {
  const { code = "", syscall } = error as NodeJS.ErrnoException;
  if (Object.hasOwn(ERROR_NUMBERS, code)) return -ERROR_NUMBERS[code as keyof typeof ERROR_NUMBERS];
  // Without a system call, it was Node that refused an argument.
  return syscall === undefined ? -ERROR_NUMBERS.EINVAL : -ERROR_NUMBERS.EIO;
}

export function attempt<Result>(call: () => Result): Result | Failure {
  try {
    return call();
  } catch (error) {
    return failureOf(error);
  }
}

/** 0 if the call succeeds. */
export function perform(call: () => unknown): Failure {
  return attempt(() => {
    call();
    return 0;
  });
}
