// Running frames, and how they move between the frame stack and the JavaScript stack.

import { SECOND_ENTRY } from "../isa/code.ts";
import { handlerAt, holdsSlot, type PreparedFrame } from "../isa/flow.ts";
import type { HookName } from "../isa/hooks.ts";
import type { Machine } from "./machine.ts";
import type { Routine } from "./routine.ts";
import type { Class } from "./values/class.ts";
import type { Closure, Generator } from "./values/function.ts";
import type { Value } from "./values/index.ts";

/** What remains to be done with a frame's result before the instruction that called it is complete. */
export type Continuation =
  | {
      readonly kind: "initialise";
      readonly cls: Class;
      readonly args: readonly Value[];
      readonly keywords: readonly string[];
    }
  | { readonly kind: "construct"; readonly instance: Value }
  | { readonly kind: "truth" }
  | {
      readonly kind: "operator";
      readonly hook: HookName;
      readonly operator: string;
      readonly left: Value;
      readonly right: Value;
    };

const NO_NAMES: readonly string[] = [];

export class Frame {
  readonly routine: Routine;
  /** Where its slots start on the frame stack. */
  base = 0;
  /** How many pointers to prepared frames belong to its callers. */
  preparedBase = 0;
  continuation: Continuation | null = null;
  /** Until CheckFrame has placed them: the names of the last arguments. */
  keywords = NO_NAMES;
  /** How often the interpreter has taken it round a loop. This decides only which tier runs it. */
  turns = 0;

  constructor(
    readonly closure: Closure,
    /** The next instruction to run or, in a caller, the one whose call is in progress. */
    public pc: number,
    readonly generator: Generator | null,
  ) {
    this.routine = closure.routine;
  }
}

/** A frame on its way from the JavaScript stack to the frame stack. */
export interface SpilledFrame {
  readonly frame: Frame;
  readonly slots: readonly (Value | undefined)[];
  /** Where the frames that it is preparing start among its slots, outermost first. */
  readonly prepared: readonly number[];
}

export function preparedOffsets(innermost: PreparedFrame | null): number[] {
  const offsets: number[] = [];
  for (let frame = innermost; frame !== null; frame = frame.outer) offsets.unshift(frame.offset);
  return offsets;
}

/** Makes a frame of the slots from `base` to the top of the stack. */
export function adoptFrame(machine: Machine, frame: Frame, base: number): void {
  frame.base = base;
  frame.preparedBase = machine.prepared.length;
  machine.frames.push(frame);
  machine.depth += frame.routine.weight;
}

export function pushFrame(machine: Machine, frame: Frame, slots: readonly (Value | undefined)[]): void {
  adoptFrame(machine, frame, machine.top);
  for (const slot of slots) machine.stack[machine.top++] = slot;
}

export function popFrame(machine: Machine): Frame {
  const frame = machine.frames.pop() as Frame;
  machine.depth -= frame.routine.weight;
  resize(machine, frame.base);
  while (machine.prepared.length > frame.preparedBase) machine.prepared.pop();
  return frame;
}

/** Moves the top of the frame stack. Everything above the top is kept unbound. */
export function resize(machine: Machine, top: number): void {
  const { stack } = machine;
  while (stack.length < top) stack.push(undefined);
  for (let index = top; index < machine.top; index++) stack[index] = undefined;
  machine.top = top;
}

/** Takes the frames from `floor` up off the stack, so that those of translated callers can go beneath them. */
export function spillFrames(machine: Machine, floor: number): void {
  while (machine.frames.length > floor) {
    const { base, preparedBase } = machine.frame;
    const slots = machine.stack.slice(base, machine.top);
    const prepared = machine.prepared.slice(preparedBase).map((pointer) => pointer - base);
    machine.spilled.push({ frame: popFrame(machine), slots, prepared });
  }
}

export function restoreSpilled(machine: Machine): void {
  for (let spilled = machine.spilled.pop(); spilled !== undefined; spilled = machine.spilled.pop()) {
    pushFrame(machine, spilled.frame, spilled.slots);
    for (const offset of spilled.prepared) machine.prepared.push(spilled.frame.base + offset);
  }
}

/**
 * Whether a slot of a stopped frame means anything. The translated tier does not keep temporaries that will not be
 * read again, so views and comparisons leave them out. `isCalling` is for every frame but the top one.
 */
export function isSlotLive(routine: Routine, pc: number, isCalling: boolean, slot: number): boolean {
  const { body } = routine.code;
  if (pc <= SECOND_ENTRY || slot < body.variables.length || slot >= body.slotCount) return true;
  if (!isCalling) return holdsSlot(routine.liveness[pc], slot);
  const later = [pc + 1, handlerAt(body, pc) ?? pc + 1];
  return later.some((next) => holdsSlot(routine.liveness[next] ?? 0n, slot));
}
