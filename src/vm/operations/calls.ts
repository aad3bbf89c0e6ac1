// Calling, for both tiers. A call runs on the JavaScript stack; if the machine has to stop meanwhile, the callee's
// frames are spilled, the call gives undefined, and its result is delivered when those frames have finished.

import type { HookName } from "../../isa/hooks.ts";
import type { Continuation } from "../frames.ts";
import { interpretCall } from "../interpreter/loop.ts";
import { type Machine, Signal } from "../machine.ts";
import { copyArray } from "../primitives/containers/arrays.ts";
import { tryShortcuts } from "../primitives/glue.ts";
import type { Class } from "../values/class.ts";
import type { Closure } from "../values/function.ts";
import type { Outcome, Value } from "../values/index.ts";
import { DECLINED, Kind, None, NotImplemented } from "../values/kinds.ts";
import type { List, Tuple } from "../values/sequences.ts";
import { isFunction, isKind } from "../values/tests.ts";
import { isText, toHostString } from "../values/text.ts";
import { fillDefaults, NO_KEYWORDS, packArguments, placeArguments } from "./arguments.ts";
import { construct, initialise } from "./construct.ts";

/** What the JavaScript frames between one Python frame and the next cost, in units of `Machine.room`. */
const HELPER_ROOM = 1;

/** The plain function that a class has under a special method's name. */
export function specialMethod(cls: Class, name: string): Closure | undefined {
  const found = cls.find(name)?.value;
  return isFunction(found) && !found.routine.code.builtin ? found : undefined;
}

/** Runs a function's body, without trying its shortcuts. */
function enterFunction(machine: Machine, closure: Closure, args: Value[], keywords = NO_KEYWORDS): Outcome {
  const { routine } = closure;
  const { room } = machine;
  let placed: (Value | undefined)[] | undefined;
  if (routine.isTranslated && machine.fuel >= 0) {
    if (args.length === routine.simpleArity && keywords.length === 0) placed = args;
    else {
      placed = placeArguments(machine, closure, args, keywords);
      if (placed !== undefined) fillDefaults(closure, placed, 0);
    }
  }
  const outcome =
    placed === undefined
      ? interpretCall(machine, room - HELPER_ROOM, closure, args, keywords)
      : routine.entry(room - HELPER_ROOM, closure, ...(placed as Value[]));
  machine.room = room;
  return outcome;
}

export function callFunction(machine: Machine, closure: Closure, args: Value[], keywords = NO_KEYWORDS): Outcome {
  const { shortcuts } = closure.routine;
  if (shortcuts.length > 0 && keywords.length === 0) {
    const outcome = tryShortcuts(machine, shortcuts, args);
    if (outcome !== DECLINED) return outcome;
  }
  return enterFunction(machine, closure, args, keywords);
}

export function callHook(machine: Machine, name: HookName, args: Value[]): Outcome {
  return callFunction(machine, machine.hook(name), args);
}

export function callValue(machine: Machine, target: Value, given: Value[], keywords = NO_KEYWORDS): Outcome {
  let callee = target;
  let args = given;
  while (isKind(callee, Kind.Method)) {
    args = [callee.self, ...args];
    callee = callee.callable;
  }
  if (isFunction(callee)) return callFunction(machine, callee, args, keywords);
  if (isKind(callee, Kind.Class)) {
    const outcome = construct(machine, callee, args, keywords);
    if (outcome !== DECLINED) return outcome;
  }
  const method = specialMethod(machine.typeOf(callee), "__call__");
  if (method !== undefined) return callFunction(machine, method, [callee, ...args], keywords);
  return callHook(machine, "call_object", [callee, ...packArguments(args, keywords)]);
}

/** The instruction JumpWithArguments. */
export function callWithArguments(machine: Machine, callee: Value, positional: Value, named: Value): Outcome {
  const args = copyArray((positional as List | Tuple).items);
  if (!isKind(named, Kind.Dict) || named.size === 0) return callValue(machine, callee, args);
  const keywords: string[] = [];
  for (const [key, value] of named.entries()) {
    const name = machine.unwrap(key);
    if (!isText(name)) return machine.fail("TypeError", "keywords must be strings");
    keywords.push(toHostString(name));
    args.push(value);
  }
  return callValue(machine, callee, args, keywords);
}

/** Applies a continuation to a call's outcome now, or once the call has finished if it was suspended. */
export function andThen(machine: Machine, outcome: Outcome, continuation: Continuation): Outcome {
  if (outcome === undefined) {
    if (machine.signal === Signal.Suspended)
      machine.spilled[machine.spilled.length - 1].frame.continuation = continuation;
    return undefined;
  }
  switch (continuation.kind) {
    case "initialise":
      return initialise(machine, continuation.cls, outcome, continuation.args, continuation.keywords);
    case "construct":
      return outcome === None ? continuation.instance : callHook(machine, "reject_init_result", [outcome]);
    case "operator": {
      const { hook, operator, left, right } = continuation;
      return outcome === NotImplemented ? callHook(machine, hook, [operator, left, right]) : outcome;
    }
    case "truth":
      return typeof outcome === "boolean" ? outcome : callHook(machine, "truth", [outcome]);
  }
}
