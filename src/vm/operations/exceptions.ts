// Raising an exception, and recording the frames that it passes through.

import { SECOND_ENTRY } from "../../isa/code.ts";
import { FRAME_WEIGHT, type Machine, Signal } from "../machine.ts";
import type { Routine } from "../routine.ts";
import type { Closure } from "../values/function.ts";
import type { Value } from "../values/index.ts";
import type { Instance } from "../values/instance.ts";
import { None } from "../values/kinds.ts";

export function isException(value: Value | undefined): value is Instance {
  // Every use of `isKind` shares one overflowing inline cache, which raising would meet several times.
  return (value as Partial<Instance> | undefined)?.layout?.cls.isException === true;
}

/** Makes the exception being handled the new one's `__context__`, without ever closing a cycle. */
function chain(exception: Instance, handled: Value): void {
  if (!isException(handled) || handled === exception) return;
  // A program can close a cycle itself, which the walk notices by meeting a link that trails at half its speed.
  let trailing = handled;
  for (let link = handled, steps = 0; isException(link.s2) && link.s2 !== trailing; steps++) {
    if (link.s2 === exception) link.s2 = None;
    else link = link.s2;
    if (steps % 2 === 1 && isException(trailing.s2)) trailing = trailing.s2;
  }
  exception.s2 = handled;
}

export function raise(machine: Machine, exception: Value): undefined {
  if (!isException(exception)) return machine.fail("TypeError", "exceptions must derive from BaseException");
  chain(exception, machine.handled);
  return raiseThrown(machine, exception);
}

/** Raises what was thrown into a generator, which has nothing to do with what its resumer is handling. */
export function raiseThrown(machine: Machine, exception: Value): undefined {
  machine.exception = exception;
  machine.signal = Signal.Raised;
  machine.isNewlyRaised = true;
  return undefined;
}

export function reraise(machine: Machine, exception: Value): undefined {
  machine.exception = exception;
  machine.signal = Signal.Raised;
  return undefined;
}

/**
 * Adds a frame to the traceback of the exception being raised. A fourth slot, which Python does not see, keeps the
 * clock: going back to just before it recovers the frames of an exception that nothing caught.
 */
export function recordFrame(machine: Machine, closure: Closure, pc: number): void {
  const { routine } = closure;
  const { exception } = machine;
  if (routine.isLibrary || pc <= SECOND_ENTRY || !isException(exception)) return;
  machine.isNewlyRaised = false;
  if (routine.sites[pc].op === "Reraise") return;
  const layout = machine.classes.traceback.instanceLayout;
  const entry = new layout.make(layout);
  entry.s0 = exception.s1;
  entry.s1 = closure;
  entry.s2 = pc;
  entry.s3 = machine.clock;
  exception.s1 = entry;
}

/** Whether the machine stops here, before looking for a handler, because it was asked to stop at raised exceptions. */
export function stopsAtRaise(machine: Machine, closure: Closure): boolean {
  return machine.stopsOnRaise && machine.isNewlyRaised && !closure.routine.isLibrary;
}

/** The library may go this many frames past the limit, so that a handler near it can still report the error. */
const LIBRARY_ALLOWANCE = 50;

/** Raises RecursionError, and says so by giving false, if the frame just entered is too deep. */
export function checkDepth(machine: Machine, routine: Routine): boolean {
  const allowance = routine.isLibrary ? LIBRARY_ALLOWANCE : 1;
  if (machine.depth < (machine.depthLimit + allowance) * FRAME_WEIGHT) return true;
  machine.fail("RecursionError", "maximum recursion depth exceeded");
  return false;
}
