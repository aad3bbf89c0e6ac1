// Watches the JavaScript heap, so that a program which allocates without end gets MemoryError before Node gives up.

import { getHeapStatistics, setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";

/** V8 cannot grow one array much beyond this many bytes, and dies in the attempt. */
const LARGEST_ARRAY = 850e6;
/** The part of the ceiling by which the heap may grow between two full collections. */
const STEP = 1 / 8;

function collectGarbage(): void {
  setFlagsFromString("--expose-gc");
  runInNewContext("gc")();
}

const usedBytes = (): number => getHeapStatistics().used_heap_size;

export class MemoryGuard {
  private readonly ceiling = Math.min(getHeapStatistics().heap_size_limit / 2, LARGEST_ARRAY);
  private nextLook = this.ceiling;

  /** Whether the program holds too much, even after `release` has freed what it can. */
  isExhausted(release: () => void): boolean {
    const used = usedBytes();
    if (used < this.ceiling * (1 - STEP)) this.nextLook = this.ceiling;
    if (used < this.nextLook) return false;
    release();
    collectGarbage();
    const live = usedBytes();
    // What is left above the ceiling lets the user run the snippet that deletes the culprit.
    this.nextLook = Math.max(this.ceiling, live + this.ceiling * STEP);
    return live > this.ceiling;
  }
}
