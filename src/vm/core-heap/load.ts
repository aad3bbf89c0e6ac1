// Loads the core's stored heap into a new machine: first every object empty, then their contents.
//
// This runs once, before V8 has optimised anything, so it indexes arrays instead of destructuring or iterating them.

import { knownClasses } from "../../isa/classes.ts";
import type { Machine } from "../machine.ts";
import { makeInstance } from "../objects/classes.ts";
import { Bytes } from "../values/bytes.ts";
import { Class, ClassAttribute, Member } from "../values/class.ts";
import { Dict } from "../values/dict.ts";
import { Float } from "../values/float.ts";
import { Cell, Closure } from "../values/function.ts";
import type { Value } from "../values/index.ts";
import { type Instance, setSlot } from "../values/instance.ts";
import { DECLINED, DONE, Ellipsis, MISSING, None, NotImplemented } from "../values/kinds.ts";
import { Module } from "../values/module.ts";
import { List, Tuple } from "../values/sequences.ts";
import type { CoreHeap, Reference, StoredClass, StoredValue } from "./format.ts";

const NO_CELLS: readonly Cell[] = [];
const SINGLETONS: Record<string, Value> = { None, NotImplemented, Ellipsis, MISSING, DECLINED, DONE };

function emptyClass(machine: Machine, { name, traits }: StoredClass): Class {
  const isKnown = Object.hasOwn(knownClasses, name);
  const cls = isKnown ? machine.coreClass(name) : new Class(machine.classes.type, name, [], []);
  Object.assign(cls, traits).isCore = true;
  cls.instanceLayout.setNames([]);
  return cls;
}

function empty(machine: Machine, stored: StoredValue, values: readonly Value[]): Value {
  if (typeof stored !== "object") return stored;
  switch (stored[0]) {
    case "function": {
      const routine = machine.image.programs[stored[1]].routine(stored[2]);
      return new Closure(routine, stored[5].length === 0 ? NO_CELLS : [], null, null);
    }
    case "class":
      return emptyClass(machine, stored[1]);
    case "member":
      return new Member(values[stored[1]] as Class, stored[2], stored[3]);
    case "instance":
      return makeInstance(values[stored[1]] as Class);
    case "tuple":
      return new Tuple([]);
    case "list":
      return new List([]);
    case "dict":
      return new Dict();
    case "cell":
      return new Cell(undefined);
    case "module":
      return stored[1] === null ? new Module() : machine[stored[1]];
    case "singleton":
      return SINGLETONS[stored[1]];
    case "float":
      return new Float(Number(stored[1]));
    case "bigint":
      return BigInt(stored[1]);
    case "bytes":
      return new Bytes(stored[1]);
  }
}

function append<Item extends Value>(
  target: readonly Item[],
  references: readonly Reference[],
  values: readonly Value[],
): Item[] {
  for (let index = 0; index < references.length; index++) (target as Item[]).push(values[references[index]] as Item);
  return target as Item[];
}

function fillClass(cls: Class, stored: StoredClass, values: readonly Value[]): void {
  cls.bases = append<Class>([], stored.bases, values);
  cls.order = append<Class>([], stored.order, values);
  cls.subclasses = append<Class>([], stored.subclasses, values);
  cls.solidBase = values[stored.solidBase] as Class;
  const pairs = stored.attributes;
  for (let at = 0; at < pairs.length; at += 2) {
    cls.attributes.set(pairs[at] as string, new ClassAttribute(cls, values[pairs[at + 1] as Reference]));
  }
}

function fill(value: Value, stored: StoredValue, values: readonly Value[]): void {
  if (typeof stored !== "object") return;
  if (stored[0] === "function") {
    const closure = value as Closure;
    if (stored[3] >= 0) closure.defaults = values[stored[3]] as Tuple;
    if (stored[4] >= 0) closure.keywordDefaults = values[stored[4]] as Dict;
    if (stored[5].length > 0) append(closure.cells, stored[5], values);
  } else if (stored[0] === "class") fillClass(value as Class, stored[1], values);
  else if (stored[0] === "tuple" || stored[0] === "list") append((value as List).items, stored[1], values);
  else if (stored[0] === "cell") (value as Cell).value = values[stored[1][0]];
  else if (stored[0] === "instance") {
    for (let slot = 0; slot < stored[2].length; slot++) setSlot(value as Instance, slot, values[stored[2][slot]]);
  } else if (stored[0] === "dict") {
    const items = stored[1];
    for (let at = 0; at < items.length; at += 2)
      (value as Dict).setName(values[items[at]] as string, values[items[at + 1]]);
  } else if (stored[0] === "module") {
    const pairs = stored[2];
    for (let at = 0; at < pairs.length; at += 2)
      (value as Module).set(pairs[at] as string, values[pairs[at + 1] as Reference]);
  }
}

/** The core's units must be the first in the machine's image. */
export function loadCoreHeap(machine: Machine, heap: CoreHeap): void {
  const values: Value[] = [];
  for (let index = 0; index < heap.values.length; index++) values.push(empty(machine, heap.values[index], values));
  for (let index = 0; index < values.length; index++) fill(values[index], heap.values[index], values);
  for (const cls of append<Class>([], heap.namedClasses, values)) machine.coreClasses.set(cls.name, cls);
}
