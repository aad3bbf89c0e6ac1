// What the translator knows about a register or slot at one point, and where its value is held there.
//
// Location n has two JavaScript variables: `vn` for a value and `fn` for an unboxed float.

import type { Register } from "../../isa/instructions.ts";
import type { Value } from "../values/index.ts";
import type { Layout } from "../values/instance.ts";
import { Seen, sortOf } from "../values/sorts.ts";

/** The registers that are locations, in order. `exception` stays in the machine. */
export const REGISTERS = ["value", "context", "source", "status", "callable", "result"] as const satisfies Register[];

export enum Reg {
  Value,
  Context,
  Source,
  Status,
  Callable,
  Result,
}

export const FIRST_SLOT = REGISTERS.length;

export enum Held {
  /** Nowhere: it is `constant`, or unbound if that is undefined. */
  Constant,
  /** Wherever location `root` has it. */
  Alias,
  Boxed,
  Raw,
  Both,
  /** In `vn`, unless that is null, and then in `fn`. This lets a loop keep a float unboxed whatever it started as. */
  Either,
  /** Nowhere yet: `deferred` says how to make it, if it is ever needed. It lasts until the next jump at most. */
  Deferred,
}

/** Expressions over variables that do not change while a deferred value exists. */
export interface Deferred {
  readonly exact: string;
  /** For an int: a number that has the same low 32 bits, and its remainder by a positive modulus. */
  readonly low32?: string;
  readonly modulo?: (modulus: string) => string;
  /** For an int that may be a bigint: a bigint that has the same low 64 bits. */
  readonly low64?: string;
  /** For a tuple: its items. */
  readonly items?: readonly string[];
  /** For a range: its start, stop and step, which fit in 32 bits. */
  readonly range?: { readonly start: string; readonly stop: string; readonly step: number };
  /** For a slice: its ends, each a safe int or undefined for None, and its step. */
  readonly slice?: { readonly start?: string; readonly stop?: string; readonly step: number };
}

export interface Fact {
  readonly held: Held;
  /** One of the sorts of `Seen`, `Seen.Int` for any safe integer, or 0 if unknown. */
  readonly sort: number;
  readonly mayBeUnbound: boolean;
  readonly constant: Value | undefined;
  readonly root: number;
  readonly deferred?: Deferred;
  /** Known until something runs that could change it. */
  readonly layout: Layout | null;
  /** The generator's own slots still hold it, so that a yield need not store it. */
  readonly isSaved: boolean;
}

export const ANY: Fact = {
  held: Held.Boxed,
  sort: 0,
  mayBeUnbound: false,
  constant: undefined,
  root: -1,
  layout: null,
  isSaved: false,
};
export const UNKNOWN: Fact = { ...ANY, mayBeUnbound: true };
export const UNBOUND: Fact = { ...UNKNOWN, held: Held.Constant };
export const RAW_FLOAT: Fact = { ...ANY, held: Held.Raw, sort: Seen.Float };

export const ofSort = (sort: number): Fact => ({ ...ANY, sort });
export const BOOL = ofSort(Seen.Bool);

export const deferredFact = (deferred: Deferred, sort = 0): Fact => ({ ...ANY, held: Held.Deferred, sort, deferred });

export function constantFact(constant: Value): Fact {
  const sort = sortOf(constant);
  return { ...ANY, held: Held.Constant, constant, sort: sort & Seen.Int ? Seen.Int : sort };
}

/** Whether something has been seen, and nothing outside `sorts`. */
export const only = (seen: number, sorts: number): boolean => seen !== 0 && (seen & ~sorts) === 0;

function mergedPlace(first: Fact, second: Fact): Held {
  const either = (held: Held): boolean => first.held === held || second.held === held;
  if (first.sort === Seen.Float && second.sort === Seen.Float) {
    return either(Held.Raw) ? Held.Raw : either(Held.Boxed) ? Held.Boxed : Held.Both;
  }
  return either(Held.Raw) || either(Held.Either) ? Held.Either : Held.Boxed;
}

/** What holds where two paths join; `first` itself if that already covers `second`. Neither is an alias. */
export function merge(first: Fact, second: Fact): Fact {
  if (first === second) return first;
  if (first.held === Held.Constant && second.held === Held.Constant && first.constant === second.constant) {
    return first.isSaved && !second.isSaved ? second : first;
  }
  const held = mergedPlace(first, second);
  const sort = first.sort === second.sort ? first.sort : 0;
  const mayBeUnbound = first.mayBeUnbound || second.mayBeUnbound;
  const layout = first.layout === second.layout ? first.layout : null;
  const isSaved = first.isSaved && second.isSaved;
  const isSame = held === first.held && sort === first.sort && mayBeUnbound === first.mayBeUnbound;
  if (isSame && layout === first.layout && isSaved === first.isSaved) return first;
  return { held, sort, mayBeUnbound, constant: undefined, root: -1, layout, isSaved };
}
