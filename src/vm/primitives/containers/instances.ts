// The instances that container primitives look inside: views of dicts, and subclasses of built-in types.

import type { Machine } from "../../machine.ts";
import type { Class } from "../../values/class.ts";
import { Dict } from "../../values/dict.ts";
import type { Value } from "../../values/index.ts";
import type { Instance } from "../../values/instance.ts";
import { Walk } from "../../values/iterator.ts";

export type DictWalk = Walk.Keys | Walk.Values | Walk.Entries;

/** Groups of special methods, one bit each. */
export enum Methods {
  Length = 1,
  Iteration = 2,
  Keying = 4,
}

const METHOD_NAMES: readonly [Methods, readonly string[]][] = [
  [Methods.Length, ["__len__"]],
  [Methods.Iteration, ["__iter__"]],
  [Methods.Keying, ["__eq__", "__ne__", "__lt__", "__le__", "__gt__", "__ge__", "__hash__"]],
];

function keptMethods(cls: Class, builtin: Class): number {
  const isKept = (name: string): boolean => cls.find(name)?.value === builtin.find(name)?.value;
  return METHOD_NAMES.reduce((kept, [group, names]) => (names.every(isKept) ? kept | group : kept), 0);
}

/** The built-in value that an instance wraps, if its class keeps these methods of that type. */
export function unwrapKeeping(machine: Machine, instance: Instance, methods: Methods): Value | undefined {
  const { cls } = instance.layout;
  if (!cls.wraps) return undefined;
  cls.facts.keptMethods ??= keptMethods(cls, machine.typeOf(instance.s0 as Value));
  return cls.facts.keptMethods & methods ? instance.s0 : undefined;
}

/** The built-in value that an instance wraps, if its class (a named tuple, say) hashes and compares as that does. */
export const standIn = (machine: Machine, instance: Instance): Value | undefined =>
  unwrapKeeping(machine, instance, Methods.Keying);

export function makeView(machine: Machine, className: string, dict: Dict): Instance {
  const layout = machine.coreClass(className).instanceLayout;
  const view = new layout.make(layout);
  view.s0 = dict;
  return view;
}

/** What a view shows of its dict; `undefined` for any other instance. */
export function viewWalk(instance: Instance): DictWalk | undefined {
  const { cls } = instance.layout;
  if (!cls.isCore || !(instance.s0 instanceof Dict)) return undefined;
  if (cls.name === "dict_items") return Walk.Entries;
  return cls.name === "dict_values" ? Walk.Values : cls.name === "dict_keys" ? Walk.Keys : undefined;
}

export const viewedDict = (view: Instance): Dict => view.s0 as Dict;
