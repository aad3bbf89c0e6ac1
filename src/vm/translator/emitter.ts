// One pass over a routine: the statements generated so far, and the facts at the current instruction.
//
// Generated code has `m` (the machine), `room`, `c` (the closure), `g` (the generator or null), and scratch variables.
// It counts instructions in arrears: `uncounted` is known at every point, so fuel is updated only at calls and joins.

import { constantIndex, type Input, VALUE } from "../../isa/code.ts";
import { extentOf, handlerAt, holdsRegister, holdsSlot, isFrameCall, type Locations } from "../../isa/flow.ts";
import type { Assumption } from "../assumption.ts";
import type { Site } from "../interpreter/site.ts";
import type { Machine } from "../machine.ts";
import type { Routine } from "../routine.ts";
import type { Outcome, Value } from "../values/index.ts";
import { Seen } from "../values/sorts.ts";
import { type Exit, type Exits, MAXIMUM_FAILURES, Reason } from "./exits.ts";
import { ANY, constantFact, type Fact, FIRST_SLOT, Held, REGISTERS, UNBOUND } from "./facts.ts";
import { Structure } from "./structure.ts";
import { type Operand, Variables } from "./variables.ts";

/** A jump. Its code is written last, when it is known what its target expects. */
export interface Edge {
  readonly target: number;
  readonly operands: readonly Operand[];
  readonly uncounted: number;
}

/** An exit. Its code too is written last, since most passes are thrown away. */
export interface Departure extends Omit<Exit, "sources"> {
  readonly live: Locations;
  readonly facts: readonly Fact[];
  readonly end: number;
  readonly isLikely: boolean;
}

export class Emitter {
  readonly structure = new Structure();
  readonly variables = new Variables();
  readonly edges: Edge[] = [];
  readonly departures: Departure[] = [];

  pc = 0;
  facts: Fact[] = [];
  uncounted = 0;
  /** False after a jump, a return or an exit, until some jump's target is reached. */
  isReachable = false;
  /** Whether the code so far may have run other Python code. */
  hasCalled = false;
  /** The latest instruction during which the machine is likely to pause: a loop's turn, or a call that may last. */
  lastingAt = -1;
  /** With a breakpoint in the routine, even registers that will not be read again are kept, for the user to see. */
  private readonly keepsRegisters: boolean;
  /** The location after the last named variable. */
  readonly namedEnd: number;

  constructor(
    readonly machine: Machine,
    readonly routine: Routine,
    readonly runtime: Exits,
    /** Whether the generated function is the routine's entry, and so can call itself. */
    readonly isEntry: boolean,
    private readonly onEdge: (edge: Edge) => void,
  ) {
    this.keepsRegisters = routine.sites.some((site) => site.breakpoint);
    this.namedEnd = FIRST_SLOT + routine.code.body.variables.length;
  }

  get site(): Site {
    return this.routine.sites[this.pc];
  }

  /** Whether guesses about this instruction have failed too often to be made again. */
  get isCautious(): boolean {
    return this.site.failures >= MAXIMUM_FAILURES;
  }

  emit(statement: string): void {
    if (statement !== "") this.structure.add(statement);
  }

  constant(value: unknown): string {
    return this.variables.constant(value);
  }

  assume(assumption: Assumption): void {
    assumption.watch(this.routine);
  }

  // Reading and writing locations

  at(location: number): Operand {
    const fact = this.facts[location] ?? UNBOUND;
    return fact.held === Held.Alias ? this.at(fact.root) : { location, fact };
  }

  slot(slot: number): Operand {
    return this.at(FIRST_SLOT + slot);
  }

  input(input: Input): Operand {
    if (input >= VALUE) return this.at(input === VALUE ? 0 : FIRST_SLOT + input);
    return this.literal(this.routine.constants[constantIndex(input)]);
  }

  literal(value: Value): Operand {
    return { location: -1, fact: constantFact(value) };
  }

  /** An operand with whatever has been learnt about it since it was read. */
  current(operand: Operand): Operand {
    return operand.location < 0 ? operand : this.at(operand.location);
  }

  refine(operand: Operand, learnt: Partial<Fact>): void {
    const { location, fact } = this.current(operand);
    if (fact.held !== Held.Constant) this.facts[location] = { ...fact, ...learnt };
  }

  /** The operand as a value. An unboxed float is boxed first, so never call this for code inside a condition. */
  value(operand: Operand): string {
    const stale = this.current(operand);
    const { held } = stale.fact;
    if (held === Held.Raw || held === Held.Either || held === Held.Deferred) {
      this.emit(this.variables.move(stale, stale.location, Held.Boxed));
      this.refine(stale, { held: held === Held.Raw ? Held.Both : Held.Boxed, deferred: undefined });
    }
    return this.variables.boxed(this.current(operand));
  }

  /** Named variables are always live, since the debugger shows them; so are the frames being prepared. */
  isLive(location: number, live: Locations): boolean {
    if (location < FIRST_SLOT) return this.keepsRegisters || holdsRegister(live, REGISTERS[location]);
    const slot = location - FIRST_SLOT;
    return location < this.namedEnd || slot >= this.routine.code.body.slotCount || holdsSlot(live, slot);
  }

  /** Gives the aliases of a location that is about to change their own copies. */
  private release(location: number): void {
    const { facts } = this;
    const held = facts[location]?.held ?? Held.Constant;
    if (held === Held.Alias || held === Held.Constant) return;
    const operand = this.at(location);
    const live = this.routine.liveness[this.pc + 1] ?? 0n;
    for (let other = 0; other < facts.length; other++) {
      if (facts[other].root !== location) continue;
      if (this.isLive(other, live)) {
        this.emit(this.variables.move(operand, other, held));
        facts[other] = { ...operand.fact, isSaved: false };
      } else facts[other] = UNBOUND;
    }
  }

  /** Records a fact that needs no code: a constant, or nothing. */
  know(location: number, fact: Fact): void {
    this.release(location);
    while (this.facts.length < location) this.facts.push(UNBOUND);
    this.facts[location] = fact;
  }

  set(location: number, expression: string, fact = ANY): void {
    this.know(location, fact);
    const name = fact.held === Held.Raw ? this.variables.rawName(location) : this.variables.boxedName(location);
    this.emit(`${name} = ${expression};`);
  }

  copy(location: number, from: Operand): void {
    const operand = this.current(from);
    if (operand.location === location) return;
    if (operand.fact.held === Held.Constant) this.know(location, { ...operand.fact, isSaved: false });
    else if (location < FIRST_SLOT || location >= this.namedEnd) {
      this.know(location, { ...ANY, held: Held.Alias, root: operand.location });
    } else if (operand.fact.held === Held.Deferred) this.set(location, this.value(operand));
    else {
      this.know(location, { ...operand.fact, isSaved: false });
      this.emit(this.variables.move(operand, location, operand.fact.held));
    }
  }

  /** Does to the facts what `Machine.clearRegisters` does. */
  clearRegisters(kept: readonly number[] = []): void {
    for (let location = 0; location < FIRST_SLOT; location++) {
      if (!kept.includes(location) && this.facts[location].held === Held.Alias) this.facts[location] = UNBOUND;
    }
    for (let location = 0; location < FIRST_SLOT; location++) {
      if (!kept.includes(location) && this.facts[location] !== UNBOUND) this.know(location, UNBOUND);
    }
  }

  /** Python code or a primitive may be about to run, and could move any instance to another layout. */
  forgetLayouts(): void {
    this.hasCalled = true;
    const { facts } = this;
    for (let at = 0; at < facts.length; at++) if (facts[at].layout !== null) facts[at] = { ...facts[at], layout: null };
  }

  // Counting, jumping and leaving

  count(): void {
    if (this.uncounted !== 0) this.emit(`m.fuel -= ${this.uncounted};`);
    this.uncounted = 0;
  }

  /** A call that may not be reached, with the fuel brought up to date only while it lasts. */
  counted(call: string): string {
    const { uncounted } = this;
    this.forgetLayouts();
    return uncounted === 0 ? call : `(m.fuel -= ${uncounted}, t = ${call}, m.fuel += ${uncounted}, t)`;
  }

  /** The statements of a jump, for use in the next statement to be added. */
  jump(target: number, uncounted = this.uncounted, isBackward = false): string {
    const live = this.routine.liveness[target];
    const end = FIRST_SLOT + extentOf(this.routine.code.body, this.routine.sites[target].prepared);
    const clears = isBackward || this.routine.sites[target].op === "LoadException";
    const operands: Operand[] = [];
    for (let location = 0; location < end; location++) {
      const isKept = this.isLive(location, live) && !(clears && location < FIRST_SLOT);
      operands.push(isKept ? this.at(location) : { location, fact: UNBOUND });
    }
    const edge = { target, operands, uncounted };
    this.onEdge(edge);
    const transfer = isBackward ? `continue loop${target};` : this.structure.jumpTo(target);
    return `@${this.edges.push(edge) - 1}@${transfer}`;
  }

  /** A block that leaves, with the locations below `end`. */
  exit(reason: Reason, uncounted: number, live: Locations, end = this.facts.length): string {
    const isLikely = reason !== Reason.Surprise && this.lastingAt === this.pc;
    const facts = this.facts.slice();
    return `#${this.departures.push({ reason, pc: this.pc, uncounted, live, facts, end, isLikely }) - 1}#`;
  }

  /** A block that leaves the current instruction, which has been counted, to the interpreter. */
  exitBefore(reason: Reason): string {
    return this.exit(reason, this.uncounted - 1, this.routine.liveness[this.pc]);
  }

  guard(failure: string): void {
    this.emit(`if (${failure}) ${this.exitBefore(Reason.Surprise)}`);
  }

  /** Brings the fuel up to date, and leaves before the current instruction if it is below `least`. */
  checkFuel(least: number): void {
    const owed = this.uncounted;
    this.uncounted = 0;
    this.emit(`if ((m.fuel -= ${owed}) < ${least}) ${this.exitBefore(Reason.Pause)}`);
  }

  /** A block for when the current instruction did not complete: to its handler, or out. */
  failure(mayRetry = false): string {
    const { routine, pc, site } = this;
    const { body } = routine.code;
    const handler = handlerAt(body, pc);
    const later = (routine.liveness[pc + 1] ?? 0n) | (handler === undefined ? 0n : routine.liveness[handler]);
    const prepared = isFrameCall(site.instruction) ? (site.prepared?.outer ?? null) : site.prepared;
    // The registers that the instruction would write come from whatever completes it.
    const live = mayRetry ? routine.liveness[pc] : (later >> 8n) << 8n;
    const leave = this.exit(Reason.Incomplete, this.uncounted, live, FIRST_SLOT + extentOf(body, prepared));
    if (handler === undefined || !routine.sites[handler].isReached) return leave;
    const catches = `${this.constant(this.runtime)}.catches(${this.departures.length - 1}, c)`;
    return `{ if (${catches}) { ${this.jump(handler, 0)} } ${leave} }`;
  }

  /** Evaluates something that may give undefined into the scratch variable `t`. */
  attempt(expression: string, mayRetry = false): void {
    this.emit(`if ((t = ${expression}) === undefined) ${this.failure(mayRetry)}`);
  }

  /** A call of one of the operations that both tiers share, which may run Python code. */
  general(operation: (...operands: Value[]) => Outcome, operands: readonly string[]): string {
    const { machine, uncounted } = this;
    this.forgetLayouts();
    const perform = (room: number, ...values: Value[]): Outcome => {
      machine.room = room;
      machine.fuel -= uncounted;
      const outcome = operation(...values);
      machine.fuel += uncounted;
      return outcome;
    };
    return `${this.constant(perform)}(${["room", ...operands].join(", ")})`;
  }

  // Guessing sorts

  /** What the operand is known to be, or else what the site has seen. */
  expected(operand: Operand, seen: number): number {
    const { sort } = this.current(operand).fact;
    if (sort === Seen.Int) return seen & Seen.Int || Seen.Int;
    return sort || (this.isCautious ? Seen.Other : seen);
  }
}
