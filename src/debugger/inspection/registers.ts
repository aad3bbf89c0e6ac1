// The machine's registers, by name.

import { type Register, registers } from "../../isa/instructions.ts";
import type { Machine } from "../../vm/machine.ts";
import type { Value } from "../../vm/values/index.ts";
import type { RegisterValue, Variable } from "../target.ts";
import { describeOrUnbound } from "./describe.ts";

export const REGISTER_NAMES = Object.keys(registers) as Register[];

export function readRegister(machine: Machine, name: Register): Value | undefined {
  if (name !== "pc") return machine[name];
  return machine.frames.length === 0 ? undefined : machine.frame.routine.address + machine.frame.pc;
}

/** Remembers how the registers looked at the last two stops. */
export class Registers {
  private previous: readonly string[] = [];
  private current: readonly string[] = [];

  constructor(private readonly machine: Machine) {}

  noteMove(): void {
    this.previous = this.current;
    this.current = REGISTER_NAMES.map((name) => describeOrUnbound(this.machine, readRegister(this.machine, name)));
  }

  list(show: (name: string, value: Value) => Variable): RegisterValue[] {
    return REGISTER_NAMES.map((name, index) => {
      const value = readRegister(this.machine, name);
      const hasChanged = this.previous.length > 0 && this.previous[index] !== this.current[index];
      return { name, value: value === undefined ? null : show(name, value), hasChanged };
    });
  }
}
