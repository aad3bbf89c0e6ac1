// Code linked to a module, with everything that the machine learns by running it. None of that is machine state:
// a checkpoint neither saves nor restores it.

import { CORE_MODULE, type Code, type Constant, parameterCount, type Unit } from "../isa/code.ts";
import { type Locations, liveness, preparedFrames } from "../isa/flow.ts";
import { codeAt } from "../isa/image.ts";
import { interpretEntry, interpretResume } from "./interpreter/loop.ts";
import { Site } from "./interpreter/site.ts";
import { CONSTANT_ID, FRAME_WEIGHT, type Machine } from "./machine.ts";
import { linkShortcuts, NO_SHORTCUTS, type Shortcut } from "./primitives/glue.ts";
import { Row } from "./tables/displacement.ts";
import { Bytes } from "./values/bytes.ts";
import { Float } from "./values/float.ts";
import type { Closure, Generator } from "./values/function.ts";
import type { Outcome, Value } from "./values/index.ts";
import { DECLINED, DONE, Ellipsis, MISSING, None } from "./values/kinds.ts";
import type { Module } from "./values/module.ts";
import { Tuple } from "./values/sequences.ts";
import { WideText } from "./values/text.ts";

/** Runs a function from its first instruction, given a value for every parameter. */
export type Entry = (room: number, closure: Closure, ...parameters: Value[]) => Outcome;
export type Resume = (room: number, generator: Generator, sent: Value) => Outcome;
/** Takes over a running frame at the head of a loop, or after a call. */
export type MidwayEntry = (
  room: number,
  closure: Closure,
  generator: Generator | null,
  slots: (Value | undefined)[],
) => Outcome;

/**
 * A routine's entry as translated callers see it. The entry is on the prototype, which is replaced to change it. V8
 * takes such a property for a constant, and so inlines the latest translation however many came before.
 */
interface Link {
  readonly entry: Entry;
}

/** A unit, linked to the module that holds its globals. */
export class Program {
  private readonly routines: Routine[] = [];
  private lines: readonly string[] | null = null;

  constructor(
    readonly machine: Machine,
    readonly unit: Unit,
    readonly module: Module,
    /** The address of each code's first instruction. */
    readonly addressOf: (index: number) => number,
  ) {}

  get sourceLines(): readonly string[] {
    this.lines ??= this.unit.source.split(/\r\n?|\n/);
    return this.lines;
  }

  routine(index: number): Routine {
    this.routines[index] ??= new Routine(this, codeAt(this.unit, index), index);
    return this.routines[index];
  }
}

function constantValue(constant: Constant): Value {
  switch (constant.kind) {
    case "none":
      return None;
    case "ellipsis":
      return Ellipsis;
    case "sentinel":
      return { MISSING, DECLINED, DONE }[constant.value];
    case "bool":
      return constant.value;
    case "int":
      return Number.isSafeInteger(Number(constant.value)) ? Number(constant.value) : constant.value;
    case "float":
      return new Float(constant.value);
    case "str":
      return typeof constant.value === "string" ? constant.value : new WideText(Uint32Array.from(constant.value));
    case "bytes":
    case "tuple": {
      const value =
        constant.kind === "bytes" ? new Bytes(constant.value) : new Tuple(constant.value.map(constantValue));
      value.id = CONSTANT_ID;
      return value;
    }
  }
}

export const enterInterpreted: Entry = (room, closure, ...parameters) =>
  interpretEntry(closure.routine.program.machine, room, closure, parameters);

export const resumeInterpreted: Resume = (room, generator, sent) =>
  interpretResume(generator.body.program.machine, room, generator, sent);

export class Routine {
  readonly isLibrary: boolean;
  /** What one of its frames counts against the recursion limit. */
  readonly weight: number;
  readonly parameterCount: number;
  /** The number of parameters if they are all positional, so that as many arguments need no placing; else -1. */
  readonly simpleArity: number;
  /** The same, but -1 if a shortcut must be tried first. */
  readonly directArity: number;
  readonly shortcuts: readonly Shortcut[];
  readonly parameterRow = new Row();

  entry = enterInterpreted;
  private linked: Link | null = null;
  resume = resumeInterpreted;
  midwayEntries: Map<number, MidwayEntry> | null = null;
  isTranslated = false;
  /** Whether its translated entry has no loop and calls only others of the kind, so that it seldom has to pause. */
  isBrief = false;
  /** Calls, resumptions and turns of loops in the interpreter. */
  heat = 0;
  /** How often its translations have been discarded. */
  generation = 0;
  /** What one of its translated frames takes of `Machine.room`. */
  roomNeeded = 1;

  /** One for each instruction, once `prepare` has run. */
  sites: readonly Site[] = [];
  constants: readonly Value[] = [];
  private live: readonly Locations[] | null = null;

  constructor(
    readonly program: Program,
    readonly code: Code,
    readonly index: number,
  ) {
    const { library, name } = program.unit;
    this.isLibrary = library;
    this.weight = library ? 1 : FRAME_WEIGHT;
    this.parameterCount = parameterCount(code.signature);
    this.simpleArity = this.parameterCount === code.signature.positional ? this.parameterCount : -1;
    const client = name === CORE_MODULE ? code.qualifiedName : `${name}.${code.qualifiedName}`;
    this.shortcuts = library && code.kind !== "class" ? linkShortcuts(client) : NO_SHORTCUTS;
    this.directArity = this.shortcuts.length === 0 ? this.simpleArity : -1;
  }

  get address(): number {
    return this.program.addressOf(this.index);
  }

  get link(): Link {
    this.linked ??= Object.create({ entry: this.entry }) as Link;
    return this.linked;
  }

  setEntry(entry: Entry): void {
    if (this.linked !== null && entry !== this.entry) Object.setPrototypeOf(this.linked, { entry });
    this.entry = entry;
    this.isTranslated = entry !== enterInterpreted;
  }

  get liveness(): readonly Locations[] {
    this.live ??= liveness(this.code.body);
    return this.live;
  }

  prepare(): readonly Site[] {
    if (this.sites.length === 0) {
      const { body } = this.code;
      const prepared = preparedFrames(body);
      this.constants = body.constants.map(constantValue);
      this.sites = body.instructions.map((instruction, pc) => new Site(instruction, prepared[pc]));
    }
    return this.sites;
  }

  /** Makes the machine stop on reaching an instruction, or cease to. Only while it is stopped. */
  setBreakpoint(pc: number, isSet: boolean): void {
    const site = this.prepare()[pc];
    if (site.breakpoint === isSet) return;
    site.breakpoint = isSet;
    // The translations were not at fault, so the next ones need not wait longer.
    const { generation } = this;
    this.discardTranslations();
    this.generation = generation;
  }

  discardTranslations(): void {
    const hadAny = this.isTranslated || this.midwayEntries !== null || this.resume !== resumeInterpreted;
    if (hadAny) this.generation = Math.min(this.generation + 1, 20);
    this.setEntry(enterInterpreted);
    this.resume = resumeInterpreted;
    this.midwayEntries = null;
    this.heat = 0;
  }
}
