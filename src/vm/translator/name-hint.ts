// Finding a constant name in the dicts that one place in generated code meets.

import { ABSENT, type Dict } from "../values/dict.ts";

/** Where a name was last found. Dicts that serve as records have their keys in the same order. */
export class NameHint {
  private position = 0;

  constructor(private readonly name: string) {}

  findIn(dict: Dict): number {
    if (dict.hashed) return ABSENT;
    if (this.position < dict.cells.length && dict.cells[this.position] === this.name) return this.position;
    const position = dict.findName(this.name);
    if (position !== ABSENT) this.position = position;
    return position;
  }
}
