// Restates a body's instructions as steps over plain variables: slots, registers and the places of prepared frames.

import { type Body, type Constant, constantIndex, type Input, isConstantInput, VALUE } from "../../isa/code.ts";
import { blocksOf, extentOf, isFrameCall, type PreparedFrame, preparedFrames } from "../../isa/flow.ts";
import {
  type Declaration,
  type Instruction,
  instructionSet,
  LOOP_SLOTS,
  operandsOf,
  type Register,
} from "../../isa/instructions.ts";

/** The registers come first, then the slots, then the places of prepared frames. */
export type Variable = number;
export type Source = Variable | Constant;

export const REGISTERS: readonly Register[] = ["value", "context", "source", "status", "callable", "result"];
export const slotVariable = (slot: number): Variable => REGISTERS.length + slot;
export const isVariable = (source: Source): source is Variable => typeof source === "number";

/** The instructions that only copy a value, and those that leave nothing to do. */
const MOVES = [
  "LoadConst",
  "StoreName",
  "LoadTemp",
  "StoreTemp",
  "LoadSource",
  "LoadContext",
  "StoreFrame",
  "StoreFrameIndex",
  "LoadCallable",
  "LoadResult",
  "StoreResult",
] as const;
const IDLE = ["MakeFrame", "AdjustFrame", "DropFrame", "CheckFrame", "FillDefaults", "ExtendFrame"] as const;

export type Operation = Exclude<Instruction, { op: (typeof MOVES | typeof IDLE)[number] }>;

export interface Step<Kind extends Instruction = Instruction> {
  readonly pc: number;
  readonly instruction: Kind;
  role: "operation" | "move" | "idle";
  /** The operands that are read, in declared order; then the registers read; then, for a call, its frame. */
  inputs: Source[];
  /** The registers written, and then the slots. */
  outputs: Variable[];
  readonly handler: number | undefined;
  /** The frame that a call uses. */
  readonly frame: PreparedFrame | null;
  /** For each input, the operation whose result it probably is. Good for guesses only. */
  readonly origins: (Step | undefined)[];
}

export type StepOf<Name extends Operation["op"]> = Step<Extract<Operation, { op: Name }>>;

const range = (first: number, count: number): number[] => Array.from({ length: count }, (_, at) => first + at);
const registersIn = (names: readonly Register[]): Variable[] =>
  names.map((name) => REGISTERS.indexOf(name)).filter((variable) => variable >= 0);

function accesses(body: Body, instruction: Instruction, frame: PreparedFrame | null): [Source[], Variable[]] {
  const declaration: Declaration = instructionSet[instruction.op];
  const source = (input: Input): Source =>
    isConstantInput(input) ? body.constants[constantIndex(input)] : input === VALUE ? 0 : slotVariable(input);
  let inputs: Source[] = [];
  const outputs = registersIn(declaration.writes);
  for (const { kind, value } of operandsOf(instruction)) {
    if (kind === "input" || kind === "slot") inputs.push(source(value as Input));
    else if (kind === "inputs") inputs = inputs.concat((value as Input[]).map(source));
    else if (kind === "destination") outputs.push(slotVariable(value as number));
    else if (kind === "newLoop") outputs.push(...range(slotVariable(value as number), LOOP_SLOTS));
    else if (kind === "loop") {
      inputs.push(...range(slotVariable(value as number), LOOP_SLOTS));
      outputs.push(slotVariable(value as number) + 1);
    }
  }
  inputs.push(...registersIn(declaration.reads));
  if (frame !== null) {
    const first = slotVariable(frame.offset);
    if (instruction.op === "LoadContext") outputs.push(first);
    else if (instruction.op === "StoreFrame" || instruction.op === "StoreFrameIndex")
      outputs.push(first + instruction.position);
    else if (isFrameCall(instruction)) inputs = inputs.concat(range(first, frame.size));
  }
  return [inputs, outputs];
}

function roleOf({ op }: Instruction): Step["role"] {
  if ((MOVES as readonly string[]).includes(op)) return "move";
  return (IDLE as readonly string[]).includes(op) ? "idle" : "operation";
}

/** One step for each instruction, and the number of variables. */
export function lower(body: Body): { steps: Step[]; variableCount: number } {
  const frames = preparedFrames(body);
  const latest = new Map<Variable, Step | undefined>();
  const steps: Step[] = [];
  for (const { start, end, handler } of blocksOf(body)) {
    for (let pc = start; pc < end; pc++) {
      const instruction = body.instructions[pc];
      const [inputs, outputs] = accesses(body, instruction, frames[pc]);
      const origins = inputs.map((input) => (isVariable(input) ? latest.get(input) : undefined));
      const step = { pc, instruction, role: roleOf(instruction), inputs, outputs, handler, frame: frames[pc], origins };
      const isCopy = step.role === "move" || instruction.op === "LoadName";
      for (const output of outputs) latest.set(output, isCopy ? origins[0] : step);
      steps.push(step);
    }
  }
  const extent = frames.reduce((most, frame) => Math.max(most, extentOf(body, frame)), body.slotCount);
  return { steps, variableCount: slotVariable(extent) };
}

export function isOperation<Name extends Operation["op"]>(
  step: Step | undefined,
  ...names: Name[]
): step is StepOf<Name> {
  return step !== undefined && step.role === "operation" && (names as string[]).includes(step.instruction.op);
}
