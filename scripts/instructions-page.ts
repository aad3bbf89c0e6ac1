// Writes docs/instructions.md from the instruction table. Run it after changing that table.

import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { explainInstruction } from "../src/isa/explain.ts";
import { type InstructionName, instructionSet, type OperandKind, registers } from "../src/isa/instructions.ts";

export const INSTRUCTIONS_PAGE = fileURLToPath(new URL("../docs/instructions.md", import.meta.url));

const OPERAND_KINDS: Record<OperandKind, string> = {
  input: "a slot, a constant or the `value` register",
  inputs: "a list of inputs",
  slot: "a slot that is read",
  destination: "a slot that is overwritten",
  loop: "a loop's three slots, read and updated",
  newLoop: "a loop's three slots, overwritten",
  target: "the address of an instruction in the same code",
  code: "a piece of code in the same unit",
  number: "a whole number",
  numbers: "a list of whole numbers",
  flag: "a switch, shown by its name when set",
  name: "a variable, attribute or keyword",
  binary: "an arithmetic or bitwise operator",
  unary: "a sign or an inversion",
  comparison: "a comparison operator",
  primitive: "one of the kernel's primitives",
  hook: "a library function that implements a piece of the language",
};

const code = (text: string): string => `\`${text}\``;

function table(headings: readonly string[], rows: readonly (readonly string[])[]): string {
  return [headings, headings.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

function instructionRow(name: InstructionName): string[] {
  const { meaning, reads, writes } = explainInstruction(name);
  const { operands, reach } = instructionSet[name];
  const typed = Object.entries(operands).map(([operand, kind]) => (operand === kind ? kind : `${operand}: ${kind}`));
  return [
    code(name),
    typed.join(", "),
    reads.map(code).join(" "),
    writes.map(code).join(" "),
    reach === "none" ? "" : reach,
    meaning,
  ];
}

export function instructionsPage(): string {
  const described = (meanings: Record<string, string>) =>
    Object.entries(meanings).map(([name, meaning]) => [code(name), meaning]);
  const instructions = (Object.keys(instructionSet) as InstructionName[]).map(instructionRow);
  return `# Instructions

\`npx tsx scripts/instructions-page.ts\` writes this page from \`src/isa/instructions.ts\`. At the REPL, \`:explain NAME\`
gives one entry.

## Registers

${table(["Register", "Holds"], described(registers))}

## Operands

A listing shows a variable's slot by its name, and temporaries as \`%0\`, \`%1\` and so on.

${table(["Kind", "Is"], described(OPERAND_KINDS))}

## The instruction set

An instruction also reads \`value\` when an input names it. One that *raises* may raise an exception. One that *calls*
may also run Python code, after which only the registers that it writes keep their contents.

${table(["Instruction", "Operands", "Reads", "Writes", "Reach", "Meaning"], instructions)}
`;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) writeFileSync(INSTRUCTIONS_PAGE, instructionsPage());
