// Functions and what they make: cells, bound methods and generators.

import type { Routine } from "../routine.ts";
import type { Class } from "./class.ts";
import type { Dict } from "./dict.ts";
import type { Value } from "./index.ts";
import type { Instance } from "./instance.ts";
import { Kind, None, setKind } from "./kinds.ts";
import type { Tuple } from "./sequences.ts";

export class Cell {
  declare readonly kind: Kind.Cell;
  id = 0;
  constructor(public value: Value | undefined) {}
}
setKind(Cell, Kind.Cell);

/** A Python function: one evaluation of a `def` or a `lambda`. */
export class Closure {
  declare readonly kind: Kind.Function;
  id = 0;
  attributes: Dict | null = null;
  /** What the library records about the function: a changed name, annotations. */
  notes: Dict | null = null;
  constructor(
    readonly routine: Routine,
    readonly cells: readonly Cell[],
    public defaults: Tuple | null,
    public keywordDefaults: Dict | null,
  ) {}
}
setKind(Closure, Kind.Function);

export class Method {
  declare readonly kind: Kind.Method;
  id = 0;
  constructor(
    readonly callable: Value,
    readonly self: Value,
  ) {}
}
setKind(Method, Kind.Method);

export enum GeneratorState {
  Suspended,
  /** Suspended, with an exception in `sent` to raise when resumed. */
  Throwing,
  Running,
  Finished,
}

/** A generator, coroutine or asynchronous generator. While it runs, its slots are in its frame instead. */
export class Generator {
  declare readonly kind: Kind.Generator;
  id = 0;
  state = GeneratorState.Suspended;
  /** What Receive will load or raise; once finished, what was returned. */
  sent: Value = None;
  raisesSent = false;
  /** The closure's routine, one load nearer for resuming. */
  readonly body: Routine;
  constructor(
    public cls: Class,
    readonly closure: Closure,
    public slots: (Value | undefined)[],
    /** The index of the Receive at which it resumes. */
    public pc: number,
  ) {
    this.body = closure.routine;
  }

  throwOnResume(exception: Instance): void {
    this.state = GeneratorState.Throwing;
    this.sent = exception;
    this.raisesSent = true;
  }

  finish(result: Value): void {
    this.state = GeneratorState.Finished;
    this.sent = result;
    this.pc = 0;
    this.slots = [];
  }
}
setKind(Generator, Kind.Generator);
