// Global and unbound variables, and making functions, for both tiers.

import type { Machine } from "../machine.ts";
import type { Routine } from "../routine.ts";
import { type Cell, Closure } from "../values/function.ts";
import type { Outcome, Value } from "../values/index.ts";
import { Kind, None } from "../values/kinds.ts";
import type { Module } from "../values/module.ts";
import { isKind } from "../values/tests.ts";
import { fromHostString } from "../values/text.ts";
import { callFunction, callHook } from "./calls.ts";

/** Where a global name is looked for when the routine's own module does not bind it. */
export function fallbackModule(machine: Machine, routine: Routine): Module {
  return routine.isLibrary ? machine.core : machine.builtins;
}

function rejectGlobal(machine: Machine, routine: Routine, name: string): Outcome {
  if (machine.isStarting) throw new Error(`${routine.program.unit.file} uses ${name} before the core defines it`);
  return callHook(machine, "unbound_global", [fromHostString(name), routine.program.module]);
}

export function loadGlobal(machine: Machine, routine: Routine, name: string): Outcome {
  const value = routine.program.module.get(name) ?? fallbackModule(machine, routine).get(name);
  if (value !== undefined) return value;
  const offer = machine.system.offerName(routine.program.unit, name);
  if (offer === null) return rejectGlobal(machine, routine, name);
  return callFunction(machine, offer, [fromHostString(name), routine.program.module]);
}

export function deleteGlobal(machine: Machine, routine: Routine, name: string): Outcome {
  const { module } = routine.program;
  if (module.get(name) === undefined) return rejectGlobal(machine, routine, name);
  return machine.storeAddress(module, module.addressOf(name), undefined) && None;
}

export function rejectUnbound(machine: Machine, routine: Routine, slot: number): Outcome {
  const { name, kind } = routine.code.body.variables[slot];
  // A top level captures only when it was typed at a stop, and then it stands for the stopped function.
  const isCaptured = kind === "free" && routine.code.kind !== "module";
  return callHook(machine, isCaptured ? "unbound_free" : "unbound_local", [fromHostString(name)]);
}

export function makeFunction(routine: Routine, cells: Value[], defaults: Value, keywordDefaults: Value): Closure {
  return new Closure(
    routine,
    cells as Cell[],
    isKind(defaults, Kind.Tuple) ? defaults : null,
    isKind(keywordDefaults, Kind.Dict) ? keywordDefaults : null,
  );
}
