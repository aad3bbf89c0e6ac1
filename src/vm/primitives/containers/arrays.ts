// Making the arrays behind lists and tuples. Short ones are filled by a loop, which is quicker than entering one of the
// engine's methods; long ones report their effort.

import { hasRoom } from "../../memory.ts";
import { exert } from "../../overtime.ts";
import type { Value } from "../../values/index.ts";

/** V8 ends the process when an array outgrows about twice this, so longer lists are a MemoryError. */
export const MAX_ITEMS = 2 ** 26 + 2 ** 25 + 2 ** 23;
/** `new Array(length)` gives a slow hash table beyond this length. */
const MAX_PRESIZED = 2 ** 25;

/** A word for each item, and another while the array grows or is joined from pieces. */
const BYTES_PER_ITEM = 16;

export const canHold = (length: number): boolean => length <= MAX_ITEMS && hasRoom(length * BYTES_PER_ITEM);

/** Up to this many items, a loop is quicker than `slice`, `concat` or `splice`. */
export const SHORT_COPY = 16;
/** The same for `fill`, which leaves compiled code altogether. */
const SHORT_FILL = 256;

/** A new array of `count` items, taken every `step` from `start` on. */
export function pick(items: readonly Value[], start: number, step: number, count: number): Value[] {
  if (count > SHORT_COPY) {
    exert(count);
    if (step === 1) return items.slice(start, start + count);
  }
  const picked: Value[] = new Array(count);
  for (let to = 0, from = start; to < count; to++, from += step) picked[to] = items[from];
  return picked;
}

export const copyArray = (items: readonly Value[]): Value[] => pick(items, 0, 1, items.length);

/** Replaces the items at every `step` from `start` on. */
export function overwrite(items: Value[], start: number, step: number, added: readonly Value[]): void {
  if (added.length > SHORT_COPY) exert(added.length);
  for (let from = 0, to = start; from < added.length; from++, to += step) items[to] = added[from];
}

export function concat(left: readonly Value[], right: readonly Value[]): Value[] {
  const length = left.length + right.length;
  if (length > SHORT_COPY) {
    exert(length);
    return left.concat(right);
  }
  const items: Value[] = new Array(length);
  for (let i = 0; i < left.length; i++) items[i] = left[i];
  for (let i = 0; i < right.length; i++) items[left.length + i] = right[i];
  return items;
}

export function filledArray(length: number, item: Value): Value[] {
  if (length <= SHORT_FILL) {
    const items: Value[] = new Array(length);
    for (let i = 0; i < length; i++) items[i] = item;
    return items;
  }
  exert(length);
  if (length <= MAX_PRESIZED) return new Array(length).fill(item);
  return filledArray(MAX_PRESIZED, item).concat(filledArray(length - MAX_PRESIZED, item));
}

export function repeat(items: readonly Value[], times: number): Value[] {
  if (items.length === 0 || times <= 0) return [];
  const repeated = filledArray(items.length * times, items[0]);
  for (let offset = 1; offset < items.length; offset++) {
    for (let at = offset; at < repeated.length; at += items.length) repeated[at] = items[offset];
  }
  return repeated;
}

export function insertAt(items: Value[], position: number, item: Value): void {
  if (items.length - position > SHORT_COPY) {
    exert(items.length - position);
    items.splice(position, 0, item);
    return;
  }
  for (let at = items.push(item) - 1; at > position; at--) items[at] = items[at - 1];
  items[position] = item;
}

export function removeAt(items: Value[], position: number): Value {
  const item = items[position];
  if (items.length - position > SHORT_COPY) {
    // V8 drops the first item of all but the longest arrays without moving the rest.
    exert(position === 0 ? items.length >> 6 : items.length - position);
    if (position === 0) items.shift();
    else items.splice(position, 1);
    return item;
  }
  for (let at = position + 1; at < items.length; at++) items[at - 1] = items[at];
  items.pop();
  return item;
}
