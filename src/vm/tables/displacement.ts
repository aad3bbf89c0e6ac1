// A sparse matrix packed into one list: the entry for (row, column) lies at the row's offset plus the column.

export class Row {
  /** The row's code. It is negative when that packs better, and changes when the row has to move. */
  offset = 0;
  columns: number[] = [];
}

/** The list holds only what can be worked out again, so beyond this length it starts afresh instead of growing. */
const MAXIMUM_LENGTH = 1 << 16;
/** How many offsets are tried for a moving row before it goes to the end of the list. */
const MAXIMUM_TRIES = 256;

export class DisplacementList<Entry> {
  /** The row that owns each entry, which tells a hit from another row's entry. */
  checks: (Row | undefined)[] = [];
  entries: (Entry | undefined)[] = [];
  private firstFree = 0;

  get(row: Row, column: number): Entry | undefined {
    const index = row.offset + column;
    return index >= 0 && index < this.checks.length && this.checks[index] === row ? this.entries[index] : undefined;
  }

  set(row: Row, column: number, entry: Entry): void {
    if (this.checks.length > MAXIMUM_LENGTH) this.clear();
    if (this.get(row, column) === undefined) {
      if (row.columns.length === 0 || !this.isFree(row.offset + column)) this.move(row, column);
      row.columns.push(column);
    }
    this.put(row, column, entry);
  }

  clear(): void {
    for (const row of this.checks) if (row !== undefined) row.columns = [];
    this.checks = [];
    this.entries = [];
    this.firstFree = 0;
  }

  private isFree(index: number): boolean {
    return index >= 0 && this.checks[index] === undefined;
  }

  private put(row: Row, column: number, entry: Entry | undefined): void {
    const index = row.offset + column;
    while (this.checks.length <= index) {
      this.checks.push(undefined);
      this.entries.push(undefined);
    }
    this.checks[index] = entry === undefined ? undefined : row;
    this.entries[index] = entry;
  }

  /** Moves a row to an offset at which its entries and one more column all fit. */
  private move(row: Row, added: number): void {
    const held = row.columns.map((column) => this.get(row, column));
    for (const column of row.columns) this.put(row, column, undefined);
    const columns = [...row.columns, added];
    const lowest = Math.min(...columns);
    while (!this.isFree(this.firstFree)) this.firstFree++;
    let start = this.firstFree;
    while (!columns.every((column) => this.isFree(start - lowest + column))) {
      start = start - this.firstFree < MAXIMUM_TRIES ? start + 1 : this.checks.length;
    }
    row.offset = start - lowest;
    for (const [index, column] of row.columns.entries()) this.put(row, column, held[index]);
  }
}

/** Gives each name a column, in order of first use. */
export class Columns {
  readonly labels: string[] = [];
  private readonly codes = new Map<string, number>();

  existing(name: string): number | undefined {
    return this.codes.get(name);
  }

  codeOf(name: string): number {
    let code = this.codes.get(name);
    if (code === undefined) {
      code = this.add(name);
      this.codes.set(name, code);
    }
    return code;
  }

  /** A column that no name leads to. */
  add(label: string): number {
    return this.labels.push(label) - 1;
  }
}
