// The pass that works out operators on constants, and hands the results to the instructions that use them.

import { type Body, type Constant, constantIndex, type Input, isConstantInput, VALUE } from "../../isa/code.ts";
import { type Instruction, instructionSet, operandsOf } from "../../isa/instructions.ts";
import { arithmeticOf } from "../../isa/operators.ts";
import { foldBinary, foldComparison, foldUnary } from "./arithmetic.ts";
import { Editor } from "./editor.ts";

function resultOf(instruction: Instruction, constantAt: (input: Input) => Constant | undefined): Constant | null {
  if (instruction.op === "Unary") {
    const operand = constantAt(instruction.operand);
    return operand === undefined ? null : foldUnary(instruction.operator, operand);
  }
  if (instruction.op !== "Binary" && instruction.op !== "Compare") return null;
  const left = constantAt(instruction.left);
  const right = constantAt(instruction.right);
  if (left === undefined || right === undefined) return null;
  return instruction.op === "Binary"
    ? foldBinary(arithmeticOf(instruction.operator), left, right)
    : foldComparison(instruction.operator, left, right);
}

function substitute(instruction: Instruction, known: ReadonlyMap<Input, Input>): Instruction {
  const replaced = (input: Input) => known.get(input) ?? input;
  const operands = operandsOf(instruction).flatMap(({ name, kind, value }): [string, Input | Input[]][] => {
    if (kind === "input") return [[name, replaced(value as Input)]];
    return kind === "inputs" ? [[name, (value as Input[]).map(replaced)]] : [];
  });
  return { ...instruction, ...Object.fromEntries(operands) };
}

/** `known` maps `value` and temporaries to the folded constants in them. A debugger may change a named variable. */
function track(
  instruction: Instruction,
  known: Map<Input, Input>,
  isFollowed: (slot: number, from: Input) => boolean,
): void {
  const { writes, reach } = instructionSet[instruction.op];
  if (reach === "calls" || writes.includes("value")) known.delete(VALUE);
  if (instruction.op === "BeginLoop") known.clear();
  if ("slot" in instruction) known.delete(instruction.slot);
  if (instruction.op === "StoreTemp" && isFollowed(instruction.slot, instruction.from)) {
    known.set(instruction.slot, instruction.from);
  }
}

export function foldConstants(body: Body): Body {
  const written = (input: Input) => (isConstantInput(input) ? body.constants.at(constantIndex(input)) : undefined);
  if (body.instructions.every((instruction) => resultOf(instruction, written) === null)) return body;
  const editor = new Editor(body);
  const folded = new Map<Input, Constant>();
  const known = new Map<Input, Input>();
  body.instructions.forEach((original, pc) => {
    if (editor.isJoin(pc)) known.clear();
    const instruction = known.size === 0 ? original : substitute(original, known);
    const result = resultOf(instruction, (input) => folded.get(input) ?? written(input));
    if (result === null) {
      editor.replace(pc, instruction);
      track(instruction, known, (slot, from) => slot >= body.variables.length && folded.has(from));
    } else {
      const constant = editor.addConstant(result);
      editor.replace(pc, { op: "LoadConst", constant, span: original.span });
      folded.set(constant, result);
      known.set(VALUE, constant);
    }
  });
  return editor.finish();
}
