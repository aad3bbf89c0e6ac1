// Finding plain keys in dicts and sets. A search gives a position, ABSENT, or UNDECIDED if the key is not plain or
// meets one with the same hash that only Python code can compare with it.

import type { Machine } from "../../machine.ts";
import { exert } from "../../overtime.ts";
import { ABSENT, type Dict, EMPTY_BUCKET, ENTRY_CELLS, strideOf } from "../../values/dict.ts";
import { hashString } from "../../values/hashes.ts";
import type { Value } from "../../values/index.ts";
import { BUCKET_CELLS, type HashSet, jump, LINEAR_PROBES } from "../../values/set.ts";
import { sameOrEqual, type Verdict } from "./equality.ts";
import { computeHash, foldedHash, hash } from "./hashing.ts";

export const UNDECIDED = -2;

/** Unless the dict holds only strings and the key is one, this leaves the key's hash in `hash`. */
export function findKey(machine: Machine, dict: Dict, key: Value): number {
  if (typeof key === "string" && !dict.hashed) return dict.findName(key);
  if (!computeHash(machine, key)) return UNDECIDED;
  if (!dict.hashed) dict.switchToHashes();
  return findHashedKey(machine, dict, key, foldedHash(), 0);
}

/** Looks in one dict for the key that another has at a position, without hashing it again. */
export function findEntryOf(machine: Machine, dict: Dict, source: Dict, position: number, depth: number): number {
  const key = source.cells[position] as Value;
  if (typeof key === "string" && !dict.hashed) return dict.findName(key);
  dict.switchToHashes();
  return findHashedKey(machine, dict, key, entryHash(source, position), depth);
}

export function entryHash(dict: Dict, position: number): number {
  return dict.hashed ? dict.hashAt(position) : hashString(dict.cells[position] as string);
}

function findHashedKey(machine: Machine, dict: Dict, key: Value, folded: number, depth: number): number {
  const { cells, buckets } = dict;
  if (buckets === null) {
    for (let position = 0; position < cells.length; position += ENTRY_CELLS) {
      const stored = cells[position];
      if (stored === undefined || dict.hashAt(position) !== folded) continue;
      const verdict = sameOrEqual(machine, stored, key, depth);
      if (verdict !== false) return verdict ? position : UNDECIDED;
    }
    return ABSENT;
  }
  const mask = buckets.length - 1;
  for (let at = folded & mask; buckets[at] !== EMPTY_BUCKET; at = (at + strideOf(folded)) & mask) {
    const position = buckets[at] - 1;
    if (position < 0 || dict.hashAt(position) !== folded) continue;
    const verdict = sameOrEqual(machine, cells[position] as Value, key, depth);
    if (verdict !== false) return verdict ? position : UNDECIDED;
  }
  return ABSENT;
}

/** This too leaves the member's hash in `hash`. */
export function findMember(machine: Machine, set: HashSet, member: Value): number {
  return computeHash(machine, member) ? findHashedMember(machine, set, member, hash.low, hash.high, 0) : UNDECIDED;
}

export function findHashedMember(
  machine: Machine,
  set: HashSet,
  member: Value,
  low: number,
  high: number,
  depth: number,
): number {
  if (set.size === 0) return ABSENT;
  const { cells, mask } = set;
  for (let bucket = low & mask, jumps = 0; ; bucket = jump(bucket, mask, low, high, jumps++)) {
    const last = (bucket + LINEAR_PROBES <= mask ? bucket + LINEAR_PROBES : bucket) * BUCKET_CELLS;
    for (let position = bucket * BUCKET_CELLS; position <= last; position += BUCKET_CELLS) {
      const stored = cells[position];
      if (stored === undefined) return ABSENT;
      if (stored === null || cells[position + 1] !== low || cells[position + 2] !== high) continue;
      const verdict = sameOrEqual(machine, stored, member, depth);
      if (verdict !== false) return verdict ? position : UNDECIDED;
    }
  }
}

/** Looks in one set for the member that another has at a position. */
export function findMemberOf(machine: Machine, set: HashSet, source: HashSet, position: number, depth: number): number {
  const { cells } = source;
  const member = cells[position] as Value;
  return findHashedMember(machine, set, member, cells[position + 1] as number, cells[position + 2] as number, depth);
}

/** The positions of the members that have the hash in `hash`, in the order of probing. */
export function positionsWithHash(set: HashSet): number[] {
  const { cells, mask } = set;
  const { low, high } = hash;
  const positions: number[] = [];
  for (let bucket = low & mask, jumps = 0; ; bucket = jump(bucket, mask, low, high, jumps++)) {
    const last = (bucket + LINEAR_PROBES <= mask ? bucket + LINEAR_PROBES : bucket) * BUCKET_CELLS;
    for (let position = bucket * BUCKET_CELLS; position <= last; position += BUCKET_CELLS) {
      if (cells[position] === undefined) return positions;
      if (cells[position] !== null && cells[position + 1] === low && cells[position + 2] === high) {
        positions.push(position);
      }
    }
  }
}

export function isSubset(machine: Machine, part: HashSet, whole: HashSet, depth: number): Verdict {
  if (part.size > whole.size) return false;
  exert(part.mask);
  for (let position = part.seek(0); position < part.cells.length; position = part.seek(position + BUCKET_CELLS)) {
    const found = findMemberOf(machine, whole, part, position, depth);
    if (found < 0) return found === ABSENT ? false : undefined;
  }
  return true;
}
