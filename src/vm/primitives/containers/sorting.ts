// A stable merge sort over plain keys, which gives up when two keys have no order.

import type { Machine } from "../../machine.ts";
import { hasRoom } from "../../memory.ts";
import { exert } from "../../overtime.ts";
import type { Value } from "../../values/index.ts";
import { Kind } from "../../values/kinds.ts";
import { isKind } from "../../values/tests.ts";
import { copyArray } from "./arrays.ts";
import { order, UNORDERED } from "./ordering.ts";

/** Stretches up to this long are sorted by insertion. */
const SHORT_STRETCH = 8;
/** A list up to this long does not repay setting a sorter up. */
const SHORT_LIST = 20;
/** From this many small ints on, the engine's sort of a typed array repays making one. */
const TYPED_SORT_MINIMUM = 64;
const EFFORT_PER_ITEM = 8;
/** For the sorter's arrays and the result. Without that much room, the library sorts. */
const BYTES_PER_ITEM = 64;

/** What decides most comparisons of a key without a visit to the heap: the key itself, or a tuple's first item. */
type Lead = number | string;

function leadOf(key: Value | undefined): Lead | undefined {
  if (typeof key === "number" || typeof key === "string") return key;
  return isKind(key, Kind.Float) && !Number.isNaN(key.value) ? key.value : undefined;
}

/** If the keys are not all alike their leads are all 0, which leaves every comparison to the keys. */
function leadsOf(keys: readonly Value[]): Lead[] {
  const areTuples = isKind(keys[0], Kind.Tuple);
  const leads: Lead[] = [];
  for (const key of keys) {
    const lead = !areTuples ? leadOf(key) : isKind(key, Kind.Tuple) ? leadOf(key.items[0]) : undefined;
    if (lead === undefined || typeof lead !== typeof (leads[0] ?? lead)) return keys.map(() => 0);
    leads.push(lead);
  }
  return leads;
}

/** Sorts the positions of keys. Each moves along with its lead, so that comparisons read consecutive places. */
class Sorter {
  failed = false;
  readonly positions: number[];
  private readonly leads: Lead[];
  private readonly spareLeads: Lead[] = [];
  private readonly sparePositions: number[] = [];

  constructor(
    private readonly machine: Machine,
    private readonly keys: readonly Value[],
  ) {
    this.leads = leadsOf(keys);
    this.positions = keys.map((_, position) => position);
  }

  sort(start: number, stop: number): void {
    if (stop - start <= SHORT_STRETCH) {
      this.insertEach(start, stop);
      return;
    }
    const { leads, positions } = this;
    const middle = (start + stop) >>> 1;
    this.sort(start, middle);
    if (this.failed) return;
    this.sort(middle, stop);
    if (this.less(leads[middle], positions[middle], leads[middle - 1], positions[middle - 1])) {
      this.merge(start, middle, stop);
    }
  }

  private less(lead: Lead, position: number, otherLead: Lead, otherPosition: number): boolean {
    if (lead !== otherLead) return lead < otherLead;
    const sign = order(this.machine, this.keys[position], this.keys[otherPosition], 0);
    if (sign === UNORDERED) this.failed = true;
    return sign < 0;
  }

  private insertEach(start: number, stop: number): void {
    const { leads, positions } = this;
    for (let next = start + 1; next < stop; next++) {
      const lead = leads[next];
      let at = next;
      for (; at > start && this.less(lead, next, leads[at - 1], positions[at - 1]); at--) {
        leads[at] = leads[at - 1];
        positions[at] = positions[at - 1];
      }
      leads[at] = lead;
      positions[at] = next;
    }
  }

  private merge(start: number, middle: number, stop: number): void {
    const { leads, positions, spareLeads, sparePositions } = this;
    const count = middle - start;
    for (let i = 0; i < count; i++) {
      spareLeads[i] = leads[start + i];
      sparePositions[i] = positions[start + i];
    }
    for (let left = 0, right = middle, to = start; left < count; to++) {
      if (right < stop && this.less(leads[right], positions[right], spareLeads[left], sparePositions[left])) {
        leads[to] = leads[right];
        positions[to] = positions[right++];
      } else {
        leads[to] = spareLeads[left];
        positions[to] = sparePositions[left++];
      }
    }
  }
}

function sortedByInsertion(machine: Machine, items: readonly Value[], given: readonly Value[]): Value[] | undefined {
  const keys = copyArray(given);
  const result = items === given ? keys : copyArray(items);
  for (let next = 1; next < keys.length; next++) {
    const key = keys[next];
    let at = next;
    for (; at > 0; at--) {
      const sign = order(machine, key, keys[at - 1], 0);
      if (sign === UNORDERED) return undefined;
      if (sign >= 0) break;
      keys[at] = keys[at - 1];
      result[at] = result[at - 1];
    }
    keys[at] = key;
    result[at] = items[next];
  }
  return result;
}

/** A new array of the items in the order of their keys. */
export function sortedBy(machine: Machine, items: readonly Value[], keys: readonly Value[]): Value[] | undefined {
  if (items.length <= SHORT_LIST) return sortedByInsertion(machine, items, keys);
  if (!hasRoom(items.length * BYTES_PER_ITEM)) return undefined;
  exert(items.length * EFFORT_PER_ITEM);
  const sorter = new Sorter(machine, keys);
  sorter.sort(0, items.length);
  return sorter.failed ? undefined : sorter.positions.map((position) => items[position]);
}

const isInt32 = (value: Value): value is number => typeof value === "number" && (value | 0) === value;

export function sorted(machine: Machine, items: readonly Value[]): Value[] | undefined {
  if (items.length < TYPED_SORT_MINIMUM || !items.every(isInt32)) return sortedBy(machine, items, items);
  exert(items.length * EFFORT_PER_ITEM);
  const numbers = new Int32Array(items).sort();
  const result: Value[] = items.slice();
  for (let i = 0; i < numbers.length; i++) result[i] = numbers[i];
  return result;
}
