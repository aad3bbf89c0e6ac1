// Leaving translated code early: its variables become a frame again, and the interpreter carries on from there.

import { extentOf, handlerAt, isFrameCall } from "../../isa/flow.ts";
import { Frame, preparedOffsets } from "../frames.ts";
import { type Machine, Signal } from "../machine.ts";
import { recordFrame, stopsAtRaise } from "../operations/exceptions.ts";
import type { Routine } from "../routine.ts";
import { Float } from "../values/float.ts";
import type { Closure, Generator } from "../values/function.ts";
import type { Value } from "../values/index.ts";
import { None } from "../values/kinds.ts";
import { FIRST_SLOT, REGISTERS } from "./facts.ts";

export enum Reason {
  /** Before the instruction: for a breakpoint, the budget or the depth. */
  Pause,
  /** Before the instruction, which has not run before or has met something unexpected. */
  Surprise,
  /** The instruction gave undefined, and the machine's signal says why. */
  Incomplete,
}

/** Where to find a location's value among the variables that translated code hands over; -1 if not there. */
export interface Source {
  readonly location: number;
  readonly boxed: number;
  readonly raw: number;
  readonly constant: Value | undefined;
}

export interface Exit {
  readonly reason: Reason;
  readonly pc: number;
  /** Instructions that have started and are not yet counted in the machine's fuel. */
  readonly uncounted: number;
  readonly sources: readonly Source[];
}

type Variables = readonly (Value | undefined | null)[];

/** After this many translations in which a site's guesses failed, they are no longer made. */
export const MAXIMUM_FAILURES = 3;

/** Stands for the index of an exit when nothing is to happen. */
export const REHEARSAL = -1;

function recover({ boxed, raw, constant }: Source, variables: Variables): Value | undefined {
  if (boxed >= 0 && variables[boxed] !== null) return variables[boxed];
  return raw >= 0 ? new Float(variables[raw] as number) : constant;
}

/** One generated function's exits. */
export class Exits {
  list: Exit[] = [];
  private surprises = 0;

  constructor(
    private readonly machine: Machine,
    private readonly routine: Routine,
    /** Stops using this translation, so that a better one can be made. */
    private readonly retire: () => void,
  ) {}

  /** Whether the instruction raised an exception that its translated handler should now take. */
  catches(index: number, closure: Closure): boolean {
    const { machine } = this;
    if (machine.signal !== Signal.Raised || stopsAtRaise(machine, closure)) return false;
    machine.fuel -= this.list[index].uncounted;
    recordFrame(machine, closure, this.list[index].pc);
    return true;
  }

  leave(index: number, closure: Closure, generator: Generator | null, ...variables: Variables): void {
    if (index === REHEARSAL) return;
    const { machine, routine } = this;
    const exit = this.list[index];
    machine.fuel -= exit.uncounted;
    let { pc } = exit;
    let isInProgress = exit.reason === Reason.Incomplete;
    if (exit.reason === Reason.Surprise) this.noteSurprise(pc);
    if (isInProgress && machine.signal === Signal.Retry) {
      machine.fuel++;
      isInProgress = false;
    } else if (isInProgress && machine.signal === Signal.Raised) {
      if (stopsAtRaise(machine, closure)) machine.isUnwinding = true;
      else {
        recordFrame(machine, closure, pc);
        const handler = handlerAt(routine.code.body, pc);
        if (handler === undefined) {
          generator?.finish(None);
          return;
        }
        pc = handler;
        this.noteSurprise(pc);
      }
      this.restoreRegisters([], variables, true);
    }
    if (!isInProgress) {
      this.restoreRegisters(exit.sources, variables, routine.sites[pc].op === "LoadException");
    }
    this.spill(new Frame(closure, pc, generator), isInProgress, exit.sources, variables);
    machine.signal = Signal.Suspended;
  }

  /** Each new translation of a routine puts up with more surprises, so that translating never outweighs running. */
  noteSurprise(pc: number): void {
    const { routine } = this;
    const site = routine.sites[pc];
    if (site.failures > MAXIMUM_FAILURES) return;
    if (site.isReached && site.failedIn !== this) site.failures++;
    site.failedIn = this;
    if (++this.surprises === Math.min(1 << routine.generation, 256)) {
      routine.generation = Math.min(routine.generation + 1, 20);
      this.retire();
    }
  }

  private restoreRegisters(sources: readonly Source[], variables: Variables, keepsException: boolean): void {
    const { machine } = this;
    const { exception } = machine;
    machine.clearRegisters();
    if (keepsException) machine.exception = exception;
    const registers: Record<(typeof REGISTERS)[number], Value | undefined> = machine;
    for (const source of sources) {
      if (source.location < FIRST_SLOT) registers[REGISTERS[source.location]] = recover(source, variables);
    }
  }

  private spill(frame: Frame, isInProgress: boolean, sources: readonly Source[], variables: Variables): void {
    const { routine } = this;
    const site = routine.sites[frame.pc];
    const prepared = isInProgress && isFrameCall(site.instruction) ? (site.prepared?.outer ?? null) : site.prepared;
    const size = site.op === "ExtendFrame" ? routine.parameterCount : extentOf(routine.code.body, prepared);
    const slots: (Value | undefined)[] = [];
    while (slots.length < size) slots.push(undefined);
    for (const source of sources) {
      const slot = source.location - FIRST_SLOT;
      if (slot >= 0 && slot < size) slots[slot] = recover(source, variables);
    }
    // Generated code leaves AdjustFrame's work to the call after it, which has not happened.
    if (
      !isInProgress &&
      isFrameCall(site.instruction) &&
      prepared?.hasContext &&
      slots[prepared.offset] === undefined
    ) {
      slots.push(...slots.splice(prepared.offset, 1));
    }
    this.machine.spilled.push({ frame, slots, prepared: preparedOffsets(prepared) });
  }
}
