// The parameter table: (function, keyword) to a position in the frame. A function's row is made on first use.

import type { Routine } from "../routine.ts";
import { Columns, DisplacementList } from "./displacement.ts";

export class ParameterTable {
  readonly list = new DisplacementList<number>();
  readonly columns = new Columns();

  enter(routine: Routine): void {
    const { positionalOnly, positional, keywordOnly } = routine.code.signature;
    const row = routine.parameterRow;
    // A list that starts afresh part of the way through loses the first entries, hence the outer loop.
    while (row.columns.length < positional + keywordOnly - positionalOnly) {
      for (let position = positionalOnly; position < positional + keywordOnly; position++) {
        this.list.set(row, this.columns.codeOf(routine.code.body.variables[position].name), position);
      }
    }
  }

  position(routine: Routine, keyword: string): number | undefined {
    this.enter(routine);
    const column = this.columns.existing(keyword);
    return column === undefined ? undefined : this.list.get(routine.parameterRow, column);
  }
}
