// Equality of plain values. Each function answers `undefined` where only Python code could tell.

import type { Machine } from "../../machine.ts";
import { exert } from "../../overtime.ts";
import type { ByteArray, Bytes } from "../../values/bytes.ts";
import { ABSENT, type Dict, ENTRY_CELLS } from "../../values/dict.ts";
import type { HeapValue, Value } from "../../values/index.ts";
import type { Instance } from "../../values/instance.ts";
import { Kind } from "../../values/kinds.ts";
import { Tuple } from "../../values/sequences.ts";
import { isKind, isSame } from "../../values/tests.ts";
import { equalText } from "../../values/text.ts";
import { MAX_NESTING } from "./hashing.ts";
import { standIn } from "./instances.ts";
import { findEntryOf, isSubset, UNDECIDED } from "./probing.ts";

export type Verdict = boolean | undefined;

/** An int, bool or float as something that JavaScript compares exactly. */
export function numberOf(value: Value): number | bigint | undefined {
  if (typeof value === "object") return value.kind === Kind.Float ? value.value : undefined;
  if (typeof value === "boolean") return value ? 1 : 0;
  return typeof value === "string" ? undefined : value;
}

/** Equality inside a container, where an object always equals itself. */
export function sameOrEqual(machine: Machine, left: Value, right: Value, depth: number): Verdict {
  if (typeof left === "number" && typeof right === "number") return left === right;
  if (typeof left === "string" && typeof right === "string") return left === right;
  if (left instanceof Tuple && right instanceof Tuple) {
    return left === right || equalItems(machine, left.items, right.items, depth);
  }
  if (left === right) return true;
  const verdict = equal(machine, left, right, depth);
  return verdict === false ? isSame(left, right) : verdict;
}

export function equal(machine: Machine, left: Value, right: Value, depth: number): Verdict {
  if (left instanceof Tuple && right instanceof Tuple) return equalItems(machine, left.items, right.items, depth);
  const first = comparable(machine, left);
  const second = comparable(machine, right);
  if (first === undefined || second === undefined) return undefined;
  if (typeof first === "object" && typeof second === "object") return equalObjects(machine, first, second, depth);
  if (typeof first === "string" || typeof second === "string") return first === second;
  // biome-ignore lint/suspicious/noDoubleEquals: only loose equality compares a bigint with a number
  return numberOf(first) == numberOf(second);
}

/** What takes a value's place in a comparison, unless its class has a say. */
function comparable(machine: Machine, value: Value): Value | undefined {
  if (typeof value !== "object") return value;
  if (value.kind === Kind.Instance) return machine.comparesByIdentity(value) ? value : standIn(machine, value);
  return value.kind !== Kind.Class || machine.comparesByIdentity(value) ? value : undefined;
}

function equalObjects(machine: Machine, left: HeapValue, right: HeapValue, depth: number): Verdict {
  switch (left.kind) {
    case Kind.Tuple:
    case Kind.List:
      return right.kind === left.kind && equalItems(machine, left.items, right.items, depth);
    case Kind.Float:
      return right.kind === Kind.Float && left.value === right.value;
    case Kind.WideText:
      return right.kind === Kind.WideText && equalText(left, right);
    case Kind.Bytes:
    case Kind.ByteArray:
      return (right.kind === Kind.Bytes || right.kind === Kind.ByteArray) && equalBytes(left, right);
    case Kind.Dict:
      return right.kind === Kind.Dict && equalEntries(machine, left, right, depth);
    case Kind.Set:
      if (right.kind !== Kind.Set || left.size !== right.size) return false;
      return depth < MAX_NESTING ? isSubset(machine, left, right, depth + 1) : undefined;
    case Kind.Range:
    case Kind.Slice:
    case Kind.Method:
    case Kind.Cell:
      return right.kind === left.kind ? undefined : false;
    default:
      return left === right;
  }
}

function equalItems(machine: Machine, left: readonly Value[], right: readonly Value[], depth: number): Verdict {
  if (left.length !== right.length) return false;
  if (depth >= MAX_NESTING) return undefined;
  exert(left.length);
  for (let i = 0; i < left.length; i++) {
    const first = left[i];
    const second = right[i];
    const areNumbers = typeof first === "number" && typeof second === "number";
    const verdict = areNumbers ? first === second : sameOrEqual(machine, first, second, depth + 1);
    if (verdict !== true) return verdict;
  }
  return true;
}

function equalEntries(machine: Machine, left: Dict, right: Dict, depth: number): Verdict {
  if (left.size !== right.size) return false;
  if (depth >= MAX_NESTING) return undefined;
  exert(left.size);
  for (let position = left.first; position < left.cells.length; position += ENTRY_CELLS) {
    if (left.cells[position] === undefined) continue;
    const found = findEntryOf(machine, right, left, position, depth + 1);
    if (found === UNDECIDED) return undefined;
    const verdict = found !== ABSENT && sameOrEqual(machine, left.valueAt(position), right.valueAt(found), depth + 1);
    if (verdict !== true) return verdict;
  }
  return true;
}

export const byteCount = (data: Bytes | ByteArray): number =>
  data.kind === Kind.Bytes ? data.text.length : data.length;

export const byteAt = (data: Bytes | ByteArray, index: number): number =>
  data.kind === Kind.Bytes ? data.text.charCodeAt(index) : data.data[index];

function equalBytes(left: Bytes | ByteArray, right: Bytes | ByteArray): boolean {
  if (left.kind === Kind.Bytes && right.kind === Kind.Bytes) return left.text === right.text;
  const count = byteCount(left);
  if (count !== byteCount(right)) return false;
  for (let i = 0; i < count; i++) if (byteAt(left, i) !== byteAt(right, i)) return false;
  return true;
}

/** The index of the first item from `start` on that equals a value, ABSENT or UNDECIDED. */
export function findItem(machine: Machine, items: readonly Value[], value: Value, start: number): number {
  // An instance that equals only itself is usually sought among its like.
  const layout = isKind(value, Kind.Instance) && machine.comparesByIdentity(value) ? value.layout : null;
  let at = start;
  let verdict: Verdict = false;
  while (verdict === false && at < items.length) {
    const item = items[at++];
    verdict =
      layout !== null && (item as Instance).layout === layout ? item === value : sameOrEqual(machine, item, value, 0);
  }
  exert(at - start);
  return verdict === false ? ABSENT : verdict ? at - 1 : UNDECIDED;
}
