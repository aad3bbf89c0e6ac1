// The instances that container primitives look inside: views of dicts, and subclasses of built-in types.

import type { Machine } from "../../machine.ts";
import type { ClassFacts } from "../../values/class.ts";
import { Dict } from "../../values/dict.ts";
import type { Value } from "../../values/index.ts";
import type { Instance } from "../../values/instance.ts";
import { Walk } from "../../values/iterator.ts";

export type DictWalk = Walk.Keys | Walk.Values | Walk.Entries;

const KEY_METHODS = ["__eq__", "__ne__", "__lt__", "__le__", "__gt__", "__ge__", "__hash__"];
const keepsKeyMethods = new WeakMap<ClassFacts, boolean>();

/** The built-in value that an instance wraps, if its class (a named tuple, say) hashes and compares as that does. */
export function standIn(machine: Machine, instance: Instance): Value | undefined {
  const { cls } = instance.layout;
  if (!cls.wraps) return undefined;
  const inner = instance.s0 as Value;
  let keeps = keepsKeyMethods.get(cls.facts);
  if (keeps === undefined) {
    const builtin = machine.typeOf(inner);
    keeps = KEY_METHODS.every((name) => cls.find(name)?.value === builtin.find(name)?.value);
    keepsKeyMethods.set(cls.facts, keeps);
  }
  return keeps ? inner : undefined;
}

/** The built-in value that an instance wraps, if its class keeps that type's method of this name. */
export function unwrapKeeping(machine: Machine, instance: Instance, method: string): Value | undefined {
  const { cls } = instance.layout;
  return cls.wraps && cls.find(method)?.owner === machine.typeOf(instance.s0 as Value) ? instance.s0 : undefined;
}

export function makeView(machine: Machine, className: string, dict: Dict): Instance {
  const layout = machine.coreClass(className).instanceLayout;
  const view = new layout.make(layout);
  view.s0 = dict;
  return view;
}

/** What a view shows of its dict; `undefined` for any other instance. */
export function viewWalk(machine: Machine, instance: Instance): DictWalk | undefined {
  const { cls } = instance.layout;
  if (!cls.isCore || !(instance.s0 instanceof Dict)) return undefined;
  if (cls === machine.coreClass("dict_items")) return Walk.Entries;
  if (cls === machine.coreClass("dict_values")) return Walk.Values;
  return cls === machine.coreClass("dict_keys") ? Walk.Keys : undefined;
}

export const viewedDict = (view: Instance): Dict => view.s0 as Dict;
