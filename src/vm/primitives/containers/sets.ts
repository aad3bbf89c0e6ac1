// Primitives on sets and frozensets. Those that change a set decline a frozenset.

import type { Machine } from "../../machine.ts";
import { exert } from "../../overtime.ts";
import { ABSENT, Dict } from "../../values/dict.ts";
import type { Value } from "../../values/index.ts";
import { DECLINED, None } from "../../values/kinds.ts";
import { List } from "../../values/sequences.ts";
import { BUCKET_CELLS, HashSet } from "../../values/set.ts";
import { isSame } from "../../values/tests.ts";
import { itemsOf } from "./collections.ts";
import type { Implemented } from "./declared.ts";
import { computeHash, hash, loadHash } from "./hashing.ts";
import { findHashedMember, findMember, findMemberOf, isSubset, positionsWithHash, UNDECIDED } from "./probing.ts";

/** False if the value is not plain. */
function add(machine: Machine, set: HashSet, value: Value): boolean {
  if (!computeHash(machine, value)) return false;
  const { low, high } = hash;
  const home = (low & set.mask) * BUCKET_CELLS;
  if (home < set.cells.length && set.cells[home] === undefined) {
    set.insertAt(home, value, low, high);
    return true;
  }
  const position = findHashedMember(machine, set, value, low, high, 0);
  if (position === ABSENT) set.insert(value, low, high);
  return position !== UNDECIDED;
}

function insertMemberOf(set: HashSet, { cells }: HashSet, position: number): void {
  set.insert(cells[position] as Value, cells[position + 1] as number, cells[position + 2] as number);
}

function mergeSet(machine: Machine, set: HashSet, source: HashSet): boolean {
  if (set === source || source.size === 0) return true;
  exert(source.mask);
  set.reserve(source.size);
  if (set.filled === 0) {
    if (set.mask === source.mask && source.filled === source.size) set.assign(source);
    else set.fillFrom(source);
    return true;
  }
  for (let position = source.seek(0); position < source.cells.length; position = source.seek(position + BUCKET_CELLS)) {
    const found = findMemberOf(machine, set, source, position, 0);
    if (found === UNDECIDED) return false;
    if (found === ABSENT) insertMemberOf(set, source, position);
  }
  return true;
}

function merge(machine: Machine, set: HashSet, source: Value): boolean {
  if (source instanceof HashSet) return mergeSet(machine, set, source);
  if (source instanceof Dict) set.reserve(source.size);
  const items = itemsOf(source);
  if (items === undefined) return false;
  exert(items.length);
  for (let i = 0; i < items.length; i++) if (!add(machine, set, items[i])) return false;
  return true;
}

function collect(machine: Machine, source: Value, frozen: boolean): Value {
  const set = new HashSet(frozen);
  return merge(machine, set, source) ? set : DECLINED;
}

function remove(machine: Machine, set: HashSet, value: Value, ifAbsent: Value): Value {
  const position = set.frozen ? UNDECIDED : findMember(machine, set, value);
  if (position < 0) return position === ABSENT ? ifAbsent : DECLINED;
  set.removeAt(position);
  return None;
}

function copyOf(machine: Machine, set: HashSet): HashSet {
  const copy = new HashSet(set.frozen);
  mergeSet(machine, copy, set);
  return copy;
}

/** Fills an empty set with the members of `walked` that are (or are not) in `probed`. */
function select(machine: Machine, result: HashSet, walked: HashSet, probed: HashSet, shared: boolean): Value {
  exert(walked.mask);
  for (let position = walked.seek(0); position < walked.cells.length; position = walked.seek(position + BUCKET_CELLS)) {
    const found = findMemberOf(machine, probed, walked, position, 0);
    if (found === UNDECIDED) return DECLINED;
    if ((found !== ABSENT) === shared) insertMemberOf(result, walked, position);
  }
  return result;
}

function tidy(set: HashSet): void {
  if (set.filled - set.size > set.mask >> 2) set.grow();
}

function subtract(machine: Machine, result: HashSet, other: HashSet): Value {
  for (let position = other.seek(0); position < other.cells.length; position = other.seek(position + BUCKET_CELLS)) {
    const found = findMemberOf(machine, result, other, position, 0);
    if (found === UNDECIDED) return DECLINED;
    if (found !== ABSENT) result.removeAt(found);
  }
  tidy(result);
  return result;
}

export const setImplementations = {
  set_new: () => new HashSet(),
  plain_set: (machine, source) => collect(machine, source, false),
  plain_frozenset: (machine, source) =>
    source instanceof HashSet && source.frozen ? source : collect(machine, source, true),
  set_freeze(_, set) {
    const frozen = new HashSet(true);
    frozen.assign(set);
    return frozen;
  },
  set_assign(_, set, source) {
    set.assign(source);
    return None;
  },
  set_contains(machine, set, value) {
    const position = findMember(machine, set, value);
    return position === UNDECIDED ? DECLINED : position !== ABSENT;
  },
  set_add: (machine, set, value) => (!set.frozen && add(machine, set, value) ? None : DECLINED),
  set_discard: (machine, set, value) => remove(machine, set, value, None),
  set_remove: (machine, set, value) => remove(machine, set, value, DECLINED),
  set_pop(machine, set) {
    if (set.frozen) return machine.fail("TypeError", "a frozenset cannot be changed");
    if (set.size === 0) return machine.fail("KeyError", "pop from an empty set");
    let position = set.seek((set.finger & set.mask) * BUCKET_CELLS);
    if (position === set.cells.length) position = set.seek(0);
    const member = set.cells[position] as Value;
    set.removeAt(position);
    set.finger = position / BUCKET_CELLS + 1;
    return member;
  },
  set_merge: merge,
  set_union(machine, set, other) {
    const union = copyOf(machine, set);
    return set === other || mergeSet(machine, union, other) ? union : DECLINED;
  },
  set_intersection(machine, set, other) {
    if (set === other) return copyOf(machine, set);
    const [walked, probed] = other.size > set.size ? [set, other] : [other, set];
    return select(machine, new HashSet(set.frozen), walked, probed, true);
  },
  set_difference: (machine, set, other) =>
    set.size >> 2 > other.size
      ? subtract(machine, copyOf(machine, set), other)
      : select(machine, new HashSet(set.frozen), set, other, false),
  set_is_subset: (machine, part, whole) => isSubset(machine, part, whole, 0) ?? DECLINED,
  set_tidy(_, set) {
    tidy(set);
    return None;
  },
  set_candidates(_, set, memberHash) {
    loadHash(memberHash);
    return new List(positionsWithHash(set).map((position) => set.cells[position] as Value));
  },
  set_store_hashed(_, set, member, memberHash, present) {
    loadHash(memberHash);
    const position = positionsWithHash(set).find((candidate) => isSame(set.cells[candidate] as Value, member));
    if (present && position === undefined) set.insert(member, hash.low, hash.high);
    if (!present && position !== undefined) set.removeAt(position);
    return None;
  },
} satisfies Implemented;
