// The storage of a set or frozenset. Programs print sets of numbers, so members take the buckets that they would in
// CPython: the same 64-bit hashes (here in two halves), the same order of probes and the same growth.

import { exert } from "../overtime.ts";
import type { Value } from "./index.ts";
import { Kind, setKind } from "./kinds.ts";

/** A bucket is three cells: the member (`undefined` if never used, `null` if vacated), and its hash's two halves. */
export const BUCKET_CELLS = 3;
const SMALLEST_TABLE = 8;
/** How many neighbours are tried after each jump. */
export const LINEAR_PROBES = 9;

type Cell = Value | undefined | null;

export class HashSet {
  declare readonly kind: Kind.Set;
  id = 0;
  size = 0;
  /** The buckets that hold a member or once did. */
  filled = 0;
  mask = SMALLEST_TABLE - 1;
  /** Empty until the first member arrives. A position is the offset of a bucket's first cell. */
  cells: Cell[] = [];
  /** The bucket at which `pop` resumes its search. */
  finger = 0;

  constructor(public frozen = false) {}

  members(): Value[] {
    const members: Value[] = [];
    for (let position = 0; position < this.cells.length; position += BUCKET_CELLS) {
      const member = this.cells[position];
      if (member !== undefined && member !== null) members.push(member);
    }
    return members;
  }

  /** The first position from this one on that holds a member, or the length of `cells`. */
  seek(from: number): number {
    const { cells } = this;
    let position = from;
    while (position < cells.length && (cells[position] === undefined || cells[position] === null)) {
      position += BUCKET_CELLS;
    }
    return position;
  }

  /** Adds a member that is absent, in the last vacated bucket on its path or else the unused one that ends it. */
  insert(member: Value, low: number, high: number): void {
    if (this.cells.length === 0) this.cells = emptyTable(SMALLEST_TABLE);
    this.insertAt(freePosition(this.cells, this.mask, low, high), member, low, high);
  }

  insertAt(position: number, member: Value, low: number, high: number): void {
    const unused = this.cells[position] === undefined;
    place(this.cells, position, member, low, high);
    this.size++;
    if (unused && ++this.filled * 5 >= this.mask * 3) this.grow();
  }

  /** Gives a set that has never had a member, and has room, those of another. */
  fillFrom(other: HashSet): void {
    if (this.cells.length === 0) this.cells = emptyTable(SMALLEST_TABLE);
    placeAll(other.cells, this.cells, this.mask);
    this.size = this.filled = other.size;
  }

  removeAt(position: number): void {
    this.cells[position] = null;
    this.size--;
  }

  /** Makes room for this many more members at once. */
  reserve(count: number): void {
    if ((this.filled + count) * 5 >= this.mask * 3) this.resize((this.size + count) * 2);
  }

  grow(): void {
    this.resize(this.size * (this.size > 50000 ? 2 : 4));
  }

  /** Drops the contents for a copy of another set's, bucket for bucket. */
  assign(other: HashSet): void {
    exert(other.mask);
    this.size = other.size;
    this.filled = other.filled;
    this.mask = other.mask;
    this.cells = other.cells.slice();
  }

  private resize(above: number): void {
    let length = SMALLEST_TABLE;
    while (length <= above) length *= 2;
    const cells = emptyTable(length);
    placeAll(this.cells, cells, length - 1);
    this.cells = cells;
    this.mask = length - 1;
    this.filled = this.size;
  }
}
setKind(HashSet, Kind.Set);

/** Copying an empty table is several times quicker than `fill`, so those of up to this many buckets are kept. */
const LARGEST_KEPT_TABLE = 512;
const emptyTables: (readonly Cell[])[] = [];

function emptyTable(buckets: number): Cell[] {
  if (buckets > LARGEST_KEPT_TABLE) return new Array(buckets * BUCKET_CELLS).fill(undefined);
  const size = Math.clz32(buckets);
  emptyTables[size] ??= Array.from({ length: buckets * BUCKET_CELLS });
  return emptyTables[size].slice();
}

function place(cells: Cell[], position: number, member: Value, low: number, high: number): void {
  cells[position] = member;
  cells[position + 1] = low;
  cells[position + 2] = high;
}

function placeAll(source: readonly Cell[], cells: Cell[], mask: number): void {
  for (let position = 0; position < source.length; position += BUCKET_CELLS) {
    const member = source[position];
    if (member === undefined || member === null) continue;
    const low = source[position + 1] as number;
    const high = source[position + 2] as number;
    const home = (low & mask) * BUCKET_CELLS;
    place(cells, cells[home] === undefined ? home : freePosition(cells, mask, low, high), member, low, high);
  }
}

/** The bucket to jump to after `jumps` earlier jumps: each brings five more of the hash's bits into play. */
export function jump(bucket: number, mask: number, low: number, high: number, jumps: number): number {
  const shift = 5 * (jumps + 1);
  const bits = shift < 32 ? (low >>> shift) | (high << (32 - shift)) : shift < 64 ? high >>> (shift - 32) : 0;
  return (bucket * 5 + 1 + bits) & mask;
}

function freePosition(cells: Cell[], mask: number, low: number, high: number): number {
  let vacated = -1;
  for (let bucket = low & mask, jumps = 0; ; bucket = jump(bucket, mask, low, high, jumps++)) {
    const last = (bucket + LINEAR_PROBES <= mask ? bucket + LINEAR_PROBES : bucket) * BUCKET_CELLS;
    for (let position = bucket * BUCKET_CELLS; position <= last; position += BUCKET_CELLS) {
      if (cells[position] === undefined) return vacated < 0 ? position : vacated;
      if (cells[position] === null) vacated = position;
    }
  }
}
