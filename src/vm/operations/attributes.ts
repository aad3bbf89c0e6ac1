// Loading and storing attributes, for both tiers.

import type { Machine } from "../machine.ts";
import { getOwn, isInOrder, storeOwn } from "../objects/own-attributes.ts";
import { isPlainData, Load, type Place, Store } from "../objects/places.ts";
import type { Class, ClassAttribute } from "../values/class.ts";
import { type Closure, Method } from "../values/function.ts";
import type { Outcome, Value } from "../values/index.ts";
import { getSlot, type Instance, setSlot } from "../values/instance.ts";
import { DECLINED, Kind, None } from "../values/kinds.ts";
import { isFunction, isKind } from "../values/tests.ts";
import { fromHostString } from "../values/text.ts";
import { callFunction, callHook } from "./calls.ts";

/** Loads what takes no Python code to load, leaving any context in its register; otherwise gives DECLINED. */
export function loadPlainly(machine: Machine, object: Value, place: Place): Value {
  machine.context = undefined;
  let own: Value | undefined;
  if (place.slot >= 0) own = getSlot(object as Instance, place.slot);
  else if (place.searchesOwn) own = getOwn(object, place.name);
  if (own !== undefined) return own;
  switch (place.load) {
    case Load.Data:
      return (place.attribute as ClassAttribute).value;
    case Load.Static:
      return place.target as Value;
    case Load.Method:
      machine.context = object;
      return place.target as Value;
    case Load.ClassMethod:
      machine.context = isKind(object, Kind.Class) ? object : machine.typeOf(object);
      return place.target as Value;
    default:
      return DECLINED;
  }
}

/** Loads an attribute to call it, leaving any context in its register. */
export function loadWithContext(machine: Machine, object: Value, place: Place): Outcome {
  const value = loadPlainly(machine, object, place);
  if (value !== DECLINED) return value;
  const outcome =
    place.load === Load.Getter
      ? callFunction(machine, place.target as Closure, [object])
      : callHook(machine, "get_attribute", [object, fromHostString(place.name)]);
  if (outcome !== undefined) machine.context = undefined;
  return outcome;
}

/** A function and its context become a bound method only when the pair is kept. */
export function bindContext(machine: Machine, value: Outcome): Outcome {
  const { context } = machine;
  if (value === undefined || context === undefined) return value;
  machine.context = undefined;
  return new Method(value, context);
}

export function loadAttribute(machine: Machine, object: Value, place: Place): Outcome {
  return bindContext(machine, loadWithContext(machine, object, place));
}

/** Stores in a slot that an instance already has a place for, and says whether it did. */
export function storeInSlot(object: Value, place: Place, value: Value): boolean {
  const instance = object as Instance;
  if (
    place.store === Store.Member ||
    (place.store === Store.Own && place.slot >= 0 && isInOrder(instance, place.slot))
  ) {
    setSlot(instance, place.slot, value);
    return true;
  }
  return false;
}

export function storeAttribute(machine: Machine, object: Value, place: Place, value: Value): Outcome {
  if (storeInSlot(object, place, value)) return None;
  if (place.store === Store.Setter) return callFunction(machine, place.setter as Closure, [object, value]);
  if (place.store === Store.Own) {
    if (!isKind(object, Kind.Class))
      return storeOwn(machine, object, place.name, value) === undefined ? undefined : None;
    if (isPlainData(machine, value)) {
      (place.attribute as ClassAttribute).value = value;
      return None;
    }
  }
  return callHook(machine, "set_attribute", [object, fromHostString(place.name), value]);
}

/** The method that `super(owner, object).name` binds to the object, if that is all there is to it. */
export function superMethod(cls: Class, owner: Value, name: string): Closure | undefined {
  const index = cls.order.indexOf(owner as Class);
  const found = index < 0 ? undefined : cls.search(name, index + 1)?.value;
  return isFunction(found) && !found.routine.code.builtin ? found : undefined;
}

export function loadSuper(machine: Machine, owner: Value, object: Value, name: string): Outcome {
  const method = isKind(object, Kind.Class) ? undefined : superMethod(machine.typeOf(object), owner, name);
  const outcome = method ?? callHook(machine, "get_super_attribute", [owner, object, fromHostString(name)]);
  if (outcome !== undefined) machine.context = method === undefined ? undefined : object;
  return outcome;
}
