// A compiled pattern, decoded from the tuple that lib/re/_flat.py makes. lib/re/_program.py explains the operations.

import { None } from "../../values/kinds.ts";
import type { Tuple } from "../../values/sequences.ts";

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
/** In that entry: only the library can tell. */
export const UNKNOWN = -1;

/** More than any text is long, and small enough that adding a position leaves a 32-bit integer. */
const LARGEST_COUNT = 2 ** 30 - 1;

export interface Program {
  readonly code: Int32Array;
  readonly prefix: string;
}

const decoded = new WeakMap<Tuple, Program>();

export function programOf(tuple: Tuple): Program {
  let program = decoded.get(tuple);
  if (program === undefined) {
    const { items } = tuple;
    const code = new Int32Array(items.length);
    items.forEach((item, at) => {
      code[at] = typeof item === "number" ? Math.min(item, LARGEST_COUNT) : item === None ? UNKNOWN : +(item === true);
    });
    const prefix = items[Header.Prefix];
    program = { code, prefix: typeof prefix === "string" ? prefix : "" };
    decoded.set(tuple, program);
  }
  return program;
}
