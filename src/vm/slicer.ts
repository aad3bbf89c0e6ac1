// Cuts running into slices of about the same duration, between which a driver can notice Ctrl-C or a full heap.

import type { Machine } from "./machine.ts";
import { now, withDeadline } from "./overtime.ts";
import { run, type Stop } from "./tasks.ts";

const SHORTEST_SLICE = 1000;
const FASTEST_GROWTH = 4;

export interface Pace {
  readonly milliseconds: number;
  /** In instructions. */
  readonly first: number;
  /** Code can become a hundred times slower from one slice to the next, and that slice must still end soon. */
  readonly longest: number;
}

export class Slicer {
  /** Milliseconds spent in the machine. */
  runningTime = 0;
  /** When the latest slice ended. */
  lastReading = 0;
  private slice: number;

  constructor(
    protected readonly machine: Machine,
    private readonly pace: Pace,
  ) {
    this.slice = pace.first;
  }

  /** Like `run`, but for one slice at most. */
  run(budget: number): Stop {
    const { machine, slice, pace } = this;
    const { clock } = machine;
    const start = now();
    const stop = withDeadline(machine, start + 2 * pace.milliseconds, () => run(machine, Math.min(budget, slice)));
    this.lastReading = now();
    const elapsed = this.lastReading - start;
    this.runningTime += elapsed;
    const done = machine.clock - clock;
    if (done === slice || elapsed > pace.milliseconds) {
      const wanted = Math.round(done * Math.min(FASTEST_GROWTH, pace.milliseconds / elapsed));
      this.slice = Math.max(SHORTEST_SLICE, Math.min(wanted, pace.longest));
    }
    return stop;
  }
}
