// Checks the invariants of compiled code that the back ends rely on; docs/compiler.md lists them.

import {
  type Body,
  type Code,
  constantIndex,
  type Input,
  isConstantInput,
  parameterCount,
  type Unit,
  VALUE,
} from "../../src/isa/code.ts";
import { successors } from "../../src/isa/flow.ts";
import { hooks } from "../../src/isa/hooks.ts";
import {
  type Instruction,
  type InstructionName,
  instructionSet,
  LOOP_SLOTS,
  operandsOf,
  type Register,
} from "../../src/isa/instructions.ts";
import { primitives } from "../../src/isa/primitives/index.ts";

/** What is certain on every path to an instruction. */
interface State {
  readonly registers: ReadonlySet<Register>;
  /** One bit for each slot that is bound. */
  readonly slots: bigint;
  /** The positions at which the frames being prepared were made. */
  readonly frames: readonly number[];
}

type Report = (position: number, problem: string) => void;

const ENTRY: readonly InstructionName[] = ["CheckFrame", "FillDefaults", "ExtendFrame"];
const SUSPENDS: readonly InstructionName[] = ["Yield", "MakeGenerator"];
const bits = (first: number, count = 1): bigint => ((1n << BigInt(count)) - 1n) << BigInt(first);

/** A description of each broken invariant. */
export function verifyUnit(unit: Unit): string[] {
  const problems: string[] = [];
  for (const code of unit.codes) {
    const report: Report = (position, problem) => {
      const instruction = code.body.instructions.at(position);
      problems.push(
        `${unit.file}:${instruction?.span.line}: ${code.qualifiedName} ${position} ${instruction?.op}: ${problem}`,
      );
    };
    checkLayout(code.body, report);
    checkLoops(code.body, report);
    checkFlow(code, report);
  }
  return problems;
}

function inputsOf(instruction: Instruction): Input[] {
  return operandsOf(instruction).flatMap(({ kind, value }) =>
    kind === "input" || kind === "inputs" ? (value as Input | Input[]) : [],
  );
}

function checkLayout({ instructions, handlers, lineStarts, constants }: Body, report: Report): void {
  for (const [position, op] of ENTRY.entries()) {
    if (instructions[position].op !== op) report(position, `expected ${op}`);
  }
  for (const { end, target } of handlers) {
    if (target < end || instructions[target].op !== "LoadException") report(target, "is no proper handler");
  }
  for (const [index, start] of lineStarts.entries()) {
    if (start >= instructions.length || start <= (lineStarts[index - 1] ?? -1)) {
      report(start, "is no proper line start");
    }
  }
  for (const [position, instruction] of instructions.entries()) {
    const inputs = inputsOf(instruction);
    if (inputs.filter((input) => input === VALUE).length > 1) report(position, "names `value` twice");
    if (inputs.some((input) => isConstantInput(input) && constantIndex(input) >= constants.length)) {
      report(position, "names no constant");
    }
    if (inputs.length !== (arityOf(instruction) ?? inputs.length)) report(position, "has the wrong number of inputs");
    const previous = instructions[position - 1]?.op;
    if (instructionSet[instruction.op].reads.includes("source") && previous !== "LoadSource") {
      report(position, "does not follow LoadSource");
    }
    if ((instruction.op === "Receive") !== SUSPENDS.includes(previous)) {
      report(position, "Receive must follow exactly a suspension");
    }
  }
}

function arityOf(instruction: Instruction): number | null {
  if (instruction.op === "CallPrimitive") return primitives[instruction.primitive].takes.length;
  return instruction.op === "CallLibrary" ? (hooks[instruction.hook][0].match(/\w+/g)?.length ?? 0) : null;
}

function checkLoops({ instructions, handlers }: Body, report: Report): void {
  const jumps = instructions.flatMap((each, position) =>
    "target" in each ? [{ from: position, to: each.target }] : [],
  );
  const edges = [...jumps, ...handlers.map(({ start, target }) => ({ from: start, to: target }))];
  for (const { from: last, to: head } of jumps.filter(({ from, to }) => to <= from)) {
    if (instructions[last].op !== "Jump") report(last, "goes backwards");
    for (const { from, to } of edges) {
      if ((from < head || from > last) && head < to && to <= last) {
        report(from, `enters the loop at ${head} from the side`);
      }
      if (from > last && to === head) report(from, "shares its head with another loop");
    }
  }
}

function meet(known: State | undefined, arriving: State): State {
  if (known === undefined) return arriving;
  const registers = new Set([...known.registers].filter((register) => arriving.registers.has(register)));
  return { registers, slots: known.slots & arriving.slots, frames: known.frames };
}

function stateAfter(state: State, instruction: Instruction, position: number): State {
  const { op } = instruction;
  const { reach, writes } = instructionSet[op];
  const kept = reach === "calls" || SUSPENDS.includes(op) ? [] : state.registers;
  let { slots, frames } = state;
  if (op === "DeleteName") slots &= ~bits(instruction.slot);
  if (op === "StoreName" || op === "StoreTemp" || op === "LoadName") slots |= bits(instruction.slot);
  if (op === "BeginLoop") slots |= bits(instruction.loop, LOOP_SLOTS);
  if (op === "MakeFrame") frames = [...frames, position];
  if (op === "DropFrame") frames = frames.slice(0, -1);
  return { registers: new Set([...kept, ...writes]), slots, frames };
}

/** The state before each instruction, found by sweeping forwards until the loops change nothing. */
function solve({ body, signature }: Code, report: Report): (State | undefined)[] {
  const states: (State | undefined)[] = [
    { registers: new Set(), slots: bits(0, parameterCount(signature)), frames: [] },
  ];
  const handlerAt = new Array<number | undefined>(body.instructions.length);
  for (const { start, end, target } of body.handlers.toReversed()) handlerAt.fill(target, start, end);
  for (let changed = true; changed; ) {
    changed = false;
    for (const [position, instruction] of body.instructions.entries()) {
      const state = states[position];
      if (state === undefined) continue;
      const arrive = (target: number, arriving: State) => {
        const known = states[target];
        const met = meet(known, target <= position ? { ...arriving, registers: new Set() } : arriving);
        if (String(met.frames) !== String(arriving.frames)) {
          report(position, "crosses the making or dropping of a frame");
        }
        changed ||= target <= position && (known?.slots !== met.slots || known.registers.size > 0);
        states[target] = met;
      };
      const after = stateAfter(state, instruction, position);
      const handler = handlerAt[position];
      if (handler !== undefined) arrive(handler, { registers: new Set(["exception"]), slots: state.slots, frames: [] });
      for (const next of successors(instruction, position)) arrive(next, after);
    }
  }
  return states;
}

function slotsRead(instruction: Instruction): number[] {
  const slots = inputsOf(instruction).filter((input) => input >= 0);
  if (instruction.op === "Iterate") slots.push(instruction.loop);
  if (["LoadTemp", "LoadCell", "StoreCell", "DeleteCell"].includes(instruction.op) && "slot" in instruction) {
    slots.push(instruction.slot);
  }
  return slots;
}

function checkFlow(code: Code, report: Report): void {
  const { instructions, slotCount } = code.body;
  const states = solve(code, report);
  if (states.length > instructions.length) report(instructions.length - 1, "runs off the end");
  for (const [position, instruction] of instructions.entries()) {
    const state = states[position];
    if (state === undefined) {
      report(position, "cannot be reached");
      continue;
    }
    const reads = instructionSet[instruction.op].reads;
    for (const register of inputsOf(instruction).includes(VALUE) ? [...reads, "value" as const] : reads) {
      if (!state.registers.has(register)) report(position, `reads ${register}, which may hold nothing`);
    }
    for (const slot of slotsRead(instruction)) {
      if (slot >= slotCount || (state.slots & bits(slot)) === 0n) {
        report(position, `reads slot ${slot}, which may be unbound`);
      }
    }
    if (state.frames.length > 0 && ["Yield", "Return"].includes(instruction.op)) {
      report(position, "leaves a frame half made");
    }
  }
}
