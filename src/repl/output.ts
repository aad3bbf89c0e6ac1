// What a session shows: lines of spans, each with a role that a front end may turn into a style.

export type Role =
  | "plain"
  | "heading"
  /** Of secondary interest: hints, addresses, line numbers. */
  | "faint"
  | "location"
  /** Of a function, variable or register. */
  | "name"
  | "value"
  /** One line of Python. */
  | "python"
  | "instruction"
  | "command"
  /** Marks where the program stands. */
  | "current"
  | "changed"
  | "breakpoint"
  | "error";

export interface Span {
  readonly role: Role;
  readonly text: string;
}

export type Line = readonly Span[];
export type Part = Span | string;
export type Stream = "stdout" | "stderr";

export interface Sink {
  /** The session's own lines, which start on a fresh line even if the program's output has not ended one. */
  show(lines: readonly Line[], stream: Stream): void;
  /** What the program wrote, as it came. */
  write(text: string, stream: Stream): void;
}

export const span = (role: Role, text: string | number): Span => ({ role, text: String(text) });

export const line = (...parts: readonly Part[]): Line =>
  parts.map((part) => (typeof part === "string" ? span("plain", part) : part));

export const plainText = (spans: Line): string => spans.map(({ text }) => text).join("");

/** Aligns rows in columns two spaces apart, leaving out any column that is empty throughout. */
export function table(rows: readonly (readonly Part[])[], { indent = "", rightAligned = [] as number[] } = {}): Line[] {
  const cells = rows.map((row) => line(...row));
  const widths: number[] = [];
  for (const row of cells) {
    for (const [column, { text }] of row.entries()) widths[column] = Math.max(widths[column] ?? 0, text.length);
  }
  return cells.map((row) => {
    const last = row.findLastIndex(({ text }) => text !== "");
    const parts = row.slice(0, last + 1).flatMap((cell, column) => {
      if (widths[column] === 0) return [];
      const padding = " ".repeat(widths[column] - cell.text.length);
      if (rightAligned.includes(column)) return [padding, cell, column === last ? "" : "  "];
      return column === last ? [cell] : [cell, `${padding}  `];
    });
    return line(indent, ...parts);
  });
}
