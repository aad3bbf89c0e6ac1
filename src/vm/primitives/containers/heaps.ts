// Binary heaps of plain items. Each operation finds where an item belongs before it moves any, so that it can decline.

import type { Machine } from "../../machine.ts";
import type { Value } from "../../values/index.ts";
import { DECLINED, Kind, None } from "../../values/kinds.ts";
import type { Implemented } from "./declared.ts";
import { order, UNORDERED } from "./ordering.ts";
import { UNDECIDED } from "./probing.ts";

const parentOf = (position: number): number => (position - 1) >> 1;

/** `order`, with the usual entry in front: a tuple that starts with ints. */
function orderEntries(machine: Machine, left: Value, right: Value): number {
  if (typeof left === "object" && typeof right === "object" && left.kind === Kind.Tuple && right.kind === Kind.Tuple) {
    for (let at = 0; at < left.items.length && at < right.items.length; at++) {
      const first = left.items[at];
      const second = right.items[at];
      if (typeof first !== "number" || typeof second !== "number") break;
      if (first !== second) return 1 - 2 * +(first < second);
    }
  }
  return order(machine, left, right, 0);
}

/** Where `item` belongs on the path from `top` down to a leaf along the lesser children, once those move up. */
function restingPlace(machine: Machine, heap: Value[], length: number, top: number, item: Value): number {
  let position = top;
  for (let child = 2 * top + 1; child < length; child = 2 * position + 1) {
    const sign = child + 1 < length ? orderEntries(machine, heap[child], heap[child + 1]) : -1;
    if (sign === UNORDERED) return UNDECIDED;
    // Which child is the lesser is a toss-up, so this is written without a branch.
    position = child + 1 + (sign >> 1);
  }
  for (; position > top; position = parentOf(position)) {
    const sign = orderEntries(machine, item, heap[position]);
    if (sign === UNORDERED) return UNDECIDED;
    if (sign >= 0) break;
  }
  return position;
}

/** Replaces the item at `top`, among the first `length`. False if nothing was done. */
function sink(machine: Machine, heap: Value[], length: number, top: number, item: Value): boolean {
  let carried = item;
  let position = restingPlace(machine, heap, length, top, item);
  if (position === UNDECIDED) return false;
  for (; position > top; position = parentOf(position)) {
    const displaced = heap[position];
    heap[position] = carried;
    carried = displaced;
  }
  heap[top] = carried;
  return true;
}

export const heapImplementations = {
  heap_push(machine, { items }, item) {
    let place = items.length;
    for (; place > 0; place = parentOf(place)) {
      const sign = orderEntries(machine, item, items[parentOf(place)]);
      if (sign === UNORDERED) return DECLINED;
      if (sign >= 0) break;
    }
    let position = items.push(item) - 1;
    for (; position > place; position = parentOf(position)) items[position] = items[parentOf(position)];
    items[place] = item;
    return None;
  },
  heap_pop(machine, { items }) {
    if (items.length === 0) return DECLINED;
    const least = items[0];
    if (!sink(machine, items, items.length - 1, 0, items[items.length - 1])) return DECLINED;
    items.pop();
    return least;
  },
  heap_sink: (machine, { items }, top, item) =>
    top >= 0 && top < items.length && sink(machine, items, items.length, top, item) ? None : DECLINED,
} satisfies Implemented;
