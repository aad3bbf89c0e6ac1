// Which checkpoints to take and to keep. Running earns the time that they cost, and they thin out with distance.

import type { Checkpoint } from "../../vm/checkpoint.ts";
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

/** The part of the running time that copying may take. Collecting the copies' garbage takes some more. */
const SHARE = 0.07;
/** In milliseconds. Even the cheapest checkpoints are not worth taking more often than this allows. */
const LOWEST_PRICE = 1.5;
const MOST_SNAPSHOTS = 200;
/** A checkpoint also keeps alive the objects that it lists. */
const RETENTION = 2;

export class Snapshots {
  /** In milliseconds, what the next one is expected to cost. */
  price = LOWEST_PRICE;
  private list: Snapshot[];
  private spent = 0;
  private bytesPerMillisecond = 100_000;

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
    return RETENTION * this.list.reduce((sum, { checkpoint }) => sum + checkpoint.bytes, 0);
  }

  isAffordable(runningTime: number): boolean {
    return runningTime * SHARE - this.spent >= this.price;
  }

  /** Takes one, unless the heap turns out to have grown far beyond what the price assumed or the limit allows. */
  add(take: (byteLimit: number) => Snapshot, isCharged: boolean): void {
    const byteLimit = Math.min(this.limit() / RETENTION / 2, Math.max(2 * this.price * this.bytesPerMillisecond, 1e6));
    const start = performance.now();
    const snapshot = take(byteLimit);
    const cost = Math.max(performance.now() - start, LOWEST_PRICE);
    if (isCharged) this.spent += cost;
    if (snapshot.checkpoint.bytes > byteLimit) {
      this.price = 2 * Math.max(this.price, cost);
      return;
    }
    this.price = cost;
    this.bytesPerMillisecond = snapshot.checkpoint.bytes / cost;
    this.list.splice(this.list.indexOf(this.latestAt(snapshot)) + 1, 0, snapshot);
    this.thin(snapshot.time);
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
