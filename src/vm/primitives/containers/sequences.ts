// Primitives on lists, tuples, ranges and slices.

import type { Machine } from "../../machine.ts";
import { exert } from "../../overtime.ts";
import { ABSENT } from "../../values/dict.ts";
import type { Outcome, Value } from "../../values/index.ts";
import { DECLINED, None } from "../../values/kinds.ts";
import { List, Range, Slice, Tuple } from "../../values/sequences.ts";
import { canHold, concat, copyArray, insertAt, MAX_ITEMS, overwrite, pick, removeAt, repeat } from "./arrays.ts";
import { itemsOf } from "./collections.ts";
import type { Implemented } from "./declared.ts";
import { findItem } from "./equality.ts";
import { UNDECIDED } from "./probing.ts";
import { positionOf, type SliceBounds, sliceBounds } from "./slices.ts";
import { sorted, sortedBy } from "./sorting.ts";

const outOfMemory = (machine: Machine): undefined => machine.failWith("MemoryError", []);

/** Short replacements go through `splice`, whose arguments must fit on the stack. */
const MAX_SPLICED = 1024;

function storeSlice(
  machine: Machine,
  list: List,
  { start, step, count }: SliceBounds,
  added: readonly Value[],
): Outcome {
  const { items } = list;
  if (added.length !== count) exert(added.length + items.length - start);
  if (added.length === count) {
    overwrite(items, start, step, added);
  } else if (step !== 1) {
    const sizes = `sequence of size ${added.length} to extended slice of size ${count}`;
    return machine.fail("ValueError", `attempt to assign ${sizes}`);
  } else if (items.length - count + added.length > MAX_ITEMS) {
    return outOfMemory(machine);
  } else if (added.length <= MAX_SPLICED) {
    items.splice(start, count, ...added);
  } else {
    list.items = items.slice(0, start).concat(added, items.slice(start + count));
  }
  return None;
}

function contains(machine: Machine, sequence: List | Tuple, value: Value): Value {
  const found = findItem(machine, sequence.items, value, 0);
  return found === UNDECIDED ? DECLINED : found !== ABSENT;
}

function popAt(machine: Machine, { items }: List, index: number): Outcome {
  if (items.length === 0) return machine.fail("IndexError", "pop from empty list");
  const position = positionOf(index, items.length);
  return position === ABSENT ? machine.fail("IndexError", "pop index out of range") : removeAt(items, position);
}

export const sequenceImplementations = {
  list_new: () => new List([]),
  list_item(machine, { items }, index) {
    const position = positionOf(index, items.length);
    return position === ABSENT ? machine.fail("IndexError", "list index out of range") : items[position];
  },
  list_slice(_, { items }, slice) {
    const bounds = sliceBounds(slice, items.length);
    return bounds === undefined ? DECLINED : new List(pick(items, bounds.start, bounds.step, bounds.count));
  },
  list_store_item(machine, { items }, index, value) {
    const position = positionOf(index, items.length);
    if (position === ABSENT) return machine.fail("IndexError", "list assignment index out of range");
    items[position] = value;
    return None;
  },
  list_store_slice(machine, list, slice, source) {
    const bounds = sliceBounds(slice, list.items.length);
    const added = itemsOf(source);
    if (bounds === undefined || added === undefined) return DECLINED;
    return storeSlice(machine, list, bounds, added === list.items ? added.slice() : added);
  },
  list_append(machine, { items }, value) {
    if (items.length >= MAX_ITEMS) return outOfMemory(machine);
    items.push(value);
    return None;
  },
  list_extend(machine, list, source) {
    const { items } = list;
    const added = itemsOf(source);
    if (added === undefined) return DECLINED;
    const count = added.length;
    if (items.length + count > MAX_ITEMS || !canHold(count)) return outOfMemory(machine);
    exert(count);
    if (count > items.length) list.items = concat(items, added);
    else for (let i = 0; i < count; i++) items.push(added[i]);
    return None;
  },
  list_insert(_, { items }, index, value) {
    insertAt(items, index < 0 ? Math.max(index + items.length, 0) : Math.min(index, items.length), value);
    return None;
  },
  list_pop: (machine, list) => list.items.pop() ?? machine.fail("IndexError", "pop from empty list"),
  list_pop_at: popAt,
  list_concat: (machine, left, right) =>
    canHold(left.items.length + right.items.length) ? new List(concat(left.items, right.items)) : outOfMemory(machine),
  list_repeat: (machine, { items }, times) =>
    canHold(items.length * times) ? new List(repeat(items, times)) : outOfMemory(machine),
  list_copy: (_, { items }) => new List(copyArray(items)),
  list_reverse(_, { items }) {
    exert(items.length);
    items.reverse();
    return None;
  },
  list_sort(machine, list) {
    const items = sorted(machine, list.items);
    if (items === undefined) return DECLINED;
    list.items = items;
    return None;
  },
  list_sorted_by(machine, list, keys) {
    const items = list.items.length === keys.items.length ? sortedBy(machine, list.items, keys.items) : undefined;
    return items === undefined ? DECLINED : new List(items);
  },
  list_contains: contains,
  list_index(machine, { items }, value) {
    const found = findItem(machine, items, value, 0);
    return found < 0 ? DECLINED : found;
  },
  list_count(machine, { items }, value) {
    let count = 0;
    let found = findItem(machine, items, value, 0);
    for (; found >= 0; count++) found = findItem(machine, items, value, found + 1);
    return found === UNDECIDED ? DECLINED : count;
  },
  list_to_tuple: (_, { items }) => new Tuple(copyArray(items)),

  tuple_item(machine, { items }, index) {
    const position = positionOf(index, items.length);
    return position === ABSENT ? machine.fail("IndexError", "tuple index out of range") : items[position];
  },
  tuple_slice(_, tuple, slice) {
    const bounds = sliceBounds(slice, tuple.items.length);
    if (bounds === undefined) return DECLINED;
    const { start, step, count } = bounds;
    return step === 1 && count === tuple.items.length ? tuple : new Tuple(pick(tuple.items, start, step, count));
  },
  tuple_concat: (machine, left, right) =>
    canHold(left.items.length + right.items.length) ? new Tuple(concat(left.items, right.items)) : outOfMemory(machine),
  tuple_contains: contains,

  range_to: (_, stop) => new Range(0, stop, 1),
  range_between: (_, start, stop) => new Range(start, stop, 1),
  range_new: (machine, start, stop, step) =>
    step === 0 ? machine.fail("ValueError", "range() arg 3 must not be zero") : new Range(start, stop, step),
  range_parts: (_, range) => new Tuple([range.start, range.stop, range.step]),
  slice_new: (_, start, stop, step) => new Slice(start, stop, step),
  slice_parts: (_, slice) => new Tuple([slice.start, slice.stop, slice.step]),
  plain_slice_bounds(_, slice, length) {
    const bounds = sliceBounds(slice, length);
    return bounds === undefined ? DECLINED : new Tuple([bounds.start, bounds.stop, bounds.step, bounds.count]);
  },
} satisfies Implemented;
