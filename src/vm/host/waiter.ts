// Standard input and sleep for a driver that must stay responsive, to Ctrl-C for one. Instead of blocking, these
// answer NOT_YET; the driver awaits `ready` and runs the machine again.

import { fstatSync } from "node:fs";
import { INPUT_CHUNK, readSome } from "./descriptors.ts";
import { attempt, failureOf } from "./failures.ts";
import { type Binary, type Failure, NOT_YET, type NotYet } from "./host.ts";

/** Timers are too coarse for the last of a sleep, which is spent asking again and again. */
const TIMER_PRECISION = 1;
const LONGEST_TIMER = 2 ** 31 - 1;

export class Waiter {
  private readonly arrived: (Binary | Failure)[] = [];
  private stream: NodeJS.ReadStream | null = null;
  private hasEnded = false;
  private wantsInput = false;
  private sleepEnd: number | null = null;
  private wake: (() => void) | null = null;

  readonly readInput = (): Binary | Failure | NotYet => {
    // A file never keeps its reader waiting.
    if (this.stream === null && attempt(() => fstatSync(0).isFile()) !== false) return readSome(0, INPUT_CHUNK);
    const answer = this.arrived.shift() ?? (this.hasEnded ? "" : NOT_YET);
    this.wantsInput = answer === NOT_YET;
    return answer;
  };

  readonly sleep = (seconds: number): null | NotYet => {
    this.sleepEnd ??= performance.now() + seconds * 1000;
    if (performance.now() < this.sleepEnd) return NOT_YET;
    this.sleepEnd = null;
    return null;
  };

  /** Settles when it is worth running the machine again, and never before the event loop has had a turn. */
  async ready(): Promise<void> {
    const delay = this.sleepEnd === null ? 0 : this.sleepEnd - performance.now() - TIMER_PRECISION;
    let timer: NodeJS.Timeout | undefined;
    await new Promise<void>((resolve) => {
      this.wake = resolve;
      if (this.wantsInput) this.listen();
      else if (delay > 0) timer = setTimeout(resolve, Math.min(delay, LONGEST_TIMER));
      else setImmediate(resolve);
    });
    clearTimeout(timer);
    this.stream?.pause();
  }

  /** Gives up on what the machine was waiting for, as when an exception is raised there. */
  cancel(): void {
    this.wantsInput = false;
    this.sleepEnd = null;
    this.wake?.();
  }

  private listen(): void {
    this.stream ??= process.stdin
      .on("data", (data: Buffer) => this.receive(data.toString("latin1"), false))
      .on("end", () => this.receive("", true))
      .on("error", (error) => this.receive(failureOf(error), true));
    this.stream.resume();
  }

  private receive(answer: Binary | Failure, isLast: boolean): void {
    this.arrived.push(answer);
    this.hasEnded ||= isLast;
    this.wantsInput = false;
    this.wake?.();
  }
}
