// The C variables of one function, each declared only if a statement uses it.

import { Identifiers } from "../c-text.ts";
import type { Routine } from "./routine.ts";
import { REGISTERS, slotVariable, type Variable } from "./steps.ts";

/** Temporaries that the emitted statements use, by name, with their types. */
const SCRATCH = { found: "Value", made: "Value", number: "double", position: "int", loop: "Loop" } as const;

export class Locals {
  private readonly names: string[];
  private kept: ReadonlySet<Variable> = new Set();
  private readonly used = new Map<string, string>();

  constructor({ code: { body }, variableCount }: Routine) {
    const identifiers = new Identifiers();
    this.names = Array.from({ length: variableCount }, (_, variable) => {
      const slot = variable - slotVariable(0);
      if (slot < 0) return REGISTERS[variable];
      if (slot < body.variables.length) return identifiers.fresh("v_", body.variables[slot].name);
      return slot < body.slotCount ? `temp${slot - body.variables.length}` : `arg${slot - body.slotCount}`;
    });
  }

  private use(name: string, type: string): string {
    this.used.set(name, type);
    return name;
  }

  /** From now on these variables are in the generator. Gives the lines that define their names so, and undo that. */
  keepInGenerator(variables: readonly Variable[]): { before: string[]; after: string[] } {
    for (const variable of variables) this.names[variable] = `kept_${this.names[variable]}`;
    this.kept = new Set(variables);
    const names = variables.map((variable) => this.names[variable]);
    return {
      before: names.map((name, index) => `#define ${name} (generator->kept[${index}])`),
      after: names.map((name) => `#undef ${name}`),
    };
  }

  value(variable: Variable): string {
    return this.kept.has(variable) ? this.names[variable] : this.use(this.names[variable], "Value");
  }

  double(variable: Variable): string {
    return this.use(`d${this.names[variable]}`, "double");
  }

  scratch(name: keyof typeof SCRATCH): string {
    return this.use(name, SCRATCH[name]);
  }

  /** Declares what has been used since the last time, apart from the function's own parameters. */
  declarations(parameters: readonly string[]): string[] {
    const byType = new Map<string, string[]>();
    for (const [name, type] of this.used) {
      if (parameters.includes(name)) continue;
      const declarator = type === "Loop" ? name : `${name} = 0`;
      if (!byType.get(type)?.push(declarator)) byType.set(type, [declarator]);
    }
    this.used.clear();
    return [...byType].map(([type, declarators]) => `${type} ${declarators.join(", ")};`);
  }
}
