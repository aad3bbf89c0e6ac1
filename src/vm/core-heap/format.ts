// The heap as the core's top levels leave it. The build stores it with the library's image, because loading it takes
// a fraction of the time that running them does.
//
// The file is lines of JSON, so that a program pays only for the few that it uses: a `CoreHeap`, and then a
// `StoredValue` or a `Table` for each reference.

export const CORE_HEAP_FILE = "core-heap.jsonl";

/** The number of a line; 0 for nothing. */
export type Reference = number;

/** The attributes of a class or a module. */
export interface Table {
  readonly names: readonly string[];
  readonly values: readonly Reference[];
}

export interface StoredClass {
  readonly reference: Reference;
  readonly name: string;
  /** Whether `Machine.coreClasses` has it. */
  readonly isNamed: boolean;
  readonly bases: readonly Reference[];
  readonly order: readonly Reference[];
  readonly subclasses: readonly Reference[];
  readonly solidBase: Reference;
  readonly traits: { fixedSlots: number; wraps: boolean; isOpen: boolean; isException: boolean; isFinal: boolean };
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
  | readonly [kind: "member", owner: Reference, name: string, slot: number]
  | readonly [kind: "instance", cls: Reference, slots: readonly Reference[]]
  | readonly [kind: "tuple" | "list" | "dict" | "cell", items: readonly Reference[]]
  | readonly [kind: "singleton" | "float" | "bigint" | "bytes", text: string];

export interface StoredModule {
  readonly reference: Reference;
  readonly name: "core" | "builtins" | null;
  readonly bindings: number;
}

/** What is loaded at once. The line of each of these holds its table. */
export interface CoreHeap {
  readonly classes: readonly StoredClass[];
  readonly modules: readonly StoredModule[];
}
