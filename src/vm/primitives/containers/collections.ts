// Primitives that take any built-in collection or any plain value.

import type { Machine } from "../../machine.ts";
import { exert } from "../../overtime.ts";
import { type Dict, ENTRY_CELLS } from "../../values/dict.ts";
import { Float } from "../../values/float.ts";
import type { Int, Value } from "../../values/index.ts";
import { Walk } from "../../values/iterator.ts";
import { DECLINED, Kind, None } from "../../values/kinds.ts";
import { List, Range, Tuple } from "../../values/sequences.ts";
import { isKind } from "../../values/tests.ts";
import { canHold, copyArray, filledArray, removeAt } from "./arrays.ts";
import type { Implemented } from "./declared.ts";
import { equal } from "./equality.ts";
import { computeHash, hashAsInt, hashIdentity, hashItems, loadHash } from "./hashing.ts";
import { Methods, unwrapKeeping, viewedDict, viewWalk } from "./instances.ts";
import { itemOfDict, itemOfText, lengthOfText } from "./iterators.ts";
import { extreme, extremeOfTwo, order, UNORDERED } from "./ordering.ts";
import { findKey } from "./probing.ts";
import { isSmallRange, stepCount } from "./slices.ts";
import { sorted } from "./sorting.ts";

function lengthOf(value: Value): number | undefined {
  if (typeof value === "string") return value.length;
  if (typeof value !== "object") return undefined;
  switch (value.kind) {
    case Kind.List:
    case Kind.Tuple:
      return value.items.length;
    case Kind.Dict:
    case Kind.Set:
      return value.size;
    case Kind.WideText:
    case Kind.Bytes:
    case Kind.ByteArray:
      return lengthOfText(value);
    case Kind.Range:
      return isSmallRange(value) ? stepCount(value.start, value.stop, value.step) : undefined;
    case Kind.Instance:
      return viewWalk(value) === undefined ? undefined : viewedDict(value).size;
    default:
      return undefined;
  }
}

function itemsOfDict(dict: Dict, walk: Walk): Value[] {
  const items: Value[] = [];
  for (let position = dict.first; position < dict.cells.length; position += ENTRY_CELLS) {
    if (dict.cells[position] !== undefined) items.push(itemOfDict(dict, position, walk));
  }
  return items;
}

/** A new array of a collection's items. */
function copyItems(value: Value): Value[] | undefined {
  if (value instanceof List || value instanceof Tuple) return copyArray(value.items);
  const length = lengthOf(value);
  if (length === undefined || !canHold(length)) return undefined;
  exert(length);
  if (typeof value !== "object") return (value as string).split("");
  switch (value.kind) {
    case Kind.Dict:
      return itemsOfDict(value, Walk.Keys);
    case Kind.Set:
      return value.members();
    case Kind.Instance:
      return itemsOfDict(viewedDict(value), viewWalk(value) ?? Walk.Keys);
    case Kind.WideText:
    case Kind.Bytes:
    case Kind.ByteArray:
      return Array.from({ length }, (_, index) => itemOfText(value, index));
    default: {
      if (value.kind !== Kind.Range || !isSmallRange(value)) return undefined;
      const items = filledArray(length, 0);
      for (let i = 0; i < length; i++) items[i] = value.start + i * value.step;
      return items;
    }
  }
}

/** A collection's items, which may be its own storage. */
export function itemsOf(value: Value): readonly Value[] | undefined {
  return value instanceof List || value instanceof Tuple ? value.items : copyItems(value);
}

/** A longer range is summed by the library, which needs no room for its items. */
const MAX_SPELLED_RANGE = 2 ** 16;

function itemsToReduce(value: Value): readonly Value[] | undefined {
  if (value instanceof Range && (lengthOf(value) ?? 0) > MAX_SPELLED_RANGE) return undefined;
  const items = itemsOf(value);
  exert(items?.length ?? 0);
  return items;
}

function sum(items: readonly Value[]): Value {
  let total = 0;
  let isFloat = false;
  for (let i = 0; i < items.length; i++) {
    const item = items[i];
    if (typeof item === "number") total += item;
    else if (typeof item === "boolean") total += Number(item);
    else if (typeof item === "object" && item.kind === Kind.Float) {
      total += item.value;
      isFloat = true;
    } else return DECLINED;
    if (!isFloat && Math.abs(total) > Number.MAX_SAFE_INTEGER) return DECLINED;
  }
  return isFloat ? new Float(total) : total;
}

/** Whether the order of two values is one of two signs. */
function hasOrder(machine: Machine, left: Value, right: Value, one: number, other: number): Value {
  const sign = order(machine, left, right, 0);
  return sign === UNORDERED ? DECLINED : sign === one || sign === other;
}

const isInt = (value: Value): value is Int => typeof value === "number" || typeof value === "bigint";
const listOrDecline = (items: Value[] | undefined): Value => (items === undefined ? DECLINED : new List(items));

export const collectionImplementations = {
  plain_hash: (machine, value) => (computeHash(machine, value) ? hashAsInt() : DECLINED),
  identity_hash: (machine, value) => hashIdentity(machine, value) && hashAsInt(),
  combine_hashes(machine, hashes) {
    const combined = hashItems(machine, hashes.items, 0, (_, item) => isInt(item) && loadHash(item));
    return combined ? hashAsInt() : machine.fail("TypeError", "a hash must be an integer");
  },
  plain_equal: (machine, left, right) => equal(machine, left, right, 0) ?? DECLINED,
  plain_not_equal(machine, left, right) {
    const verdict = equal(machine, left, right, 0);
    return verdict === undefined ? DECLINED : !verdict;
  },
  plain_less: (machine, left, right) => hasOrder(machine, left, right, -1, -1),
  plain_less_or_equal: (machine, left, right) => hasOrder(machine, left, right, -1, 0),
  plain_greater: (machine, left, right) => hasOrder(machine, left, right, 1, 1),
  plain_greater_or_equal: (machine, left, right) => hasOrder(machine, left, right, 1, 0),

  plain_length(machine, value) {
    const inner = isKind(value, Kind.Instance) ? unwrapKeeping(machine, value, Methods.Length) : undefined;
    return lengthOf(inner ?? value) ?? DECLINED;
  },
  plain_list: (_, value) => listOrDecline(copyItems(value)),
  plain_tuple(_, value) {
    if (value instanceof Tuple) return value;
    const items = copyItems(value);
    return items === undefined ? DECLINED : new Tuple(items);
  },
  plain_sorted(machine, value) {
    const items = itemsOf(value);
    return listOrDecline(items && sorted(machine, items));
  },
  plain_sum(_, value) {
    const items = itemsToReduce(value);
    return items === undefined ? DECLINED : sum(items);
  },
  plain_min: (machine, value) => extreme(machine, itemsToReduce(value), -1) ?? DECLINED,
  plain_max: (machine, value) => extreme(machine, itemsToReduce(value), 1) ?? DECLINED,
  plain_min_of_two: (machine, first, second) => extremeOfTwo(machine, first, second, -1) ?? DECLINED,
  plain_max_of_two: (machine, first, second) => extremeOfTwo(machine, first, second, 1) ?? DECLINED,
  plain_min_of_three: (machine, first, second, third) =>
    extremeOfTwo(machine, extremeOfTwo(machine, first, second, -1), third, -1) ?? DECLINED,
  plain_max_of_three: (machine, first, second, third) =>
    extremeOfTwo(machine, extremeOfTwo(machine, first, second, 1), third, 1) ?? DECLINED,
  plain_delete(machine, target, key) {
    if (typeof target !== "object") return DECLINED;
    if (target.kind === Kind.Dict) {
      const position = findKey(machine, target, key);
      if (position < 0) return DECLINED;
      target.removeAt(position);
      return None;
    }
    if (target.kind !== Kind.List || typeof key !== "number") return DECLINED;
    if (key < -target.items.length || key >= target.items.length) return DECLINED;
    removeAt(target.items, key < 0 ? key + target.items.length : key);
    return None;
  },
} satisfies Implemented;
