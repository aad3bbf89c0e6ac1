// How codes, slots and single instructions are written in low-level Python.

import { type Body, constantIndex, type Input, isConstantInput, type Unit } from "../../isa/code.ts";
import { constantText } from "../../isa/constant-text.ts";
import { type Instruction, type InstructionName, type Operand, operandsOf } from "../../isa/instructions.ts";

/** Any other instruction goes by its own name in lower case. */
const NAMES: Partial<Record<InstructionName, string>> = {
  LoadName: "loadlocal",
  StoreName: "storelocal",
  DeleteName: "deletelocal",
  Yield: "suspend",
};

const quoted = (text: string): string => JSON.stringify(text);
const identifier = (text: string): string => text.replace(/<locals>\./g, "").replace(/\P{ID_Continue}+/gu, "_");

export class Spelling {
  private readonly codeNames: string[] = [];
  /** The codes that a class's body makes. */
  private readonly methods = new Set<number>();

  constructor(readonly unit: Unit) {
    const taken = new Set<string>();
    for (const [index, { kind, qualifiedName, body }] of unit.codes.entries()) {
      const name = identifier(index === 0 ? unit.name : qualifiedName);
      this.codeNames.push(taken.has(name) ? `${name}_${index}` : name);
      taken.add(name);
      for (const each of kind === "class" ? body.instructions : []) {
        if (each.op === "MakeFunction") this.methods.add(each.code);
      }
    }
  }

  code(index: number): string {
    return this.codeNames[index];
  }

  isMethod(index: number): boolean {
    return this.methods.has(index);
  }

  slot({ variables }: Body, slot: number): string {
    if (slot >= variables.length) return `_t${slot - variables.length}`;
    const { name } = variables[slot];
    return variables.findIndex((each) => each.name === name) < slot ? `${identifier(name)}_${slot}` : identifier(name);
  }

  /** A slot or a constant. */
  input(body: Body, input: Input): string {
    return isConstantInput(input) ? constantText(body.constants[constantIndex(input)]) : this.slot(body, input);
  }

  /** An instruction as a call, with `extra` after its operands. `read` spells an input. */
  call(body: Body, instruction: Instruction, read: (input: Input) => string, extra: readonly string[]): string {
    const list = (inputs: readonly Input[]) => inputs.map(read).join(", ");
    switch (instruction.op) {
      case "CallLibrary":
        return `library.${instruction.hook}(${list(instruction.inputs)})`;
      case "CallPrimitive":
        return `kernel.${instruction.primitive}(${list(instruction.inputs)})`;
      case "MakeFunction": {
        const { code, cells, defaults, keywordDefaults } = instruction;
        const isStatic = cells.length === 0 && isConstantInput(defaults) && isConstantInput(keywordDefaults);
        const parts = Object.entries({
          cells: `[${list(cells)}]`,
          defaults: read(defaults),
          keyword_defaults: read(keywordDefaults),
        }).flatMap(([name, text]) => (text === "None" || text === "[]" ? [] : `${name}=${text}`));
        return `${isStatic ? "static" : "makedynamic"}(${[this.code(code), ...parts].join(", ")})`;
      }
      default: {
        const operands = operandsOf(instruction).map((operand) => this.operand(body, operand, read));
        return `${NAMES[instruction.op] ?? instruction.op.toLowerCase()}(${[...operands, ...extra].join(", ")})`;
      }
    }
  }

  private operand(body: Body, { kind, value }: Operand, read: (input: Input) => string): string {
    switch (kind) {
      case "input":
        return read(value as Input);
      case "inputs":
        return `[${(value as readonly Input[]).map(read).join(", ")}]`;
      case "slot":
      case "destination":
      case "loop":
      case "newLoop":
        return this.slot(body, value as number);
      case "code":
        return this.code(value as number);
      default:
        return typeof value === "string" ? quoted(value) : String(value);
    }
  }
}
