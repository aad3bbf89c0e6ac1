// The attributes that an instance, a function or a module holds itself.

import type { Machine } from "../machine.ts";
import { Dict } from "../values/dict.ts";
import type { Value } from "../values/index.ts";
import { getSlot, type Instance, Layout, setSlot } from "../values/instance.ts";
import { Kind } from "../values/kinds.ts";
import { isFunction, isKind } from "../values/tests.ts";

/** Beyond these an instance is being used as a bag of names, and moves to a dictionary. */
const MAXIMUM_NAMES = 64;
const MAXIMUM_LAYOUTS = 8;

function existingDictionary(object: Value): Dict | null {
  if (isFunction(object)) return object.attributes;
  if (!isKind(object, Kind.Instance) || !object.layout.usesDictionary) return null;
  return getSlot(object, object.layout.cls.fixedSlots) as Dict;
}

export function getOwn(object: Value, name: string): Value | undefined {
  if (isKind(object, Kind.Module)) return object.get(name);
  if (isKind(object, Kind.Instance) && !object.layout.usesDictionary) {
    const slot = object.layout.slotOf(name);
    return slot < 0 ? undefined : getSlot(object, slot);
  }
  return existingDictionary(object)?.getName(name);
}

function boundNames(instance: Instance): readonly string[] {
  const { names, cls } = instance.layout;
  let count = 0;
  while (count < names.length && getSlot(instance, cls.fixedSlots + count) !== undefined) count++;
  return names.slice(0, count);
}

/** In the order in which they were first stored. A dictionary may also have keys that are not strings. */
export function ownEntries(object: Value): [Value, Value][] {
  const dictionary = existingDictionary(object);
  if (dictionary !== null) return dictionary.entries();
  const names = isKind(object, Kind.Module) ? object.names() : isKind(object, Kind.Instance) ? boundNames(object) : [];
  return names.map((name) => [name, getOwn(object, name) as Value]);
}

export function moveToDictionary(instance: Instance, dictionary: Dict): void {
  const { cls, size } = instance.layout;
  let layout = cls.layouts.find((candidate) => candidate.usesDictionary);
  if (layout === undefined) {
    layout = new Layout(cls, [], true);
    cls.layouts = [...cls.layouts, layout];
  }
  for (let slot = cls.fixedSlots; slot < size; slot++) setSlot(instance, slot, undefined);
  setSlot(instance, cls.fixedSlots, dictionary);
  instance.layout = layout;
}

/** The live `__dict__` of a function or an open instance. An instance keeps its attributes there from then on. */
export function dictionaryOf(object: Value): Dict | null {
  const existing = existingDictionary(object);
  if (existing !== null) return existing;
  const dictionary = new Dict();
  if (isFunction(object)) {
    object.attributes = dictionary;
    return dictionary;
  }
  if (!isKind(object, Kind.Instance) || !object.layout.cls.isOpen) return null;
  for (const [name, value] of ownEntries(object)) dictionary.setName(name as string, value);
  moveToDictionary(object, dictionary);
  return dictionary;
}

/** Whether storing in this slot keeps the instance's bound slots a prefix. */
export function isInOrder(instance: Instance, slot: number): boolean {
  return slot === instance.layout.cls.fixedSlots || getSlot(instance, slot - 1) !== undefined;
}

/** Moves an instance to a layout in which `name` follows the attributes it has; new instances then start there too. */
function moveToLayout(instance: Instance, bound: readonly string[], name: string): boolean {
  const { cls, names } = instance.layout;
  const wanted = [...bound, name];
  let layout = cls.layouts.find((other) => wanted.every((each, index) => other.names[index] === each));
  if (layout === undefined) {
    if (cls.layouts.length >= MAXIMUM_LAYOUTS || names.length >= MAXIMUM_NAMES) return false;
    // Names that were expected earlier go last, or each of the next stores would need a layout too.
    const next = names.indexOf(name) + 1;
    const rest = [...names.slice(next), ...names.slice(0, next)].filter((other) => !wanted.includes(other));
    layout = new Layout(cls, [...wanted, ...rest]);
    cls.layouts = [...cls.layouts, layout];
  }
  instance.layout = cls.instanceLayout = layout;
  return true;
}

function storeInInstance(machine: Machine, instance: Instance, name: string, value: Value): true | undefined {
  const { layout } = instance;
  const slot = layout.slotOf(name);
  if (slot >= 0 && isInOrder(instance, slot)) {
    setSlot(instance, slot, value);
    return true;
  }
  const bound = boundNames(instance);
  if (bound.length === layout.names.length && bound.length < MAXIMUM_NAMES) {
    if (!machine.mayBreak(layout.cls.facts)) return undefined;
    layout.cls.forgetFacts();
    layout.setNames([...bound, name]);
  } else if (!moveToLayout(instance, bound, name)) {
    dictionaryOf(instance)?.setName(name, value);
    return true;
  }
  setSlot(instance, layout.cls.fixedSlots + bound.length, value);
  return true;
}

/** False if the object cannot take attributes; undefined if the instruction must be tried again. */
export function storeOwn(machine: Machine, object: Value, name: string, value: Value): boolean | undefined {
  if (isKind(object, Kind.Module)) return machine.storeAddress(object, object.addressOf(name), value);
  if (isKind(object, Kind.Instance) && object.layout.cls.isOpen && !object.layout.usesDictionary) {
    return storeInInstance(machine, object, name, value);
  }
  const dictionary = dictionaryOf(object);
  dictionary?.setName(name, value);
  return dictionary !== null;
}

/** False if there was nothing to delete; undefined if the instruction must be tried again. */
export function deleteOwn(machine: Machine, object: Value, name: string): boolean | undefined {
  if (getOwn(object, name) === undefined) return false;
  if (isKind(object, Kind.Module)) return machine.storeAddress(object, object.addressOf(name), undefined);
  if (isKind(object, Kind.Instance) && boundNames(object).at(-1) === name) {
    setSlot(object, object.layout.slotOf(name), undefined);
    return true;
  }
  return dictionaryOf(object)?.deleteName(name) ?? false;
}
