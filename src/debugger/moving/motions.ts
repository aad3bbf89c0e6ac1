// Each motion, as a search for its goal that breakpoints may cut short.

import { isException } from "../../vm/operations/exceptions.ts";
import { type Entries, idle } from "../entries.ts";
import type { Evaluator } from "../evaluation/evaluator.ts";
import { summaryOf } from "../evaluation/sandbox.ts";
import type { Session } from "../session.ts";
import type { Breakpoints } from "../stopping/breakpoints.ts";
import { breakpointProbes } from "../stopping/probes.ts";
import { type Halt, type Motion, TargetError } from "../target.ts";
import { Approach, type Goal, STEPPED } from "./approach.ts";
import { AcrossAwaits, lineBeforeAwaits } from "./awaits.ts";
import {
  anyInstruction,
  anyLine,
  CALLED,
  callOf,
  Departure,
  lineOrCall,
  NextLine,
  standpoints,
  topLevelLine,
} from "./goals.ts";
import { findOrigin } from "./origin.ts";
import { type Finding, type Probe, Search, type TimedFinding } from "./search.ts";

type StepKind = "continue" | "step" | "next" | "finish" | "instruction";

export class Motions {
  constructor(
    private readonly session: Session,
    private readonly entries: Entries,
    private readonly breakpoints: Breakpoints,
    private readonly evaluator: Evaluator,
  ) {}

  async move(motion: Motion): Promise<Halt> {
    const { session } = this;
    switch (motion.kind) {
      case "goto":
        return this.goTo(motion.clock);
      case "postMortem":
        return this.postMortem();
      case "origin": {
        const level = session.stack.levelOf(motion.frame);
        return this.arrive(await this.orReturn(() => findOrigin(session, this.evaluator, motion.expression, level)));
      }
      case "until": {
        const level = session.stack.runningLevelOf(motion.frame);
        const line = motion.line ?? session.stack.locationAt(level).line + 1;
        return this.forwards(new AcrossAwaits(session, level, (at) => new NextLine(session, at, line)));
      }
      default: {
        if (motion.backwards) return this.backwards(motion.kind, motion.frame);
        const goal = this.goalOf(motion.kind, session.stack.runningLevelOf(motion.frame));
        const found = motion.isInclusive ? await new Search(session, this.probes("forwards")).here() : null;
        return found === null ? this.forwards(goal) : this.haltHere(found);
      }
    }
  }

  /** Runs an entry that has just been started. */
  begin(stopsOnEntry: boolean): Promise<Halt> {
    if (!stopsOnEntry) return this.forwards(null);
    const line = anyLine(this.session);
    return this.forwards({ ...line, check: () => line.check() && { reason: "entry" } }, []);
  }

  /** The halt for wherever the machine is. */
  async haltHere({ reason, breakpoints = [], notes = [] }: Finding): Promise<Halt> {
    const { machine, timeline, stack } = this.session;
    await timeline.travel(timeline.time);
    if (timeline.isOver) return this.entries.conclude();
    this.breakpoints.removeTemporary(breakpoints);
    const halt = { state: "stopped", reason, location: stack.location, breakpoints, notes } as const;
    if ((reason !== "raised" && reason !== "uncaught") || !isException(machine.exception)) return halt;
    const type = machine.exception.layout.cls.name;
    const summary = summaryOf(this.session, machine.exception);
    const message = summary.startsWith(type) ? summary.slice(type.length).replace(/^: /, "") : summary;
    return { ...halt, notes: [summary, ...notes], exception: { type, message } };
  }

  private goalOf(kind: StepKind, level: number): Goal | null {
    const { session } = this;
    switch (kind) {
      case "continue":
        return null;
      case "step":
        return anyLine(session);
      case "instruction":
        return anyInstruction(session);
      case "next":
        return new AcrossAwaits(session, level, (at) => new NextLine(session, at));
      case "finish":
        return new AcrossAwaits(session, level, (at) => new Departure(session, at));
    }
  }

  private async forwards(goal: Goal | null, others = this.probes("forwards")): Promise<Halt> {
    const { session } = this;
    const approach = goal === null ? [] : [new Approach(session, goal)];
    const found = await new Search(session, [...others, ...approach, this.failureProbe()]).forwards();
    return found === null ? this.entries.conclude() : this.haltHere(found);
  }

  private probes(direction: "forwards" | "backwards"): Probe[] {
    return breakpointProbes(this.session, this.breakpoints, direction);
  }

  /** When an exception has ended a program, goes back to where it was raised, unless the user has come from there. */
  private failureProbe(): Probe {
    const { machine, timeline } = this.session;
    const start = timeline.time;
    const check = () => {
      const run = machine.tasks.length === 0 ? this.entries.current : undefined;
      const time = run?.origin === "program" ? this.entries.failureTime(run) : null;
      if (run === undefined || time === null || (run.hasStoppedAtFailure && time <= start)) return null;
      run.hasStoppedAtFailure = true;
      return this.visitFailure(time);
    };
    return { prepare: () => {}, check };
  }

  private async visitFailure(time: number): Promise<Finding> {
    const { machine, timeline } = this.session;
    await timeline.travel(time);
    // The debugger raises MemoryError itself, between instructions, and a visit stops short of that.
    return { reason: "uncaught", notes: machine.isUnwinding || !timeline.isEventDue ? [] : ["MemoryError"] };
  }

  private async postMortem(): Promise<Halt> {
    const times = this.entries.all.flatMap(({ ending }) => ending?.failureTime ?? []);
    if (times.length === 0) throw new TargetError("No exception has gone uncaught.");
    return this.haltHere(await this.visitFailure(times[times.length - 1]));
  }

  private async goTo(clock: number): Promise<Halt> {
    if (!Number.isSafeInteger(clock) || clock < 0) throw new TargetError("A clock value is a whole number from 0.");
    if (this.entries.all.length === 0) return idle(false);
    await this.session.timeline.travel(clock);
    return this.haltHere(STEPPED);
  }

  /** A search of the past that is interrupted, or fails, ends where it began and not wherever it had got to. */
  private async orReturn<Result>(search: () => Promise<Result>): Promise<Result> {
    const { timeline, pacer } = this.session;
    const { moment } = timeline;
    try {
      return await search();
    } catch (error) {
      if (pacer.request === "pause") pacer.request = null;
      await timeline.travelTo(moment);
      throw error;
    }
  }

  private async arrive(found: TimedFinding): Promise<Halt> {
    await this.session.timeline.travel(found.time);
    return this.haltHere(found);
  }

  private async backwards(kind: StepKind, frame: number | undefined): Promise<Halt> {
    const { session } = this;
    const { timeline } = session;
    if (this.entries.all.length === 0) throw new TargetError("Nothing has run yet.");
    const { time } = timeline;
    const found = await this.orReturn(() => this.findBackwards(kind, session.stack.levelOf(frame)));
    if (found !== null) return this.arrive(found);
    await timeline.travel(0);
    if (kind !== "instruction") await new Search(session, [new Approach(session, anyLine(session))]).forwards(time);
    return this.haltHere({ reason: "start" });
  }

  private async findBackwards(kind: StepKind, level: number | null): Promise<TimedFinding | null> {
    const { session } = this;
    const frames = standpoints(session);
    const search = (goal: Goal | null, before = session.timeline.time) => {
      const approach = goal === null ? [] : [new Approach(session, goal)];
      return new Search(session, [...this.probes("backwards"), ...approach]).backwards(before);
    };
    if (kind === "finish") {
      const callerDepth = session.stack.shownDepth(level ?? 0);
      if (callerDepth === 0) throw new TargetError("This frame has no caller to go back to.");
      return search(callOf(session, frames, callerDepth));
    }
    if (kind !== "next") return search(this.goalOf(kind, 0));
    const earlierLine = level === null ? null : await lineBeforeAwaits(session, frames[level], level);
    if (earlierLine !== null) return search(earlierLine);
    let before = session.timeline.time;
    for (let depth = (level ?? 0) + 1; depth > 1; depth--) {
      const found = await search(lineOrCall(session, frames, depth), before);
      if (found?.reason !== CALLED.reason) return found;
      // The call may itself be the start of the caller's line.
      before = found.time + 1;
    }
    return search(topLevelLine(session, frames[0]), before);
  }
}
