// A compiled pattern, decoded from the tuple that lib/re/_flat.py makes. lib/re/_program.py explains the operations.

import type { Value } from "../../values/index.ts";
import { Tuple } from "../../values/sequences.ts";

export enum Operation {
  Char,
  OneOf,
  Run,
  FirmRun,
  Fork,
  Open,
  Close,
  Accept,
  Text,
  Anchor,
  LazyRun,
  EnterLoop,
  Loop,
  LazyLoop,
  Look,
  LookNot,
  Atomic,
  Reference,
  IfGroup,
}

export enum Anchor {
  TextStart,
  LineStart,
  TextEnd,
  LastLineEnd,
  LineEnd,
  WordEdge,
}

/** The offsets of a step's fields. */
export enum Field {
  Operation,
  Next,
  Other,
  Value,
  Low,
  High,
  Chars,
  Guard,
}

/** The offsets of the program's own fields. */
export enum Header {
  Tables,
  Answers,
  Prefix,
  RegisterCount,
  Entry,
  Shortest,
  Anchored,
  Guard,
  LeadingRun,
}

/** The last entry of a table, which stands for this code point and all above. */
export const WIDE = 256;

/** The entries of a table. Only the last may be Unknown, which the library settles for one character at a time. */
export enum Entry {
  Stranger = 48,
  Member = 49,
  Unknown = 63,
}

/** More than any text is long, and small enough that adding a position leaves a 32-bit integer. */
export const LARGEST_COUNT = 2 ** 30 - 1;

export interface Program {
  readonly code: Int32Array;
  readonly tables: Uint8Array;
  /** For each table, the entries that the library has found so far for wide characters, or None. */
  readonly answers: readonly Value[];
  readonly prefix: string;
}

const textIn = (field: unknown): string => (typeof field === "string" ? field : "");

export function decodeProgram({ items }: Tuple): Program {
  const code = new Int32Array(items.length);
  items.forEach((item, at) => {
    code[at] = typeof item === "number" ? Math.min(item, LARGEST_COUNT) : +(item === true);
  });
  const answers = items[Header.Answers];
  return {
    code,
    tables: Buffer.from(textIn(items[Header.Tables]), "latin1"),
    answers: answers instanceof Tuple ? answers.items : [],
    prefix: textIn(items[Header.Prefix]),
  };
}

export const MAX_REGISTERS = 512;

/** Those of the latest match. After `Verdict.GaveUp` the first is where that attempt started. */
export const registers = new Int32Array(MAX_REGISTERS);

export enum Verdict {
  NoMatch,
  Matched,
  GaveUp,
}
