// Cuts running into slices of a few hundredths of a second, between which the event loop turns and a pause is noticed.

import { setImmediate as nextTurn } from "node:timers/promises";
import type { Machine } from "../../vm/machine.ts";
import { now } from "../../vm/overtime.ts";
import { Slicer } from "../../vm/slicer.ts";
import type { Streams } from "../streams.ts";
import type { TargetEvent } from "../target.ts";

/** Thrown out of a motion when the user has asked it to stop. */
export class Paused extends Error {}

const SLICE_TIME = 30;
const PROGRESS_TIME = 250;

export class Pacer extends Slicer {
  request: "pause" | "abort" | null = null;
  private lastTurn = 0;
  private lastProgress = 0;

  constructor(
    machine: Machine,
    private readonly streams: Streams,
    private readonly emit: (event: TargetEvent) => void,
  ) {
    super(machine, { milliseconds: SLICE_TIME, first: 200_000, longest: 40_000_000 });
  }

  get isTurnDue(): boolean {
    return this.request !== null || this.lastReading - this.lastTurn >= SLICE_TIME;
  }

  begin(): void {
    this.request = null;
    this.lastTurn = this.lastProgress = now();
  }

  end(): void {
    this.machine.system.flush();
  }

  interrupt(request: "pause" | "abort"): void {
    if (this.request !== "abort") this.request = request;
    this.streams.wake();
  }

  async takeTurn(): Promise<void> {
    this.machine.system.flush();
    if (this.lastReading - this.lastProgress >= PROGRESS_TIME) {
      this.lastProgress = this.lastReading;
      this.emit({ kind: "progress", clock: this.machine.clock });
    }
    await nextTurn();
    this.lastTurn = now();
  }

  /** Waits for the input or the end of the sleep that has stopped the machine, unless the user interrupts. */
  async wait(): Promise<void> {
    if (this.request === null) await this.streams.ready();
    if (this.request !== null) this.streams.stopWaiting();
  }
}
