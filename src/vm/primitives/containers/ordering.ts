// The order of plain values, and what rests on it: extremes and sorting.

import type { Machine } from "../../machine.ts";
import { exert } from "../../overtime.ts";
import { Float } from "../../values/float.ts";
import type { Value } from "../../values/index.ts";
import { Kind } from "../../values/kinds.ts";
import { Tuple } from "../../values/sequences.ts";
import { compareText, isText } from "../../values/text.ts";
import { SHORT_COPY } from "./arrays.ts";
import { numberOf, sameOrEqual } from "./equality.ts";
import { MAX_NESTING } from "./hashing.ts";
import { standIn } from "./instances.ts";

/** What `order` gives for values that are not plain, cannot be compared, or involve a NaN. */
export const UNORDERED = 2;

/** -1, 0 or 1 as the first value comes before, with or after the second; or UNORDERED. */
export function order(machine: Machine, left: Value, right: Value, depth: number): number {
  if (typeof left === "number" && typeof right === "number") return left < right ? -1 : left > right ? 1 : 0;
  if (typeof left === "string" && typeof right === "string") return left < right ? -1 : left === right ? 0 : 1;
  if (left instanceof Tuple && right instanceof Tuple) return orderItems(machine, left.items, right.items, depth);
  if (left instanceof Float && right instanceof Float) return orderNumbers(left.value, right.value);
  return orderMixed(machine, left, right, depth);
}

function orderNumbers(left: number | bigint, right: number | bigint): number {
  return left < right ? -1 : left > right ? 1 : left <= right ? 0 : UNORDERED;
}

function orderMixed(machine: Machine, left: Value, right: Value, depth: number): number {
  if (isText(left) && isText(right)) return Math.sign(compareText(left, right));
  if (typeof left === "object" && left.kind === Kind.Instance) {
    const inner = standIn(machine, left);
    return inner === undefined ? UNORDERED : order(machine, inner, right, depth);
  }
  if (typeof right === "object" && right.kind === Kind.Instance) {
    const inner = standIn(machine, right);
    return inner === undefined ? UNORDERED : order(machine, left, inner, depth);
  }
  const first = numberOf(left);
  const second = numberOf(right);
  if (first !== undefined && second !== undefined) return orderNumbers(first, second);
  if (typeof left !== "object" || typeof right !== "object") return UNORDERED;
  if (left.kind === Kind.List && right.kind === Kind.List) return orderItems(machine, left.items, right.items, depth);
  if (left.kind === Kind.Bytes && right.kind === Kind.Bytes) return Math.sign(compareText(left.text, right.text));
  return UNORDERED;
}

function orderItems(machine: Machine, left: readonly Value[], right: readonly Value[], depth: number): number {
  if (depth >= MAX_NESTING) return UNORDERED;
  const shared = Math.min(left.length, right.length);
  if (shared > SHORT_COPY) exert(shared);
  for (let i = 0; i < shared; i++) {
    const first = left[i];
    const second = right[i];
    if (typeof first === "number" && typeof second === "number") {
      if (first !== second) return first < second ? -1 : 1;
      continue;
    }
    exert(1);
    const sign = order(machine, first, second, depth + 1);
    if (sign === 0) continue;
    // Items that have no order, such as None, are passed over if they are equal.
    if (sign !== UNORDERED || !sameOrEqual(machine, first, second, depth + 1)) return sign;
  }
  return Math.sign(left.length - right.length);
}

/** The first of the least (`wanted` -1) or greatest (1) of two values; `undefined` if they have no order. */
export function extremeOfTwo(
  machine: Machine,
  best: Value | undefined,
  next: Value,
  wanted: number,
): Value | undefined {
  if (best === undefined) return undefined;
  const sign = order(machine, next, best, 0);
  if (sign !== UNORDERED) return sign === wanted ? next : best;
  // Every comparison with a NaN is false, which keeps the earlier value.
  return numberOf(best) === undefined || numberOf(next) === undefined ? undefined : best;
}

export function extreme(machine: Machine, items: readonly Value[] | undefined, wanted: number): Value | undefined {
  if (items === undefined || items.length === 0) return undefined;
  let best: Value | undefined = items[0];
  for (let i = 1; i < items.length && best !== undefined; i++) best = extremeOfTwo(machine, best, items[i], wanted);
  return best;
}
