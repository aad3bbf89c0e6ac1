// The target for a debug build of a program: lines, frames and variables, and a clear refusal of everything else.

import type { Program } from "../../c-backend/index.ts";
import {
  type Breakpoint,
  type BreakpointOptions,
  type Capabilities,
  type Display,
  type Entry,
  type Halt,
  type Motion,
  type Requests,
  type Settings,
  type Status,
  type Target,
  TargetError,
  type TargetEvent,
  type Trigger,
  type Variable,
} from "../target.ts";
import { NativeBreakpoints } from "./breakpoints.ts";
import { Executable } from "./executable.ts";
import { parseExpression } from "./expressions.ts";
import type { Inspector } from "./inspector.ts";
import { exitHalt, Run } from "./run.ts";
import { SiteMap } from "./site-map.ts";

export interface DebugBuild {
  readonly program: Program;
  readonly executable: string;
  /** Removes the build's files, which a running executable does not need. */
  remove(): void;
}

/** Gives the text of the error for a program that does not compile, and throws a TargetError for any other fault. */
export type Builder = (
  file: string,
  progress: (message: string) => void,
  signal: AbortSignal,
) => Promise<DebugBuild | string>;

const IDLE: Halt = { state: "idle", failed: false, notes: [] };
const POSSIBLE_MOTIONS: readonly Motion["kind"][] = ["continue", "step", "next", "finish", "until"];

function cannot(what: string): never {
  throw new TargetError(`a native executable cannot ${what}; for that, debug the program on the virtual machine`);
}

export class NativeTarget implements Target {
  private readonly listeners = new Set<(event: TargetEvent) => void>();
  private readonly points = new NativeBreakpoints((text) => this.emit({ kind: "output", stream: "log", text }));
  private readonly shown = new Map<number, { expression: string; text: string | null }>();
  private nextDisplay = 1;
  private run: Run | null = null;
  private halt: Halt | null = IDLE;
  /** The launch or move in progress, or the last one. */
  private activity: Promise<Halt> = Promise.resolve(IDLE);
  private abandonment = new AbortController();

  constructor(
    private readonly build: Builder,
    private readonly args: readonly string[],
    private readonly classic: boolean,
  ) {}

  listen(listener: (event: TargetEvent) => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  async close(): Promise<void> {
    this.listeners.clear();
    await this.abandon();
  }

  async capabilities(): Promise<Capabilities> {
    return { kind: "native", history: false, machine: false, classic: this.classic };
  }

  async status(): Promise<Status> {
    const isWaitingForInput = this.run?.isWaitingForInput ?? false;
    return { halt: this.halt, clock: 0, earliest: 0, latest: 0, isWaitingForInput };
  }

  async configure({ historyLimit, showsLibrary }: Partial<Settings>): Promise<Settings> {
    if (historyLimit !== undefined) cannot("keep a history");
    if (showsLibrary) cannot("step through the library");
    return { historyLimit: 0, showsLibrary: false };
  }

  // Running

  async launch(file: string, { stopOnEntry }: { readonly stopOnEntry: boolean }): Promise<Halt> {
    this.requireHalted();
    await this.abandon();
    this.abandonment = new AbortController();
    return this.perform(async () => {
      const halt = await this.start(file);
      if (stopOnEntry || halt.state !== "stopped" || this.run === null) return halt;
      await this.run.aim({ kind: "continue" });
      return this.run.proceed(true);
    });
  }

  async move(motion: Motion): Promise<Halt> {
    if (motion.kind === "instruction") cannot("step by instruction");
    if (!POSSIBLE_MOTIONS.includes(motion.kind) || ("backwards" in motion && motion.backwards)) cannot("go back");
    const run = this.stoppedRun();
    await run.aim(motion);
    this.requireHalted();
    return this.perform(() => run.proceed("isInclusive" in motion && motion.isInclusive === true));
  }

  async pause(): Promise<void> {
    if (this.halt !== null) return;
    if (this.run === null) this.abandonment.abort();
    else this.run.pause();
  }

  async abort(): Promise<Halt> {
    if (this.halt?.state === "stopped") {
      await this.abandon();
      return this.perform(async () => IDLE);
    }
    if (this.halt !== null) throw new TargetError("nothing is running");
    await this.abandon();
    return IDLE;
  }

  async reset(): Promise<void> {
    await this.abandon();
    this.halt = IDLE;
  }

  async provideInput(text: string | null): Promise<void> {
    this.run?.provideInput(text);
  }

  // Breakpoints and displays

  async addBreakpoint(trigger: Trigger, options: BreakpointOptions = {}): Promise<Breakpoint> {
    return this.points.add(trigger, options, this.halt?.state === "stopped" ? this.halt.location.file : undefined);
  }

  async changeBreakpoint(id: number, options: BreakpointOptions): Promise<Breakpoint> {
    return this.points.change(id, options);
  }

  async removeBreakpoint(id: number): Promise<void> {
    this.points.remove(id);
  }

  async breakpoints(): Promise<Breakpoint[]> {
    return this.points.list();
  }

  async addDisplay(expression: string): Promise<number> {
    parseExpression(expression);
    this.shown.set(this.nextDisplay, { expression, text: null });
    return this.nextDisplay++;
  }

  async removeDisplay(id: number): Promise<void> {
    if (!this.shown.delete(id)) throw new TargetError(`there is no display ${id}`);
  }

  async displays(frame?: number): Promise<Display[]> {
    const displays: Display[] = [];
    for (const [id, { expression, text: before }] of this.shown) {
      const { text } = await this.evaluate(expression, frame).catch((error) => ({ text: `<${error.message}>` }));
      this.shown.set(id, { expression, text });
      displays.push({ id, expression, text, hasChanged: before !== null && before !== text });
    }
    return displays;
  }

  // Looking

  stack: Requests["stack"] = async ({ start, count } = { start: 0, count: Number.MAX_SAFE_INTEGER }) => {
    this.requireHalted();
    return this.halt?.state === "stopped" ? this.inspector.stack(start, count) : { frames: [], total: 0 };
  };

  scopes: Requests["scopes"] = async (frame) => this.inspector.scopes(frame);

  children: Requests["children"] = async (reference, page = {}) => this.inspector.children(reference, page);

  async evaluate(expression: string, frame?: number): Promise<Variable> {
    const { inspector } = this;
    return inspector.variable(expression, await inspector.value(expression, frame));
  }

  execute(source: string, frame?: number): Promise<Variable> {
    return this.evaluate(source, frame);
  }

  async enter(source: string, frame?: number): Promise<null> {
    const { text } = await this.evaluate(source, frame);
    if (text !== "None") this.emit({ kind: "output", stream: "stdout", text: `${text}\n` });
    return null;
  }

  async complete(prefix: string, frame?: number): Promise<string[]> {
    return this.halt?.state === "stopped" ? this.inspector.complete(prefix, frame) : [];
  }

  async source(file: string): Promise<string> {
    if (this.run === null) throw new TargetError("no program has been built yet");
    return this.run.map.unit(file).source;
  }

  async entries(): Promise<Entry[]> {
    const main = this.run?.map.main;
    return main === undefined ? [] : [{ file: main.file, source: main.source, isProgram: true, failed: false }];
  }

  undo = async () => cannot("go back");
  assign = async () => cannot("change a variable");
  registers = async () => cannot("show the machine's registers");
  listings = async () => cannot("show instructions");
  cSource = async () => cannot("show its own C");
  trace = async () => cannot("trace instructions");
  view = async (name: string) => cannot(`show :${name}`);

  private emit(event: TargetEvent): void {
    for (const listener of this.listeners) listener(event);
  }

  private requireHalted(): void {
    if (this.halt === null) throw new TargetError("the program is running; pause it first");
  }

  private stoppedRun(): Run {
    this.requireHalted();
    if (this.run === null || this.halt?.state !== "stopped") throw new TargetError("the program is not running");
    return this.run;
  }

  private get inspector(): Inspector {
    return this.stoppedRun().inspector;
  }

  private async start(file: string): Promise<Halt> {
    const output = (stream: "stdout" | "stderr" | "log", text: string) => this.emit({ kind: "output", stream, text });
    this.run = null;
    const built = await this.build(file, (message) => output("log", `${message}\n`), this.abandonment.signal);
    if (typeof built === "string") {
      output("stderr", built);
      return { state: "exited", status: 1, wasRequested: false, notes: [] };
    }
    const executable = new Executable(built.executable, file, this.args, output);
    this.abandonment.signal.addEventListener("abort", () => executable.kill());
    if (this.abandonment.signal.aborted) executable.kill();
    const ready = await executable.nextReport().finally(built.remove);
    if (ready.event === "exited") return exitHalt(ready);
    const map = new SiteMap(built.program);
    this.run = new Run(executable, map, ready, this.points, (event) => this.emit(event));
    this.points.attach(executable, map);
    for (const breakpoint of this.points.list()) this.emit({ kind: "breakpoint", breakpoint });
    return this.run.start();
  }

  /** Announces that something runs, and then how it ended. */
  private perform(action: () => Promise<Halt>): Promise<Halt> {
    const { signal } = this.abandonment;
    const settle = (halt: Halt): Halt => {
      this.halt = signal.aborted ? IDLE : halt;
      this.emit({ kind: "halted", halt: this.halt });
      return this.halt;
    };
    this.halt = null;
    this.emit({ kind: "running" });
    this.activity = action().then(settle, (error) => {
      const halt = settle({ state: "idle", failed: true, notes: [] });
      if (signal.aborted) return halt;
      throw error;
    });
    return this.activity;
  }

  /** Ends the build or the executable, and waits until it has gone. */
  private async abandon(): Promise<void> {
    this.abandonment.abort();
    await Promise.allSettled([this.activity, this.run?.executable.ended]);
  }
}
