// Cuts running into slices of a few hundredths of a second, between which the event loop turns and a pause is noticed.

import { setImmediate as nextTurn } from "node:timers/promises";
import type { Machine } from "../../vm/machine.ts";
import { run, type Stop } from "../../vm/tasks.ts";
import type { Streams } from "../streams.ts";
import type { TargetEvent } from "../target.ts";

/** Thrown out of a motion when the user has asked it to stop. */
export class Paused extends Error {}

const SLICE_TIME = 15;
const PROGRESS_TIME = 250;
const SHORTEST_SLICE = 1000;
/** Code can become a hundred times slower from one slice to the next, and that slice must still end soon. */
const LONGEST_SLICE = 8_000_000;

export class Pacer {
  request: "pause" | "abort" | null = null;
  /** Milliseconds spent in the machine. */
  runningTime = 0;
  private slice = 20 * SHORTEST_SLICE;
  private lastReading = 0;
  private lastTurn = 0;
  private lastProgress = 0;

  constructor(
    private readonly machine: Machine,
    private readonly streams: Streams,
    private readonly emit: (event: TargetEvent) => void,
  ) {}

  get isTurnDue(): boolean {
    return this.request !== null || this.lastReading - this.lastTurn >= SLICE_TIME;
  }

  begin(): void {
    this.request = null;
    this.lastTurn = this.lastProgress = performance.now();
  }

  end(): void {
    this.machine.system.flush();
  }

  interrupt(request: "pause" | "abort"): void {
    if (this.request !== "abort") this.request = request;
    this.streams.wake();
  }

  /** Like `run`, but for one slice at most. */
  run(budget: number): Stop {
    const { machine, slice } = this;
    const { clock } = machine;
    const start = performance.now();
    const stop = run(machine, Math.min(budget, slice));
    this.lastReading = performance.now();
    const elapsed = this.lastReading - start;
    this.runningTime += elapsed;
    if (machine.clock - clock === slice) {
      const wanted = Math.round(slice * Math.min(4, SLICE_TIME / elapsed));
      this.slice = Math.max(SHORTEST_SLICE, Math.min(wanted, LONGEST_SLICE));
    }
    return stop;
  }

  async takeTurn(): Promise<void> {
    this.machine.system.flush();
    if (this.lastReading - this.lastProgress >= PROGRESS_TIME) {
      this.lastProgress = this.lastReading;
      this.emit({ kind: "progress", clock: this.machine.clock });
    }
    await nextTurn();
    this.lastTurn = performance.now();
  }

  /** Waits for the input or the end of the sleep that has stopped the machine, unless the user interrupts. */
  async wait(): Promise<void> {
    if (this.request === null) await this.streams.ready();
    if (this.request !== null) this.streams.stopWaiting();
  }
}
