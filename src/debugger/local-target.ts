// The target that is a machine in this process. It hands each request to the part that knows about it.

import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { optimiseQuickly } from "../analysis/optimiser/quick.ts";
import { CompileError, compile, formatCompileError } from "../compiler/index.ts";
import type { Unit } from "../isa/code.ts";
import type { Value } from "../vm/values/index.ts";
import { Control } from "./control.ts";
import { idle, type Origin } from "./entries.ts";
import { compileIfExpression, compileInFrame, rejectingFaults } from "./evaluation/frame-code.ts";
import { runStatement, type Statement } from "./evaluation/statements.ts";
import { profileOf } from "./history/profile.ts";
import { traceOf } from "./history/trace.ts";
import { cSourceOf, listingsOf, routinesNamed, selectRoutines } from "./inspection/code.ts";
import { completions } from "./inspection/completion.ts";
import { describe } from "./inspection/describe.ts";
import { stackFrame } from "./inspection/frames.ts";
import { Parts } from "./parts.ts";
import { Session, type SessionOptions } from "./session.ts";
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

function readFile(file: string): Buffer {
  try {
    return readFileSync(file);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw new TargetError(`Cannot read ${file}: ${code === "ENOENT" ? "there is no such file" : message}.`);
  }
}

class LocalTarget implements Target {
  private readonly control = new Control(() => this.parts);
  private readonly settings = { ...USUAL_SETTINGS };
  /** Made on first use, so that a prompt appears without waiting for the library. */
  private made: Parts | null = null;
  private snippetCount = 0;

  constructor(private readonly options: SessionOptions) {}

  private get parts(): Parts {
    this.made ??= new Parts(new Session(this.options, this.settings, (event) => this.control.emit(event)));
    return this.made;
  }

  /** The parts, for a request that needs the machine to stand still. */
  private get stopped(): Parts {
    if (this.control.isRunning) throw new TargetError("The program is running. Pause it first.");
    return this.parts;
  }

  listen(listener: (event: TargetEvent) => void): () => void {
    return this.control.listen(listener);
  }

  async capabilities(): Promise<Capabilities> {
    return { kind: "machine", history: true, machine: true, classic: this.options.classic };
  }

  async status(): Promise<Status> {
    const session = this.made?.session;
    return {
      halt: this.control.isRunning ? null : this.control.halt,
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
    const { programSource } = this.options;
    const path = programSource === undefined ? resolve(file) : file;
    return this.start(programSource ?? readFile(path), path, isProgram ? "program" : "file", stopOnEntry);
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
    return this.control.travel(() => motions.move(motion));
  }

  async pause(): Promise<void> {
    this.control.pause();
  }

  async abort(): Promise<Halt> {
    const wasRunning = this.control.isRunning;
    await this.control.abortRunning();
    if (wasRunning && this.control.halt.state !== "stopped") return this.control.halt;
    const { entries } = this.stopped;
    return this.control.travel(() => entries.abandon());
  }

  async undo(): Promise<Halt> {
    const { entries, motions } = this.stopped;
    return this.control.travel(async () => {
      const notes = [`Took back ${await entries.undo()}.`];
      return this.parts.session.timeline.isOver ? idle(false, ...notes) : motions.haltHere({ reason: "step", notes });
    });
  }

  async reset(): Promise<void> {
    await this.close();
    this.snippetCount = 0;
    this.control.settle(idle(false));
  }

  async close(): Promise<void> {
    await this.control.abortRunning();
    if (this.made === null) return;
    const { entries } = this.made;
    await this.control
      .perform(() => entries.shutDown())
      .catch((error) => {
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
    const units = [...entries.all, ...session.machine.image.programs, ...running].map(({ unit }) => unit);
    const unit = units.findLast((each) => (each.library ? each.file === file : isFileOf(each, file)));
    const source = unit?.library ? session.stack.librarySource(file) : unit?.source;
    if (source === undefined) throw new TargetError(`The source of ${file} is not at hand.`);
    return source;
  }

  async entries() {
    return this.made?.entries.list() ?? [];
  }

  async registers() {
    const { registers, variables } = this.stopped;
    return registers.list((name, value) => variables.variable(name, value));
  }

  async listings(selector: CodeSelector) {
    return listingsOf(this.stopped.session, selector);
  }

  async cSource(selector: CodeSelector) {
    return cSourceOf(this.stopped.session, selector);
  }

  async trace(options: Parameters<Requests["trace"]>[0]) {
    const { session } = this.stopped;
    return this.control.perform(() => traceOf(session, options));
  }

  async view(name: ViewName, argument: string, frame = 0): Promise<string[]> {
    const { session, entries, evaluator } = this.stopped;
    if (name === "profile") return this.control.perform(() => profileOf(session, entries.current, argument));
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
      return this.control.settle(
        origin === "program" ? { state: "exited", status: 1, wasRequested: false, notes: [] } : idle(true),
      );
    }
    return this.control.travel(async () => {
      await entries.start(this.options.optimises === false ? unit : optimiseQuickly(unit), origin);
      return motions.begin(stops);
    });
  }

  /** The halt is null unless the statement has ended the program. */
  private async runTyped(statement: Statement): Promise<Halt | null> {
    const { session, entries } = this.parts;
    const { failure, status, event } = await this.control.perform(() => runStatement(session, statement));
    if (event !== null) entries.noteTyped(statement.unit, event);
    if (failure !== null) throw new TargetError(failure);
    if (status === null) return null;
    return this.control.travel(() => entries.abandon({ state: "exited", status, wasRequested: true, notes: [] }));
  }
}

export function createLocalTarget(options: SessionOptions): Target {
  return new LocalTarget(options);
}
