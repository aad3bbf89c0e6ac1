// A stable merge sort over plain keys, which gives up when two keys have no order.

import type { Machine } from "../../machine.ts";
import type { Value } from "../../values/index.ts";
import { order, UNORDERED } from "./ordering.ts";

/** Stretches up to this long are sorted by insertion. */
const SHORT_STRETCH = 8;
/** From this many small ints on, the engine's sort of a typed array repays making one. */
const TYPED_SORT_MINIMUM = 64;

/** Moves each item along with its key, so that comparisons read keys from consecutive places. */
class Sorter {
  failed = false;
  private readonly spareKeys: Value[] = [];
  private readonly spareItems: Value[] = [];

  constructor(
    private readonly machine: Machine,
    private readonly keys: Value[],
    private readonly items: Value[],
  ) {}

  sort(start: number, stop: number): void {
    if (stop - start <= SHORT_STRETCH) {
      this.insertEach(start, stop);
      return;
    }
    const middle = (start + stop) >>> 1;
    this.sort(start, middle);
    if (this.failed) return;
    this.sort(middle, stop);
    if (this.less(this.keys[middle], this.keys[middle - 1])) this.merge(start, middle, stop);
  }

  private less(left: Value, right: Value): boolean {
    if (typeof left === "number" && typeof right === "number") return left < right;
    if (typeof left === "string" && typeof right === "string") return left < right;
    const sign = order(this.machine, left, right, 0);
    if (sign === UNORDERED) this.failed = true;
    return sign < 0;
  }

  private insertEach(start: number, stop: number): void {
    const { keys, items } = this;
    for (let next = start + 1; next < stop; next++) {
      const key = keys[next];
      const item = items[next];
      let at = next;
      for (; at > start && this.less(key, keys[at - 1]); at--) {
        keys[at] = keys[at - 1];
        items[at] = items[at - 1];
      }
      keys[at] = key;
      items[at] = item;
    }
  }

  private merge(start: number, middle: number, stop: number): void {
    const { keys, items, spareKeys, spareItems } = this;
    const count = middle - start;
    for (let i = 0; i < count; i++) {
      spareKeys[i] = keys[start + i];
      spareItems[i] = items[start + i];
    }
    for (let left = 0, right = middle, to = start; left < count; to++) {
      if (right < stop && this.less(keys[right], spareKeys[left])) {
        keys[to] = keys[right];
        items[to] = items[right++];
      } else {
        keys[to] = spareKeys[left];
        items[to] = spareItems[left++];
      }
    }
  }
}

/** A new array of the items in the order of their keys. */
export function sortedBy(machine: Machine, items: readonly Value[], keys: readonly Value[]): Value[] | undefined {
  const result = items.slice();
  const sorter = new Sorter(machine, keys.slice(), result);
  sorter.sort(0, items.length);
  return sorter.failed ? undefined : result;
}

const isInt32 = (value: Value): value is number => typeof value === "number" && (value | 0) === value;

export function sorted(machine: Machine, items: readonly Value[]): Value[] | undefined {
  if (items.length < TYPED_SORT_MINIMUM || !items.every(isInt32)) return sortedBy(machine, items, items);
  const numbers = new Int32Array(items).sort();
  const result: Value[] = items.slice();
  for (let i = 0; i < numbers.length; i++) result[i] = numbers[i];
  return result;
}
