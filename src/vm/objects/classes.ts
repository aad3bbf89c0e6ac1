// Making and changing classes, starting with the ones that the kernel knows.

import { type KnownClassName, knownClasses } from "../../isa/classes.ts";
import type { Machine } from "../machine.ts";
import { Class, ClassAttribute, Member } from "../values/class.ts";
import type { Value } from "../values/index.ts";
import type { Instance } from "../values/instance.ts";
import { None } from "../values/kinds.ts";
import { Tuple } from "../values/sequences.ts";
import { isPlainData } from "./places.ts";

export function addFixedSlots(cls: Class, names: readonly string[]): void {
  for (const name of names) {
    cls.attributes.set(name, new ClassAttribute(cls, new Member(cls, name, cls.fixedSlots++)));
    cls.solidBase = cls;
  }
  cls.instanceLayout.setNames([]);
}

/** `object` leaves out classes from outside the core, so that those made in a loop can be collected. */
export function registerSubclass(cls: Class): void {
  for (const base of cls.bases) if (cls.isCore || base.bases.length > 0) base.subclasses.push(cls);
}

export function makeKnownClasses(): Record<KnownClassName, Class> {
  const classes = {} as Record<KnownClassName, Class>;
  for (const name of Object.keys(knownClasses) as KnownClassName[]) {
    const { base: baseName, storage, slots } = knownClasses[name];
    const base = baseName === null ? undefined : classes[baseName as KnownClassName];
    const cls = new Class(null, name, base ? [base] : [], base?.order ?? []);
    cls.isCore = true;
    if (storage === "value") {
      cls.wraps = true;
      cls.fixedSlots = 1;
      cls.solidBase = cls;
    }
    addFixedSlots(cls, slots);
    registerSubclass(cls);
    classes[name] = cls;
  }
  for (const cls of Object.values(classes)) cls.meta = classes.type;
  classes.BaseException.isException = true;
  return classes;
}

/** The order of a class of the core, whose few diamonds need no more than each class's last place depth first. */
export function coreAncestors(bases: readonly Class[]): Class[] {
  const all = bases.flatMap((base) => base.order);
  return all.filter((cls, index) => all.lastIndexOf(cls) === index);
}

/** Discards what is known about a class and its descendants; false if the instruction must be tried again. */
export function beginChange(machine: Machine, cls: Class): boolean {
  const affected = [...cls.withDescendants()];
  if (!affected.every((each) => machine.mayBreak(each.facts))) return false;
  for (const each of affected) each.forgetFacts();
  return true;
}

/** Sets or deletes a class's attribute; false if the instruction must be tried again. */
export function storeClassAttribute(machine: Machine, cls: Class, name: string, value: Value | undefined): boolean {
  const existing = cls.attributes.get(name);
  const isData = existing !== undefined && value !== undefined && !name.startsWith("__");
  if (isData && isPlainData(machine, existing.value) && isPlainData(machine, value)) {
    existing.value = value;
    return true;
  }
  if (!beginChange(machine, cls)) return false;
  if (value === undefined) cls.attributes.delete(name);
  else cls.attributes.set(name, new ClassAttribute(cls, value));
  return true;
}

export function makeInstance(cls: Class): Instance {
  const layout = cls.instanceLayout;
  return new layout.make(layout);
}

export function makeException(cls: Class, args: readonly Value[]): Instance {
  // V8 inlines a constructor only where it has met no other, so this does not go through `makeInstance`.
  const exception = new cls.instanceLayout.make(cls.instanceLayout);
  exception.s0 = new Tuple(args);
  exception.s1 = exception.s2 = exception.s3 = None;
  exception.s4 = false;
  return exception;
}

/** The instruction MakeObject. */
export function makeObject(machine: Machine, value: Value): Instance | undefined {
  if (!(value instanceof Class) || value.wraps) {
    const name = value instanceof Class ? value.name : machine.typeOf(value).name;
    return machine.fail("TypeError", `object.__new__(${name}) is not safe, use ${name}.__new__()`);
  }
  return value.isException ? makeException(value, []) : makeInstance(value);
}
