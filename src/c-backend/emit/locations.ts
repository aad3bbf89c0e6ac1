// The table of the places in one function that a traceback can name. Its rows are the Locations of runtime/model.h.
import type { Comprehension, Span } from "../../isa/code.ts";
import { stringLiteral } from "../c-text.ts";
import type { Routine } from "./routine.ts";
import type { Step } from "./steps.ts";

export class Locations {
  private readonly rows = new Map<string, number>();
  private readonly comprehensions: readonly Comprehension[];

  constructor(routine: Routine) {
    this.comprehensions = routine.code.body.comprehensions;
  }

  positionOf({ pc, instruction }: Step): number {
    let outer = 0;
    let name = "NULL";
    for (const comprehension of this.comprehensions) {
      if (pc < comprehension.start || pc >= comprehension.end) continue;
      outer = this.add(comprehension.span, outer, name);
      name = stringLiteral(comprehension.name);
    }
    return this.add(instruction.span, outer, name);
  }

  private add({ line, column, endLine, endColumn, anchor = [-1, -1] }: Span, outer: number, name: string): number {
    const row = `{${[line, column, endLine, endColumn, ...anchor, outer, name].join(", ")}}`;
    const position = this.rows.get(row) ?? this.rows.size;
    this.rows.set(row, position);
    return position;
  }

  get initialisers(): string[] {
    return [...this.rows.keys()];
  }
}
