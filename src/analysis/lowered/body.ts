// Turns a body's instructions into statements. What one instruction hands to the next becomes a nested expression.

import { type Body, type Input, VALUE } from "../../isa/code.ts";
import { holdsRegister, type Locations, liveness } from "../../isa/flow.ts";
import { type Instruction, type InstructionOf, instructionSet, NEW_INSTANCE } from "../../isa/instructions.ts";
import type { Spelling } from "./spelling.ts";

const HELD = ["value", "status", "source", "callable", "result"] as const;
type Held = (typeof HELD)[number];

/** An expression that has not been written yet. One that is not `isPlain` does something, so must not be lost. */
interface Pending {
  text: string;
  isPlain: boolean;
}

interface Argument extends Pending {
  readonly keyword: string | null;
}

interface Call {
  readonly args: Argument[];
  hasContext: boolean;
}

class BodyWriter {
  readonly lines: string[] = [];
  private readonly registers = new Map<Held, Pending>();
  private readonly calls: Call[] = [];
  private readonly live: Locations[];
  private argumentCount = 0;
  private pc = 0;

  constructor(
    private readonly spelling: Spelling,
    private readonly body: Body,
  ) {
    this.live = liveness(body);
  }

  /** Arguments were computed earlier than whatever is written now, so they are given names first. */
  private write(statement: string): void {
    this.nameArguments();
    this.lines.push(statement);
  }

  private nameArguments(): void {
    for (const argument of this.calls.flatMap(({ args }) => args)) {
      if (argument.isPlain) continue;
      const name = `_a${this.argumentCount++}`;
      this.lines.push(`${name} = ${argument.text}`);
      Object.assign(argument, { text: name, isPlain: true });
    }
  }

  /** Writes out what a register holds, if it is still needed at `pc` or does something. */
  private settle(register: Held, pc: number): void {
    const pending = this.registers.get(register);
    this.registers.delete(register);
    if (pending === undefined) return;
    if (holdsRegister(this.live[pc], register)) this.write(`_${register} = ${pending.text}`);
    else if (!pending.isPlain) this.write(pending.text);
  }

  /** Before a place that can be reached in another way. */
  settleAll(pc: number): void {
    for (const register of HELD) this.settle(register, pc);
    this.nameArguments();
  }

  private take(register: Held): Pending {
    const { writes } = instructionSet[this.body.instructions[this.pc].op];
    const isNeededAgain = !writes.includes(register) && holdsRegister(this.live[this.pc + 1] ?? 0n, register);
    if (isNeededAgain) this.settle(register, this.pc);
    const pending = this.registers.get(register) ?? { text: `_${register}`, isPlain: false };
    this.registers.delete(register);
    return pending;
  }

  private read(input: Input): Pending {
    return input === VALUE ? this.take("value") : { text: this.spelling.input(this.body, input), isPlain: input < 0 };
  }

  /** What is left in the registers came first, and this instruction has had what it needs of them. */
  private settleEarlier(): void {
    for (const register of HELD) if (register !== "source" && register !== "callable") this.settle(register, this.pc);
  }

  private hold(register: Held, pending: Pending): void {
    this.settleEarlier();
    this.registers.set(register, pending);
  }

  private state(statement: string): void {
    this.settleEarlier();
    this.write(statement);
  }

  private applier({ code, placement }: InstructionOf<"JumpWithFrameDirect">, { args, hasContext }: Call): string {
    if (placement[0] === NEW_INSTANCE) return "applyclass";
    if (placement.filter((from) => from >= 0).length > args.length) return "applymethod";
    return hasContext && this.spelling.isMethod(code) ? "applystaticmethod" : "applyfunction";
  }

  private apply(instruction: InstructionOf<"JumpWithFrame" | "JumpWithFrameDirect">): string {
    const call = this.calls.pop() as Call;
    const callee = this.take("callable").text;
    if (instruction.op === "JumpWithFrame") {
      const args = call.args.map(({ keyword, text }) => (keyword === null ? text : `${keyword}=${text}`));
      return `apply(${[callee, ...(call.hasContext ? ["CONTEXT"] : []), ...args].join(", ")})`;
    }
    const applier = this.applier(instruction, call);
    const given = [...(applier === "applymethod" ? ["CONTEXT"] : []), ...call.args.map(({ text }) => text)];
    const placed = instruction.placement.map((from) => (from === NEW_INSTANCE ? "NEW" : (given[from] ?? "DEFAULT")));
    return `${applier}(${[callee, this.spelling.code(instruction.code), ...placed].join(", ")})`;
  }

  /** False for an instruction that is no part of a call. */
  private addToCall(instruction: Instruction): boolean {
    const call = this.calls[this.calls.length - 1];
    switch (instruction.op) {
      case "MakeFrame":
        this.settleEarlier();
        this.calls.push({ args: [], hasContext: false });
        return true;
      case "LoadContext":
        call.hasContext = true;
        return true;
      case "StoreFrame":
      case "StoreFrameIndex":
        call.args.push({ ...this.read(instruction.from), keyword: "name" in instruction ? instruction.name : null });
        return true;
      case "LoadCallable":
        this.hold("callable", this.read(instruction.from));
        return true;
      case "JumpWithFrameDirect":
      case "JumpWithFrame": {
        // Placing keywords may reorder the arguments, which must still be computed as they were written.
        if (
          instruction.op !== "JumpWithFrame" &&
          call.args.some(({ keyword, text }) => keyword !== null && text.includes("("))
        ) {
          this.nameArguments();
        }
        this.hold("result", { text: this.apply(instruction), isPlain: false });
        return true;
      }
      default:
        return ["AdjustFrame", "DropFrame", "CheckFrame", "FillDefaults", "ExtendFrame"].includes(instruction.op);
    }
  }

  private addOperation(instruction: Instruction): void {
    const { reads, writes } = instructionSet[instruction.op];
    const extra = HELD.filter((register) => reads.includes(register)).map((register) => this.take(register).text);
    const text = this.spelling.call(this.body, instruction, (input) => this.read(input).text, extra);
    const given = HELD.filter((register) => writes.includes(register));
    if (given.length === 1) this.hold(given[0], { text, isPlain: false });
    else this.state(given.length === 0 ? text : `${given.map((register) => `_${register}`).join(", ")} = ${text}`);
  }

  add(instruction: Instruction, pc: number): void {
    this.pc = pc;
    if (this.addToCall(instruction)) return;
    switch (instruction.op) {
      case "LoadConst":
        this.hold("value", this.read(instruction.constant));
        break;
      case "LoadTemp":
        this.hold("value", this.read(instruction.slot));
        break;
      case "LoadSource":
        this.hold("source", this.read(instruction.from));
        break;
      case "StoreResult":
        this.hold("result", this.read(instruction.from));
        break;
      case "LoadResult":
        this.hold("value", this.take("result"));
        break;
      case "LoadStatus":
        this.hold("value", { text: `${instruction.negate ? "not " : ""}${this.take("status").text}`, isPlain: false });
        break;
      case "StoreTemp":
        this.state(`${this.spelling.slot(this.body, instruction.slot)} = ${this.read(instruction.from).text}`);
        break;
      case "Return":
        this.state(`return ${this.take("result").text}`);
        break;
      case "Jump":
        this.state(`goto(${instruction.target})`);
        break;
      case "JumpIfTrue":
      case "JumpIfFalse":
        this.state(
          `if ${instruction.op === "JumpIfFalse" ? "not " : ""}${this.take("status").text}: goto(${instruction.target})`,
        );
        break;
      default:
        this.addOperation(instruction);
        break;
    }
  }
}

/** Labels are the positions of instructions, as `rsvp dis` counts them within one code. */
export function lowerBody(spelling: Spelling, body: Body, sourceLines: readonly string[]): string[] {
  const { instructions, handlers } = body;
  const writer = new BodyWriter(spelling, body);
  const labels = new Set(handlers.flatMap(({ start, end, target }) => [start, end, target]));
  for (const each of instructions) if ("target" in each) labels.add(each.target);
  const lineStarts = new Set(body.lineStarts);
  for (const { start, end, target } of handlers) {
    writer.lines.push(`handler(start=${start}, end=${end}, target=${target})`);
  }
  for (const [pc, instruction] of instructions.entries()) {
    const { line } = instruction.span;
    if (labels.has(pc) || lineStarts.has(pc)) writer.settleAll(pc);
    if (labels.has(pc)) writer.lines.push(`label(${pc})`);
    if (lineStarts.has(pc)) writer.lines.push(`# ${line}: ${sourceLines[line - 1]?.trim() ?? ""}`.trimEnd());
    writer.add(instruction, pc);
  }
  return writer.lines;
}
