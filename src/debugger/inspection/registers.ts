// The machine's registers, by name.

import { type Register, registers } from "../../isa/instructions.ts";
import type { Machine } from "../../vm/machine.ts";
import type { Value } from "../../vm/values/index.ts";

export const REGISTER_NAMES = Object.keys(registers) as Register[];

export function readRegister(machine: Machine, name: Register): Value | undefined {
  if (name !== "pc") return machine[name];
  return machine.frames.length === 0 ? undefined : machine.frame.routine.address + machine.frame.pc;
}
