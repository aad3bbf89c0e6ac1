// Stepping over an `await`. A coroutine that suspends leaves the stack as if it had returned, but a person who steps
// over its line means to go on in the same call, wherever on the stack that is resumed.

import { type Generator, GeneratorState } from "../../vm/values/function.ts";
import type { Session } from "../session.ts";
import { type Goal, STEPPED } from "./approach.ts";
import { ANY_DEPTH, NextLine, ownLineStarts, resumptionOf, type Standpoint, spotsIn } from "./goals.ts";
import { type Log, lookBack } from "./look-back.ts";
import type { Finding } from "./search.ts";

function coroutineAt({ machine }: Session, level: number): Generator | null {
  const frame = machine.frames[level];
  const kind = frame?.routine.code.kind;
  return kind === "coroutine" || kind === "async_generator" ? frame.generator : null;
}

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
    this.coroutine = coroutineAt(session, level);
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
      this.coroutine = coroutineAt(session, this.level);
      this.goalAt = (level) => new NextLine(session, level);
    }
  }
}

/** For each coroutine of some code, the time of its latest line; null if it has started but has had none. */
function lineLog(session: Session, frame: Standpoint, level: number): Log<number | null> {
  const { machine, stack, timeline, traps } = session;
  const lines = ownLineStarts(frame);
  const start = frame.code.body.instructions.findIndex(({ op }) => op === "Receive");
  const spots = spotsIn([[frame.code, [start, ...lines]]]);
  const times = new Map<Generator | null, number | null>();
  const log: Log<number | null> = {
    get last() {
      return times.get(coroutineAt(session, level));
    },
    prepare: () => traps.set(log, spots),
    check() {
      if (!stack.isAtInstruction || machine.frame.routine.code !== frame.code) return null;
      const { pc, generator } = machine.frame;
      if (pc === start || lines.includes(pc)) times.set(generator, pc === start ? null : timeline.time);
      return null;
    },
  };
  return log;
}

/** The goal of a step back over a line in a coroutine. Null in any other frame, and at a coroutine's first line. */
export async function lineBeforeAwaits(session: Session, frame: Standpoint, level: number): Promise<Goal | null> {
  if (coroutineAt(session, level) === null) return null;
  const time = await lookBack(session, () => lineLog(session, frame, level));
  if (typeof time !== "number") return null;
  const check = () => (session.timeline.time === time ? STEPPED : null);
  return { depth: ANY_DEPTH, spots: spotsIn([[frame.code, ownLineStarts(frame)]]), wakingDepth: 0, check };
}
