// Making and stepping kernel iterators.

import type { Machine } from "../../machine.ts";
import type { ByteArray, Bytes } from "../../values/bytes.ts";
import { type Dict, ENTRY_CELLS } from "../../values/dict.ts";
import { Generator } from "../../values/function.ts";
import type { Outcome, Value } from "../../values/index.ts";
import { KernelIterator, Walk } from "../../values/iterator.ts";
import { DECLINED, DONE, Kind, None } from "../../values/kinds.ts";
import { type List, Tuple } from "../../values/sequences.ts";
import { BUCKET_CELLS, type HashSet } from "../../values/set.ts";
import { isKind } from "../../values/tests.ts";
import { fromPoint, type Text } from "../../values/text.ts";
import type { Implemented } from "./declared.ts";
import { byteAt, byteCount } from "./equality.ts";
import { type DictWalk, Methods, unwrapKeeping, viewedDict, viewWalk } from "./instances.ts";
import { isSmallInt, isSmallRange, stepCount } from "./slices.ts";

type AnyText = Text | Bytes | ByteArray;

export function lengthOfText(text: AnyText): number {
  if (typeof text === "string") return text.length;
  return text.kind === Kind.WideText ? text.points.length : byteCount(text);
}

export function itemOfText(text: AnyText, index: number): Value {
  if (typeof text === "string") return text[index];
  return text.kind === Kind.WideText ? fromPoint(text.points[index]) : byteAt(text, index);
}

export function itemOfDict(dict: Dict, position: number, walk: Walk): Value {
  if (walk === Walk.Values) return dict.valueAt(position);
  const key = dict.cells[position] as Value;
  return walk === Walk.Keys ? key : new Tuple([key, dict.valueAt(position)]);
}

const dictIteratorNames: Readonly<Record<DictWalk, readonly [string, string]>> = {
  [Walk.Keys]: ["dict_keyiterator", "dict_reversekeyiterator"],
  [Walk.Values]: ["dict_valueiterator", "dict_reversevalueiterator"],
  [Walk.Entries]: ["dict_itemiterator", "dict_reverseitemiterator"],
};

function overDict(machine: Machine, dict: Dict, walk: DictWalk, step: number): KernelIterator {
  const cls = machine.coreClass(dictIteratorNames[walk][step > 0 ? 0 : 1]);
  const position = step > 0 ? dict.first : dict.cells.length - ENTRY_CELLS;
  return new KernelIterator(cls, walk, dict, position, step * ENTRY_CELLS, dict.size, dict.size);
}

function overText(machine: Machine, name: string, text: AnyText, step: number): KernelIterator {
  if (step > 0) return new KernelIterator(machine.coreClass(name), Walk.Text, text, 0, 1, 0, 0);
  return new KernelIterator(machine.coreClass("reversed"), Walk.Text, text, lengthOfText(text) - 1, -1, 0, 0);
}

function overItems(machine: Machine, name: string, source: List | Tuple, step: number): KernelIterator {
  const position = step > 0 ? 0 : source.items.length - 1;
  return new KernelIterator(machine.coreClass(name), Walk.Items, source, position, step, 0, 0);
}

/** An iterator that goes forwards (`step` 1) or backwards (-1), if the kernel has one for the value. */
function iteratorOver(machine: Machine, value: Value, step: number): KernelIterator | undefined {
  if (typeof value === "string") return overText(machine, "str_ascii_iterator", value, step);
  if (typeof value !== "object") return undefined;
  switch (value.kind) {
    case Kind.Iterator:
      return step > 0 ? value : undefined;
    case Kind.List:
      return overItems(machine, step > 0 ? "list_iterator" : "list_reverseiterator", value, step);
    case Kind.Tuple:
      return overItems(machine, step > 0 ? "tuple_iterator" : "reversed", value, step);
    case Kind.WideText:
      return overText(machine, "str_iterator", value, step);
    case Kind.Bytes:
      return overText(machine, "bytes_iterator", value, step);
    case Kind.ByteArray:
      return overText(machine, "bytearray_iterator", value, step);
    case Kind.Dict:
      return overDict(machine, value, Walk.Keys, step);
    case Kind.Set:
      if (step < 0) return undefined;
      return new KernelIterator(machine.coreClass("set_iterator"), Walk.Members, value, 0, 1, value.size, value.size);
    case Kind.Range: {
      if (!isSmallRange(value)) return undefined;
      const count = stepCount(value.start, value.stop, value.step);
      const start = step > 0 ? value.start : value.start + (count - 1) * value.step;
      return new KernelIterator(
        machine.coreClass("range_iterator"),
        Walk.Range,
        None,
        start,
        step * value.step,
        count,
        0,
      );
    }
    case Kind.Instance: {
      const inner = step > 0 ? unwrapKeeping(machine, value, Methods.Iteration) : undefined;
      if (inner !== undefined) return iteratorOver(machine, inner, step);
      const walk = viewWalk(value);
      return walk === undefined ? undefined : overDict(machine, viewedDict(value), walk, step);
    }
    default:
      return undefined;
  }
}

const drawsOnOthers = (iterator: KernelIterator): boolean =>
  iterator.walk === Walk.Enumerate || iterator.walk === Walk.Zip;

/** How many iterators may draw on one another in a chain, since stepping them recurses. Each keeps its depth in `size`. */
const MAX_CHAIN = 32;
const chainDepth = (iterator: KernelIterator): number => (drawsOnOthers(iterator) ? iterator.size : 0);

function enumerate(machine: Machine, iterable: Value, start: Value): Value {
  const source = iteratorOver(machine, iterable, 1);
  if (source === undefined || !isSmallInt(start) || chainDepth(source) >= MAX_CHAIN) return DECLINED;
  return new KernelIterator(
    machine.coreClass("enumerate"),
    Walk.Enumerate,
    source,
    start,
    1,
    0,
    chainDepth(source) + 1,
  );
}

function zip(machine: Machine, iterables: readonly Value[]): Value {
  const sources: KernelIterator[] = [];
  let depth = 0;
  for (const iterable of iterables) {
    const source = iteratorOver(machine, iterable, 1);
    if (source === undefined || chainDepth(source) >= MAX_CHAIN) return DECLINED;
    depth = Math.max(depth, chainDepth(source));
    sources.push(source);
  }
  const walk = sources.length === 0 ? Walk.Finished : Walk.Zip;
  return new KernelIterator(machine.coreClass("zip"), walk, new Tuple(sources), 0, 1, 0, depth + 1);
}

function finish(iterator: KernelIterator): Value {
  iterator.walk = Walk.Finished;
  iterator.source = None;
  return DONE;
}

/** No dict or set has this size, so an iterator that saw a change keeps failing. */
const SPOILED = -1;

function nextInDict(machine: Machine, iterator: KernelIterator, dict: Dict, walk = iterator.walk): Outcome {
  if (dict.size !== iterator.size) {
    iterator.size = SPOILED;
    return machine.fail("RuntimeError", "dictionary changed size during iteration");
  }
  const { cells } = dict;
  let { position } = iterator;
  while (position >= 0 && position < cells.length && cells[position] === undefined) position += iterator.step;
  if (position < 0 || position >= cells.length) return finish(iterator);
  if (iterator.remaining-- === 0) {
    finish(iterator);
    return machine.fail("RuntimeError", "dictionary keys changed during iteration");
  }
  iterator.position = position + iterator.step;
  return itemOfDict(dict, position, walk);
}

function nextInSet(machine: Machine, iterator: KernelIterator, set: HashSet): Outcome {
  if (set.size !== iterator.size) {
    iterator.size = SPOILED;
    return machine.fail("RuntimeError", "Set changed size during iteration");
  }
  const position = set.seek(iterator.position);
  if (position >= set.cells.length) return finish(iterator);
  iterator.position = position + BUCKET_CELLS;
  iterator.remaining--;
  return set.cells[position] as Value;
}

function nextInStep(machine: Machine, sources: readonly Value[]): Outcome {
  const items: Value[] = new Array(sources.length);
  for (let i = 0; i < items.length; i++) {
    const item = nextItem(machine, sources[i] as KernelIterator);
    if (item === undefined || item === DONE) return item;
    items[i] = item;
  }
  return new Tuple(items);
}

export function nextItem(machine: Machine, iterator: KernelIterator): Outcome {
  const { source, position } = iterator;
  switch (iterator.walk) {
    case Walk.Finished:
      return DONE;
    case Walk.Items: {
      const { items } = source as List | Tuple;
      if (position < 0 || position >= items.length) return finish(iterator);
      iterator.position += iterator.step;
      return items[position];
    }
    case Walk.Text:
      if (position < 0 || position >= lengthOfText(source as AnyText)) return finish(iterator);
      iterator.position += iterator.step;
      return itemOfText(source as AnyText, position);
    case Walk.Range:
      if (iterator.remaining-- === 0) return finish(iterator);
      iterator.position += iterator.step;
      return position;
    case Walk.Keys:
    case Walk.Values:
    case Walk.Entries:
      return nextInDict(machine, iterator, source as Dict);
    case Walk.Members:
      return nextInSet(machine, iterator, source as HashSet);
    case Walk.Enumerate: {
      const item = nextItem(machine, source as KernelIterator);
      return item === undefined || item === DONE ? item : new Tuple([iterator.position++, item]);
    }
    case Walk.Zip:
      return nextInStep(machine, (source as Tuple).items);
  }
}

/** Where `nextPair` leaves its second item, for translated code to take at once. */
export const pair: { second: Value } = { second: None };

/** The first item of an iterator's next pair, without making the tuple; DECLINED if it does not give pairs. */
export function nextPair(machine: Machine, iterator: KernelIterator): Outcome {
  const { walk, source } = iterator;
  let first: Outcome;
  let second: Outcome;
  if (walk === Walk.Enumerate) {
    second = nextItem(machine, source as KernelIterator);
    if (second === undefined || second === DONE) return second;
    first = iterator.position++;
  } else if (walk === Walk.Zip && (source as Tuple).items.length === 2) {
    const { items } = source as Tuple;
    first = nextItem(machine, items[0] as KernelIterator);
    if (first === undefined || first === DONE) return first;
    second = nextItem(machine, items[1] as KernelIterator);
    if (second === undefined || second === DONE) return second;
  } else if (walk === Walk.Entries) {
    first = nextInDict(machine, iterator, source as Dict, Walk.Keys);
    if (first === undefined || first === DONE) return first;
    second = (source as Dict).valueAt(iterator.position - iterator.step);
  } else return DECLINED;
  pair.second = second;
  return first;
}

function remainingItems({ walk, source, position, step, remaining, size }: KernelIterator): number {
  if (walk === Walk.Items || walk === Walk.Text) {
    const length = walk === Walk.Items ? (source as List | Tuple).items.length : lengthOfText(source as AnyText);
    return position >= length ? 0 : step > 0 ? length - position : position + 1;
  }
  return walk === Walk.Finished || size === SPOILED ? 0 : Math.max(remaining, 0);
}

export const iteratorImplementations = {
  plain_iterator: (machine, value) => iteratorOver(machine, value, 1) ?? DECLINED,
  plain_reversed: (machine, value) => iteratorOver(machine, value, -1) ?? DECLINED,
  plain_enumerate: (machine, value) => enumerate(machine, value, 0),
  plain_enumerate_from: enumerate,
  plain_zip: (machine, iterables) => zip(machine, iterables.items),
  plain_zip_two: (machine, first, second) => zip(machine, [first, second]),
  iterator_next: nextItem,
  iterator_remaining: (_, value) => (isKind(value, Kind.Iterator) ? remainingItems(value) : DECLINED),
  is_own_iterator: (_, value) =>
    value instanceof KernelIterator || (value instanceof Generator && value.body.code.kind === "generator"),
} satisfies Implemented;
