// Blocking reads and writes on the operating system's descriptors, which another process may have made non-blocking.

import { fstatSync, readSync, writeSync } from "node:fs";
import { createRequire } from "node:module";
import { attempt, ERROR_NUMBERS } from "./failures.ts";
import type { Binary, Failure } from "./host.ts";

export const INPUT_CHUNK = 1 << 16;
const RETRY_MILLISECONDS = 2;

/** Linux's numbers for kinds of device. */
const MEMORY_DEVICES = 1;
const PSEUDO_TERMINALS = 136;

/** Loading `node:tty` takes a third as long as starting Node, so the usual cases are settled without it. */
export function isTerminal(descriptor: number): boolean {
  const status = attempt(() => fstatSync(descriptor));
  if (typeof status === "number" || !status.isCharacterDevice()) return false;
  const major = process.platform === "linux" ? (status.rdev >> 8) & 0xfff : null;
  if (major === MEMORY_DEVICES || major === PSEUDO_TERMINALS) return major === PSEUDO_TERMINALS;
  const tty: typeof import("node:tty") = createRequire(import.meta.url)("node:tty");
  return tty.isatty(descriptor);
}

export function block(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

function persist(call: () => number): number | Failure {
  for (;;) {
    const count = attempt(call);
    if (count !== -ERROR_NUMBERS.EAGAIN && count !== -ERROR_NUMBERS.EINTR) return count;
    block(RETRY_MILLISECONDS);
  }
}

export function readSome(descriptor: number, limit: number, position = -1): Binary | Failure {
  const buffer = Buffer.allocUnsafe(limit);
  const count = persist(() => readSync(descriptor, buffer, 0, limit, position < 0 ? null : position));
  return count < 0 ? count : buffer.toString("latin1", 0, count);
}

export function writeAll(descriptor: number, data: Binary, position = -1): Failure {
  const buffer = Buffer.from(data, "latin1");
  for (let done = 0; done < buffer.length; ) {
    const at = position < 0 ? null : position + done;
    const count = persist(() => writeSync(descriptor, buffer, done, buffer.length - done, at));
    if (count < 0) return count;
    done += count;
  }
  return 0;
}
