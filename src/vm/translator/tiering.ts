// When code moves from the interpreter to the translated tier.

import { SECOND_ENTRY } from "../../isa/code.ts";
import { type Frame, popFrame } from "../frames.ts";
import type { Site } from "../interpreter/site.ts";
import { Step } from "../interpreter/steps.ts";
import { type Machine, Signal } from "../machine.ts";
import {
  type Entry,
  enterInterpreted,
  type MidwayEntry,
  type Resume,
  type Routine,
  resumeInterpreted,
} from "../routine.ts";
import type { Outcome, Value } from "../values/index.ts";
import { translate } from "./translate.ts";

/** Every pause leaves a few frames too, and those are not worth a translation. */
const RETURNS_PER_RUN = 4;

/** Code that keeps losing its translations, say to a class patched in a loop, waits longer each time. */
function isHot(machine: Machine, routine: Routine, heat: number): boolean {
  return heat > machine.translationThreshold * 2 ** Math.max(0, routine.generation - 10);
}

function mayEnter(machine: Machine, routine: Routine): boolean {
  return (
    machine.fuel >= 0 && machine.room >= routine.roomNeeded && machine.translationThreshold !== Number.POSITIVE_INFINITY
  );
}

/** Lets translated code take over the top frame, and reports what came of it as the interpreter would. */
function takeOver(machine: Machine, frame: Frame, run: (slots: Value[]) => Outcome): Step {
  const { isNested } = machine;
  const slots = machine.stack.slice(frame.base, machine.top) as Value[];
  popFrame(machine);
  machine.isNested = true;
  const outcome = run(slots);
  machine.isNested = isNested;
  if (outcome === undefined) {
    const isSuspended = machine.signal === Signal.Suspended;
    if (isSuspended) machine.spilled[machine.spilled.length - 1].frame.continuation = frame.continuation;
    return Step.Interrupted;
  }
  machine.clearRegisters();
  machine.result = outcome;
  return Step.Left;
}

/** Called at ExtendFrame. Gives Next if the interpreter is to go on. */
export function enterTranslated(machine: Machine, frame: Frame): Step {
  const { routine } = frame;
  if (!routine.isTranslated) {
    if (
      !isHot(machine, routine, ++routine.heat) ||
      routine.sites.some((site, pc) => pc <= SECOND_ENTRY && site.breakpoint)
    ) {
      return Step.Next;
    }
    const entry = translate(machine, routine, "entry", () => {
      if (routine.entry !== entry) return;
      routine.setEntry(enterInterpreted);
      routine.heat >>= 1;
    }) as Entry;
    routine.setEntry(entry);
  }
  if (!mayEnter(machine, routine)) return Step.Next;
  // The entry counts the first three instructions itself.
  machine.fuel += SECOND_ENTRY + 1;
  return takeOver(machine, frame, (slots) => routine.entry(machine.room, frame.closure, ...slots));
}

function translateMidway(machine: Machine, routine: Routine, pc: number): void {
  const made = translate(machine, routine, pc, () => {
    if (routine.midwayEntries?.get(pc) === made) routine.midwayEntries.delete(pc);
  }) as MidwayEntry;
  routine.midwayEntries ??= new Map();
  routine.midwayEntries.set(pc, made);
}

function enterMidway(machine: Machine, frame: Frame): Step {
  const entry = frame.routine.midwayEntries?.get(frame.pc);
  if (entry === undefined || !mayEnter(machine, frame.routine)) return Step.Jumped;
  return takeOver(machine, frame, (slots) => entry(machine.room, frame.closure, frame.generator, slots));
}

/**
 * Called after a backward jump. Gives Jumped if the interpreter is to go on. A loop gets a translation of its own only
 * if one call stays in it for long; the turns of short ones count towards translating the whole function.
 */
export function enterLoop(machine: Machine, frame: Frame): Step {
  const { routine, pc } = frame;
  if (!routine.midwayEntries?.has(pc)) {
    routine.heat++;
    if (!isHot(machine, routine, ++frame.turns)) return Step.Jumped;
    translateMidway(machine, routine, pc);
    routine.heat = 0;
  }
  return enterMidway(machine, frame);
}

/**
 * The same after a call has returned to a frame whose function is translated. Recursion too deep for the JavaScript
 * stack leaves nearly every frame on the frame stack, and each would otherwise finish in the interpreter.
 */
export function enterAfterCall(machine: Machine, frame: Frame, site: Site): Step {
  const { routine, pc } = frame;
  if (!routine.midwayEntries?.has(pc)) {
    if (!isHot(machine, routine, ++site.returns / RETURNS_PER_RUN)) return Step.Jumped;
    translateMidway(machine, routine, pc);
    site.returns = 0;
  }
  return enterMidway(machine, frame);
}

/** Called when the interpreter resumes a generator. */
export function warmResume(machine: Machine, routine: Routine): void {
  if (routine.resume !== resumeInterpreted || !isHot(machine, routine, ++routine.heat)) return;
  const resume = translate(machine, routine, "resume", () => {
    if (routine.resume !== resume) return;
    routine.resume = resumeInterpreted;
    routine.heat >>= 1;
  }) as Resume;
  routine.resume = resume;
}
