// Draws either of the machine's tables: as the matrix that it stands for, as the list that it is, and one lookup in it.

import type { DisplacementList, Row } from "../../vm/tables/displacement.ts";
import { aligned, type Cells, omission } from "./context.ts";

export interface ShownEntry {
  readonly column: number;
  /** What fits in a cell of the matrix. */
  readonly brief: string;
  readonly meaning: string;
}

export interface ShownRow {
  readonly label: string;
  readonly row: Row;
  readonly entries: readonly ShownEntry[];
}

export interface ShownTable {
  readonly list: DisplacementList<unknown>;
  readonly columnLabels: readonly string[];
  readonly rows: readonly ShownRow[];
  /** What the codes of rows and columns are called. */
  readonly rowCode: string;
  readonly columnCode: string;
}

const WIDTH = 80;
const MOST_COLUMNS = 60;
const MOST_ENTRIES = 120;

/** Splits the columns into bands that fit the width. */
function bands(columns: readonly number[], widthOf: (column: number) => number, margin: number): number[][] {
  const all: number[][] = [];
  let used = WIDTH;
  for (const column of columns) {
    if (used + widthOf(column) > WIDTH) {
      all.push([]);
      used = margin;
    }
    all[all.length - 1].push(column);
    used += widthOf(column);
  }
  return all;
}

export function matrixText({ rows, columnLabels, rowCode, columnCode }: ShownTable): string[] {
  const columns = [...new Set(rows.flatMap(({ entries }) => entries.map(({ column }) => column)))];
  const cell = (row: ShownRow, column: number) => row.entries.find((entry) => entry.column === column)?.brief ?? ".";
  const widthOf = (column: number) =>
    2 + Math.max(columnLabels[column].length, String(column).length, ...rows.map((row) => cell(row, column).length));
  const margin = 4 + rowCode.length + Math.max(columnCode.length, ...rows.map(({ label }) => label.length));
  const lines = bands(columns.slice(0, MOST_COLUMNS), widthOf, margin).flatMap((band, index) => {
    const present = rows.filter(({ entries }) => entries.some(({ column }) => band.includes(column)));
    const grid: Cells[] = [
      ["", rowCode, ...band.map((column) => columnLabels[column])],
      [columnCode, "", ...band.map(String)],
      ...present.map((row) => [row.label, row.row.offset, ...band.map((column) => cell(row, column))]),
    ];
    return [...(index > 0 ? [""] : []), ...aligned(grid)];
  });
  return [...lines, ...omission(columns.length, MOST_COLUMNS, "columns")];
}

export function listText({ list, rows, columnLabels, rowCode, columnCode }: ShownTable): string[] {
  const entries = rows
    .flatMap(({ label, row, entries }) => entries.map((entry) => ({ ...entry, label, offset: row.offset })))
    .sort((a, b) => a.offset + a.column - (b.offset + b.column));
  const grid = entries
    .slice(0, MOST_ENTRIES)
    .map(({ label, offset, column, meaning }) => [
      offset + column,
      `${offset} + ${column}`,
      label,
      columnLabels[column],
      meaning,
    ]);
  const used = list.checks.filter((check) => check !== undefined).length;
  return [
    ...aligned([["index", `${rowCode} + ${columnCode}`, "check", "name", "entry"], ...grid]),
    ...omission(entries.length, MOST_ENTRIES, "entries"),
    `  Places in use in the whole list: ${used} of ${list.checks.length}.`,
  ];
}

function checkText({ list, rows }: ShownTable, { label, row }: ShownRow, index: number): string {
  const check = list.checks[index];
  if (check === row) return `The check there is ${label}'s, so this is a hit.`;
  if (check === undefined) return "The list has nothing there, so this is a miss.";
  const owner = rows.find((other) => other.row === check)?.label;
  return `The check there is ${owner === undefined ? "another row" : owner}'s, not ${label}'s, so this is a miss.`;
}

/** `ifMissing` says what follows from a miss. */
export function lookupText(table: ShownTable, row: ShownRow, column: number, ifMissing: string): string[] {
  const index = row.row.offset + column;
  const found = row.entries.find((entry) => entry.column === column);
  const steps = [
    `The ${table.rowCode} of ${row.label} is ${row.row.offset}.`,
    `The ${table.columnCode} of ${table.columnLabels[column]} is ${column}.`,
    `Their sum, ${index}, is the index in the list.`,
    checkText(table, row, index),
    found === undefined ? ifMissing : `The entry says: ${found.meaning}.`,
  ];
  return steps.map((step, number) => `  ${number + 1}. ${step}`);
}
