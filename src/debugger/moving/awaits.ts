// Stepping over an `await`. A coroutine that suspends leaves the stack as if it had returned, but a person who steps
// over its line means to go on in the same call, wherever on the stack that is resumed.

import { type Generator, GeneratorState } from "../../vm/values/function.ts";
import type { Session } from "../session.ts";
import type { Goal } from "./approach.ts";
import { NextLine, resumptionOf } from "./goals.ts";
import type { Finding } from "./search.ts";

export class AcrossAwaits implements Goal {
  private goal: Goal;
  private coroutine: Generator | null;
  private isSuspended = false;

  /** `goalAt` makes the goal for the frame at a level, and is asked again each time that the frame is resumed. */
  constructor(
    private readonly session: Session,
    private level: number,
    private goalAt: (level: number) => Goal,
  ) {
    this.goal = goalAt(level);
    this.coroutine = this.coroutineAtLevel();
  }

  get depth() {
    return this.goal.depth;
  }

  get spots() {
    return this.goal.spots;
  }

  get wakingDepth() {
    return this.goal.wakingDepth;
  }

  check(): Finding | null {
    const { frames } = this.session.machine;
    if (this.isSuspended) this.noticeResumption();
    else if (frames.length <= this.level) this.noticeDeparture();
    return this.goal.check();
  }

  private noticeResumption(): void {
    const { frames } = this.session.machine;
    if (frames.at(-1)?.generator !== this.coroutine) return;
    this.isSuspended = false;
    this.level = frames.length - 1;
    this.goal = this.goalAt(this.level);
  }

  /** Once the frame has really ended, the step goes on in its caller, which may await in its turn. */
  private noticeDeparture(): void {
    const { session, coroutine } = this;
    if (coroutine?.state === GeneratorState.Suspended) {
      this.isSuspended = true;
      this.goal = resumptionOf(coroutine);
    } else {
      this.level = session.stack.shownDepth() - 1;
      this.coroutine = this.coroutineAtLevel();
      this.goalAt = (level) => new NextLine(session, level);
    }
  }

  private coroutineAtLevel(): Generator | null {
    const frame = this.session.machine.frames[this.level];
    return frame?.routine.code.kind === "coroutine" || frame?.routine.code.kind === "async_generator"
      ? frame.generator
      : null;
  }
}
