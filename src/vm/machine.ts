// The machine: registers, stacks, tables and heap roots. Between calls of `run`, all of its state is here.

import type { KnownClassName } from "../isa/classes.ts";
import type { Unit } from "../isa/code.ts";
import type { HookName } from "../isa/hooks.ts";
import type { Assumption } from "./assumption.ts";
import type { Frame, SpilledFrame } from "./frames.ts";
import { Image } from "./image.ts";
import { makeException, makeKnownClasses } from "./objects/classes.ts";
import { raise } from "./operations/exceptions.ts";
import type { System } from "./system.ts";
import { ObjectTable } from "./tables/object-table.ts";
import { ParameterTable } from "./tables/parameter-table.ts";
import type { Task } from "./tasks.ts";
import type { Class } from "./values/class.ts";
import { Closure } from "./values/function.ts";
import { identityOfScalar } from "./values/identity.ts";
import type { HeapValue, Value } from "./values/index.ts";
import type { Layout } from "./values/instance.ts";
import { Kind, LAST_SINGLETON_ID, None } from "./values/kinds.ts";
import { type Address, Module } from "./values/module.ts";
import { isFunction, isKind } from "./values/tests.ts";
import { fromHostString } from "./values/text.ts";

/** Why an operation gave undefined. */
export enum Signal {
  /** The `exception` register is being raised. */
  Raised,
  /** Nothing was done. The instruction must run again once every frame is on the frame stack. */
  Retry,
  /** The frames of a call in progress are in `spilled`, and the caller's must follow. */
  Suspended,
}

/** What a user's frame counts against the recursion limit, where a library frame counts 1. */
export const FRAME_WEIGHT = 32;
export const DEFAULT_RECURSION_LIMIT = 1000;
/** Whatever the recursion limit is, so that the frame stack stays within what one array can hold. */
const DEEPEST_RECURSION = 1_000_000;
/** The `id` of a constant. Constants outlive checkpoints, so their real identities are kept in the machine. */
export const CONSTANT_ID = LAST_SINGLETON_ID + 1;

export class Machine {
  value: Value | undefined = undefined;
  context: Value | undefined = undefined;
  source: Value | undefined = undefined;
  status: boolean | undefined = undefined;
  callable: Value | undefined = undefined;
  result: Value | undefined = undefined;
  exception: Value | undefined = undefined;

  /** The frame stack: arguments, locals and temporaries, up to `top`. */
  stack: (Value | undefined)[] = [];
  top = 0;
  /** The running frames, outermost first. */
  frames: Frame[] = [];
  /** Pointers to the frames still being prepared. */
  prepared: number[] = [];
  tasks: Task[] = [];
  /** The sum of the running frames' weights. */
  depth = 0;
  recursionLimit = DEFAULT_RECURSION_LIMIT;

  /** The exception being handled, or None. */
  handled: Value = None;
  /** The `exception` register has been raised at the current instruction, and no handler has been sought yet. */
  isUnwinding = false;
  /** The `exception` register has not yet reached a frame outside the library. */
  isNewlyRaised = false;
  lastId = CONSTANT_ID;
  constantIds = new Map<HeapValue, number>();

  readonly classes: Readonly<Record<KnownClassName, Class>> = makeKnownClasses();
  /** Every class that the core has defined, by name. */
  readonly coreClasses = new Map<string, Class>(Object.entries(this.classes));
  readonly core = new Module();
  readonly builtins = new Module();
  readonly objectTable = new ObjectTable();
  readonly parameterTable = new ParameterTable();
  readonly image = new Image(this);
  /** The core's top levels are still running. */
  isStarting = false;

  /** How hot code must be to be translated; Infinity keeps everything in the interpreter. */
  translationThreshold = 80;
  /** Whether the process does nothing but run this machine to its end. */
  isPlainRun = false;
  /** Stop when an exception first reaches a frame outside the library. */
  stopsOnRaise = false;
  /** Stop when returning or unwinding leaves no more than this many frames. There must be more when `run` is called. */
  stopDepth = 0;

  // What follows has a meaning only during `run`.

  /**
   * Counts down with every instruction. Translated code looks at it only now and then, so it hands over to the
   * interpreter below zero, which stops `margin` instructions later, exactly on budget.
   */
  fuel = 0;
  margin = 0;
  /** Starts as a double, because V8 would discard all compiled code on finding that it had become one. */
  clockAtZeroFuel = -0;
  /** How many more frames may go on the JavaScript stack before that or the recursion limit needs a look. */
  room = 0;
  /** Whether some Python frames are held by JavaScript frames instead of being on the frame stack. */
  isNested = false;
  signal = Signal.Raised;
  /** Innermost first. */
  readonly spilled: SpilledFrame[] = [];
  isWaiting = false;
  isCutShort = false;

  constructor(readonly system: System) {}

  /** How many instructions have been started. */
  get clock(): number {
    return this.clockAtZeroFuel - this.fuel;
  }

  set clock(clock: number) {
    this.clockAtZeroFuel = clock + this.fuel;
  }

  /** The recursion limit that is enforced. */
  get depthLimit(): number {
    return Math.min(this.recursionLimit, DEEPEST_RECURSION);
  }

  get frame(): Frame {
    return this.frames[this.frames.length - 1];
  }

  /**
   * How far below zero the fuel may go before a call or a return leaves for it. A loop leaves at zero, so it is loops
   * that pause, and V8 can go on assuming that small functions never do.
   */
  get overdraft(): number {
    return this.translationThreshold * 10;
  }

  /** Allows for a new translation of this many instructions, all of which may run between two looks at the fuel. */
  widenMargin(length: number): void {
    const growth = Math.max(0, 2 * length + 8 + this.overdraft - this.margin);
    this.margin += growth;
    this.fuel -= growth;
    this.clockAtZeroFuel -= growth;
  }

  /** Gives up the rest of the budget, leaving the clock as it is. */
  cutShort(): void {
    const unspent = this.fuel + this.margin;
    this.fuel -= unspent;
    this.clockAtZeroFuel -= unspent;
    this.isCutShort = true;
  }

  /** No register outlives a call, a return or the turn of a loop, so that it never matters which tier ran before. */
  clearRegisters(): void {
    this.value = this.context = this.source = this.status = this.callable = this.result = this.exception = undefined;
  }

  /** Appends a unit to the image, and returns its top level as a function whose globals are the module's. */
  link(unit: Unit, module: Module): Closure {
    return new Closure(this.image.append(unit, module).routine(0), [], null, null);
  }

  typeOf(value: Value): Class {
    const { classes } = this;
    if (typeof value === "string") return classes.str;
    if (typeof value !== "object") return typeof value === "boolean" ? classes.bool : classes.int;
    switch (value.kind) {
      case Kind.Instance:
        return value.layout.cls;
      case Kind.Singleton:
        return classes[value.className];
      case Kind.Float:
        return classes.float;
      case Kind.WideText:
        return classes.str;
      case Kind.Bytes:
        return classes.bytes;
      case Kind.ByteArray:
        return classes.bytearray;
      case Kind.List:
        return classes.list;
      case Kind.Tuple:
        return classes.tuple;
      case Kind.Dict:
        return classes.dict;
      case Kind.Set:
        return value.frozen ? classes.frozenset : classes.set;
      case Kind.Range:
        return classes.range;
      case Kind.Slice:
        return classes.slice;
      case Kind.Iterator:
      case Kind.Generator:
        return value.cls;
      case Kind.Class:
        return value.meta;
      case Kind.Function:
        return value.routine.code.builtin ? classes.builtin_function_or_method : classes.function;
      case Kind.Method:
        return classes.method;
      case Kind.Member:
        return classes.member_descriptor;
      case Kind.Module:
        return classes.module;
      case Kind.Cell:
        return classes.cell;
    }
  }

  layoutOf(value: Value): Layout {
    return isKind(value, Kind.Instance) ? value.layout : this.typeOf(value).layouts[0];
  }

  /** The instruction CheckSelf. */
  isInstance(value: Value, cls: Value): boolean {
    return isKind(cls, Kind.Class) && this.objectTable.descends(this.typeOf(value), cls);
  }

  /** The built-in value that an instance of a subclass stands for; anything else as it is. */
  unwrap(value: Value): Value {
    return isKind(value, Kind.Instance) && value.layout.cls.wraps ? (value.s0 as Value) : value;
  }

  /** Identities are handed out in order of first request, so they repeat on replay. */
  identity(value: Value): number {
    if (typeof value !== "object" || value.kind === Kind.Float || value.kind === Kind.WideText) {
      return identityOfScalar(value);
    }
    if (value.kind === Kind.Singleton) return value.id;
    if (value.id === 0) value.id = ++this.lastId;
    if (value.id !== CONSTANT_ID) return value.id;
    if (!this.constantIds.has(value)) this.constantIds.set(value, ++this.lastId);
    return this.constantIds.get(value) as number;
  }

  /** Whether the value's class keeps `object`'s `__eq__` and `__ne__`. */
  comparesByIdentity(value: Value): boolean {
    const cls = this.typeOf(value);
    cls.facts.comparesByIdentity ??= this.inheritsFromObject(cls, "__eq__") && this.inheritsFromObject(cls, "__ne__");
    return cls.facts.comparesByIdentity;
  }

  /** Whether the value's class keeps `object`'s `__hash__`. */
  hashesByIdentity(value: Value): boolean {
    const cls = this.typeOf(value);
    cls.facts.hashesByIdentity ??= this.inheritsFromObject(cls, "__hash__");
    return cls.facts.hashesByIdentity;
  }

  private inheritsFromObject(cls: Class, name: string): boolean {
    return cls.find(name)?.value === this.classes.object.find(name)?.value;
  }

  coreClass(name: string): Class {
    const cls = this.coreClasses.get(name);
    if (cls === undefined) throw new Error(`the core library does not define the class ${name}`);
    return cls;
  }

  hook(name: HookName): Closure {
    const hook = this.core.get(name);
    if (!isFunction(hook)) throw new Error(`the core library does not define the hook ${name}`);
    return hook;
  }

  fail(className: string, message: string): undefined {
    if (!this.coreClasses.has(className)) throw new Error(`${className}: ${message}`);
    return this.failWith(className, [fromHostString(message)]);
  }

  failWith(className: string, args: readonly Value[]): undefined {
    return raise(this, makeException(this.coreClass(className), args));
  }

  /**
   * Whether every frame is on the frame stack. If not, the caller must give undefined at once, having changed
   * nothing, and its instruction will run again when they are. A shortcut may not do this; it declines instead.
   */
  hasAllFrames(): boolean {
    if (this.isNested) this.signal = Signal.Retry;
    return !this.isNested;
  }

  /** Like `hasAllFrames`, but only if translated code relies on the assumption. */
  mayBreak(assumption: Assumption | null): boolean {
    return assumption === null || !assumption.isWatched || this.hasAllFrames();
  }

  /** Stops the machine before the current instruction, which runs again when the machine does. */
  wait(): undefined {
    this.signal = Signal.Retry;
    this.isWaiting = true;
    return undefined;
  }

  storeAddress(module: Module, address: Address, value: Value | undefined): true | undefined {
    if (!this.mayBreak(address.steady)) return undefined;
    module.store(address, value);
    return true;
  }
}
