// Calling a class without going through `type.__call__`, where that comes to the same.

import type { Machine } from "../machine.ts";
import { makeException, makeInstance } from "../objects/classes.ts";
import { wrappedFunction } from "../objects/places.ts";
import { linkShortcuts, type Shortcut, tryShortcuts } from "../primitives/glue.ts";
import type { Class, ClassFacts } from "../values/class.ts";
import type { Closure } from "../values/function.ts";
import type { Outcome, Value } from "../values/index.ts";
import { DECLINED, None } from "../values/kinds.ts";
import { packArguments } from "./arguments.ts";
import { andThen, callFunction, callHook, specialMethod } from "./calls.ts";

export type Plan =
  /** The kernel makes the instance. Without an `initialise` there is nothing more to do. */
  | { readonly kind: "instance"; readonly initialise: Closure | null }
  /** The class has a `__new__` of its own. If that is the core's and there is no `__init__`, it is all there is to do. */
  | { readonly kind: "new"; readonly create: Closure; readonly isComplete: boolean }
  | { readonly kind: "library" };

export interface Construction {
  readonly metaFacts: ClassFacts;
  readonly shortcuts: readonly Shortcut[];
  readonly plan: Plan;
}

function planFor(machine: Machine, cls: Class): Plan {
  const { object, type, BaseException } = machine.classes;
  const creator = cls.find("__new__");
  const initialiser = cls.find("__init__")?.owner;
  if (cls.isAbstract || creator === null || cls.meta.find("__call__")?.owner !== type) return { kind: "library" };
  if (creator.owner === (cls.isException ? BaseException : object) && !cls.wraps) {
    if (initialiser === creator.owner) return { kind: "instance", initialise: null };
    const initialise = specialMethod(cls, "__init__");
    if (initialise !== undefined) return { kind: "instance", initialise };
  } else {
    const create = wrappedFunction(machine, creator.value, machine.classes.staticmethod);
    if (create !== undefined)
      return { kind: "new", create, isComplete: creator.owner.isCore && initialiser === object };
  }
  return { kind: "library" };
}

export function constructionOf(machine: Machine, cls: Class): Construction {
  const known = cls.facts.construction;
  if (known?.metaFacts.holds) return known;
  const shortcuts = cls.isCore ? linkShortcuts(cls.name) : [];
  cls.facts.construction = { metaFacts: cls.meta.facts, shortcuts, plan: planFor(machine, cls) };
  return cls.facts.construction;
}

/** The core uses the three method decorators before it has defined them. */
function decorateEarly(machine: Machine, cls: Class, decorated: Value): Outcome {
  const { staticmethod, classmethod, property } = machine.classes;
  if (cls !== staticmethod && cls !== classmethod && cls !== property) return DECLINED;
  const wrapper = makeInstance(cls);
  wrapper.s0 = decorated;
  if (cls === property) wrapper.s1 = None;
  return wrapper;
}

/** Gives DECLINED if the metaclass's `__call__` has to do it. */
export function construct(machine: Machine, cls: Class, args: Value[], keywords: readonly string[]): Outcome {
  if (machine.isStarting && args.length === 1) {
    const wrapper = decorateEarly(machine, cls, args[0]);
    if (wrapper !== DECLINED) return wrapper;
  }
  const { shortcuts, plan } = constructionOf(machine, cls);
  if (shortcuts.length > 0 && keywords.length === 0) {
    const outcome = tryShortcuts(machine, shortcuts, args);
    if (outcome !== DECLINED) return outcome;
  }
  if (plan.kind === "library") return DECLINED;
  if (plan.kind === "new") {
    const made = callFunction(machine, plan.create, [cls, ...args], keywords);
    return plan.isComplete ? made : andThen(machine, made, { kind: "initialise", cls, args, keywords });
  }
  if (plan.initialise === null && (cls.isException ? keywords : args).length > 0) return DECLINED;
  const instance = cls.isException
    ? makeException(cls, args.slice(0, args.length - keywords.length))
    : makeInstance(cls);
  if (plan.initialise === null) return instance;
  const outcome = callFunction(machine, plan.initialise, [instance, ...args], keywords);
  return outcome === None ? instance : andThen(machine, outcome, { kind: "construct", instance });
}

/** Calls `__init__` on what a class's `__new__` made, if that is one of its instances. */
export function initialise(
  machine: Machine,
  cls: Class,
  made: Value,
  args: readonly Value[],
  keywords: readonly string[],
): Outcome {
  const actual = machine.typeOf(made);
  if (!machine.objectTable.descends(actual, cls) || actual.find("__init__")?.owner === machine.classes.object)
    return made;
  const method = specialMethod(actual, "__init__");
  const outcome =
    method === undefined
      ? callHook(machine, "call_initialiser", [made, ...packArguments(args, keywords)])
      : callFunction(machine, method, [made, ...args], keywords);
  return outcome === None ? made : andThen(machine, outcome, { kind: "construct", instance: made });
}
