// What a view of the machine is given, and how views lay out their text.

import type { Machine } from "../../vm/machine.ts";
import type { Routine } from "../../vm/routine.ts";
import type { Value } from "../../vm/values/index.ts";

export interface ViewContext {
  readonly machine: Machine;
  /** Bounded, and found without running any of the program's code. */
  text(value: Value): string;
  /** In the selected frame. Throws a TargetError if that fails. */
  evaluate(expression: string): Value;
  /** The code with this name; for no name, the selected frame's or else the user's newest. */
  routines(name: string): readonly Routine[];
}

export type Cells = readonly (string | number)[];

/** Indented rows in columns two spaces apart. Numbers are aligned to the right. */
export function aligned(rows: readonly Cells[], indent = "  "): string[] {
  const widths: number[] = [];
  const numeric = new Set<number>();
  for (const row of rows) {
    for (const [column, cell] of row.entries()) {
      widths[column] = Math.max(widths[column] ?? 0, String(cell).length);
      if (typeof cell === "number") numeric.add(column);
    }
  }
  const padded = (cell: string | number, column: number) =>
    numeric.has(column) ? String(cell).padStart(widths[column]) : String(cell).padEnd(widths[column]);
  return rows.map((row) => (indent + row.map(padded).join("  ")).trimEnd());
}

/** A line that says how many things were left out, if any were. */
export function omission(total: number, limit: number, what: string): string[] {
  return total > limit ? [`  … and ${total - limit} more ${what}`] : [];
}

/** Joins the sections that are not empty, with an empty line between them. */
export function sections(...all: readonly (readonly string[])[]): string[] {
  return all.filter((lines) => lines.length > 0).flatMap((lines, index) => (index === 0 ? lines : ["", ...lines]));
}
