// Iterators that advance without running Python code.

import type { Class } from "./class.ts";
import type { Value } from "./index.ts";
import { Kind, setKind } from "./kinds.ts";
import type { Tuple } from "./sequences.ts";

/** What an iterator walks over. One class serves them all, so that the code that steps them sees one shape. */
export enum Walk {
  Finished,
  /** A list or tuple. */
  Items,
  /** A str, bytes or bytearray. */
  Text,
  /** `position` is the next number. */
  Range,
  Keys,
  Values,
  Entries,
  Members,
  /** `source` is another kernel iterator, and `position` the next count. */
  Enumerate,
  /** `source` is a tuple of kernel iterators. */
  Zip,
}

export class KernelIterator {
  declare readonly kind: Kind.Iterator;
  id = 0;
  constructor(
    public cls: Class,
    public walk: Walk,
    public source: Value,
    public position: number,
    /** Negative to go backwards. */
    readonly step: number,
    /** How many items a range, dict or set has yet to give. */
    public remaining: number,
    /** The size that a dict or set must keep. */
    public size: number,
  ) {}
}
setKind(KernelIterator, Kind.Iterator);

export const WALK_BITS = Walk.Zip + 1;

/** A bit for the iterator's walk and, `WALK_BITS` higher each, for those of the first two that it draws on. */
export function walksOf({ walk, source }: KernelIterator): number {
  if (walk !== Walk.Enumerate && walk !== Walk.Zip) return walk === Walk.Finished ? 0 : 1 << walk;
  const [first, second = first] = (walk === Walk.Zip ? (source as Tuple).items : [source]) as KernelIterator[];
  return (1 << walk) | (1 << (first.walk + WALK_BITS)) | (1 << (second.walk + 2 * WALK_BITS));
}
