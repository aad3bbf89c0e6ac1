// Primitives for instances and modules, and for the attributes that objects hold.

import type { Machine } from "../../machine.ts";
import { makeInstance } from "../../objects/classes.ts";
import {
  deleteOwn,
  dictionaryOf,
  getOwn,
  moveToDictionary,
  ownEntries,
  storeOwn,
} from "../../objects/own-attributes.ts";
import { Load, type Place, placeOf, Store } from "../../objects/places.ts";
import { bindContext, loadPlainly, storeInSlot } from "../../operations/attributes.ts";
import type { Class, Member } from "../../values/class.ts";
import type { Outcome, Value } from "../../values/index.ts";
import { getSlot, type Instance, setSlot } from "../../values/instance.ts";
import { DECLINED, Kind, MISSING, None } from "../../values/kinds.ts";
import { Module } from "../../values/module.ts";
import { List, Tuple } from "../../values/sequences.ts";
import { isFunction, isKind } from "../../values/tests.ts";
import { fromHostString, type Text, toHostString } from "../../values/text.ts";
import type { ObjectImplementations } from "./index.ts";

/** Beyond this many, a class's computed names are taken for data, which would fill its cache without end. */
const MAXIMUM_COMPUTED_NAMES = 256;

/** A computed name uses the object table only if some instruction has given it a code. */
function placeNamed(machine: Machine, object: Value, text: Text): Place {
  const name = toHostString(text);
  const layout = isKind(object, Kind.Instance) ? object.layout : undefined;
  const known = layout?.cls.facts.computedPlaces?.get(name);
  if (known !== undefined && known.subject === layout) return known;
  const place = placeOf(machine, object, name, machine.objectTable.columns.existing(name) ?? -1);
  if (layout !== undefined) {
    const { facts } = layout.cls;
    facts.computedPlaces ??= new Map();
    if (facts.computedPlaces.size < MAXIMUM_COMPUTED_NAMES) facts.computedPlaces.set(name, place);
  }
  return place;
}

function plainGet(machine: Machine, object: Value, name: Text, ifAbsent: Value): Outcome {
  const { context } = machine;
  const place = placeNamed(machine, object, name);
  const value = bindContext(machine, loadPlainly(machine, object, place));
  machine.context = context;
  return value === DECLINED && place.load === Load.Absent ? ifAbsent : value;
}

function memberHolder(machine: Machine, member: Member, object: Value): Instance | undefined {
  if (isKind(object, Kind.Instance) && machine.isInstance(object, member.owner)) return object;
  const applies = `'${member.name}' for '${member.owner.name}' objects doesn't apply`;
  return machine.fail("TypeError", `descriptor ${applies} to a '${machine.typeOf(object).name}' object`);
}

/** Gives an instance another class, keeping its attributes in the slots that they have. */
function changeClass(machine: Machine, instance: Instance, cls: Class): Outcome {
  const old = instance.layout.cls;
  if (old.fixedSlots !== cls.fixedSlots || old.wraps !== cls.wraps || old.isException !== cls.isException) {
    return machine.fail("TypeError", `__class__ assignment: '${cls.name}' object layout differs from '${old.name}'`);
  }
  const dictionary = ownEntries(instance).length > 0 || instance.layout.usesDictionary ? dictionaryOf(instance) : null;
  instance.layout = cls.layouts[0];
  if (dictionary !== null) moveToDictionary(instance, dictionary);
  return instance;
}

export const attributeImplementations = {
  identity: (machine, value) => machine.identity(value),
  wrap(machine, cls, value) {
    const instance = makeInstance(cls);
    if (cls.fixedSlots === 0) return machine.fail("TypeError", `'${cls.name}' objects cannot stand for a value`);
    instance.s0 = value;
    return instance;
  },
  unwrap: (machine, value) => machine.unwrap(value),
  retype(machine, value, cls) {
    if (isKind(value, Kind.Instance)) return changeClass(machine, value, cls);
    if (isKind(value, Kind.Iterator) || isKind(value, Kind.Generator)) {
      value.cls = cls;
      return value;
    }
    return machine.fail("TypeError", "__class__ assignment only supported for mutable types or ModuleType subclasses");
  },

  own_get: (_, object, name) => getOwn(object, toHostString(name)) ?? MISSING,
  own_store: (machine, object, name, value) =>
    value === MISSING
      ? deleteOwn(machine, object, toHostString(name))
      : storeOwn(machine, object, toHostString(name), value),
  own_names: (_, object) =>
    new List(ownEntries(object).map(([name]) => (typeof name === "string" ? fromHostString(name) : name))),
  own_dict: (_, object) => dictionaryOf(object) ?? MISSING,
  own_set_dict(_, object, dictionary) {
    if (isFunction(object)) object.attributes = dictionary;
    else if (isKind(object, Kind.Instance) && object.layout.cls.isOpen) moveToDictionary(object, dictionary);
    else return false;
    return true;
  },

  member_get(machine, member, object) {
    const instance = memberHolder(machine, member, object);
    return instance && (getSlot(instance, member.slot) ?? MISSING);
  },
  member_store(machine, member, object, value) {
    const instance = memberHolder(machine, member, object);
    if (instance === undefined) return undefined;
    setSlot(instance, member.slot, value === MISSING ? undefined : value);
    return None;
  },
  member_info: (_, member) => new Tuple([member.owner, fromHostString(member.name)]),

  plain_getattr: (machine, object, name) => plainGet(machine, object, name, DECLINED),
  plain_getattr_or: plainGet,
  plain_hasattr(machine, object, name) {
    const value = plainGet(machine, object, name, MISSING);
    return value === DECLINED ? value : value !== MISSING;
  },
  plain_setattr(machine, object, name, value) {
    if (!isKind(object, Kind.Instance)) return DECLINED;
    const place = placeNamed(machine, object, name);
    if (storeInSlot(object, place, value)) return None;
    if (place.store !== Store.Own || !place.searchesOwn) return DECLINED;
    dictionaryOf(object)?.setName(place.name, value);
    return None;
  },

  module_new: () => new Module(),
  builtins_module: (machine) => machine.builtins,
  export_builtin: (machine, name, value) =>
    storeOwn(machine, machine.builtins, toHostString(name), value) === undefined ? undefined : None,
} satisfies Partial<ObjectImplementations>;
