// What the handlers of all instructions share: reading inputs and completing an instruction.

import { constantIndex, type Input, VALUE } from "../../isa/code.ts";
import type { InstructionName, InstructionOf } from "../../isa/instructions.ts";
import type { Frame } from "../frames.ts";
import type { Machine } from "../machine.ts";
import type { Outcome, Value } from "../values/index.ts";
import { DONE } from "../values/kinds.ts";
import { sortOf } from "../values/sorts.ts";
import type { Site } from "./site.ts";

/** What the interpreter does after an instruction. */
export enum Step {
  Next,
  /** The frame's `pc` has been set. */
  Jumped,
  /** Another frame is on top. */
  Changed,
  /** The frame has been popped, and left its value in `result`. */
  Left,
  /** See the machine's `signal`. */
  Interrupted,
  AtBreakpoint,
  OutOfFuel,
}

export type Handlers<Names extends InstructionName> = {
  readonly [Name in Names]: (machine: Machine, instruction: InstructionOf<Name>, frame: Frame, site: Site) => Step;
};

export function read(machine: Machine, frame: Frame, input: Input): Value {
  if (input >= 0) return machine.stack[frame.base + input] as Value;
  return input === VALUE ? (machine.value as Value) : frame.routine.constants[constantIndex(input)];
}

export function readAll(machine: Machine, frame: Frame, inputs: readonly Input[]): Value[] {
  const values: Value[] = [];
  for (const input of inputs) values.push(read(machine, frame, input));
  return values;
}

export function load(machine: Machine, value: Value): Step {
  machine.value = value;
  return Step.Next;
}

export function store(machine: Machine, index: number, value: Value | undefined): Step {
  machine.stack[index] = value;
  return Step.Next;
}

/** Completes an instruction that may run Python code, whether at once or when that code has returned. */
export function complete(machine: Machine, site: Site, outcome: Outcome): Step {
  if (outcome === undefined) return Step.Interrupted;
  const { context } = machine;
  machine.clearRegisters();
  site.result |= sortOf(outcome);
  switch (site.op) {
    case "JumpWithFrame":
    case "JumpWithFrameDirect":
    case "JumpWithArguments":
      machine.result = outcome;
      return Step.Next;
    case "LoadAttrIndexContext":
    case "LoadAddressContext":
    case "LoadSuperContext":
      machine.context = context;
      return load(machine, outcome);
    case "Test":
    case "TestContains":
      machine.status = outcome === true;
      return Step.Next;
    case "Iterate":
      machine.status = outcome !== DONE;
      return outcome === DONE ? Step.Next : load(machine, outcome);
    case "StoreAttr":
    case "StoreAttrIndex":
    case "StoreItem":
    case "DeleteAddress":
      return Step.Next;
    default:
      return load(machine, outcome);
  }
}
