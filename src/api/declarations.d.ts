// The package's exports, as its users see them. This file ships as it is, so it imports nothing. Whatever is here must
// keep working: add to it, but never change or remove.

declare const opaque: unique symbol;

// biome-ignore lint/complexity/noUselessEmptyExport: without it, a declaration file exports even what is not marked
export {};

/** A compiled main module. It holds no state, so it can be used any number of times. */
export interface Program {
  readonly [opaque]: true;
  /** As tracebacks and stops name it. */
  readonly file: string;
  /** The RSVP instructions, as text for people to read. */
  disassemble(): string;
}

export interface CompileOptions {
  /** The path that the source stands for. It is not read, but modules are sought beside it. */
  readonly file?: string;
  /** Accept Python 2. */
  readonly classic?: boolean;
}

export interface ProgramOptions {
  /** `sys.argv[1:]`. */
  readonly args?: readonly string[];
  /** All of standard input; empty by default. */
  readonly input?: string;
}

export interface RunOptions extends ProgramOptions {
  /** Abandons the program, and rejects with the signal's reason. */
  readonly signal?: AbortSignal;
}

export interface EvaluateOptions extends RunOptions {
  /** Runs first, and the expression sees its globals. */
  readonly program?: Program | string;
}

export interface Output {
  readonly stdout: string;
  readonly stderr: string;
}

export interface RunResult extends Output {
  /** The exit status: 1 after an uncaught exception, whose traceback is in `stderr`. */
  readonly status: number;
}

/** A copy of a Python value. An int is a bigint only if a number could not hold it exactly. */
export type Data = null | boolean | number | bigint | string | Uint8Array | Data[] | Map<Data, Data>;

export interface CFile {
  readonly name: string;
  readonly text: string;
}

export interface Place {
  readonly file: string;
  readonly line: number;
  readonly function: string;
}

export interface Frame extends Place {
  /** A function's bound variables, as bounded text. */
  readonly locals: ReadonlyMap<string, string>;
}

export interface Stopped extends Place {
  readonly kind: "stopped";
  /** `start` is the start of history. Later versions may add reasons. */
  readonly reason: "entry" | "step" | "breakpoint" | "watch" | "raised" | "uncaught" | "pause" | "start";
  /** The number of instructions run so far. */
  readonly clock: number;
}

export interface Exited {
  readonly kind: "exited";
  readonly status: number;
  readonly clock: number;
}

export type State = Stopped | Exited;

export type BreakpointPlace = { readonly line: number; readonly file?: string } | { readonly function: string };

export interface Direction {
  readonly backwards?: boolean;
}

/** A program under the debugger. A request that cannot be met rejects with a DebuggerError, and changes nothing. */
export interface Debugger extends Output {
  /** Where the last motion ended. */
  readonly state: State;

  /** Gives a number for `removeBreakpoint`, as `addWatch` does. */
  addBreakpoint(place: BreakpointPlace, options?: { readonly condition?: string }): Promise<number>;
  /** Stops when a variable, attribute or item changes. */
  addWatch(expression: string): Promise<number>;
  removeBreakpoint(id: number): Promise<void>;

  continue(direction?: Direction): Promise<State>;
  step(direction?: Direction): Promise<State>;
  next(direction?: Direction): Promise<State>;
  finish(direction?: Direction): Promise<State>;
  /** Goes back to the instruction that last wrote a variable, attribute or item. */
  origin(expression: string): Promise<State>;
  goto(clock: number): Promise<State>;
  /** Makes the motion in progress end soon. */
  pause(): Promise<void>;

  /** Innermost first. */
  stack(): Promise<Frame[]>;
  /** An expression's value in a frame of `stack`, as bounded text. It leaves the program and its clock untouched. */
  inspect(expression: string, frame?: number): Promise<string>;
  close(): Promise<void>;
}

/** A syntax error, or an exception that ended `evaluate`. */
export declare class PythonError extends Error {
  /** The class, such as `ZeroDivisionError`. */
  readonly type: string;
  /** What Python would write to standard error. */
  readonly traceback: string;
  constructor(type: string, message: string, traceback: string);
}

export declare class DebuggerError extends Error {}

/** Throws a PythonError for a fault in the source. Where a Program is wanted, a string is compiled like this. */
export declare function compile(source: string | Uint8Array, options?: CompileOptions): Program;

/** Runs a program to its end, on a new machine. */
export declare function run(program: Program | string, options?: RunOptions): Promise<RunResult>;

/** The value of an expression, on a new machine. Rejects with a TypeError if the value is not Data. */
export declare function evaluate(expression: string, options?: EvaluateOptions): Promise<Data>;

/** Starts a program, and stops it before its first line. */
export declare function debug(program: Program | string, options?: ProgramOptions): Promise<Debugger>;

/** The C for a program and the modules of yours that it imports, without the library and the runtime. */
export declare function emitC(program: Program | string): CFile[];
