// The interpreter's main loop. The outermost one runs a task; a nested one runs a single call for translated code or
// for an instruction, and gives its frames up to the outermost whenever the machine has to stop.

import { SECOND_ENTRY } from "../../isa/code.ts";
import { extentOf, handlerAt } from "../../isa/flow.ts";
import { Frame, popFrame, preparedOffsets, pushFrame, resize, restoreSpilled, spillFrames } from "../frames.ts";
import { FRAME_WEIGHT, type Machine, Signal } from "../machine.ts";
import { andThen, callHook } from "../operations/calls.ts";
import { recordFrame, stopsAtRaise } from "../operations/exceptions.ts";
import type { Stop } from "../tasks.ts";
import { warmResume } from "../translator/tiering.ts";
import { type Closure, type Generator, GeneratorState } from "../values/function.ts";
import type { Outcome, Value } from "../values/index.ts";
import type { Instance } from "../values/instance.ts";
import { DONE, None } from "../values/kinds.ts";
import { allHandlers } from "./handlers.ts";
import { complete, Step } from "./steps.ts";

/** How much of the JavaScript stack Python frames may take, at about 550 bytes to the unit. */
const STACK_ROOM = 1200;
/** What a nested interpreter's own JavaScript frames cost. */
const INTERPRETER_ROOM = 2;

/** Runs instructions of one frame until something else has to happen. */
function runFrame(machine: Machine, frame: Frame, passedClock: number): Step {
  const sites = frame.routine.prepare();
  for (;;) {
    const site = sites[frame.pc];
    if (site.breakpoint && machine.clock !== passedClock) return Step.AtBreakpoint;
    if (machine.fuel <= (machine.isNested ? 0 : -machine.margin)) return Step.OutOfFuel;
    machine.fuel--;
    site.isReached = true;
    const step = site.run(machine, site.instruction as never, frame, site);
    if (step === Step.Next) frame.pc++;
    else if (step !== Step.Jumped) return step;
  }
}

/** Gives the top frame the prepared frames, and the extent, that go with its `pc`. */
function restorePrepared(machine: Machine, frame: Frame): void {
  const { prepared } = frame.routine.prepare()[frame.pc];
  while (machine.prepared.length > frame.preparedBase) machine.prepared.pop();
  for (const offset of preparedOffsets(prepared)) machine.prepared.push(frame.base + offset);
  resize(machine, frame.base + extentOf(frame.routine.code.body, prepared));
}

/** Passes the exception up the frames from `floor` until one has a handler, and says whether one had. */
function unwind(machine: Machine, floor: number): boolean {
  const { exception } = machine;
  machine.clearRegisters();
  machine.exception = exception;
  while (machine.frames.length > floor) {
    const { frame } = machine;
    if (!machine.isUnwinding && stopsAtRaise(machine, frame.closure)) {
      machine.isUnwinding = true;
      machine.signal = Signal.Suspended;
      return false;
    }
    machine.isUnwinding = false;
    recordFrame(machine, frame.closure, frame.pc);
    const target = handlerAt(frame.routine.code.body, frame.pc);
    if (target !== undefined) {
      frame.pc = target;
      restorePrepared(machine, frame);
      return true;
    }
    popFrame(machine).generator?.finish(None);
  }
  return false;
}

/** Hands the result of a frame that has left to its caller. Gives Left if the caller is below `floor`. */
function deliver(machine: Machine, left: Frame, floor: number): Step {
  let outcome: Outcome = machine.result;
  if (left.continuation !== null) outcome = andThen(machine, outcome, left.continuation);
  if (outcome === undefined) return Step.Interrupted;
  if (machine.frames.length === floor) {
    machine.result = outcome;
    return Step.Left;
  }
  const caller = machine.frame;
  complete(machine, caller.routine.prepare()[caller.pc], outcome);
  caller.pc++;
  return Step.Jumped;
}

/** Gives Jumped if the interpreter can go on; otherwise Interrupted, with the signal Raised or Suspended. */
function handleSignal(machine: Machine, floor: number): Step {
  if (machine.signal === Signal.Raised) return unwind(machine, floor) ? Step.Jumped : Step.Interrupted;
  if (machine.signal === Signal.Retry) machine.fuel++;
  machine.signal = Signal.Suspended;
  return Step.Interrupted;
}

function advance(machine: Machine, floor: number, passedClock: number): Step {
  const { frame } = machine;
  let step = runFrame(machine, frame, passedClock);
  if (step === Step.Left) step = deliver(machine, frame, floor);
  return step === Step.Interrupted ? handleSignal(machine, floor) : step;
}

/** Runs the task whose first frame is at `floor` until the machine must stop. */
export function interpretTask(machine: Machine, floor: number): Stop {
  const passedClock = machine.clock;
  machine.isNested = false;
  if (machine.isUnwinding && !unwind(machine, floor)) {
    return machine.isUnwinding ? { reason: "raising" } : { reason: "raised", exception: machine.exception as Instance };
  }
  for (;;) {
    if (machine.frames.length <= machine.stopDepth) return { reason: "returned" };
    machine.room = Math.min(STACK_ROOM, machine.depthLimit - Math.ceil(machine.depth / FRAME_WEIGHT)) | 0;
    const step = advance(machine, floor, passedClock);
    if (step === Step.Left) return { reason: "finished", value: machine.result as Value };
    if (step === Step.AtBreakpoint) return { reason: "breakpoint" };
    if (step === Step.OutOfFuel) return { reason: "budget" };
    if (step !== Step.Interrupted) continue;
    if (machine.signal === Signal.Raised) return { reason: "raised", exception: machine.exception as Instance };
    restoreSpilled(machine);
    if (machine.isUnwinding) return { reason: "raising" };
    if (machine.isWaiting) {
      machine.isWaiting = false;
      return { reason: "waiting" };
    }
  }
}

function interpretNested(machine: Machine, room: number, frame: Frame, slots: readonly (Value | undefined)[]): Outcome {
  const floor = machine.frames.length;
  const { isNested } = machine;
  machine.isNested = true;
  machine.clearRegisters();
  pushFrame(machine, frame, slots);
  let step: Step;
  do {
    machine.room = room - INTERPRETER_ROOM - (machine.frames.length - floor);
    step = machine.room < 0 ? Step.OutOfFuel : advance(machine, floor, -1);
  } while (step === Step.Jumped || step === Step.Changed);
  machine.isNested = isNested;
  if (step === Step.Left) return machine.result;
  if (step !== Step.Interrupted) machine.signal = Signal.Suspended;
  spillFrames(machine, floor);
  return undefined;
}

export function interpretCall(
  machine: Machine,
  room: number,
  closure: Closure,
  args: readonly Value[],
  keywords: readonly string[],
): Outcome {
  const frame = new Frame(closure, 0, null);
  frame.keywords = keywords;
  return interpretNested(machine, room, frame, args);
}

/** Stands in for a function's translated entry, and like it counts the instructions before the second entry. */
export function interpretEntry(machine: Machine, room: number, closure: Closure, parameters: Value[]): Outcome {
  machine.fuel -= SECOND_ENTRY;
  return interpretNested(machine, room, new Frame(closure, SECOND_ENTRY, null), parameters);
}

export function interpretResume(machine: Machine, room: number, generator: Generator, sent: Value): Outcome {
  if (generator.state === GeneratorState.Finished) {
    generator.sent = None;
    return DONE;
  }
  if (generator.state === GeneratorState.Running) {
    machine.room = room;
    return callHook(machine, "reject_resume", [generator]);
  }
  if (generator.state === GeneratorState.Suspended) generator.sent = sent;
  generator.state = GeneratorState.Running;
  warmResume(machine, generator.body);
  const frame = new Frame(generator.closure, generator.pc, generator);
  return interpretNested(machine, room, frame, generator.slots);
}

/** The larger functions that only the interpreter runs. */
export function interpreterFunctions(): unknown[] {
  return [runFrame, deliver, advance, interpretTask, interpretNested, ...Object.values(allHandlers())];
}
