// Lets one request run the machine at a time, and tells listeners when a motion begins and how it ends.

import { setImmediate as nextTurn } from "node:timers/promises";
import { idle } from "./entries.ts";
import { type Pacer, Paused } from "./history/pacer.ts";
import { type Halt, TargetError, type TargetEvent } from "./target.ts";

/** What is controlled. */
export interface Runner {
  readonly pacer: Pacer;
  /** Ends a motion that the user has interrupted. */
  afterInterruption(request: "pause" | "abort"): Promise<Halt>;
  /** The program has come to rest somewhere else. */
  noteMove(): void;
}

export class Control {
  /** Where the last motion ended. */
  halt: Halt = idle(false);
  private readonly listeners = new Set<(event: TargetEvent) => void>();
  private running: Promise<unknown> | null = null;
  /** A motion has begun, and listeners have not been told. They are spared one that is refused at once. */
  private isRunningUntold = false;

  constructor(private readonly runner: () => Runner) {}

  get isRunning(): boolean {
    return this.running !== null;
  }

  listen(listener: (event: TargetEvent) => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  emit(event: TargetEvent): void {
    this.tellRunning();
    for (const listener of [...this.listeners]) listener(event);
  }

  pause(): void {
    if (this.isRunning) this.runner().pacer.interrupt("pause");
  }

  async abortRunning(): Promise<void> {
    while (this.running !== null) {
      this.runner().pacer.interrupt("abort");
      await this.running.catch(() => {});
      // The request that was running settles first.
      await nextTurn();
    }
  }

  /** Runs a request that takes time but leaves the program where it is. */
  perform<Result>(action: () => Promise<Result>): Promise<Result> {
    const { pacer } = this.runner();
    pacer.begin();
    const running = Promise.resolve()
      .then(action)
      .catch((error) => {
        throw error instanceof Paused ? new TargetError("Interrupted.") : error;
      })
      .finally(() => {
        pacer.end();
        this.running = null;
      });
    this.running = running;
    return running;
  }

  /** Runs a request that moves the program. Listeners learn of the halt when requests are taken again. */
  async travel(action: () => Promise<Halt>): Promise<Halt> {
    this.isRunningUntold = true;
    setImmediate(() => this.tellRunning());
    try {
      const halt = await this.perform(() => this.orInterrupted(action));
      this.runner().noteMove();
      return this.settle(halt);
    } catch (error) {
      if (!this.isRunningUntold) this.settle(this.halt);
      this.isRunningUntold = false;
      throw error;
    }
  }

  settle(halt: Halt): Halt {
    this.halt = halt;
    this.emit({ kind: "halted", halt });
    return halt;
  }

  private tellRunning(): void {
    if (!this.isRunningUntold) return;
    this.isRunningUntold = false;
    this.emit({ kind: "running" });
  }

  private async orInterrupted(action: () => Promise<Halt>): Promise<Halt> {
    try {
      return await action();
    } catch (error) {
      if (!(error instanceof Paused)) throw error;
      const runner = this.runner();
      const request = runner.pacer.request ?? "pause";
      runner.pacer.request = null;
      return this.orInterrupted(() => runner.afterInterruption(request));
    }
  }
}
