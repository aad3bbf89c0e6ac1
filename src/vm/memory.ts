// Watches the JavaScript heap, so that a program which allocates without end gets MemoryError before Node gives up.

import { createRequire } from "node:module";
import { runInNewContext } from "node:vm";

let loaded: typeof import("node:v8") | undefined;

/** Loaded on first use, which a short program never comes to. */
export function v8(): typeof import("node:v8") {
  loaded ??= createRequire(import.meta.url)("node:v8") as typeof import("node:v8");
  return loaded;
}

/** The part of the ceiling by which the heap may grow between two full collections. */
const STEP = 1 / 8;
/** About the most that a run of instructions allocates for each, apart from bulk work. */
const BYTES_PER_INSTRUCTION = 32;

function collectGarbage(): void {
  v8().setFlagsFromString("--expose-gc");
  runInNewContext("gc")();
  // Typed arrays are counted until the next collection, and one of the young generation is quick.
  runInNewContext("gc")({ type: "minor" });
}

export function usedBytes(): number {
  const statistics = v8().getHeapStatistics();
  return statistics.used_heap_size + statistics.external_memory;
}

/** Less than this is left to the guard below, which spares short programs the loading of `node:v8`. */
const SMALL_REQUEST = 1 << 24;
/** What the young generation and the collector's own work leave of the heap. */
const usableBytes = (): number => (v8().getHeapStatistics().heap_size_limit - (48 << 20)) * 0.9;

/** Whether one operation may allocate this much. No guard runs in the middle of one, and V8 would end the process. */
export function hasRoom(bytes: number): boolean {
  if (bytes < SMALL_REQUEST || usedBytes() + bytes < usableBytes()) return true;
  if (bytes > usableBytes()) return false;
  collectGarbage();
  return usedBytes() + bytes < usableBytes();
}

export class MemoryGuard {
  private readonly ceiling: number;
  private nextLook: number;
  private used = 0;

  /** `share` is the program's part of the heap. The rest is for copying a list as it grows, and handling the error. */
  constructor(share: number) {
    this.ceiling = this.nextLook = v8().getHeapStatistics().heap_size_limit * share;
  }

  /** How many instructions may run before the next call of `isExhausted`. */
  get safeSlice(): number {
    return Math.ceil((this.nextLook + this.ceiling * STEP - this.used) / BYTES_PER_INSTRUCTION);
  }

  /** Whether the program holds too much, even after `release` has freed what it can. */
  isExhausted(release?: () => void): boolean {
    this.used = usedBytes();
    if (this.used < this.ceiling * (1 - STEP)) this.nextLook = this.ceiling;
    if (this.used < this.nextLook) return false;
    release?.();
    collectGarbage();
    this.used = usedBytes();
    // What is left above the ceiling lets a handler, or the user's next snippet, delete the culprit.
    this.nextLook = Math.max(this.ceiling, this.used + this.ceiling * STEP);
    return this.used > this.ceiling;
  }
}
