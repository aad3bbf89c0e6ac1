// The instances that container primitives look inside: views of dicts, and subclasses of built-in types.

import type { Machine } from "../../machine.ts";
import { Dict } from "../../values/dict.ts";
import type { Value } from "../../values/index.ts";
import type { Instance } from "../../values/instance.ts";
import { Walk } from "../../values/iterator.ts";

export type DictWalk = Walk.Keys | Walk.Values | Walk.Entries;

export function standIn(machine: Machine, instance: Instance): Value | undefined {
  return machine.standIn(instance);
}

export function makeView(machine: Machine, className: string, dict: Dict): Instance {
  const view = machine.makeInstance(machine.coreClass(className));
  view.slots[0] = dict;
  return view;
}

/** What a view shows of its dict; `undefined` for any other instance. */
export function viewWalk(machine: Machine, instance: Instance): DictWalk | undefined {
  if (!(instance.slots[0] instanceof Dict)) return undefined;
  const cls = machine.typeOf(instance);
  if (cls === machine.coreClass("dict_items")) return Walk.Entries;
  if (cls === machine.coreClass("dict_values")) return Walk.Values;
  return cls === machine.coreClass("dict_keys") ? Walk.Keys : undefined;
}

export const viewedDict = (view: Instance): Dict => view.slots[0] as Dict;
