// Builds the body of one code object. While instructions are added it tracks whether they can be reached (those that
// cannot are dropped), which variables are certain to be bound, and where lines start.

import {
  type Body,
  type Comprehension,
  type Constant,
  constantInput,
  type Handler,
  type Input,
  type Span,
  VALUE,
  type Variable,
} from "../../isa/code.ts";
import type { HookName } from "../../isa/hooks.ts";
import { type Instruction, type InstructionName, type InstructionOf, instructionSet } from "../../isa/instructions.ts";
import type { PrimitiveName } from "../../isa/primitives/index.ts";
import { constantKey, NONE } from "./constants.ts";

/** What holds on every path to a point. */
interface Flow {
  /** One bit for each variable's slot. */
  readonly bound: bigint;
  /** The line that was last started, or 0 if the paths disagree. */
  readonly line: number;
}

export class Label {
  position = -1;
  /** Null until something leads here. */
  flow: Flow | null = null;
  /** For a handler: whether any instruction that it covers can raise. */
  entered = false;
}

type JumpName = "Jump" | "JumpIfTrue" | "JumpIfFalse";
type Operands<Name extends InstructionName> = Omit<InstructionOf<Name>, "op" | "span">;

const ENDS_FLOW: ReadonlySet<InstructionName> = new Set(["Jump", "Return", "RaiseException", "Reraise"]);
const bit = (slot: number): bigint => 1n << BigInt(slot);

function merge(known: Flow | null, arriving: Flow): Flow {
  if (known === null) return arriving;
  return { bound: known.bound & arriving.bound, line: known.line === arriving.line ? known.line : 0 };
}

export class Emitter {
  /** Where an exception raised by the next instructions goes. */
  handler: Label | null = null;
  readonly variables: Variable[];
  readonly comprehensions: Comprehension[] = [];
  private readonly instructions: Instruction[] = [];
  private readonly handlerOf: (Label | null)[] = [];
  private readonly targets = new Map<number, Label>();
  private readonly constants: Constant[] = [];
  private readonly constantInputs = new Map<string, Input>();
  private readonly lineStarts: number[] = [];
  /** The variables that something unbinds, which a later turn of a loop cannot count on. */
  private readonly deletable: bigint;
  private flow: Flow | null;
  private span: Span;
  private startsLines = false;
  private lastLabelPosition = -1;
  private nextTemporary: number;
  private slotCount: number;

  constructor(variables: Variable[], parameterCount: number, deletableSlots: readonly number[], span: Span) {
    this.variables = variables;
    this.deletable = deletableSlots.reduce((mask, slot) => mask | bit(slot), 0n);
    this.flow = { bound: bit(parameterCount) - 1n, line: 0 };
    this.span = span;
    this.nextTemporary = variables.length;
    this.slotCount = variables.length;
  }

  get position(): number {
    return this.instructions.length;
  }

  get reachable(): boolean {
    return this.flow !== null;
  }

  /** Gives the next instructions this span. */
  at(span: Span): this {
    this.span = span;
    this.startsLines = true;
    return this;
  }

  /** Marks the instructions up to the next `at` as housekeeping, at which stepping does not stop. */
  quietly(span = this.span): this {
    this.span = span;
    this.startsLines = false;
    return this;
  }

  emit<Name extends InstructionName>(op: Name, operands: Operands<Name>): Input {
    const { flow, handler, span } = this;
    if (flow === null) return VALUE;
    if (this.startsLines && flow.line !== span.line) {
      this.lineStarts.push(this.position);
      this.flow = { bound: flow.bound, line: span.line };
    }
    if (handler !== null) {
      handler.flow = merge(handler.flow, { bound: flow.bound, line: 0 });
      handler.entered ||= instructionSet[op].reach !== "none";
    }
    this.instructions.push({ op, span, ...operands } as Instruction);
    this.handlerOf.push(handler);
    if (ENDS_FLOW.has(op)) this.flow = null;
    return VALUE;
  }

  primitive(primitive: PrimitiveName, ...inputs: Input[]): Input {
    return this.emit("CallPrimitive", { primitive, inputs });
  }

  hook(hook: HookName, ...inputs: Input[]): Input {
    return this.emit("CallLibrary", { hook, inputs });
  }

  constant(constant: Constant): Input {
    const key = constantKey(constant);
    const input = this.constantInputs.get(key) ?? constantInput(this.constants.push(constant) - 1);
    this.constantInputs.set(key, input);
    return input;
  }

  get none(): Input {
    return this.constant(NONE);
  }

  /** Brings an input into the `value` register. */
  load(input: Input): Input {
    if (input === VALUE) return VALUE;
    return input >= 0 ? this.emit("LoadTemp", { slot: input }) : this.emit("LoadConst", { constant: input });
  }

  /** Runs `generate`, and then frees the temporaries that it took. */
  withTemporaries<Result>(generate: () => Result): Result {
    const first = this.nextTemporary;
    const result = generate();
    this.nextTemporary = first;
    return result;
  }

  /** The first of `count` new temporaries. */
  temporary(count = 1): number {
    this.nextTemporary += count;
    this.slotCount = Math.max(this.slotCount, this.nextTemporary);
    return this.nextTemporary - count;
  }

  /** Copies an input to a temporary, by default a new one. */
  save(from: Input, slot = this.temporary()): number {
    this.emit("StoreTemp", { slot, from });
    return slot;
  }

  isBound(slot: number): boolean {
    return this.flow !== null && (this.flow.bound & bit(slot)) !== 0n;
  }

  setBound(slot: number, isBound: boolean): void {
    if (this.flow === null) return;
    const { bound, line } = this.flow;
    this.flow = { bound: isBound ? bound | bit(slot) : bound & ~bit(slot), line };
  }

  /** Has the next instruction start its line, even if that line is the one running. */
  restartLine(): this {
    if (this.flow !== null) this.flow = { bound: this.flow.bound, line: 0 };
    return this;
  }

  /** A jump that stepping can stop at. */
  branch(op: JumpName, label: Label): void {
    if (this.flow === null) return;
    label.flow = merge(label.flow, {
      bound: this.flow.bound,
      line: this.startsLines ? this.span.line : this.flow.line,
    });
    // An interrupt from the keyboard is raised as a loop turns.
    if (label.position >= 0 && this.handler !== null) this.handler.entered = true;
    this.targets.set(this.position, label);
    this.emit(op, { target: -1 });
  }

  jump(label: Label): void {
    this.quietly().branch("Jump", label);
  }

  jumpIf(status: boolean, label: Label): void {
    this.branch(status ? "JumpIfTrue" : "JumpIfFalse", label);
  }

  jumpIfIs(input: Input, constant: Constant, label: Label): void {
    this.emit("TestIdentity", { left: input, right: this.constant(constant) });
    this.jumpIf(true, label);
  }

  jumpUnlessIs(input: Input, constant: Constant, label: Label): void {
    this.emit("TestIdentity", { left: input, right: this.constant(constant) });
    this.jumpIf(false, label);
  }

  /** Jumps if an input's truth is `outcome`. */
  jumpIfTruth(operand: Input, outcome: boolean, label: Label): void {
    this.emit("Test", { operand });
    this.jumpIf(outcome, label);
  }

  place(label: Label): void {
    if (label.flow === null) return;
    this.dropJumpTo(label);
    this.flow = merge(this.flow, label.flow);
    label.position = this.position;
    this.lastLabelPosition = this.position;
  }

  /** Removes the last instruction if it only jumps to the next. */
  private dropJumpTo(label: Label): void {
    const last = this.position - 1;
    if (this.targets.get(last) !== label || this.instructions[last].op !== "Jump") return;
    if (this.lastLabelPosition > last || this.lineStarts.at(-1) === last) return;
    this.instructions.pop();
    this.handlerOf.pop();
    this.targets.delete(last);
  }

  /** Places the label that a loop's one backward jump goes to. */
  loopHead(): Label {
    const head = new Label();
    if (this.flow !== null) this.flow = { bound: this.flow.bound & ~this.deletable, line: this.flow.line };
    head.flow = this.flow;
    this.place(head);
    return head;
  }

  /** Generates instructions whose exceptions go to a handler. */
  protect(handler: Label | null, generate: () => void): void {
    const outer = this.handler;
    this.handler = handler;
    generate();
    this.handler = outer;
  }

  /** Starts a handler, where nothing falls through, and returns the exception. */
  beginHandler(handler: Label): Input {
    if (handler.entered) this.place(handler);
    return this.quietly().emit("LoadException", {});
  }

  finish(): Body {
    const instructions = this.instructions.map((instruction, position) => {
      const label = this.targets.get(position);
      return label === undefined ? instruction : { ...instruction, target: label.position };
    });
    const { constants, variables, slotCount, lineStarts } = this;
    const comprehensions = this.comprehensions.toSorted((a, b) => a.start - b.start || b.end - a.end);
    return { instructions, constants, variables, slotCount, handlers: this.handlers(), lineStarts, comprehensions };
  }

  /** One entry for each run of instructions with the same handler, so that no two overlap. */
  private handlers(): Handler[] {
    const handlers: Handler[] = [];
    let start = 0;
    for (const [position, label] of this.handlerOf.entries()) {
      if (label === this.handlerOf[position + 1]) continue;
      if (label?.entered) handlers.push({ start, end: position + 1, target: label.position });
      start = position + 1;
    }
    return handlers;
  }
}
