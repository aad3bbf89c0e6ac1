// The heap as the core's top levels leave it. The build stores it with the library's image, because loading it takes
// a fraction of the time that running them does.

export const CORE_HEAP_FILE = "core-heap.json";

/** An index into `CoreHeap.values`; -1 for nothing. */
export type Reference = number;
/** Names and references in turn. */
export type Pairs = readonly (string | Reference)[];

export interface StoredClass {
  readonly name: string;
  readonly bases: readonly Reference[];
  readonly order: readonly Reference[];
  readonly subclasses: readonly Reference[];
  readonly solidBase: Reference;
  readonly traits: { fixedSlots: number; wraps: boolean; isOpen: boolean; isException: boolean; isFinal: boolean };
  readonly attributes: Pairs;
}

export type StoredValue =
  | string
  | number
  | boolean
  | readonly [
      kind: "function",
      unit: number,
      code: number,
      defaults: Reference,
      keywordDefaults: Reference,
      cells: readonly Reference[],
    ]
  | readonly [kind: "class", stored: StoredClass]
  | readonly [kind: "member", owner: Reference, name: string, slot: number]
  | readonly [kind: "instance", cls: Reference, slots: readonly Reference[]]
  | readonly [kind: "tuple" | "list" | "dict" | "cell", items: readonly Reference[]]
  | readonly [kind: "module", name: "core" | "builtins" | null, attributes: Pairs]
  | readonly [kind: "singleton" | "float" | "bigint" | "bytes", text: string];

export interface CoreHeap {
  /** A class comes before its members and instances. */
  readonly values: readonly StoredValue[];
  readonly namedClasses: readonly Reference[];
}
