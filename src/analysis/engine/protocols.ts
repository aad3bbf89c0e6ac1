// The special methods that the library calls on a value, and on what it contains, without keeping hold of either.

import { mayDefine, special } from "./attributes.ts";
import { isOpen } from "./escape.ts";
import { contentsOf, findKey, isCollection, itemsOf } from "./iteration.ts";
import { type Atom, type Instance, isPlain, STR, union, unionOver, type Values } from "./values.ts";
import type { World } from "./world.ts";

/** A walk that meets more atoms than this lets them escape instead, so that no instruction costs more. */
const LONGEST_WALK = 200;
const COMPARISONS = ["__eq__", "__ne__", "__lt__", "__le__", "__gt__", "__ge__"];

const instancesIn = (values: Values): Instance[] => values.filter((atom) => atom.kind === "instance");

/** Some values, and everything inside the collections among them. */
function everythingIn(world: World, values: Values): Values {
  if (values.every((atom) => atom.kind !== "container")) return values;
  const seen = new Set(values);
  for (const atom of seen) {
    if (seen.size > LONGEST_WALK) return world.escape(values);
    if (atom.kind !== "container" || !isCollection(atom)) continue;
    for (const item of contentsOf(world, atom)) seen.add(item);
    if (atom.name === "dict") for (const item of world.read(atom.values)) seen.add(item);
  }
  return [...seen].sort((left, right) => left.id - right.id);
}

export function testTruth(world: World, values: Values): void {
  for (const instance of instancesIn(values)) {
    special(world, instance, "__bool__");
    toNumber(world, special(world, instance, "__len__"));
  }
}

/** Uses values as indexes or as numbers. */
export function toNumber(world: World, values: Values): void {
  for (const instance of instancesIn(values)) {
    for (const name of ["__index__", "__int__", "__float__"]) special(world, instance, name);
  }
}

/** Turns values into text in any of the ways that there are. */
export function show(world: World, values: Values): Values {
  const instances = instancesIn(everythingIn(world, values));
  for (const instance of instances) {
    special(world, instance, "__repr__");
    special(world, instance, "__str__");
    special(world, instance, "__format__", STR);
  }
  return STR;
}

/** Whether code that the analysis cannot see may be given whatever an atom is compared with. */
export function comparesBlindly(world: World, atom: Atom): boolean {
  return atom.kind === "unknown" || (atom.kind === "class" && isOpen(world, atom));
}

/** Hashes values and compares them with each other, as searching and sorting do. */
export function compareWithin(world: World, values: Values): void {
  if (isPlain(values)) return;
  const all = everythingIn(world, values);
  if (all.some((atom) => comparesBlindly(world, atom))) world.escape(all);
  for (const instance of instancesIn(all)) {
    special(world, instance, "__hash__");
    testTruth(
      world,
      unionOver(COMPARISONS, (name) => special(world, instance, name, all)),
    );
  }
}

export function testContains(world: World, containers: Values, items: Values): void {
  for (const container of containers) {
    if (container.kind === "container") findKey(world, container, items);
    else if (container.kind === "plain") compareWithin(world, items);
    else if (container.kind !== "instance") world.escape(container.only, items);
    else {
      testTruth(world, special(world, container, "__contains__", items));
      if (container.cls.order.some(({ graph }) => graph.stores.certain.has("__contains__"))) continue;
      compareWithin(world, union(items, itemsOf(world, container.only)));
    }
  }
}

/** Gives values to a library function that changes no container and keeps nothing, but may call any method. */
export function consume(world: World, values: Values): void {
  for (const atom of everythingIn(world, values)) {
    if (atom.kind !== "container") world.escape(atom.only);
    else if (!isCollection(atom)) world.leak(atom.items);
  }
}

export const mayBeMapping = (world: World, values: Values): boolean =>
  instancesIn(values).some((instance) => mayDefine(world, instance, "__getitem__"));
