// A stored heap: the objects that the top levels of the core, or of one of the library's modules, leave behind. The
// build stores it with the library's image, because loading it takes a fraction of the time that running them does.
//
// The file is lines of JSON, so that a program pays only for those that it uses: a `Header`, and then a `StoredValue`
// or a `Table` for each reference.

/** The number of a line, 0 for nothing, or the complement of an index into `Header.borrowed`. */
export type Reference = number;

/** Attributes, in order. */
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
  /** Absent for a class of the core. */
  readonly extras?: { meta: Reference; qualifiedName: string; isAbstract: boolean; layout: readonly string[] };
}

export type StoredValue =
  | string
  | number
  | boolean
  | readonly [
      kind: "function",
      file: number,
      code: number,
      cells: readonly Reference[],
      ...dictionaries: [defaults: Reference, keywordDefaults: Reference, attributes: Reference, notes: Reference],
    ]
  | readonly [kind: "member", owner: Reference, name: string, slot: number]
  /** Its other attributes are in a table, or in a dict of their own. */
  | readonly [kind: "instance", cls: Reference, slots: readonly Reference[], others: Table | Reference]
  | readonly [kind: Compound, parts: readonly Reference[]]
  | readonly [kind: "singleton" | "float" | "bigint" | "bytes", text: string];

type Compound = "tuple" | "list" | "dict" | "set" | "frozenset" | "cell" | "method" | "range";

export interface StoredModule {
  readonly reference: Reference;
  readonly name: "core" | "builtins" | null;
  readonly bindings: number;
}

/** What importing a module does besides making objects. */
export interface Import {
  /** The modules that must have been imported before. */
  readonly needs: readonly string[];
  /** The module, and those of its submodules that it imports. */
  readonly modules: Table;
  /** All but the functions. Loading these may change layouts and hand out identities, so it cannot be put off. */
  readonly loadedAtOnce: readonly Reference[];
  /** The objects that were asked for an `id`, and how many more were that have not lasted. */
  readonly identified: readonly Reference[];
  readonly spentIds: number;
  readonly subclasses: readonly (readonly [base: Reference, subclass: Reference])[];
  readonly counts: readonly (readonly [module: Reference, counter: string, increase: number])[];
}

export interface Header {
  /** The line of each of these holds its table. */
  readonly classes: readonly StoredClass[];
  readonly modules: readonly StoredModule[];
  /** The files of the library that functions come from. */
  readonly files: readonly string[];
  /** Objects of other stored heaps. */
  readonly borrowed: readonly (readonly [heap: string, reference: Reference])[];
  /** Absent for the core. */
  readonly import?: Import;
}
