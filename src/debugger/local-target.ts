// The target that is a machine in this process. It lets one request run at a time, and turns how each ends into a halt.

import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import { CompileError, compile, formatCompileError } from "../compiler/index.ts";
import type { Unit } from "../isa/code.ts";
import type { Value } from "../vm/values/index.ts";
import { Entries, idle, type Origin } from "./entries.ts";
import { Evaluator } from "./evaluation/evaluator.ts";
import { compileIfExpression, compileInFrame, rejectingFaults } from "./evaluation/frame-code.ts";
import { runStatement, type Statement } from "./evaluation/statements.ts";
import { Paused } from "./history/pacer.ts";
import { profileOf } from "./history/profile.ts";
import { traceOf } from "./history/trace.ts";
import { cSourceOf, listingsOf, routinesNamed, selectRoutines } from "./inspection/code.ts";
import { completions } from "./inspection/completion.ts";
import { describe, describeOrUnbound } from "./inspection/describe.ts";
import { Displays } from "./inspection/displays.ts";
import { stackFrame } from "./inspection/frames.ts";
import { REGISTER_NAMES, readRegister } from "./inspection/registers.ts";
import { Variables } from "./inspection/variables.ts";
import { Motions } from "./moving/motions.ts";
import { Session, type SessionOptions } from "./session.ts";
import { Breakpoints } from "./stopping/breakpoints.ts";
import { isFileOf } from "./stopping/locate.ts";
import {
  type BreakpointOptions,
  type Capabilities,
  type CodeSelector,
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
  type ViewName,
} from "./target.ts";
import { views } from "./views/index.ts";

const USUAL_SETTINGS: Settings = { historyLimit: 256 * 2 ** 20, showsLibrary: false };

/** Everything that belongs to one machine, and goes when it is reset. */
function assemble(session: Session) {
  const entries = new Entries(session);
  const evaluator = new Evaluator(session);
  const breakpoints = new Breakpoints(session, entries, evaluator);
  const motions = new Motions(session, entries, breakpoints, evaluator);
  const displays = new Displays(session, evaluator);
  return { session, entries, evaluator, breakpoints, motions, displays, variables: new Variables(session) };
}

type Parts = ReturnType<typeof assemble>;

function readFile(file: string): Buffer {
  try {
    return readFileSync(file);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw new TargetError(`Cannot read ${file}: ${code === "ENOENT" ? "there is no such file" : message}.`);
  }
}

class LocalTarget implements Target {
  private readonly listeners = new Set<(event: TargetEvent) => void>();
  private readonly settings = { ...USUAL_SETTINGS };
  /** Made on first use, so that a prompt appears without waiting for the library. */
  private made: Parts | null = null;
  private running: Promise<unknown> | null = null;
  /** A motion has begun, and listeners have not been told. They are spared one that is refused at once. */
  private isRunningUntold = false;
  private halt: Halt = idle(false);
  private snippetCount = 0;
  private registerTexts: { previous: readonly string[]; current: readonly string[] } = { previous: [], current: [] };

  constructor(private readonly options: SessionOptions) {}

  private get parts(): Parts {
    this.made ??= assemble(new Session(this.options, this.settings, (event) => this.emit(event)));
    return this.made;
  }

  /** The parts, for a request that needs the machine to stand still. */
  private get stopped(): Parts {
    if (this.running !== null) throw new TargetError("The program is running. Pause it first.");
    return this.parts;
  }

  listen(listener: (event: TargetEvent) => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  async capabilities(): Promise<Capabilities> {
    return { kind: "machine", history: true, machine: true, classic: this.options.classic };
  }

  async status(): Promise<Status> {
    const session = this.made?.session;
    return {
      halt: this.running === null ? this.halt : null,
      clock: session?.machine.clock ?? 0,
      earliest: 0,
      latest: Math.ceil(session?.timeline.latest ?? 0),
      isWaitingForInput: session?.streams.isWaitingForInput ?? false,
    };
  }

  async configure(changes: Partial<Settings>): Promise<Settings> {
    const { historyLimit = this.settings.historyLimit, showsLibrary = this.settings.showsLibrary } = changes;
    if (!(historyLimit >= 0)) throw new TargetError("The memory for history is a number of bytes.");
    Object.assign(this.settings, { historyLimit, showsLibrary });
    this.made?.session.timeline.snapshots.thin(this.made.session.timeline.time);
    return { ...this.settings };
  }

  async launch(file: string, { stopOnEntry, isProgram }: Parameters<Requests["launch"]>[1]): Promise<Halt> {
    if (this.stopped.session.machine.tasks.length > 0) {
      throw new TargetError("A program is stopped. Let it finish, or abort it, before running a file.");
    }
    const path = resolve(file);
    return this.start(readFile(path), path, isProgram ? "program" : "file", stopOnEntry);
  }

  async enter(source: string, frame?: number): Promise<Halt | null> {
    const { session } = this.stopped;
    const level = session.stack.levelOf(frame);
    const file = `<snippet ${++this.snippetCount}>`;
    if (level === null) return this.start(source, file, "snippet", false);
    const unit = this.compiled(() => compileInFrame(session, { source, file, mode: "interactive", level }));
    if (unit === null) return null;
    return this.runTyped({ unit, level, reportsFailure: true });
  }

  async execute(source: string, frame?: number): Promise<Variable | null> {
    const { session, variables } = this.stopped;
    const level = session.stack.levelOf(frame);
    const code = { source, file: `<snippet ${++this.snippetCount}>`, level };
    const expression = compileIfExpression(session, code);
    const unit = expression ?? rejectingFaults(() => compileInFrame(session, { ...code, mode: "interactive" }));
    let result: Variable | null = null;
    const onResult = (value: Value) => {
      if (expression !== null) result = variables.variable(source, value, { source: `(${source}\n)`, level });
    };
    await this.runTyped({ unit, level, reportsFailure: false, onResult });
    return result;
  }

  async move(motion: Motion): Promise<Halt> {
    const { motions } = this.stopped;
    return this.travel(() => motions.move(motion));
  }

  async pause(): Promise<void> {
    if (this.running !== null) this.parts.session.pacer.interrupt("pause");
  }

  async abort(): Promise<Halt> {
    const wasRunning = this.running !== null;
    await this.abortRunning();
    if (wasRunning && this.halt.state !== "stopped") return this.halt;
    const { entries } = this.stopped;
    return this.travel(() => entries.abandon());
  }

  async undo(): Promise<Halt> {
    const { entries } = this.stopped;
    return this.travel(() => entries.undo());
  }

  async reset(): Promise<void> {
    await this.close();
    this.snippetCount = 0;
    this.halt = idle(false);
    this.emit({ kind: "halted", halt: this.halt });
  }

  async close(): Promise<void> {
    await this.abortRunning();
    if (this.made === null) return;
    const { entries } = this.made;
    await this.perform(() => entries.shutDown()).catch((error) => {
      if (!(error instanceof TargetError)) throw error;
    });
    this.made = null;
  }

  async provideInput(text: string | null): Promise<void> {
    this.parts.session.streams.provideInput(text);
  }

  /** Only a watch needs the program to be stopped. */
  async addBreakpoint(trigger: Trigger, options: BreakpointOptions = {}) {
    return (trigger.kind === "watch" ? this.stopped : this.parts).breakpoints.add(trigger, options);
  }

  async changeBreakpoint(id: number, options: BreakpointOptions) {
    return this.parts.breakpoints.change(id, options);
  }

  async removeBreakpoint(id: number) {
    this.parts.breakpoints.remove(id);
  }

  async breakpoints() {
    return this.made?.breakpoints.list() ?? [];
  }

  async addDisplay(expression: string) {
    return this.stopped.displays.add(expression);
  }

  async removeDisplay(id: number) {
    this.parts.displays.remove(id);
  }

  async displays(frame?: number) {
    if (this.made === null) return [];
    const { session, displays } = this.stopped;
    return displays.list(session.stack.levelOf(frame));
  }

  async stack({ start, count } = { start: 0, count: Number.POSITIVE_INFINITY }) {
    const { session, variables } = this.stopped;
    const levels = session.stack.levels();
    const frames = levels
      .slice(start, start + count)
      .map((level, at) => stackFrame(session, variables, level, start + at));
    return { frames, total: levels.length };
  }

  async scopes(frame: number) {
    const { session, variables } = this.stopped;
    return variables.scopes(session.stack.levelOf(frame));
  }

  async children(reference: number, page?: Parameters<Requests["children"]>[1]) {
    return this.stopped.variables.children(reference, page);
  }

  async evaluate(expression: string, frame?: number): Promise<Variable> {
    const { session, evaluator, variables } = this.stopped;
    const level = session.stack.levelOf(frame);
    const access = { source: `(${expression}\n)`, level };
    return evaluator.evaluate(expression, level, (value) => variables.variable(expression, value, access));
  }

  async assign(reference: number, name: string, expression: string): Promise<Variable> {
    const { session, evaluator, variables } = this.stopped;
    const { source: place, level, isGlobal } = variables.accessOf(reference, name);
    evaluator.check(expression);
    const source = `${place} = (${expression}\n)`;
    const code = { source, file: "<assignment>", mode: "interactive", level: isGlobal ? null : level } as const;
    const unit = rejectingFaults(() => compileInFrame(session, code));
    await this.runTyped({ unit, level, reportsFailure: false });
    return variables.child(reference, name);
  }

  async complete(prefix: string, frame?: number) {
    const { session } = this.stopped;
    return completions(session, prefix, session.stack.levelOf(frame));
  }

  async source(file: string): Promise<string> {
    const { session, entries } = this.parts;
    const running = session.machine.frames.map(({ routine }) => routine.program);
    const units = [...entries.all, ...session.userPrograms, ...running].map(({ unit }) => unit);
    const unit = units.findLast((each) => !each.library && isFileOf(each, file));
    if (unit === undefined) throw new TargetError(`The source of ${file} is not at hand.`);
    return unit.source;
  }

  async entries() {
    return this.made?.entries.list() ?? [];
  }

  async registers() {
    const { session, variables } = this.stopped;
    const { previous, current } = this.registerTexts;
    return REGISTER_NAMES.map((name, index) => {
      const value = readRegister(session.machine, name);
      const hasChanged = previous.length > 0 && previous[index] !== current[index];
      return { name, value: value === undefined ? null : variables.variable(name, value), hasChanged };
    });
  }

  async listings(selector: CodeSelector) {
    return listingsOf(this.stopped.session, selector);
  }

  async cSource(selector: CodeSelector) {
    return cSourceOf(this.stopped.session, selector);
  }

  async trace(options: Parameters<Requests["trace"]>[0]) {
    const { session } = this.stopped;
    return this.perform(() => traceOf(session, options));
  }

  async view(name: ViewName, argument: string, frame = 0): Promise<string[]> {
    const { session, entries, evaluator } = this.stopped;
    if (name === "profile") return this.perform(() => profileOf(session, entries.current, argument));
    const { machine } = session;
    const level = session.stack.levelOf(frame);
    const view = Object.hasOwn(views, name) ? views[name] : undefined;
    if (view === undefined) throw new TargetError(`There is no view called ${name}.`);
    return view(
      {
        machine,
        text: (value) => describe(machine, value),
        evaluate: (expression) => evaluator.evaluate(expression, level, (value) => value),
        routines: (each) => (each === "" ? selectRoutines(session, { frame }) : routinesNamed(session, each, level)),
      },
      argument,
    );
  }

  private emit(event: TargetEvent): void {
    this.tellRunning();
    for (const listener of [...this.listeners]) listener(event);
  }

  private tellRunning(): void {
    if (!this.isRunningUntold) return;
    this.isRunningUntold = false;
    this.emit({ kind: "running" });
  }

  /** Null after showing a fault in the source. */
  private compiled(action: () => Unit): Unit | null {
    try {
      return action();
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      this.parts.session.write("stderr", formatCompileError(error));
      return null;
    }
  }

  private async start(source: string | Uint8Array, file: string, origin: Origin, stops: boolean): Promise<Halt> {
    const { entries, motions } = this.parts;
    const mode = origin === "snippet" ? "interactive" : "module";
    const unit = this.compiled(() => compile(source, { file, name: "__main__", mode, classic: this.options.classic }));
    if (unit === null) {
      return this.settle(
        origin === "program" ? { state: "exited", status: 1, wasRequested: false, notes: [] } : idle(true),
      );
    }
    return this.travel(async () => {
      await entries.start(unit, origin);
      return motions.begin(stops);
    });
  }

  private async abortRunning(): Promise<void> {
    while (this.running !== null) {
      this.parts.session.pacer.interrupt("abort");
      await this.running.catch(() => {});
      // The request that was running settles first.
      await nextTurn();
    }
  }

  /** Runs a request that takes time, refusing others meanwhile. */
  private perform<Result>(action: () => Promise<Result>): Promise<Result> {
    const { pacer, machine } = this.parts.session;
    pacer.begin();
    const running = Promise.resolve()
      .then(action)
      .catch((error) => {
        throw error instanceof Paused ? new TargetError("Interrupted.") : error;
      })
      .finally(() => {
        machine.system.flush();
        this.running = null;
      });
    this.running = running;
    return running;
  }

  /** Runs a request that moves the program. Listeners learn of the halt when the target takes requests again. */
  private async travel(action: () => Promise<Halt>): Promise<Halt> {
    this.isRunningUntold = true;
    setImmediate(() => this.tellRunning());
    try {
      return this.settle(await this.perform(() => this.orInterrupted(action)));
    } catch (error) {
      if (!this.isRunningUntold) this.emit({ kind: "halted", halt: this.halt });
      this.isRunningUntold = false;
      throw error;
    }
  }

  private async orInterrupted(action: () => Promise<Halt>): Promise<Halt> {
    const { session, entries, motions } = this.parts;
    try {
      return await action();
    } catch (error) {
      if (!(error instanceof Paused)) throw error;
      const isAborting = session.pacer.request === "abort";
      session.pacer.request = null;
      return this.orInterrupted(() => (isAborting ? entries.abandon() : motions.haltHere({ reason: "pause" })));
    }
  }

  /** The halt is null unless the statement has ended the program. */
  private async runTyped(statement: Statement): Promise<Halt | null> {
    const { session, entries } = this.parts;
    const { failure, status } = await this.perform(() => runStatement(session, statement));
    if (failure !== null) throw new TargetError(failure);
    if (status === null) return null;
    return this.travel(() => entries.abandon({ state: "exited", status, wasRequested: true, notes: [] }));
  }

  private settle(halt: Halt): Halt {
    const { session, variables, displays } = this.parts;
    const { machine } = session;
    machine.system.flush();
    variables.forget();
    displays.noteMove();
    const current = REGISTER_NAMES.map((name) => describeOrUnbound(machine, readRegister(machine, name)));
    this.registerTexts = { previous: this.registerTexts.current, current };
    this.halt = halt;
    this.emit({ kind: "halted", halt });
    return halt;
  }
}

export function createLocalTarget(options: SessionOptions): Target {
  return new LocalTarget(options);
}
