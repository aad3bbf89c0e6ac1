// Primitives that make, change and ask about classes.

import { knownClasses } from "../../../isa/classes.ts";
import type { Machine } from "../../machine.ts";
import {
  addFixedSlots,
  beginChange,
  coreAncestors,
  makeInstance,
  registerSubclass,
  storeClassAttribute,
} from "../../objects/classes.ts";
import { isDataDescriptor, keepsDefault } from "../../objects/places.ts";
import { Class, ClassAttribute } from "../../values/class.ts";
import type { Dict } from "../../values/dict.ts";
import type { Value } from "../../values/index.ts";
import { DECLINED, Kind, MISSING, None } from "../../values/kinds.ts";
import { List, Tuple } from "../../values/sequences.ts";
import { isFunction, isKind } from "../../values/tests.ts";
import { fromHostString, type Text, toHostString } from "../../values/text.ts";
import type { ObjectImplementations } from "./index.ts";

const isClass = (value: Value): value is Class => isKind(value, Kind.Class);
const namesIn = (names: Tuple): string[] => names.items.map((name) => toHostString(name as Text));

/** The wrapper that a special method gets without asking for it. */
function implicitWrapper(machine: Machine, name: string): Class | undefined {
  if (name === "__new__") return machine.classes.staticmethod;
  return name === "__class_getitem__" || name === "__init_subclass__" ? machine.classes.classmethod : undefined;
}

function fillCoreClass(machine: Machine, cls: Class, namespace: Dict): void {
  for (const [key, value] of namespace.entries()) {
    const name = key as string;
    if (name === "__slots__") {
      const names = namesIn(value as Tuple);
      cls.isOpen ||= names.includes("__dict__");
      addFixedSlots(
        cls,
        names.filter((slot) => slot !== "__dict__" && !cls.attributes.has(slot)),
      );
      continue;
    }
    const wrapperClass = isFunction(value) ? implicitWrapper(machine, name) : undefined;
    const wrapper = wrapperClass && makeInstance(wrapperClass);
    if (wrapper !== undefined) wrapper.s0 = value;
    cls.attributes.set(name, new ClassAttribute(cls, wrapper ?? value));
  }
}

/** Whether `isinstance` against this class is a plain matter of descent. */
function hasPlainInstanceCheck(machine: Machine, cls: Class): boolean {
  const { type } = machine.classes;
  return cls.meta === type || (cls.meta.find("__instancecheck__")?.owner ?? type) === type;
}

function plainIsInstance(machine: Machine, value: Value, expected: Value): Value {
  const cls = machine.typeOf(value);
  if (cls === expected) return true;
  for (const candidate of isKind(expected, Kind.Tuple) ? expected.items : [expected]) {
    if (!isClass(candidate) || !hasPlainInstanceCheck(machine, candidate)) return DECLINED;
    if (machine.objectTable.descends(cls, candidate)) return true;
  }
  return tellsItsClass(machine, cls) ? false : DECLINED;
}

/** Whether an instance's `__class__` is certain to be its real class. */
export function tellsItsClass(machine: Machine, cls: Class): boolean {
  return (
    cls.isCore || ((cls.find("__class__")?.owner.isCore ?? true) && keepsDefault(machine, cls, "__getattribute__"))
  );
}

export const classImplementations = {
  type_of: (machine, value) => machine.typeOf(value),
  is_subclass: (machine, cls, ancestor) => machine.objectTable.descends(cls, ancestor),
  plain_isinstance: plainIsInstance,

  core_class(machine, text, baseTuple, namespace, isFinal) {
    const name = toHostString(text);
    const bases = baseTuple.items.length > 0 ? (baseTuple.items as Class[]) : [machine.classes.object];
    const isKnown = Object.hasOwn(knownClasses, name);
    const cls = isKnown ? machine.coreClass(name) : new Class(machine.classes.type, name, bases, coreAncestors(bases));
    cls.isCore = true;
    cls.isFinal = isFinal;
    if (!isKnown) registerSubclass(cls);
    if (!beginChange(machine, cls)) return undefined;
    fillCoreClass(machine, cls, namespace);
    machine.coreClasses.set(name, cls);
    return cls;
  },
  class_new(machine, meta, name, bases, ancestors, slots, isOpen) {
    if (!bases.items.every(isClass) || !ancestors.items.every(isClass)) {
      return machine.fail("TypeError", "bases must be types");
    }
    const cls = new Class(meta, toHostString(name), bases.items, ancestors.items);
    cls.isOpen ||= isOpen;
    addFixedSlots(cls, namesIn(slots));
    registerSubclass(cls);
    return cls;
  },
  class_predict(machine, cls, body) {
    const layout = cls.instanceLayout;
    if (!cls.isOpen || cls.layouts.length > 1 || layout.names.length > 0) return None;
    const inherited = cls.bases.flatMap((base) => base.layouts[0].names);
    const names = [...new Set([...inherited, ...body.routine.code.predictedAttributes])].filter((name) => {
      const shadowed = cls.search(name, 0)?.value;
      return shadowed === undefined || !isDataDescriptor(machine, shadowed);
    });
    if (!beginChange(machine, cls)) return undefined;
    layout.setNames(names);
    return None;
  },
  class_name: (_, cls) => fromHostString(cls.name),
  class_qualified_name: (_, cls) => fromHostString(cls.qualifiedName),
  class_rename(_, cls, name, qualifiedName) {
    cls.name = toHostString(name);
    cls.qualifiedName = toHostString(qualifiedName);
    return None;
  },
  class_bases: (_, cls) => new Tuple([...cls.bases]),
  class_order: (_, cls) => new Tuple([...cls.order]),
  class_rebase(machine, cls, bases, ancestors) {
    if (!bases.items.every(isClass) || !ancestors.items.every(isClass)) {
      return machine.fail("TypeError", "bases must be types");
    }
    if (!beginChange(machine, cls)) return undefined;
    for (const base of cls.bases) base.subclasses = base.subclasses.filter((subclass) => subclass !== cls);
    cls.bases = bases.items;
    cls.order = [cls, ...ancestors.items];
    registerSubclass(cls);
    return None;
  },
  class_subclasses: (_, cls) => new List([...cls.subclasses]),
  class_solid_base: (_, cls) => cls.solidBase,
  class_is_open: (_, cls) => cls.isOpen,
  class_is_core: (_, cls) => cls.isCore,
  class_is_final: (_, cls) => cls.isFinal,
  class_set_abstract(machine, cls, isAbstract) {
    if (!beginChange(machine, cls)) return undefined;
    cls.isAbstract = isAbstract;
    return None;
  },
  class_own: (_, cls, name) => cls.attributes.get(toHostString(name))?.value ?? MISSING,
  class_lookup: (_, cls, name) => cls.find(toHostString(name))?.value ?? MISSING,
  class_store: (machine, cls, name, value) =>
    storeClassAttribute(machine, cls, toHostString(name), value === MISSING ? undefined : value) ? None : undefined,
  class_names: (_, cls) => new List([...cls.attributes.keys()].map(fromHostString)),
} satisfies Partial<ObjectImplementations>;
