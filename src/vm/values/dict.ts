// The storage of a dict: entries in the order of insertion, and an index over them. What makes two keys equal is
// decided elsewhere; this file knows only hashes and JavaScript strings.

import { exert } from "../overtime.ts";
import { hashString } from "./hashes.ts";
import type { Value } from "./index.ts";
import { Kind, setKind } from "./kinds.ts";

/** An entry is three cells: the key (`undefined` once deleted), the value, and the key's hash folded to 32 bits. */
export const ENTRY_CELLS = 3;
export const ABSENT = -1;

/** Up to this many cells, searching them all is quicker than keeping an index. */
const TINY_CELLS = 8 * ENTRY_CELLS;

/** A bucket of the index holds an entry's position plus one, or one of these. */
export const EMPTY_BUCKET = 0;
const VACATED_BUCKET = -1;

export class Dict {
  declare readonly kind: Kind.Dict;
  id = 0;
  size = 0;
  /** Never ends in a deleted entry. A position is the offset of an entry's first cell. */
  cells: (Value | undefined)[] = [];
  /** No live entry comes before this position, so that a dict used as a queue finds its head at once. */
  first = 0;
  /** False while every key is a JavaScript string. V8 caches those strings' hashes, so we compute none. */
  hashed = false;
  /** The index while not `hashed`, unless the dict is tiny. */
  names: Map<string, number> | null = null;
  /** A copy shares `names` with its original until either gains or loses a key. */
  sharesNames = false;
  /** The index once `hashed`, unless the dict is tiny: open addressing, a power of two long. */
  buckets: Int32Array | null = null;
  /** How many more buckets may be taken before the index is rebuilt. */
  room = 0;
  /** Where a name was last found. Programs often read an entry and then store it. */
  recent = 0;

  getName(name: string): Value | undefined {
    const position = this.findName(name);
    return position === ABSENT ? undefined : this.cells[position + 1];
  }

  setName(name: string, value: Value): void {
    const position = this.findName(name);
    if (position !== ABSENT) this.cells[position + 1] = value;
    else this.append(name, value, this.hashed ? hashString(name) : 0);
  }

  deleteName(name: string): boolean {
    const position = this.findName(name);
    if (position !== ABSENT) this.removeAt(position);
    return position !== ABSENT;
  }

  entries(): [Value, Value][] {
    const entries: [Value, Value][] = [];
    for (let position = this.first; position < this.cells.length; position += ENTRY_CELLS) {
      const key = this.cells[position];
      if (key !== undefined) entries.push([key, this.valueAt(position)]);
    }
    return entries;
  }

  valueAt(position: number): Value {
    return this.cells[position + 1] as Value;
  }

  hashAt(position: number): number {
    return this.cells[position + 2] as number;
  }

  findName(name: string): number {
    if (this.names !== null) {
      if (this.cells[this.recent] === name) return this.recent;
      const position = this.names.get(name);
      if (position === undefined) return ABSENT;
      this.recent = position;
      return position;
    }
    const { cells, buckets } = this;
    if (buckets !== null) return this.positionsOf(hashString(name)).find((at) => cells[at] === name) ?? ABSENT;
    for (let position = 0; position < cells.length; position += ENTRY_CELLS) {
      if (cells[position] === name) return position;
    }
    return ABSENT;
  }

  /** The positions of the live entries that have this hash. */
  positionsOf(hash: number): number[] {
    this.switchToHashes();
    const { cells, buckets } = this;
    const positions: number[] = [];
    if (buckets === null) {
      for (let position = 0; position < cells.length; position += ENTRY_CELLS) {
        if (cells[position + 2] === hash && cells[position] !== undefined) positions.push(position);
      }
      return positions;
    }
    const mask = buckets.length - 1;
    for (let at = hash & mask, stride = strideOf(hash); buckets[at] !== EMPTY_BUCKET; at = (at + stride) & mask) {
      if (buckets[at] > 0 && cells[buckets[at] + 1] === hash) positions.push(buckets[at] - 1);
    }
    return positions;
  }

  /** Prepares for keys other than JavaScript strings. */
  switchToHashes(): void {
    if (this.hashed) return;
    this.hashed = true;
    const { cells } = this;
    for (let position = 0; position < cells.length; position += ENTRY_CELLS) {
      const key = cells[position];
      if (typeof key === "string") cells[position + 2] = hashString(key);
    }
    if (this.names === null) return;
    this.names = null;
    this.buildBuckets();
  }

  /** Adds an entry whose key is absent. The hash is ignored unless the dict is `hashed`. */
  append(key: Value, value: Value, hash: number): void {
    if (this.cells.length > (2 * this.size + 4) * ENTRY_CELLS) this.compact();
    const position = this.cells.length;
    this.cells.push(key, value, hash);
    this.size++;
    if (this.names !== null) this.ownNames(this.names).set(key as string, position);
    else if (this.buckets !== null && this.room-- > 0) occupy(this.buckets, hash, position);
    else if (this.buckets !== null || position >= TINY_CELLS) this.buildIndex();
  }

  removeAt(position: number): void {
    const { cells, buckets } = this;
    if (this.names !== null) this.ownNames(this.names).delete(cells[position] as string);
    if (buckets !== null) vacate(buckets, this.hashAt(position), position);
    cells[position] = cells[position + 1] = undefined;
    this.size--;
    while (cells.length > 0 && cells[cells.length - ENTRY_CELLS] === undefined) {
      for (let i = 0; i < ENTRY_CELLS; i++) cells.pop();
    }
    if (this.size === 0) this.first = 0;
    else while (cells[this.first] === undefined) this.first += ENTRY_CELLS;
  }

  /** Drops the contents for a copy of another dict's. */
  assign(other: Dict): void {
    exert(other.size);
    this.size = other.size;
    this.cells = other.cells.slice();
    this.first = other.first;
    this.hashed = other.hashed;
    this.names = other.names;
    if (other.names !== null) this.sharesNames = other.sharesNames = true;
    this.buckets = other.buckets === null ? null : other.buckets.slice();
    this.room = other.room;
  }

  private ownNames(names: Map<string, number>): Map<string, number> {
    if (!this.sharesNames) return names;
    this.sharesNames = false;
    this.names = new Map(names);
    return this.names;
  }

  private compact(): void {
    const old = this.cells;
    this.cells = [];
    for (let position = this.first; position < old.length; position += ENTRY_CELLS) {
      if (old[position] !== undefined) this.cells.push(old[position], old[position + 1], old[position + 2]);
    }
    this.first = 0;
    this.names = this.buckets = null;
    if (this.cells.length > TINY_CELLS) this.buildIndex();
  }

  private buildIndex(): void {
    if (this.hashed) this.buildBuckets();
    else this.buildNames();
  }

  buildNames(): void {
    this.names = new Map();
    for (let position = this.first; position < this.cells.length; position += ENTRY_CELLS) {
      const key = this.cells[position];
      if (typeof key === "string") this.names.set(key, position);
    }
  }

  private buildBuckets(): void {
    let length = 64;
    while (length < this.size * 3) length *= 2;
    const buckets = new Int32Array(length);
    for (let position = this.first; position < this.cells.length; position += ENTRY_CELLS) {
      if (this.cells[position] !== undefined) occupy(buckets, this.hashAt(position), position);
    }
    this.buckets = buckets;
    this.room = length / 2 - this.size;
  }
}
setKind(Dict, Kind.Dict);

/**
 * Probing starts at the hash's low bits, which keeps consecutive integers close in memory, and goes on in steps that
 * depend on all its bits. The step is odd, so it visits every bucket.
 */
export function strideOf(hash: number): number {
  const mixed = Math.imul(hash ^ (hash >>> 16), 0x9e3779b1);
  return ((mixed ^ (mixed >>> 15)) & 0x3fffffff) | 1;
}

function occupy(buckets: Int32Array, hash: number, position: number): void {
  const mask = buckets.length - 1;
  let at = hash & mask;
  while (buckets[at] > 0) at = (at + strideOf(hash)) & mask;
  buckets[at] = position + 1;
}

function vacate(buckets: Int32Array, hash: number, position: number): void {
  const mask = buckets.length - 1;
  let at = hash & mask;
  while (buckets[at] !== position + 1) at = (at + strideOf(hash)) & mask;
  buckets[at] = VACATED_BUCKET;
}
