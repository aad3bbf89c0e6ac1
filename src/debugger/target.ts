// The one interface through which the REPL and the protocol drive a program: on the local machine, on a remote one, or
// in a native executable. Arguments, results and events are plain JSON data, so that they can cross a socket.

/** A request that cannot be met, for a reason that the message gives in words fit for the user. */
export class TargetError extends Error {}

export interface Capabilities {
  readonly kind: "machine" | "native";
  /** Going backwards, watches, and `undo`. */
  readonly history: boolean;
  /** Instructions, registers, tables, traces, and running Python. */
  readonly machine: boolean;
  readonly classic: boolean;
}

export interface Location {
  /** A path, or a snippet's name such as `<snippet 3>`. */
  readonly file: string;
  readonly line: number;
  /** From 0, in code points. */
  readonly column: number;
  readonly function: string;
  /** The source line, or empty if it is unknown. */
  readonly text: string;
  readonly address: number | null;
}

export type StopReason =
  | "entry"
  | "step"
  | "breakpoint"
  | "watch"
  /** An exception that `:catch` asked for has been raised. */
  | "raised"
  /** An exception that nothing catches; the frames are as they were when it was raised. */
  | "uncaught"
  | "pause"
  /** Going backwards has reached the start of history. */
  | "start";

/** Where running has come to an end, for now or for good. */
export type Halt =
  | {
      readonly state: "stopped";
      readonly reason: StopReason;
      readonly location: Location;
      readonly breakpoints: readonly number[];
      /** Lines for the user: a watch's old and new values, an exception, what a function returned. */
      readonly notes: readonly string[];
      /** At a stop for an exception. */
      readonly exception?: { readonly type: string; readonly message: string };
    }
  /** Nothing is running. An exception's traceback has already gone to standard error. */
  | { readonly state: "idle"; readonly failed: boolean; readonly notes: readonly string[] }
  /** The launched program has ended, or something raised SystemExit. Its history can still be visited. */
  | {
      readonly state: "exited";
      readonly status: number;
      readonly wasRequested: boolean;
      readonly notes: readonly string[];
    };

export interface Status {
  /** Null while running. */
  readonly halt: Halt | null;
  readonly clock: number;
  /** The clock values that history covers. */
  readonly earliest: number;
  readonly latest: number;
  readonly isWaitingForInput: boolean;
}

export type Motion =
  | {
      readonly kind: "continue" | "step" | "next" | "finish" | "instruction";
      readonly backwards?: boolean;
      /** Going forwards, a breakpoint at the very place where the program stands stops it too. */
      readonly isInclusive?: boolean;
      readonly frame?: number;
    }
  /** Until a line of the frame at or after this one; by default, after the current one. */
  | { readonly kind: "until"; readonly line?: number; readonly frame?: number }
  | { readonly kind: "goto"; readonly clock: number }
  /** To the instruction that last wrote a variable, attribute or item. */
  | { readonly kind: "origin"; readonly expression: string; readonly frame?: number }
  /** To where the last uncaught exception was raised. */
  | { readonly kind: "postMortem" };

export type Trigger =
  /** Without a file: the selected frame's, else the launched program's, else the newest snippet's. */
  | { readonly kind: "line"; readonly file?: string; readonly line: number }
  /** `f`, `Class.method` or `module.f`. */
  | { readonly kind: "function"; readonly name: string }
  | { readonly kind: "address"; readonly address: number }
  | { readonly kind: "watch"; readonly expression: string; readonly frame?: number }
  /** Any raised exception, or those of a class with this name. */
  | { readonly kind: "exception"; readonly name?: string };

export interface BreakpointOptions {
  readonly condition?: string;
  /** `5` for the fifth hit on, or an operator and a number: `==5`, `>5`, `%5`. */
  readonly hitCondition?: string;
  /** Written instead of stopping, with `{expression}` filled in. */
  readonly logMessage?: string;
  readonly isTemporary?: boolean;
  readonly isEnabled?: boolean;
}

export interface Breakpoint extends BreakpointOptions {
  readonly id: number;
  readonly trigger: Trigger;
  readonly hits: number;
  /** Where it has been set; empty for a watch, an exception, or while pending. */
  readonly locations: readonly Location[];
  readonly isPending: boolean;
  /** For instance, that it moved to the next line with code. */
  readonly note: string | null;
}

/** A value, shown without running any of the program's code. */
export interface Variable {
  /** That of an item is in brackets: `[0]`, `['key']`. */
  readonly name: string;
  /** Bounded in length. */
  readonly text: string;
  readonly type: string;
  /** For `children` and `assign`, until the program next moves; 0 if it has no children. */
  readonly reference: number;
  readonly indexedCount: number;
  readonly namedCount: number;
}

export interface Slot {
  readonly name: string;
  readonly role: "parameter" | "local" | "cell" | "temporary" | "argument";
  /** Its place on the frame stack. */
  readonly position: number | null;
  /** Null if it is unbound or no longer needed. */
  readonly value: Variable | null;
}

export interface StackFrame {
  /** 0 for the innermost frame shown. This is the `frame` that other requests take. */
  readonly index: number;
  readonly location: Location;
  readonly isLibrary: boolean;
  readonly slots: readonly Slot[];
  /** The frames that it is preparing, outermost first. */
  readonly preparing: readonly (readonly Slot[])[];
}

export interface Scope {
  readonly name: "Locals" | "Globals" | "Registers" | "Tables";
  readonly reference: number;
}

export interface RegisterValue {
  readonly name: string;
  /** Null if it holds nothing. */
  readonly value: Variable | null;
  /** Since the previous stop. */
  readonly hasChanged: boolean;
}

export interface ListedInstruction {
  readonly address: number;
  readonly name: string;
  /** The name and the operands. */
  readonly text: string;
  readonly line: number;
}

export interface Listing {
  readonly function: string;
  readonly file: string;
  readonly instructions: readonly ListedInstruction[];
  /** The address at which the frame stands, if the listing is of a frame. */
  readonly current: number | null;
}

/** Code to look at: a frame's, a function's or class's by name, that around an address, or all of the user's. */
export type CodeSelector =
  { readonly frame: number } | { readonly name: string } | { readonly address: number } | { readonly everything: true };

export interface TraceEntry {
  readonly clock: number;
  /** The number of frames beneath it. */
  readonly depth: number;
  readonly location: Location;
  readonly instruction: string;
  /** The registers that it changed, with their new contents. */
  readonly changes: Readonly<Record<string, string>>;
}

export interface Display {
  readonly id: number;
  readonly expression: string;
  readonly text: string;
  readonly hasChanged: boolean;
}

/** Views that are lines of text. Each takes what the user typed after its command. */
export type ViewName = "tables" | "object" | "image" | "cfg" | "profile" | "ldir" | "lref" | "ltype";

export interface Settings {
  /** The memory that checkpoints may take, in bytes. */
  readonly historyLimit: number;
  /** Whether stepping and the stack include library code. */
  readonly showsLibrary: boolean;
}

/** What has been entered, in order, as `:save` and `:compare` need it. */
export interface Entry {
  readonly file: string;
  readonly source: string;
  readonly isProgram: boolean;
  readonly failed: boolean;
}

export type TargetEvent =
  | { readonly kind: "output"; readonly stream: "stdout" | "stderr" | "log"; readonly text: string }
  /** The program is waiting for `provideInput`. */
  | { readonly kind: "input" }
  | { readonly kind: "running" }
  /** A few times a second during a long run. */
  | { readonly kind: "progress"; readonly clock: number }
  /** Sent before the request that was running settles, so that every client learns of it. */
  | { readonly kind: "halted"; readonly halt: Halt }
  /** A pending breakpoint has been set. */
  | { readonly kind: "breakpoint"; readonly breakpoint: Breakpoint };

/** A request rejects only with a TargetError. While something runs, those that would run or inspect it are refused. */
export interface Requests {
  capabilities(): Promise<Capabilities>;
  status(): Promise<Status>;
  configure(changes: Partial<Settings>): Promise<Settings>;

  /**
   * Runs a file in `__main__`. As a `program` it ends as `rsvp run` would, but stops at an uncaught exception first;
   * otherwise it ends like a snippet.
   */
  launch(file: string, options: { readonly stopOnEntry: boolean; readonly isProgram: boolean }): Promise<Halt>;
  /**
   * Runs typed Python, writing the values of expressions to standard output: as a snippet when nothing is stopped, and
   * otherwise in a frame of the stopped program, giving null since that stays where it is.
   */
  enter(source: string, frame?: number): Promise<Halt | null>;
  move(motion: Motion): Promise<Halt>;
  pause(): Promise<void>;
  /** Abandons what is running or stopped. */
  abort(): Promise<Halt>;
  undo(): Promise<Halt>;
  reset(): Promise<void>;
  /** A line with its ending, or null for the end of input. */
  provideInput(text: string | null): Promise<void>;

  addBreakpoint(trigger: Trigger, options?: BreakpointOptions): Promise<Breakpoint>;
  changeBreakpoint(id: number, options: BreakpointOptions): Promise<Breakpoint>;
  removeBreakpoint(id: number): Promise<void>;
  breakpoints(): Promise<Breakpoint[]>;
  addDisplay(expression: string): Promise<number>;
  removeDisplay(id: number): Promise<void>;
  displays(frame?: number): Promise<Display[]>;

  /** Innermost first. */
  stack(range?: { readonly start: number; readonly count: number }): Promise<{ frames: StackFrame[]; total: number }>;
  scopes(frame: number): Promise<Scope[]>;
  children(
    reference: number,
    page?: { readonly filter?: "indexed" | "named"; readonly start?: number; readonly count?: number },
  ): Promise<Variable[]>;
  /** The value of an expression, leaving the program and its clock untouched. */
  evaluate(expression: string, frame?: number): Promise<Variable>;
  /** Runs Python as at a stop, keeping its effects. Gives an expression's value, and an exception as a TargetError. */
  execute(source: string, frame?: number): Promise<Variable | null>;
  assign(reference: number, name: string, expression: string): Promise<Variable>;
  /** The names that could replace the last one of a dotted prefix, found without running any code. */
  complete(prefix: string, frame?: number): Promise<string[]>;
  source(file: string): Promise<string>;
  entries(): Promise<Entry[]>;

  registers(): Promise<RegisterValue[]>;
  listings(selector: CodeSelector): Promise<Listing[]>;
  /** The C for some code, each line with the line of Python that it comes from. */
  cSource(selector: CodeSelector): Promise<{ text: string; line: number | null }[]>;
  /** Up to `count` instructions, found by replay, that led to a clock value: by default, the current one. */
  trace(options: { readonly count: number; readonly until?: number; readonly filter?: string }): Promise<TraceEntry[]>;
  view(name: ViewName, argument: string, frame?: number): Promise<string[]>;
}

export interface Target extends Requests {
  /** Returns a function that stops the listening. */
  listen(listener: (event: TargetEvent) => void): () => void;
  close(): Promise<void>;
}
