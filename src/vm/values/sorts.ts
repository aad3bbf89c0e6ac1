// The sorts into which the interpreter groups the operands that it meets, for the translated tier to guess from.

import type { Outcome } from "./index.ts";
import { Kind, None } from "./kinds.ts";

/** Sorts of value, one bit each. */
export enum Seen {
  /** From 0 to 2**31 - 1. */
  Natural = 1,
  /** From -(2**31) to -1. */
  Negative = 2,
  /** Any other safe integer. */
  Large = 4,
  Int = 7,
  Float = 8,
  Bool = 16,
  Str = 32,
  None = 64,
  List = 128,
  Tuple = 256,
  ByteArray = 512,
  Range = 1024,
  Iterator = 2048,
  Generator = 4096,
  Instance = 8192,
  Sized = 16384,
  BigInt = 32768,
  Other = 65536,
}

export function sortOf(value: Outcome): number {
  if (typeof value === "number") return (value | 0) !== value ? Seen.Large : value < 0 ? Seen.Negative : Seen.Natural;
  if (typeof value === "string") return Seen.Str;
  if (typeof value === "boolean") return Seen.Bool;
  if (typeof value !== "object") return value === undefined ? 0 : Seen.BigInt;
  switch (value.kind) {
    case Kind.Float:
      return Seen.Float;
    case Kind.List:
      return Seen.List;
    case Kind.Tuple:
      return Seen.Tuple;
    case Kind.ByteArray:
      return Seen.ByteArray;
    case Kind.Range:
      return Seen.Range;
    case Kind.Iterator:
      return Seen.Iterator;
    case Kind.Generator:
      return Seen.Generator;
    case Kind.Instance:
      return Seen.Instance;
    case Kind.Dict:
    case Kind.Set:
      return Seen.Sized;
    default:
      return value === None ? Seen.None : Seen.Other;
  }
}
