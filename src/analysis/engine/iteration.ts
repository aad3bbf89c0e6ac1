// Iterating, and getting and setting the items of containers.

import { lookUp, special } from "./attributes.ts";
import { compareWithin, toNumber } from "./protocols.ts";
import {
  type Atom,
  Container,
  has,
  INT,
  type Instance,
  NOTHING,
  plain,
  remember,
  STR,
  UNKNOWN,
  union,
  unionOver,
  type Values,
} from "./values.ts";
import type { World } from "./world.ts";

const SLICE = plain("slice");
const PLAIN_ITEMS: Readonly<Record<string, Values | undefined>> = { str: STR, bytes: INT, range: INT };
const COLLECTIONS = new Set(["list", "tuple", "set", "frozenset", "dict", "dict_keys", "dict_values", "dict_items"]);

/** Whether it holds its items, as an iterator does not. */
export const isCollection = ({ name }: Container): boolean => COLLECTIONS.has(name);

export function contentsOf(world: World, { items, elements }: Container): Values {
  return elements === null ? world.read(items) : unionOver(elements, (cell) => world.read(cell));
}

/** A view or an iterator that belongs to a container, and is set up on first use. */
export function derive(container: Container, name: string, setUp: (derived: Container) => void): Values {
  container.derived ??= new Map();
  return remember(container.derived, name, () => {
    const derived = new Container(name);
    setUp(derived);
    return derived;
  }).only;
}

function iteratorOfInstance(world: World, instance: Instance): Values {
  // The library may ask how many items to expect.
  special(world, instance, "__len__");
  const iterator = special(world, instance, "__iter__");
  if (!lookUp(world, instance.cls.order, "__iter__").mayBeMissing) return iterator;
  const items = special(world, instance, "__getitem__", INT);
  return items.length === 0 ? iterator : union(iterator, world.container("iterator", items).only);
}

/** What `iter` gives. All the iterators over built-in collections go by the one name. */
export function iteratorOf(world: World, iterables: Values): Values {
  return unionOver(iterables, (atom) => {
    if (atom.kind === "instance") return iteratorOfInstance(world, atom);
    if (atom.kind === "plain") {
      const items = PLAIN_ITEMS[atom.name];
      if (items === undefined) return NOTHING;
      const iterator = world.intern(`iterator ${atom.name}`, () => new Container("iterator"));
      world.write(iterator.items, items);
      return iterator.only;
    }
    if (atom.kind !== "container" || atom.name === "annotation") return world.escape(atom.only);
    if (!isCollection(atom)) return atom.only;
    return derive(atom, "iterator", (iterator) => {
      iterator.items = atom.items;
      iterator.elements = atom.elements;
    });
  });
}

/** What `next` gives. A list, a tuple or a range may stand for its own iterator. */
export function nextOf(world: World, iterators: Values): Values {
  return unionOver(iterators, (atom) => {
    if (atom.kind === "instance") return special(world, atom, "__next__");
    if (atom.kind === "plain") return PLAIN_ITEMS[atom.name] ?? NOTHING;
    return atom.kind === "container" ? contentsOf(world, atom) : world.escape(atom.only);
  });
}

export const itemsOf = (world: World, iterables: Values): Values => nextOf(world, iteratorOf(world, iterables));

/** The item at a position of a list or a tuple, counted from the end if negative. */
export function elementOf(world: World, sequences: Values, index: number): Values {
  return unionOver(sequences, (atom) => {
    if (atom.kind !== "container") return atom.kind === "unknown" ? UNKNOWN : NOTHING;
    const cell = atom.elements === null ? atom.items : atom.elements.at(index);
    return cell === undefined ? NOTHING : world.read(cell);
  });
}

/** The lists and tuples that hold an iterable's items, if there are this many. */
export function unpack(world: World, iterables: Values, count: number): Values {
  return unionOver(iterables, (atom) => {
    if (atom.kind === "unknown") return UNKNOWN;
    if (atom.kind === "container" && (atom.name === "list" || atom.name === "tuple")) {
      return atom.elements === null || atom.elements.length === count ? atom.only : NOTHING;
    }
    return world.container("tuple", itemsOf(world, atom.only)).only;
  });
}

/** `list[Pot]` and the like keep their parts from escaping for as long as they are only annotations. */
export const annotation = (world: World, parts: Values): Values => world.container("annotation", parts).only;

/** What a sequence's subscript stands for, as far as its key may be an index and may be a slice. */
function bySubscript(world: World, keys: Values, gives: Record<"item" | "slice", () => Values>): Values {
  toNumber(world, keys);
  const mayBeSlice = has(keys, SLICE) || has(keys, UNKNOWN);
  return union(keys.some((key) => key !== SLICE[0]) ? gives.item() : NOTHING, mayBeSlice ? gives.slice() : NOTHING);
}

function loadItemOf(world: World, object: Atom, keys: Values, index: number | null): Values {
  if (object.kind === "instance") return special(world, object, "__getitem__", keys);
  if (object.kind === "library") return annotation(world, keys);
  if (object.kind === "plain") {
    const items = PLAIN_ITEMS[object.name];
    if (items === undefined) return NOTHING;
    return bySubscript(world, keys, { item: () => items, slice: () => object.only });
  }
  if (object.kind === "container" && object.name === "dict") {
    findKey(world, object, keys);
    return world.read(object.values);
  }
  if (object.kind !== "container" || (object.name !== "list" && object.name !== "tuple")) {
    return world.escape(object.only, keys);
  }
  const item = () => (index === null ? contentsOf(world, object) : elementOf(world, object.only, index));
  const slice = () => world.container(object.name, contentsOf(world, object)).only;
  return bySubscript(world, keys, { item, slice });
}

/** `index` is the key if that is a constant. */
export function loadItem(world: World, objects: Values, keys: Values, index: number | null): Values {
  return unionOver(objects, (object) => loadItemOf(world, object, keys, index));
}

/** Looks for values among a collection's items or a dict's keys. */
export function findKey(world: World, container: Container, keys: Values): void {
  compareWithin(world, union(keys, contentsOf(world, container)));
}

export function addKey(world: World, container: Container, keys: Values): void {
  findKey(world, container, keys);
  world.write(container.items, keys);
}

/** Adds the entries of mappings, or of iterables of pairs, to a dict. */
export function updateDict(world: World, dict: Container, sources: Values): void {
  for (const source of sources) {
    if (source.kind === "container" && source.name === "dict") {
      addKey(world, dict, world.read(source.items));
      world.write(dict.values, world.read(source.values));
      continue;
    }
    const pairs =
      source.kind === "container" ? unpack(world, itemsOf(world, source.only), 2) : world.escape(source.only);
    addKey(world, dict, elementOf(world, pairs, 0));
    world.write(dict.values, elementOf(world, pairs, 1));
  }
}

export function storeItem(world: World, objects: Values, keys: Values, values: Values): void {
  for (const object of objects) {
    if (object.kind === "instance") special(world, object, "__setitem__", keys, values);
    else if (object.kind === "container" && object.name === "dict") {
      addKey(world, object, keys);
      world.write(object.values, values);
    } else if (object.kind === "container" && object.name === "list") {
      world.write(object.items, bySubscript(world, keys, { item: () => values, slice: () => itemsOf(world, values) }));
    } else if (object.kind !== "plain") world.escape(object.only, keys, values);
  }
}

export function deleteItem(world: World, objects: Values, keys: Values): void {
  for (const object of objects) {
    if (object.kind === "instance") special(world, object, "__delitem__", keys);
    else if (object.kind === "container" && object.name === "dict") findKey(world, object, keys);
    else if (object.kind === "container") toNumber(world, keys);
    else if (object.kind !== "plain") world.escape(object.only, keys);
  }
}
