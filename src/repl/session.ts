// One person's conversation with a target, whichever front end carries it: entries come in, and lines go out.

import { isAbsolute, relative, resolve } from "node:path";
import {
  type Capabilities,
  type Halt,
  type Location,
  type Target,
  TargetError,
  type TargetEvent,
} from "../debugger/target.ts";
import { type Command, CommandFailure, type CommandGroup, usageOf, WrongArguments } from "./command.ts";
import type { CompareEntries } from "./commands/compare.ts";
import { commandGroups } from "./commands/index.ts";
import type { Listening } from "./commands/listen.ts";
import { type Completion, complete } from "./complete.ts";
import { type Invocation, interpret } from "./interpret.ts";
import { type Line, line, type Sink, type Stream, span } from "./output.ts";
import { entriesOf, needsMore } from "./paste.ts";
import { displayLine, haltLines, noteLines, type Stop } from "./report.ts";
import { Tracer } from "./tracer.ts";

export interface SessionOptions {
  /** A file to start with, as the user named it. */
  readonly file?: string;
  /** Whether to debug it as a program, stopped before its first line, instead of just running it. */
  readonly debugs?: boolean;
  readonly compare?: CompareEntries;
  /** Opens the target to clients, at `[HOST:]PORT`. */
  readonly listen?: (address: string, allowedOrigins: readonly string[]) => Promise<Listening>;
  /** Ends the session when it is aborted. */
  readonly ending?: AbortSignal;
}

/** `input` means that the program is waiting for `provideInput`. */
export type Activity = "ready" | "running" | "input";

const LACKS = { history: "keeps no history", machine: "does not run on the virtual machine" };

/** The exit status that a program has come to, if it has. */
function statusAt(halt: Halt): number | null {
  if (halt.state === "exited") return halt.status;
  return halt.state === "stopped" && halt.reason === "uncaught" ? 1 : null;
}

export class Session {
  groups: readonly CommandGroup[] = commandGroups;
  readonly tracer = new Tracer(this);

  activity: Activity = "ready";
  /** Where running last came to an end. */
  halt: Halt | null = null;
  /** The selected frame: 0 for the innermost. */
  frame = 0;
  /** What a long run or command has reached, for a front end to show while it lasts. */
  progress: string | null = null;
  /** Set when the session is over, after which a front end should leave. */
  exitStatus: number | null = null;
  /** The lines that the program has been given, for `:compare` to give again. */
  readonly typedInput: string[] = [];
  /** What `:listen` has opened, which whoever made the session must close. */
  listening: Listening | null = null;

  private sink: Sink | null = null;
  private readonly listeners = new Set<() => void>();
  private readonly fileNames = new Map<string, string>();
  private readonly hints = new Set<string>();
  private interruption = new AbortController();
  private queue: Promise<void> = Promise.resolve();
  private isBusy = false;
  private writes = 0;
  private programStatus = 0;

  private constructor(
    readonly target: Target,
    readonly capabilities: Capabilities,
    readonly options: SessionOptions,
  ) {}

  static async create(target: Target, options: SessionOptions = {}): Promise<Session> {
    return new Session(target, await target.capabilities(), options);
  }

  /** Begins sending output to the sink, and launches the file if there is one. Call it once, before `submit`. */
  start(sink: Sink): Promise<void> {
    this.sink = sink;
    this.options.ending?.addEventListener("abort", () => this.end());
    this.target.listen((event) => this.receive(event));
    return this.perform(async () => {
      const { file, debugs = false } = this.options;
      if (file !== undefined) return this.launch(file, debugs);
      const { halt } = await this.target.status();
      if (halt !== null) await this.report(halt);
    });
  }

  /** Carries out a command, some Python, or a paste of both. It never rejects, and waits its turn. */
  async submit(text: string): Promise<void> {
    const entries = entriesOf(text, this.capabilities.classic);
    await Promise.all(entries.map((entry) => this.submitEntry(entry)));
  }

  /** Like `submit`, for exactly one command or snippet, taken as it is. */
  submitEntry(entry: string): Promise<void> {
    return this.perform(async () => {
      const invocation = await interpret(this, entry);
      await (invocation === null
        ? this.enter(this.stop === null ? entry : entry.replace(/^!\s*/, ""))
        : this.invoke(invocation));
    });
  }

  needsMore(text: string): boolean {
    return needsMore(text, this.capabilities.classic);
  }

  complete(text: string, cursor: number): Promise<Completion> {
    return complete(this, text, cursor);
  }

  /** Ctrl-C: pauses running code, and cancels a long command. */
  interrupt(): void {
    this.interruption.abort();
    this.target.pause().catch((error) => this.complain(error));
  }

  /** A line with its ending, or null for the end of input. */
  provideInput(text: string | null): void {
    if (text !== null) this.typedInput.push(text);
    this.setActivity("running");
    this.target.provideInput(text).catch((error) => this.complain(error));
  }

  /** Ends the session: by default, with the debugged program's status. */
  end(status = this.programStatus): void {
    this.exitStatus ??= status;
    this.notify();
  }

  /** Calls the listener whenever a field or the target's state may have changed. Returns a function to stop that. */
  subscribe(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  /** For commands that belong to a front end, or that need more than a target. */
  addCommands(group: CommandGroup): void {
    this.groups = [...this.groups, group];
  }

  get commands(): readonly Command[] {
    return this.groups.flatMap(({ commands }) => commands);
  }

  get stop(): Stop | null {
    return this.halt?.state === "stopped" ? this.halt : null;
  }

  /** Aborted when the user interrupts the current command. */
  get signal(): AbortSignal {
    return this.interruption.signal;
  }

  /** `frame`, if anything is stopped. */
  get selectedFrame(): number | undefined {
    return this.stop === null ? undefined : this.frame;
  }

  /** Where the selected frame stands. */
  async location(): Promise<Location | null> {
    if (this.stop === null || this.frame === 0) return this.stop?.location ?? null;
    return (await this.target.stack({ start: this.frame, count: 1 })).frames[0].location;
  }

  selectFrame(frame: number): void {
    this.frame = frame;
    this.notify();
  }

  setProgress(progress: string | null): void {
    this.progress = progress;
    this.notify();
  }

  /** A file as the user named it, or else relative to the working folder if it lies there. */
  nameOf(file: string): string {
    if (!isAbsolute(file)) return file;
    const inside = relative(".", file);
    return this.fileNames.get(file) ?? (inside.startsWith("..") ? file : inside);
  }

  /** Applies `nameOf` to the paths in a line of a view. */
  shortenPaths(text: string): string {
    return text.replace(/(?<=^|[\s(])\/[^\s:]+\.py\b/g, (file) => this.nameOf(file));
  }

  show(lines: readonly Line[], stream: Stream = "stdout"): void {
    if (lines.length > 0) this.sink?.show(lines, stream);
  }

  say(text: string): void {
    this.show(noteLines([text]));
  }

  /** Says something only the first time that it applies. */
  hint(text: string): void {
    if (!this.hints.has(text)) this.show([line(span("faint", text))]);
    this.hints.add(text);
  }

  async launch(file: string, debugs: boolean): Promise<void> {
    this.fileNames.set(resolve(file), file);
    try {
      await this.run(() => this.target.launch(file, { stopOnEntry: debugs, isProgram: debugs }));
    } catch (error) {
      if (debugs) this.programStatus = 1;
      throw error;
    }
  }

  /** Runs Python in the selected frame, or as a snippet. Returns whether that wrote anything. */
  async enter(source: string): Promise<boolean> {
    const { writes } = this;
    await this.run(async () => {
      const halt = await this.target.enter(source, this.selectedFrame);
      if (halt?.state !== "exited") return halt;
      // Only an exit that was typed ends the session. A program's own leaves its history to be visited.
      this.end(halt.status);
      return null;
    });
    return this.writes > writes;
  }

  /** Makes a request that runs the target, and reports where that ends. */
  async run(request: () => Promise<Halt | null>): Promise<void> {
    await this.tracer.beforeRun();
    const halt = await request();
    await this.tracer.afterRun();
    if (halt !== null) await this.report(halt);
  }

  async report(halt: Halt): Promise<void> {
    this.halt = halt;
    this.frame = 0;
    if (this.options.debugs) this.programStatus = statusAt(halt) ?? this.programStatus;
    this.show(haltLines(this, halt));
    if (halt.state === "stopped") this.show((await this.target.displays(0)).map(displayLine));
  }

  private async invoke({ command, argument }: Invocation): Promise<void> {
    if (command.needs !== undefined && !this.capabilities[command.needs]) {
      throw new CommandFailure(
        `:${command.name} is not available: a ${this.capabilities.kind} target ${LACKS[command.needs]}.`,
      );
    }
    try {
      if (argument !== "" && command.arguments === undefined) throw new WrongArguments();
      await command.run(this, argument);
    } catch (error) {
      throw error instanceof WrongArguments ? new CommandFailure(`Usage: ${usageOf(command)}`) : error;
    }
  }

  private perform(action: () => Promise<void>): Promise<void> {
    this.queue = this.queue.then(async () => {
      if (this.exitStatus !== null) return;
      this.interruption = new AbortController();
      this.isBusy = true;
      this.setActivity("running");
      await action().catch((error) => this.complain(error));
      this.isBusy = false;
      this.progress = null;
      this.setActivity("ready");
    });
    return this.queue;
  }

  private complain(error: unknown): void {
    // Whoever ended the session says why.
    if (this.options.ending?.aborted) return;
    const isExpected = error instanceof TargetError || error instanceof CommandFailure;
    const detail = error instanceof Error ? (process.env.RSVP_TRACEBACK && error.stack) || error.message : `${error}`;
    const message = isExpected ? this.shortenPaths(error.message) : `Internal error: ${detail}`;
    const lines = message.trimEnd().split("\n");
    this.show(
      lines.map((text) => line(span("error", text))),
      "stderr",
    );
  }

  private receive(event: TargetEvent): void {
    switch (event.kind) {
      case "output":
        if (event.stream === "log") this.say(event.text);
        else this.write(event.text, event.stream);
        break;
      case "input":
        this.setActivity("input");
        break;
      case "running":
        this.setActivity("running");
        break;
      case "progress":
        this.setProgress(`${event.clock.toLocaleString("en")} instructions`);
        break;
      case "halted":
        // Another client has moved the program.
        if (!this.isBusy) void this.perform(() => this.report(event.halt));
        break;
      case "breakpoint":
        this.notify();
    }
  }

  private write(text: string, stream: Stream): void {
    this.writes++;
    this.sink?.write(text, stream);
  }

  private setActivity(activity: Activity): void {
    this.activity = activity;
    this.notify();
  }

  private notify(): void {
    for (const listener of this.listeners) listener();
  }
}
