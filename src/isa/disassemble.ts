// Listings of RSVP code. How each operand is shown follows from its kind in the instruction table.

import { splitLines } from "../text/lines.ts";
import {
  type Body,
  type Code,
  constantIndex,
  type Input,
  isConstantInput,
  parameterCount,
  type Unit,
  VALUE,
} from "./code.ts";
import { constantText } from "./constant-text.ts";
import { type Instruction, instructionSet, LOOP_SLOTS, type Operand, operandsOf } from "./instructions.ts";

export interface ListingOptions {
  /** The address of the first instruction. The default is 0. */
  readonly base?: number;
  /** Whether to show each line of source above its instructions. The default is true. */
  readonly source?: boolean;
  /** The address of an instruction to point at. */
  readonly current?: number;
}

const NAME_WIDTH = Math.max(...Object.keys(instructionSet).map((name) => name.length));
const LONGEST_CONSTANT = 60;
const ADDRESS_WIDTH = 5;

/** A variable's name, or `%0`, `%1`… for a temporary. */
export function slotName({ variables }: Body, slot: number): string {
  if (slot >= variables.length) return `%${slot - variables.length}`;
  const { name } = variables[slot];
  // A variable must not pass for the register, nor for another of its name.
  const isAmbiguous = name === "value" || variables.findIndex((variable) => variable.name === name) < slot;
  return isAmbiguous ? `${name}#${slot}` : name;
}

function inputText(body: Body, input: Input): string {
  if (input === VALUE) return "value";
  if (!isConstantInput(input)) return slotName(body, input);
  const characters = [...constantText(body.constants[constantIndex(input)])];
  return characters.length > LONGEST_CONSTANT
    ? `${characters.slice(0, LONGEST_CONSTANT).join("")}…`
    : characters.join("");
}

function operandText(unit: Unit, body: Body, { name, kind, value }: Operand, base: number): string {
  const number = value as number;
  switch (kind) {
    case "input":
      return inputText(body, number);
    case "inputs":
      return `[${(value as readonly Input[]).map((input) => inputText(body, input)).join(", ")}]`;
    case "slot":
    case "destination":
      return slotName(body, number);
    case "loop":
    case "newLoop":
      return `${slotName(body, number)}..${slotName(body, number + LOOP_SLOTS - 1)}`;
    case "target":
      return String(base + number);
    case "code":
      return `<code ${unit.codes[number].qualifiedName}>`;
    case "numbers":
      return `[${(value as readonly number[]).join(", ")}]`;
    case "flag":
      return value ? name : "";
    case "number":
    case "name":
    case "binary":
    case "unary":
    case "comparison":
    case "primitive":
    case "hook":
      return String(value);
  }
}

/** An instruction's operands, with jump targets counted from `base`. */
function formatOperands(unit: Unit, code: Code, instruction: Instruction, base = 0): string {
  const texts = operandsOf(instruction).map((operand) => operandText(unit, code.body, operand, base));
  return texts.filter((text) => text !== "").join(" ");
}

/** One instruction, such as `Binary * n 7`. */
export function formatInstruction(unit: Unit, code: Code, instruction: Instruction, base = 0): string {
  return `${instruction.op} ${formatOperands(unit, code, instruction, base)}`.trimEnd();
}

function parameterList({ signature, body }: Code): string {
  const { positionalOnly, positional, keywordOnly, varargs, varkeywords } = signature;
  const names = body.variables.slice(0, parameterCount(signature)).map((variable) => variable.name);
  const parts = names.slice(0, positional);
  if (positionalOnly > 0) parts.splice(positionalOnly, 0, "/");
  if (varargs || keywordOnly > 0) parts.push(varargs ? `*${names[positional + keywordOnly]}` : "*");
  parts.push(...names.slice(positional, positional + keywordOnly));
  if (varkeywords) parts.push(`**${names.at(-1)}`);
  return parts.join(", ");
}

function heading(unit: Unit, code: Code): string[] {
  const { variables, slotCount } = code.body;
  const title = code.kind === "module" ? unit.name : code.qualifiedName;
  const parameters = code.kind === "module" || code.kind === "class" ? "" : `(${parameterList(code)})`;
  const slots = variables.map(({ kind }, slot) => slotName(code.body, slot) + (kind === "local" ? "" : ` (${kind})`));
  const temporaries = slotCount - variables.length;
  if (temporaries > 0) slots.push(temporaries === 1 ? "1 temporary" : `${temporaries} temporaries`);
  const lines = [`${code.kind.replace("_", " ")} ${title}${parameters} at ${unit.file}:${code.span.line}`];
  return slots.length === 0 ? lines : [...lines, `  slots: ${slots.join(", ")}`];
}

function listing(unit: Unit, code: Code, sourceLines: readonly string[], options: ListingOptions): string[] {
  const { base = 0, source = true, current } = options;
  const { instructions, handlers } = code.body;
  const lineStarts = new Set(source ? code.body.lineStarts : []);
  const targets = new Set([...instructions, ...handlers].map((each) => ("target" in each ? each.target : -1)));
  const lines = heading(unit, code);
  for (const [position, instruction] of instructions.entries()) {
    const { line } = instruction.span;
    if (lineStarts.has(position)) lines.push(`  # ${line}: ${sourceLines[line - 1]?.trim() ?? ""}`.trimEnd());
    const pointer = base + position === current ? "->" : "  ";
    const address = `${targets.has(position) ? ">" : ""}${base + position}`.padStart(ADDRESS_WIDTH);
    const operands = formatOperands(unit, code, instruction, base);
    lines.push(`${pointer}${address}  ${instruction.op.padEnd(NAME_WIDTH)} ${operands}`.trimEnd());
  }
  for (const { start, end, target } of handlers) {
    lines.push(`  an exception in ${base + start}..${base + end - 1} goes to ${base + target}`);
  }
  return lines;
}

/** The listing of one code object, ending with a newline. */
export function disassembleCode(unit: Unit, code: Code, options: ListingOptions = {}): string {
  return `${listing(unit, code, splitLines(unit.source), options).join("\n")}\n`;
}

/** The listing of a whole unit. Given a base, its codes lie one after another; otherwise each counts from 0. */
export function disassemble(unit: Unit, options: ListingOptions = {}): string {
  const sourceLines = splitLines(unit.source);
  let { base } = options;
  const listings = unit.codes.map((code) => {
    const lines = listing(unit, code, sourceLines, { ...options, base });
    if (base !== undefined) base += code.body.instructions.length;
    return `${lines.join("\n")}\n`;
  });
  return listings.join("\n");
}
