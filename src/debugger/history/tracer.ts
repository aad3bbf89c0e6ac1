// Turns single steps of the machine into trace entries: each instruction with the registers that it changed.

import { formatInstruction } from "../../isa/disassemble.ts";
import type { Machine } from "../../vm/machine.ts";
import type { Routine } from "../../vm/routine.ts";
import type { Value } from "../../vm/values/index.ts";
import { describe } from "../inspection/describe.ts";
import { REGISTER_NAMES, readRegister } from "../inspection/registers.ts";
import { locationOf } from "../inspection/stack.ts";
import type { TraceEntry } from "../target.ts";

const LONGEST_VALUE = 60;
const TRACED_REGISTERS = REGISTER_NAMES.filter((name) => name !== "pc");

export const instructionText = ({ program, code, address }: Routine, pc: number): string =>
  formatInstruction(program.unit, code, code.body.instructions[pc], address);

export class Tracer {
  private open: { readonly entry: Omit<TraceEntry, "changes">; readonly before: (Value | undefined)[] } | null = null;

  constructor(
    private readonly machine: Machine,
    private readonly isShown: (routine: Routine) => boolean,
    private readonly onEntry: (entry: TraceEntry) => void,
    private readonly isWanted: (routine: Routine, pc: number) => boolean = () => true,
  ) {}

  /** To be called before each instruction. One that calls hidden code is complete when shown code runs again. */
  observe(): void {
    const { machine } = this;
    const { routine, pc } = machine.frame;
    if (!this.isShown(routine) || this.open?.entry.clock === machine.clock) return;
    this.close();
    if (!this.isWanted(routine, pc)) return;
    const depth = machine.frames.reduce((count, frame) => count + Number(this.isShown(frame.routine)), -1);
    const entry = {
      clock: machine.clock,
      depth,
      location: locationOf(routine, pc),
      instruction: instructionText(routine, pc),
    };
    this.open = { entry, before: TRACED_REGISTERS.map((name) => readRegister(machine, name)) };
  }

  /** Completes the last entry. A register that has merely been emptied is left out. */
  close(): void {
    const { machine, open } = this;
    if (open === null) return;
    const changes = TRACED_REGISTERS.flatMap((name, index) => {
      const value = readRegister(machine, name);
      return value === undefined || value === open.before[index]
        ? []
        : [[name, describe(machine, value, LONGEST_VALUE)]];
    });
    this.open = null;
    this.onEntry({ ...open.entry, changes: Object.fromEntries(changes) });
  }
}
