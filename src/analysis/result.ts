// What the analysis takes and what it finds. Everything else in this folder either produces or presents these.

import type { Code, Span, Unit } from "../isa/code.ts";

export interface SourceModule {
  readonly name: string;
  /** Null for a package that is only folders. */
  readonly unit: Unit | null;
  readonly isPackage: boolean;
}

export interface Program {
  /** The units of `__main__`: a file, snippets, or a file and then snippets. */
  readonly main: readonly Unit[];
  /** The user's modules that it can import. Any other import is taken to be the library's. */
  readonly modules: readonly SourceModule[];
}

/** A module's top level, a class's body or a function. There is one for each code, so they compare by identity. */
export interface Definition {
  readonly unit: Unit;
  readonly code: Code;
  /** The place of `code` in `unit.codes`. */
  readonly index: number;
  readonly parent: Definition | null;
}

export interface Type {
  /** `builtin` is a value of a built-in class; `library` is a module, class or function of the library. */
  readonly kind: "unknown" | "builtin" | "library" | "instance" | "class" | "function" | "method" | "module";
  /** The name of the value's class for `builtin` and `instance` (`int`, `Pot`); otherwise the thing's own name. */
  readonly name: string;
  /** For a user's class and its instances, the class's body; for a function or a method, the function. */
  readonly definition: Definition | null;
  /** The names of a user's module, class, instance or function. */
  readonly scope: Scope | null;
  /** A list's items, a dict's keys and values, each position of a short tuple. It may lead back to this type. */
  contents(): readonly Types[];
}

/** All that a value may be. If one is `unknown` it may be anything, and the others are only likely. Empty: no value. */
export type Types = readonly Type[];

/** Where an attribute was found or stored. */
export interface AttributePlace {
  readonly kind: "instance" | "class" | "module";
  /** For `instance`, the receiver's class; for `class`, the class that holds the attribute. */
  readonly scope: Scope;
}

/** What is known of one instruction, over every way of reaching it. */
export interface Facts {
  readonly isReachable: boolean;
  /** Its `input` and `inputs` operands in declared order. For a call, what is called and then the arguments. */
  readonly operands: readonly Types[];
  /** What it loads, what it stores, or what the call returns. */
  readonly result: Types;
  /** The user's functions that it may enter: by a call (`__init__` for a class), an operator, a property or a key. */
  readonly targets: readonly Definition[];
  /** For an attribute. They are all of its places only if no receiver is `unknown` and no class is open. */
  readonly places: readonly AttributePlace[];
  /** Why some of the targets cannot take the arguments. */
  readonly mismatches: readonly string[];
}

export interface Reference {
  readonly kind: "parameter" | "name" | "attribute";
  readonly definition: Definition;
  readonly pc: number;
  /** A variable that an instruction names as an input has the span of that instruction. */
  readonly span: Span;
  readonly types: Types;
}

export interface Name {
  readonly name: string;
  readonly scope: Scope;
  /** Both in the order of the source. */
  readonly bindings: readonly Reference[];
  readonly uses: readonly Reference[];
  readonly types: Types;
}

export interface Scope {
  readonly kind: "module" | "class" | "function";
  /** A module's dotted name, or a qualified name. */
  readonly name: string;
  /** One for a class or a function; a module has one for each of its units. */
  readonly definitions: readonly Definition[];
  /** In order of definition. A class has its own attributes and those of its instances. */
  readonly names: ReadonlyMap<string, Name>;
  /** For a class: itself and the user's classes that it inherits from, in resolution order. */
  readonly order: readonly Scope[];
  /** Code that the analysis cannot see may look up any of its names, or of its instances'. */
  readonly isEscaped: boolean;
  /** Such code may also have added or replaced names: a decorator, a metaclass, a library base, `globals()`. */
  readonly isOpen: boolean;
}

/** The attributes that a function is sure to have used on a variable by some point, and who has them all. */
export interface Usage {
  readonly variable: string;
  /** The use of the last attribute. */
  readonly pc: number;
  readonly attributes: readonly string[];
  readonly classes: readonly Scope[];
  readonly builtins: readonly string[];
}

export interface Analysis {
  readonly program: Program;
  /** `__main__` first. */
  readonly modules: ReadonlyMap<string, Scope>;
  readonly definitions: readonly Definition[];
  definitionOf(code: Code): Definition;
  scopeOf(definition: Definition): Scope;
  /**
   * Whether a run can get past its argument check. A function that nothing calls is still analysed, for unknown
   * arguments and without effect on the rest, so its instructions have types although none is reachable.
   */
  isReachable(definition: Definition): boolean;
  factsAt(definition: Definition, pc: number): Facts;
  /** What a call gives. */
  resultOf(definition: Definition): Types;
  /** The names that an instruction binds or uses. */
  namesAt(definition: Definition, pc: number): readonly Name[];
  usagesIn(definition: Definition): readonly Usage[];
  /** The loads that may find their name unbound. */
  unboundIn(definition: Definition): readonly { readonly pc: number; readonly name: string }[];
}
