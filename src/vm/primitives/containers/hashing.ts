// The hashes of plain values. They are CPython's 64-bit ones for numbers, tuples and frozensets, worked out in 32-bit
// halves, since a bigint would be allocated at every step.

import type { Machine } from "../../machine.ts";
import { hashPoints, hashString } from "../../values/hashes.ts";
import type { HeapValue, Int, Value } from "../../values/index.ts";
import { Kind } from "../../values/kinds.ts";
import { Tuple } from "../../values/sequences.ts";
import { BUCKET_CELLS, type HashSet } from "../../values/set.ts";
import { hashNumber } from "../numbers/hash.ts";
import { joinWords, splitWords } from "../numbers/integers.ts";
import { standIn } from "./instances.ts";

/** Containers nested deeper than this are left to the library, whose recursion is checked. */
export const MAX_NESTING = 100;

const HALF = 2 ** 32;

/** Where the functions here leave their result, as two signed halves. Nothing in it outlasts a primitive. */
export const hash = { low: 0, high: 0 };

function leave(low: number, high: number): true {
  hash.low = low;
  hash.high = high;
  return true;
}

/** No hash is -1, so that stands for -2. */
export function loadHash(value: Int): true {
  if (typeof value === "number") leave(value | 0, Math.floor(value / HALF) | 0);
  else splitWords(value, hash);
  return (hash.low & hash.high) === -1 ? leave(-2, -1) : true;
}

export const hashAsInt = (): Int => joinWords(hash.low, hash.high);

/** What a dict keeps of the hash. For a str this is the whole of it. */
export const foldedHash = (): number => (hash.low + Math.imul(hash.high, 0x9e3779b1 | 0)) | 0;

/** Leaves the hash of a value in `hash`; false if the value is not plain or has none. */
export function computeHash(machine: Machine, value: Value, depth = 0): boolean {
  if (typeof value === "number" && (value | 0) === value) return leave(value === -1 ? -2 : value | 0, value >> 31);
  return computeOtherHash(machine, value, depth);
}

/** Apart, so that V8 inlines the usual case. */
function computeOtherHash(machine: Machine, value: Value, depth: number): boolean {
  if (typeof value === "number") return loadHash(value);
  if (typeof value === "string") return leave(hashString(value), 0);
  if (value instanceof Tuple) return depth < MAX_NESTING && hashItems(machine, value.items, depth + 1, computeHash);
  if (typeof value === "object") return hashObject(machine, value, depth);
  return loadHash(typeof value === "boolean" ? Number(value) : hashNumber(value));
}

function hashObject(machine: Machine, value: HeapValue, depth: number): boolean {
  switch (value.kind) {
    case Kind.Float:
      return loadHash(hashNumber(value));
    case Kind.WideText:
      return leave(hashPoints(value.points), 0);
    case Kind.Bytes:
      return leave(hashString(value.text), 0);
    case Kind.Set:
      return value.frozen && hashMembers(value);
    case Kind.Instance: {
      if (machine.hashesByIdentity(value)) return hashIdentity(machine, value);
      const inner = standIn(machine, value);
      return inner !== undefined && computeHash(machine, inner, depth + 1);
    }
    case Kind.Class:
      return machine.hashesByIdentity(value) && hashIdentity(machine, value);
    case Kind.Singleton:
    case Kind.Function:
    case Kind.Module:
    case Kind.Generator:
    case Kind.Iterator:
    case Kind.Member:
      return hashIdentity(machine, value);
    default:
      return false;
  }
}

export function hashIdentity(machine: Machine, value: Value): true {
  return loadHash(machine.identity(value));
}

/**
 * The upper half of a 64-bit product, given its lower half. A double holds the product of the low halves to within
 * 2 ** 11, so rounding recovers the carry exactly.
 */
function productHigh(low: number, high: number, factorLow: number, factorHigh: number, productLow: number): number {
  const carry = ((low >>> 0) * factorLow - (productLow >>> 0)) / HALF + 0.5;
  return ((carry >>> 0) + Math.imul(low, factorHigh) + Math.imul(high, factorLow)) | 0;
}

/** What the addition of two lower halves carried. A branch here would be mispredicted every other time. */
const carryOf = (first: number, second: number): number =>
  ((first & second) | ((first | second) & ~(first + second))) >>> 31;

/**
 * xxHash's rounds over the hashes of the items, as CPython does for a tuple. The upper halves of the products are put
 * together from 16-bit pieces, in line, so that V8 keeps all of it in integer registers.
 */
export function hashItems<Item>(
  machine: Machine,
  items: readonly Item[],
  depth: number,
  hashItem: (machine: Machine, item: Item, depth: number) => boolean,
): boolean {
  let low = 0x165667c5;
  let high = 0x27d4eb2f;
  for (let i = 0; i < items.length; i++) {
    const item = items[i];
    // A small int, the commonest item, is its own hash.
    let itemLow: number;
    let itemHigh: number;
    if (typeof item === "number" && (item | 0) === item) {
      itemLow = item === -1 ? -2 : item | 0;
      itemHigh = itemLow >> 31;
    } else {
      if (!hashItem(machine, item, depth)) return false;
      itemLow = hash.low | 0;
      itemHigh = hash.high | 0;
    }
    const laneLow = Math.imul(itemLow, 0x27d4eb4f);
    const laneCross = (Math.imul(itemLow >>> 16, 0xeb4f) + (Math.imul(itemLow & 0xffff, 0xeb4f) >>> 16)) | 0;
    const laneMiddle = (Math.imul(itemLow & 0xffff, 0x27d4) + (laneCross & 0xffff)) >>> 16;
    const laneCarry = (Math.imul(itemLow >>> 16, 0x27d4) + (laneCross >>> 16) + laneMiddle) | 0;
    const laneHigh = (laneCarry + Math.imul(itemLow, 0xc2b2ae3d | 0) + Math.imul(itemHigh, 0x27d4eb4f)) | 0;
    const sumLow = (low + laneLow) | 0;
    const sumHigh = (high + laneHigh + carryOf(low, laneLow)) | 0;
    const turnedLow = (sumLow << 31) | (sumHigh >>> 1);
    const turnedHigh = (sumHigh << 31) | (sumLow >>> 1);
    low = Math.imul(turnedLow, 0x85ebca87 | 0);
    const cross = (Math.imul(turnedLow >>> 16, 0xca87) + (Math.imul(turnedLow & 0xffff, 0xca87) >>> 16)) | 0;
    const middle = (Math.imul(turnedLow & 0xffff, 0x85eb) + (cross & 0xffff)) >>> 16;
    const carry = (Math.imul(turnedLow >>> 16, 0x85eb) + (cross >>> 16) + middle) | 0;
    high = (carry + Math.imul(turnedLow, 0x9e3779b1 | 0) + Math.imul(turnedHigh, 0x85ebca87 | 0)) | 0;
  }
  const ending = items.length ^ 0x165667c5 ^ 3527539;
  const lastLow = (low + ending) | 0;
  const lastHigh = (high + 0x27d4eb2f + carryOf(low, ending)) | 0;
  return (lastLow & lastHigh) === -1 ? leave(1546275796, 0) : leave(lastLow, lastHigh);
}

/** Leaves `(low, high) * factor + addend` in `hash`. */
function multiplyAdd(low: number, high: number, factor: number, addend: number): void {
  const productLow = Math.imul(low, factor);
  const sumLow = (productLow + addend) | 0;
  leave(sumLow, (productHigh(low, high, factor, 0, productLow) + carryOf(productLow, addend)) | 0);
}

/** A frozenset's hash ignores order: it is the exclusive or of its members' stored hashes, each scrambled first. */
function hashMembers(set: HashSet): true {
  multiplyAdd(set.size + 1, 0, 1927868237, 0);
  let { low, high } = hash;
  for (let position = set.seek(0); position < set.cells.length; position = set.seek(position + BUCKET_CELLS)) {
    const memberLow = set.cells[position + 1] as number;
    const memberHigh = set.cells[position + 2] as number;
    const shiftedHigh = (memberHigh << 16) | (memberLow >>> 16);
    multiplyAdd(memberLow ^ 89869747 ^ (memberLow << 16), memberHigh ^ shiftedHigh, 3644798167, 0);
    low ^= hash.low;
    high ^= hash.high;
  }
  const spreadLow = low ^ ((low >>> 11) | (high << 21)) ^ ((low >>> 25) | (high << 7));
  multiplyAdd(spreadLow, high ^ (high >>> 11) ^ (high >>> 25), 69069, 907133923);
  return (hash.low & hash.high) === -1 ? leave(590923713, 0) : true;
}
