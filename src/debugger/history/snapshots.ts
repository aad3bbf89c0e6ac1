// Which checkpoints to take and to keep. Running earns the time that they cost, and they thin out with distance.

import type { Checkpoint } from "../../vm/checkpoint/index.ts";
import type { Limits } from "../../vm/checkpoint/saver.ts";
import { now } from "../../vm/overtime.ts";
import type { Value } from "../../vm/values/index.ts";

/** A place in history: a time, and how many of the events up to it have happened. */
export interface Moment {
  readonly time: number;
  readonly eventCount: number;
}

export interface Snapshot extends Moment {
  readonly checkpoint: Checkpoint;
  readonly marks: ReadonlyMap<object, Value>;
}

export const compareMoments = (left: Moment, right: Moment): number =>
  left.time - right.time || left.eventCount - right.eventCount;

/** The part of the running time that copying may take, and the milliseconds that it may take in advance. */
const SHARE = 0.09;
const ADVANCE = 30;
/** In milliseconds of running. A step back replays about this much. */
const SPACING = 25;
/** In milliseconds. While a whole checkpoint is too dear, this is spent now and then to see if the heap has shrunk. */
const PROBE = 3;
const PROBE_SHARE = 0.025;
/** Giving up wastes what has been copied, so a checkpoint may take this many times what was expected. */
const GROWTH = 3;
const MOST_SNAPSHOTS = 200;
/** A checkpoint also keeps alive the objects that it lists. */
const RETENTION = 2;

export class Snapshots {
  /** In milliseconds, what the next one is expected to cost. */
  price = PROBE;
  private list: Snapshot[];
  private spent = 0;
  private lastAttempt = 0;
  private probeCost = 0;

  /** The first is never given up, so history always reaches back to it. */
  constructor(
    first: Snapshot,
    private readonly limit: () => number,
  ) {
    this.list = [first];
  }

  get count(): number {
    return this.list.length;
  }

  get bytes(): number {
    const parts = new Set(this.list.flatMap(({ checkpoint }) => checkpoint.parts));
    return RETENTION * [...parts].reduce((sum, { bytes }) => sum + bytes, 0);
  }

  /** Takes one if it is due, and running has earned it. */
  addIfDue(take: (limits: Limits) => Snapshot, runningTime: number): void {
    const credit = ADVANCE + runningTime * SHARE - this.spent;
    const isAffordable = credit >= this.price;
    if (runningTime - this.lastAttempt < Math.max(SPACING, isAffordable ? 0 : this.probeCost / PROBE_SHARE)) return;
    const cost = this.add(take, isAffordable ? Math.max(credit, GROWTH * this.price) : PROBE);
    this.lastAttempt = runningTime;
    this.probeCost = isAffordable ? 0 : cost;
    this.spent += cost;
  }

  /** Takes one, unless it turns out to need more than these milliseconds or too much memory. Gives its cost. */
  add(take: (limits: Limits) => Snapshot, allowance: number): number {
    const start = now();
    const snapshot = take({ bytes: this.limit() / RETENTION / 2, deadline: start + allowance });
    const cost = now() - start;
    if (!snapshot.checkpoint.isComplete) {
      this.price = Math.max(this.price, cost);
      return cost;
    }
    this.price = cost;
    this.list.splice(this.list.indexOf(this.latestAt(snapshot)) + 1, 0, snapshot);
    this.thin(snapshot.time);
    return cost;
  }

  latestAt(moment: Moment): Snapshot {
    return this.list.findLast((snapshot) => compareMoments(snapshot, moment) <= 0) ?? this.list[0];
  }

  dropAfter(moment: Moment): void {
    this.list = this.list.filter((snapshot) => compareMoments(snapshot, moment) <= 0);
  }

  dropAllButFirst(): void {
    this.list.length = 1;
  }

  /** Gives up those whose loss leaves the smallest gap for its distance from the time of interest. */
  thin(time: number): void {
    const { list } = this;
    while (list.length > MOST_SNAPSHOTS || (list.length > 1 && this.bytes > this.limit())) {
      const losses = list.map((snapshot, index) => {
        if (index === 0) return Number.POSITIVE_INFINITY;
        const gap = Math.max(list[index + 1]?.time ?? time, snapshot.time) - list[index - 1].time;
        return gap / (Math.abs(time - snapshot.time) + 1);
      });
      list.splice(losses.indexOf(Math.min(...losses)), 1);
    }
  }
}
