// Python that runs on top of the stopped program, or between entries, and takes no time on the clock.

import { endTask, interrupt, type Stop, startTask } from "../../vm/tasks.ts";
import type { Closure } from "../../vm/values/function.ts";
import type { Value } from "../../vm/values/index.ts";
import { None } from "../../vm/values/kinds.ts";
import type { Session } from "../session.ts";

export type Ending = Extract<Stop, { reason: "finished" | "raised" }>;

export const hasEnded = (stop: Stop): stop is Ending => stop.reason === "finished" || stop.reason === "raised";

interface Interruption {
  /** How many instructions had run. */
  readonly count: number;
  /** The exception raised there, or null if the call was abandoned. */
  readonly className: string | null;
}

/** One call. Its first run notes where the user interrupted it, and later runs replay that. */
export class Aside {
  private readonly interruptions: Interruption[] = [];
  private isReplaying = false;

  constructor(
    private readonly session: Session,
    private readonly runSlice = (budget: number): Stop => session.pacer.run(budget),
  ) {}

  get wasInterrupted(): boolean {
    return this.interruptions.length > 0;
  }

  async call(closure: Closure, args: readonly Value[] = []): Promise<Ending> {
    const { machine, traps } = this.session;
    const { clock, recursionLimit } = machine;
    const allowed = recursionLimit + HEADROOM;
    machine.recursionLimit = allowed;
    startTask(machine, closure, args);
    try {
      return await this.runToEnd(clock);
    } finally {
      if (machine.recursionLimit === allowed) machine.recursionLimit = recursionLimit;
      machine.clock = clock;
      this.isReplaying = true;
      traps.setLifted(false);
    }
  }

  private async runToEnd(start: number): Promise<Ending> {
    const { machine, pacer, traps } = this.session;
    for (let handled = 0; ; ) {
      const next: Interruption | undefined = this.interruptions[handled];
      const remaining = next === undefined ? Number.POSITIVE_INFINITY : start + next.count - machine.clock;
      if (next !== undefined && remaining === 0) {
        if (next.className === null) {
          endTask(machine);
          return { reason: "finished", value: None };
        }
        interrupt(machine, next.className);
        handled++;
        continue;
      }
      const stop = this.runSlice(remaining);
      if (hasEnded(stop)) return stop;
      if (stop.reason === "breakpoint") traps.setLifted(true);
      if (stop.reason === "waiting") await pacer.wait();
      if (!pacer.isTurnDue) continue;
      await pacer.takeTurn();
      if (!this.isReplaying) this.noteInterruption(machine.clock - start);
    }
  }

  /** There is nowhere to pause, so a pause is KeyboardInterrupt. If that is caught, the next one abandons the call. */
  private noteInterruption(count: number): void {
    const { pacer, timeline } = this.session;
    if (pacer.request !== null) {
      const abandons = pacer.request === "abort" || this.wasInterrupted;
      this.interruptions.push({ count, className: abandons ? null : "KeyboardInterrupt" });
      if (pacer.request === "pause") pacer.request = null;
    } else if (timeline.isMemoryExhausted()) this.interruptions.push({ count, className: "MemoryError" });
  }
}

/** The frames that the debugger's own calls may add, even to a program stopped at its recursion limit. */
export const HEADROOM = 50;
