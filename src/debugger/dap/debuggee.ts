// The program being debugged, with whatever about it must outlast one client's connection.

import { type Halt, type Target, TargetError, type TargetEvent } from "../target.ts";
import { BreakpointTable } from "./breakpoint-table.ts";

export interface LaunchOptions {
  /** An absolute path. */
  readonly program: string;
  readonly args: readonly string[];
  readonly native: boolean;
  readonly classic: boolean;
}

/** Makes targets, for an adapter that starts without one. */
export interface Launcher {
  /** Sets the working folder and environment of the programs opened after it. */
  prepare(cwd: string | undefined, environment: Readonly<Record<string, string | undefined>>): void;
  open(options: LaunchOptions): Promise<Target>;
}

export class Debuggee {
  readonly breakpoints = new BreakpointTable();
  /** It stands before its first line, and no client has yet been shown that or let it go. */
  isHeld = false;
  /** It ends when its client leaves. */
  isOwned = false;
  /** A client has asked for it to end. */
  isTerminated = false;
  /** The latest, or null while it runs. */
  halt: Halt | null = null;
  private current: Target | null = null;
  /** A target that is still on its way to the start of its program. */
  private arriving: Target | null = null;
  private readonly listeners = new Set<(event: TargetEvent) => void>();

  constructor(readonly launcher: Launcher | null = null) {}

  get hasTarget(): boolean {
    return this.current !== null;
  }

  get target(): Target {
    if (this.current === null) throw new TargetError("there is no program yet: send launch or attach first");
    return this.current;
  }

  /** Like the target's own, but can be called before there is one. */
  listen(listener: (event: TargetEvent) => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  /** Takes a target as it is, or first brings it to the start of `program`. Closes it if that fails. */
  async adopt(target: Target, program?: string): Promise<void> {
    const stopListening = target.listen((event) => this.observe(event));
    this.arriving = target;
    try {
      if (program !== undefined) await target.launch(program, { stopOnEntry: true, isProgram: true });
      this.halt = (await target.status()).halt;
    } catch (error) {
      stopListening();
      await target.close();
      throw error;
    } finally {
      this.arriving = null;
    }
    this.isHeld = program !== undefined;
    this.current = target;
  }

  async terminate(): Promise<void> {
    this.isTerminated = true;
    if (this.hasTarget && (this.halt === null || this.halt.state === "stopped")) await this.target.abort();
  }

  /** Lets go of the target. A program that runs elsewhere stays where it is, without this adapter's breakpoints. */
  async release(): Promise<void> {
    if (this.current === null) return this.arriving?.close();
    if (!this.isOwned) await this.breakpoints.clear(this.current);
    await this.current.close();
  }

  private observe(event: TargetEvent): void {
    if (event.kind === "halted") this.halt = event.halt;
    if (event.kind === "running") [this.halt, this.isHeld] = [null, false];
    for (const listener of this.listeners) listener(event);
  }
}
