// The machine's history, and movement along it.
//
// Time is the clock, less one half while an exception has been raised and no handler has been sought. Whatever comes
// from the user rather than the program is an event at a time, so any moment is a checkpoint and a replay away.

import { SECOND_ENTRY } from "../../isa/code.ts";
import { Checkpoint } from "../../vm/checkpoint/index.ts";
import type { Limits as CopyLimits } from "../../vm/checkpoint/saver.ts";
import type { Machine } from "../../vm/machine.ts";
import { MemoryGuard } from "../../vm/memory.ts";
import type { SystemState } from "../../vm/system.ts";
import { interrupt, run, type Stop } from "../../vm/tasks.ts";
import type { Value } from "../../vm/values/index.ts";
import type { Instance } from "../../vm/values/instance.ts";
import type { Traps } from "../stopping/traps.ts";
import { type Pacer, Paused } from "./pacer.ts";
import { compareMoments, type Moment, type Snapshot, Snapshots } from "./snapshots.ts";

export interface Action {
  /** Runs once when recorded, and again on each replay. It must not keep objects of the machine in between. */
  apply(): void | Promise<void>;
  /** It ends or diverts the running code, so a visit to its time stops short of it. */
  readonly isDisruptive?: boolean;
}

export interface HistoryEvent extends Action {
  readonly time: number;
  /** An instruction that was waiting may have taken some input, which a replay that stops before it has not. */
  readonly system: Readonly<SystemState>;
}

/** What ends one burst of running, besides the traps. */
export class Limits {
  budget = Number.POSITIVE_INFINITY;
  stopDepth = 0;
  stopsOnRaise = false;
  stopsAtBreakpointCalls = false;

  stopWithin(budget: number): void {
    this.budget = Math.min(this.budget, budget);
  }

  stopOnReturnTo(depth: number): void {
    this.stopDepth = Math.max(this.stopDepth, depth);
  }
}

const NO_LIMITS = new Limits();
/** How many instructions before its goal a long replay leaves a checkpoint, for the steps back that will follow. */
const NEARBY = 50_000;
/** After this many stops at traps, a replay is quicker with them lifted, though their code is translated again. */
const MOST_TRAPS_IN_REPLAY = 200;

export class Timeline {
  /** The furthest time reached. */
  latest = 0;
  /** What the task that has just ended raised. */
  failure: Instance | null = null;
  /** Whether the last burst ended because the program called `breakpoint()`. */
  isAfterBreakpointCall = false;
  /** Objects that the debugger follows. A replay makes its objects anew, so only an event may enter one. */
  marks = new Map<object, Value>();
  readonly snapshots: Snapshots;
  private readonly events: HistoryEvent[] = [];
  private eventCount = 0;
  private trapStops = 0;
  /** A checkpoint may need as much again as the program holds. */
  private readonly memory = new MemoryGuard(1 / 4);

  constructor(
    private readonly machine: Machine,
    private readonly pacer: Pacer,
    private readonly traps: Traps,
    byteLimit: () => number,
  ) {
    machine.clock = 0;
    machine.system.startRecording();
    this.snapshots = new Snapshots(this.snapshot(), byteLimit);
  }

  get time(): number {
    return this.machine.clock - (this.machine.isUnwinding ? 0.5 : 0);
  }

  get moment(): Moment {
    return { time: this.time, eventCount: this.eventCount };
  }

  get present(): Moment {
    return { time: this.latest, eventCount: this.events.length };
  }

  get isInPast(): boolean {
    return this.time < this.latest || this.eventCount < this.events.length;
  }

  /** Nothing is running, and nothing more was ever started. */
  get isOver(): boolean {
    return this.machine.tasks.length === 0 && this.eventCount === this.events.length;
  }

  get isEventDue(): boolean {
    return this.eventCount < this.events.length && this.events[this.eventCount].time <= this.time;
  }

  /** The moment just before an event, or null if it is no longer part of history. */
  momentBefore(event: HistoryEvent): Moment | null {
    const eventCount = this.events.lastIndexOf(event);
    return eventCount < 0 ? null : { time: event.time, eventCount };
  }

  /** Does something now, and at this moment of every replay. In the past, it must not alter the machine. */
  async record(action: Action): Promise<HistoryEvent> {
    this.machine.system.flush();
    const event = { ...action, time: this.time, system: { ...this.machine.system.state } };
    this.snapshots.dropAfter(this.moment);
    this.events.splice(this.eventCount, 0, event);
    await this.applyEvent();
    return event;
  }

  dropFuture(): void {
    this.machine.system.flush();
    this.machine.system.dropFuture();
    this.snapshots.dropAfter(this.moment);
    this.events.length = this.eventCount;
    this.latest = this.time;
  }

  /** Goes a little way forwards, by one event or one burst of instructions. Throws Paused if the user has asked. */
  async advance(until: number, limits = NO_LIMITS): Promise<void> {
    this.isAfterBreakpointCall = false;
    if (this.pacer.isTurnDue && (await this.rest())) return;
    if (this.isEventDue) return this.applyEvent();
    const stop = this.burst(Math.min(until, this.events[this.eventCount]?.time ?? until), limits);
    if (stop.reason === "breakpoint") this.trapStops++;
    if (stop.reason === "waiting") await this.pacer.wait();
  }

  /** Goes to a time, or as near as the running code gets, without stopping for anything but a pause. */
  async travel(time: number): Promise<void> {
    const first = this.events.findIndex((event) => event.time > time || (event.time === time && event.isDisruptive));
    await this.travelTo({ time, eventCount: first < 0 ? this.events.length : first });
  }

  async travelTo(goal: Moment): Promise<void> {
    const nearest = this.snapshots.latestAt(goal);
    if (compareMoments(this.moment, goal) > 0 || compareMoments(nearest, this.moment) > 0) this.restore(nearest);
    if (goal.time - this.time > 2 * NEARBY) {
      const { runningTime } = this.pacer;
      await this.replay({ ...goal, time: Math.floor(goal.time - NEARBY) });
      // Finding a line takes a few replays of the last stretch, so a checkpoint is worth as much as this one took.
      if (this.mayKeepSnapshot) this.snapshots.add(this.nextSnapshot, this.pacer.runningTime - runningTime);
    }
    await this.replay(goal);
  }

  /** Runs on to a moment without using a checkpoint, so that every object stays the one it is. */
  async replay({ time, eventCount }: Moment): Promise<void> {
    this.trapStops = 0;
    try {
      while (!this.isOver && (this.time < time || (this.isEventDue && this.eventCount < eventCount))) {
        await this.advance(time);
        if (this.trapStops === MOST_TRAPS_IN_REPLAY) this.traps.setLifted(true);
      }
    } finally {
      this.traps.setLifted(false);
    }
  }

  /** Runs something that moves through history, and then comes back to the very same objects. */
  async excursion<Result>(action: () => Promise<Result>): Promise<Result> {
    const here = this.snapshot();
    const { failure } = this;
    try {
      return await action();
    } finally {
      this.restore(here);
      this.failure = failure;
    }
  }

  private snapshot(limits?: CopyLimits, earlier?: Checkpoint): Snapshot {
    this.machine.system.flush();
    return { ...this.moment, checkpoint: new Checkpoint(this.machine, limits, earlier), marks: new Map(this.marks) };
  }

  private readonly nextSnapshot = (limits: CopyLimits): Snapshot =>
    this.snapshot(limits, this.snapshots.latestAt(this.moment).checkpoint);

  /** Between tasks, `failure` is held by nothing that a checkpoint saves. */
  private get mayKeepSnapshot(): boolean {
    return this.machine.tasks.length > 0;
  }

  private restore(snapshot: Snapshot): void {
    this.machine.system.flush();
    snapshot.checkpoint.restore();
    this.eventCount = snapshot.eventCount;
    this.marks = new Map(snapshot.marks);
    this.failure = null;
    this.traps.update();
  }

  private async applyEvent(): Promise<void> {
    const { system } = this.machine;
    const event = this.events[this.eventCount++];
    system.flush();
    Object.assign(system.state, event.system);
    await event.apply();
  }

  /** The housekeeping between slices. Says whether it has changed the machine. */
  private async rest(): Promise<boolean> {
    await this.pacer.takeTurn();
    if (this.pacer.request !== null) throw new Paused();
    const isLive = !this.isInPast && this.machine.tasks.length > 0 && !this.machine.isUnwinding;
    if (this.isMemoryExhausted() && isLive) {
      const apply = () => {
        interrupt(this.machine, "MemoryError");
        this.burst(this.machine.clock, NO_LIMITS);
      };
      await this.record({ apply, isDisruptive: true });
      return true;
    }
    if (this.mayKeepSnapshot) this.snapshots.addIfDue(this.nextSnapshot, this.pacer.runningTime);
    return false;
  }

  isMemoryExhausted(): boolean {
    return this.memory.isExhausted(() => this.snapshots.dropAllButFirst());
  }

  private burst(until: number, limits: Limits): Stop {
    const { machine } = this;
    const { system } = machine;
    const whole = Math.floor(until) - machine.clock;
    const isHalfStep = whole === 0 && until > machine.clock;
    // Unwinding is a burst of its own, so that a trap on the handler's first instruction is not passed over.
    const budget = machine.isUnwinding ? 0 : isHalfStep ? 1 : Math.min(whole, limits.budget);
    machine.stopDepth = limits.stopDepth < machine.frames.length ? limits.stopDepth : 0;
    machine.stopsOnRaise = isHalfStep || limits.stopsOnRaise;
    system.stopsAtBreakpointCalls = limits.stopsAtBreakpointCalls;
    let stop = this.pacer.run(budget);
    machine.stopDepth = 0;
    // A frame that was refused at its entry is in no traceback, and the exception is raised again in its caller.
    while (stop.reason === "raising" && machine.frame.pc <= SECOND_ENTRY) stop = run(machine, 0);
    machine.stopsOnRaise = system.stopsAtBreakpointCalls = false;
    if (system.state.isAtBreakpointCall) {
      this.isAfterBreakpointCall = true;
      stop = run(machine, 1);
    }
    this.failure = stop.reason === "raised" ? stop.exception : null;
    this.latest = Math.max(this.latest, this.time);
    return stop;
  }
}
