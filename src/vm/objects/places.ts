// Works out where an attribute is and how it is loaded and stored. The answers are the object table's entries.

import type { Machine } from "../machine.ts";
import type { Class, ClassAttribute, ClassFacts } from "../values/class.ts";
import type { Closure } from "../values/function.ts";
import type { Value } from "../values/index.ts";
import type { Instance, Layout } from "../values/instance.ts";
import { Kind } from "../values/kinds.ts";
import { isFunction, isKind } from "../values/tests.ts";

/** How an attribute is loaded when the object itself does not hold it. */
export enum Load {
  /** The class attribute's value, which may change. */
  Data,
  /** `target`, without a context. */
  Static,
  /** `target`, with the object as its context. */
  Method,
  /** `target`, with the class as its context. */
  ClassMethod,
  /** What `target` returns for the object. */
  Getter,
  /** Nothing has it, and no `__getattr__` would be asked. */
  Absent,
  Library,
}

export enum Store {
  /** In a fixed slot. */
  Member,
  /** Among the object's own attributes. */
  Own,
  Setter,
  Library,
}

export class Place {
  /** The slot that is tried first, or -1. */
  slot = -1;
  /** Whether the object's dictionary of attributes is tried first. */
  searchesOwn = false;
  load = Load.Library;
  store = Store.Library;
  attribute: ClassAttribute | null = null;
  target: Value | undefined = undefined;
  setter: Closure | null = null;

  constructor(
    readonly name: string,
    /** The layout of the objects it is for, or the one class object that it is for. */
    readonly subject: Layout | Class,
    readonly facts: ClassFacts,
    /** For a class object, its metaclass's. */
    readonly otherFacts: ClassFacts = facts,
  ) {}

  get holds(): boolean {
    return this.facts.holds && this.otherFacts.holds;
  }
}

export function isDataDescriptor(machine: Machine, value: Value): boolean {
  const cls = machine.typeOf(value);
  if (cls === machine.classes.property || cls === machine.classes.member_descriptor) return true;
  return cls.find("__set__") !== null || cls.find("__delete__") !== null;
}

/** Whether a class attribute is just data: neither a function nor any other descriptor. */
export function isPlainData(machine: Machine, value: Value): boolean {
  return !isFunction(value) && machine.typeOf(value).find("__get__") === null && !isDataDescriptor(machine, value);
}

/** Whether a class leaves `__getattribute__` or `__setattr__` to the kernel. */
export function keepsDefault(machine: Machine, cls: Class, name: string): boolean {
  const owner = cls.find(name)?.owner;
  const { object, type, module } = machine.classes;
  return owner === undefined || owner === object || owner === type || owner === module;
}

/** The function in the first slot of an exact staticmethod, classmethod or property. */
export function wrappedFunction(machine: Machine, value: Value, wrapper: Class): Closure | undefined {
  if (machine.typeOf(value) !== wrapper) return undefined;
  const inner = (value as Instance).s0;
  return isFunction(inner) ? inner : undefined;
}

/** Sets how a class attribute is loaded through an instance of the class. */
function classify(machine: Machine, place: Place, attribute: ClassAttribute, cls: Class): void {
  const { value } = attribute;
  const choose = (load: Load, target: Value | undefined): boolean => {
    if (target === undefined) return false;
    place.load = load;
    place.target = target;
    return true;
  };
  place.attribute = attribute;
  if (isFunction(value)) {
    choose(value.routine.code.builtin ? Load.Static : Load.Method, value);
    return;
  }
  if (choose(Load.Static, wrappedFunction(machine, value, machine.classes.staticmethod))) return;
  if (choose(Load.ClassMethod, wrappedFunction(machine, value, machine.classes.classmethod))) return;
  // An AttributeError from a getter must go on to `__getattr__`, which only the library can arrange.
  const getter = cls.find("__getattr__") ? undefined : wrappedFunction(machine, value, machine.classes.property);
  if (choose(Load.Getter, getter)) return;
  if (isPlainData(machine, value)) place.load = Load.Data;
}

export function resolvePlace(machine: Machine, layout: Layout, name: string): Place {
  const { cls } = layout;
  const place = new Place(name, layout, cls.facts);
  const attribute = cls.find(name);
  const value = attribute?.value;
  if (attribute !== null) classify(machine, place, attribute, cls);
  else if (cls.find("__getattr__") === null && cls !== machine.classes.module) place.load = Load.Absent;

  if (isKind(value, Kind.Member)) {
    if (!cls.order.includes(value.owner)) return place;
    place.slot = value.slot;
    place.store = Store.Member;
  } else if (value !== undefined && isDataDescriptor(machine, value)) {
    const setter = machine.typeOf(value) === machine.classes.property ? (value as Instance).s1 : undefined;
    place.setter = isFunction(setter) ? setter : null;
    if (place.setter !== null) place.store = Store.Setter;
  } else if (cls === machine.classes.module || cls === machine.classes.function) {
    place.searchesOwn = true;
    place.store = Store.Own;
  } else if (cls.isOpen) {
    place.slot = layout.slotOf(name);
    place.searchesOwn = layout.usesDictionary;
    place.store = Store.Own;
  }

  if (!keepsDefault(machine, cls, "__setattr__")) place.store = Store.Library;
  if (keepsDefault(machine, cls, "__getattribute__")) return place;
  return new Place(name, layout, cls.facts);
}

/** The place of an attribute of a class object, which involves both the class and its metaclass. */
function resolveClassPlace(machine: Machine, cls: Class, name: string): Place {
  const { meta } = cls;
  const place = new Place(name, cls, cls.facts, meta.facts);
  if (!keepsDefault(machine, meta, "__getattribute__")) return place;
  const fromMeta = meta.find(name);
  const attribute = cls.find(name);
  if (fromMeta !== null && (attribute === null || isDataDescriptor(machine, fromMeta.value))) {
    classify(machine, place, fromMeta, meta);
    if (place.load === Load.ClassMethod) place.load = Load.Library;
    return place;
  }
  if (attribute === null) {
    if (meta.find("__getattr__") === null) place.load = Load.Absent;
    return place;
  }
  classify(machine, place, attribute, cls);
  if (place.load === Load.Method) place.load = Load.Static;
  else if (place.load === Load.Getter) place.load = Load.Library;
  const isSpecial = name.startsWith("__") && name.endsWith("__");
  if (place.load === Load.Data && attribute.owner === cls && !cls.isCore && !isSpecial) {
    if (keepsDefault(machine, meta, "__setattr__")) place.store = Store.Own;
  }
  return place;
}

/** Looks an attribute up in the object table. A computed name that no instruction mentions has no code: pass -1. */
export function placeOf(machine: Machine, object: Value, name: string, attrcode: number): Place {
  if (isKind(object, Kind.Class)) {
    object.facts.ownPlaces ??= new Map();
    let place = object.facts.ownPlaces.get(name);
    if (place === undefined || !place.holds) {
      place = resolveClassPlace(machine, object, name);
      if (attrcode >= 0) object.facts.ownPlaces.set(name, place);
    }
    return place;
  }
  return placeIn(machine, machine.layoutOf(object), name, attrcode);
}

export function placeIn(machine: Machine, layout: Layout, name: string, attrcode: number): Place {
  if (attrcode < 0) return resolvePlace(machine, layout, name);
  let place = machine.objectTable.place(layout, attrcode);
  if (place === undefined) {
    place = resolvePlace(machine, layout, name);
    machine.objectTable.list.set(layout.row, attrcode, place);
  }
  return place;
}
