// Abstract values. An atom stands for any number of real objects, and a program has only finitely many atoms: one for
// each class, function and module, and one for each instruction that makes a container.

import type { Graph } from "./graph.ts";
import type { Context, Task } from "./world.ts";

/** A set of atoms, in order of `id`. */
export type Values = readonly Atom[];

export const NOTHING: Values = [];

/** Gives `left` itself when `right` adds nothing, which is how a fixed point is noticed. */
export function union(left: Values, right: Values): Values {
  if (left === right || right.length === 0) return left;
  if (left.length === 0) return right;
  if (right.length === 1 && left.includes(right[0])) return left;
  const merged: Atom[] = [];
  let next = 0;
  for (const atom of left) {
    while (next < right.length && right[next].id < atom.id) merged.push(right[next++]);
    if (right[next] === atom) next++;
    merged.push(atom);
  }
  while (next < right.length) merged.push(right[next++]);
  return merged.length === left.length ? left : merged;
}

export function unionOver<Item>(items: Iterable<Item>, valuesOf: (item: Item) => Values): Values {
  let all = NOTHING;
  for (const item of items) all = union(all, valuesOf(item));
  return all;
}

export const unionAll = (sets: Iterable<Values>): Values => unionOver(sets, (values) => values);

/** A place that holds values: a variable, an attribute, a container's items. It only ever grows. */
export class Cell {
  values = NOTHING;
  /** What it held when the reachable code was done, if code that nothing calls has added to it since. */
  settled: Values | null = null;
  /** Unknown code can read it. */
  leaks = false;
  /** The tasks that have read it since it last grew. */
  readers: Task[] | null = null;

  get reachable(): Values {
    return this.settled ?? this.values;
  }
}

/** The attributes of a module, a class or a class's instances. */
export class Table {
  readonly cells = new Map<string, Cell>();
  /** Once the owner has escaped: which names unknown code may store. */
  isExposed: ((name: string) => boolean) | null = null;
}

let lastId = 0;

abstract class BaseAtom {
  readonly id = ++lastId;
  readonly only = [this] as unknown as Values;
  hasEscaped = false;
}

/** Any value at all, but of the user's objects only those that have escaped. */
class Unknown extends BaseAtom {
  readonly kind = "unknown";
}

/** An instance of a built-in class that leads to no other object. */
export class Plain extends BaseAtom {
  readonly kind = "plain";
  constructor(readonly name: string) {
    super();
  }
}

/** A module, class or function of the library that has a summary. */
export class Library extends BaseAtom {
  readonly kind = "library";
  constructor(readonly name: string) {
    super();
  }
}

/** A collection, a view of a dict, an iterator, a generator, or an annotation such as `list[Pot]`. */
export class Container extends BaseAtom {
  readonly kind = "container";
  /** What iteration gives: for a dict, its keys. */
  items = new Cell();
  /** A dict's values, or what is sent to a generator. */
  values = new Cell();
  /** For a tuple of known length, its positions, which stand in for `items`. */
  elements: readonly Cell[] | null = null;
  /** What is stored under strings that are written out, which is how a function gets its keyword defaults. */
  literalEntries: Map<string, Cell> | null = null;
  /** For a view, the dict. */
  source: Container | null = null;
  /** Its views and its iterator, by name. */
  derived: Map<string, Container> | null = null;
  constructor(readonly name: string) {
    super();
  }
}

export class UserFunction extends BaseAtom {
  readonly kind = "function";
  /** By parameter. */
  readonly defaults = new Map<number, Cell>();
  readonly annotations = new Cell();
  /** By receiver (null if none), then by the types of the arguments. */
  readonly contexts = new Map<Atom | null, Map<string, Context>>();
  constructor(readonly graph: Graph) {
    super();
  }
}

export class UserClass extends BaseAtom {
  readonly kind = "class";
  readonly attributes = new Table();
  readonly instance: Instance = new Instance(this);
  readonly namespace: Namespace = new Namespace(this);
  /** Itself and the user's classes above it. */
  order: readonly UserClass[] = [this];
  readonly subclasses: UserClass[] = [];
  /** What its bases were when it was first made. */
  bases: readonly Values[] = [];
  hasBuiltinBase = false;
  /** Not empty once unknown code may have changed the class in any way. */
  readonly openness = new Cell();
  constructor(readonly graph: Graph) {
    super();
  }
}

export class Instance extends BaseAtom {
  readonly kind = "instance";
  readonly attributes = new Table();
  constructor(readonly cls: UserClass) {
    super();
  }
}

/** The mapping that a class's body fills. */
export class Namespace extends BaseAtom {
  readonly kind = "namespace";
  constructor(readonly cls: UserClass) {
    super();
  }
}

export class UserModule extends BaseAtom {
  readonly kind = "module";
  readonly attributes = new Table();
  /** The part of `attributes` that is stored by anything but the module's own top level. */
  readonly outsideStores = new Table();
  /** The modules from which it imports `*`. */
  readonly starred = new Cell();
  importsStar = false;
  readonly tops: Graph[] = [];
  /** The names that its own code stores. */
  readonly storedNames = new Set<string>();
  constructor(
    readonly name: string,
    readonly isPackage: boolean,
  ) {
    super();
  }
}

/** A function, or the summary of a built-in method, with its receiver. */
export class Method extends BaseAtom {
  readonly kind = "method";
  constructor(
    readonly callee: UserFunction | Library,
    readonly receiver: Atom,
  ) {
    super();
  }
}

export class Super extends BaseAtom {
  readonly kind = "super";
  constructor(
    readonly owner: UserClass,
    readonly receiver: Instance | UserClass,
  ) {
    super();
  }
}

export class Wrapper extends BaseAtom {
  readonly kind = "wrapper";
  /** The function wrapped; for a property, the getter. */
  readonly wrapped = new Cell();
  readonly setter = new Cell();
  constructor(readonly name: "staticmethod" | "classmethod" | "property") {
    super();
  }
}

export type Atom =
  | Unknown
  | Plain
  | Library
  | Container
  | UserFunction
  | UserClass
  | Instance
  | Namespace
  | UserModule
  | Method
  | Super
  | Wrapper;

const plainAtoms = new Map<string, Plain>();
const libraryAtoms = new Map<string, Library>();

export function remember<Key, Value>(map: Map<Key, Value>, key: Key, make: () => Value): Value {
  const known = map.get(key);
  if (known !== undefined) return known;
  const made = make();
  map.set(key, made);
  return made;
}

export const plain = (name: string): Values => remember(plainAtoms, name, () => new Plain(name)).only;
export const library = (name: string): Library => remember(libraryAtoms, name, () => new Library(name));

export const UNKNOWN = new Unknown().only;
/** What a set becomes when it grows too large. It absorbs whatever joins it, and that escapes. */
export const ANYTHING: Values = [...UNKNOWN];
export const NONE = plain("NoneType");
export const BOOL = plain("bool");
export const INT = plain("int");
export const FLOAT = plain("float");
export const COMPLEX = plain("complex");
export const STR = plain("str");
export const BYTES = plain("bytes");
export const NOT_IMPLEMENTED = plain("NotImplementedType");
export const MISSING = plain("MISSING");
export const DONE = plain("DONE");
export const CLOSURE_CELL = plain("cell");

export const has = (values: Values, [atom]: Values): boolean => values.includes(atom);
export const without = (values: Values, [atom]: Values): Values => values.filter((each) => each !== atom);
export const isPlain = (values: Values): boolean => values.every((atom) => atom.kind === "plain");
export const isSpecial = (name: string): boolean => name.startsWith("__") && name.endsWith("__");
