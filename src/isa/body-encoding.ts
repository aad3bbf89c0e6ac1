// A code object's body as compact JSON, for the stored image.

import type { Body, Comprehension, Constant, SentinelName, Span, Variable } from "./code.ts";
import { type Instruction, type InstructionName, instructionSet, operandsOf } from "./instructions.ts";

export type StoredSpan = [line: number, column: number, endLine: number, endColumn: number, ...anchor: number[]];

type StoredConstant =
  | null
  | boolean
  | string
  | ["ellipsis"]
  | ["sentinel", SentinelName]
  | ["int" | "float" | "bytes", string]
  | ["str", readonly number[]]
  | ["tuple", StoredConstant[]];

type StoredBody = [
  /** For each instruction in turn: its number, the index of its span, and its operands. */
  instructions: unknown[],
  spans: StoredSpan[],
  constants: StoredConstant[],
  variables: readonly Variable[],
  slotCount: number,
  handlers: [start: number, end: number, target: number][],
  lineStarts: readonly number[],
  comprehensions: readonly Comprehension[],
];

const NAMES = Object.keys(instructionSet) as InstructionName[];
const OPERANDS = NAMES.map((name) => Object.keys(instructionSet[name].operands));

export function storeSpan({ line, column, endLine, endColumn, anchor }: Span): StoredSpan {
  return [line, column, endLine, endColumn, ...(anchor ?? [])];
}

export function restoreSpan(stored: StoredSpan): Span {
  const span = { line: stored[0], column: stored[1], endLine: stored[2], endColumn: stored[3] };
  return stored.length > 4 ? { ...span, anchor: [stored[4], stored[5]] } : span;
}

function storeConstant(constant: Constant): StoredConstant {
  switch (constant.kind) {
    case "none":
      return null;
    case "ellipsis":
      return ["ellipsis"];
    case "bool":
      return constant.value;
    case "sentinel":
      return ["sentinel", constant.value];
    case "str":
      return typeof constant.value === "string" ? constant.value : ["str", constant.value];
    case "tuple":
      return ["tuple", constant.value.map(storeConstant)];
    default:
      return [constant.kind, Object.is(constant.value, -0) ? "-0" : String(constant.value)];
  }
}

function restoreConstant(stored: StoredConstant): Constant {
  if (typeof stored === "string") return { kind: "str", value: stored };
  if (typeof stored === "boolean") return { kind: "bool", value: stored };
  if (stored === null) return { kind: "none" };
  switch (stored[0]) {
    case "ellipsis":
      return { kind: "ellipsis" };
    case "sentinel":
      return { kind: "sentinel", value: stored[1] };
    case "int":
      return { kind: "int", value: BigInt(stored[1]) };
    case "float":
      return { kind: "float", value: Number(stored[1]) };
    case "bytes":
      return { kind: "bytes", value: stored[1] };
    case "str":
      return { kind: "str", value: stored[1] };
    case "tuple":
      return { kind: "tuple", value: stored[1].map(restoreConstant) };
  }
}

export function encodeBody(body: Body): string {
  const spans: StoredSpan[] = [];
  const spanIndices = new Map<Span, number>();
  const instructions = body.instructions.flatMap((instruction) => {
    const index = spanIndices.get(instruction.span) ?? spans.push(storeSpan(instruction.span)) - 1;
    spanIndices.set(instruction.span, index);
    return [NAMES.indexOf(instruction.op), index, ...operandsOf(instruction).map((operand) => operand.value)];
  });
  const stored: StoredBody = [
    instructions,
    spans,
    body.constants.map(storeConstant),
    body.variables,
    body.slotCount,
    body.handlers.map(({ start, end, target }) => [start, end, target]),
    body.lineStarts,
    body.comprehensions,
  ];
  return JSON.stringify(stored);
}

export function decodeBody(text: string): Body {
  const [fields, spans, constants, variables, slotCount, handlers, lineStarts, comprehensions]: StoredBody =
    JSON.parse(text);
  return {
    instructions: decodeInstructions(fields, spans.map(restoreSpan)),
    constants: constants.map(restoreConstant),
    variables,
    slotCount,
    handlers: handlers.map(([start, end, target]) => ({ start, end, target })),
    lineStarts,
    comprehensions,
  };
}

function decodeInstructions(fields: readonly unknown[], spans: readonly Span[]): Instruction[] {
  const instructions: Instruction[] = [];
  for (let next = 0; next < fields.length; ) {
    const number = fields[next++] as number;
    const instruction: Record<string, unknown> = { op: NAMES[number], span: spans[fields[next++] as number] };
    const operands = OPERANDS[number];
    for (let index = 0; index < operands.length; index++) instruction[operands[index]] = fields[next++];
    instructions.push(instruction as Instruction);
  }
  return instructions;
}
