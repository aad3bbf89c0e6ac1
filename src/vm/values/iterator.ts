// Iterators that advance without running Python code.

import type { Class } from "./class.ts";
import type { Value } from "./index.ts";
import { Kind, setKind } from "./kinds.ts";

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
