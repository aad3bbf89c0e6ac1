// Ends a slice early when its instructions are slow.
//
// A budget counts instructions, and one that sorts a long list takes as long as millions of others. So whatever works
// in bulk reports its effort here, and enough effort earns a look at the time. Only the place at which the machine
// next stops depends on this, never what it computes.

import type { Machine } from "./machine.ts";

/** In items handled: a few hundred microseconds of work. */
const EFFORT_BETWEEN_LOOKS = 1 << 16;

const meter = { effortLeft: EFFORT_BETWEEN_LOOKS };
let timed: Machine | null = null;
let deadline = 0;

/** In milliseconds. `performance.now` would load a module, which adds to start-up time. */
export const now = (): number => process.uptime() * 1000;

export function exert(effort: number): void {
  meter.effortLeft -= effort;
  if (meter.effortLeft < 0) lookAtTime();
}

function lookAtTime(): void {
  meter.effortLeft = EFFORT_BETWEEN_LOOKS;
  if (timed !== null && now() > deadline) timed.cutShort();
}

/** Calls `running`, during which the machine may stop as if its budget had run out once this time has passed. */
export function withDeadline<Result>(machine: Machine, time: number, running: () => Result): Result {
  timed = machine;
  deadline = time;
  try {
    return running();
  } finally {
    timed = null;
  }
}
