// Starting, running and abandoning work on the machine. Tasks nest: one started while another is stopped, such as an
// expression typed at a breakpoint, runs on top of it and leaves it as it was.

import { CORE_MODULE } from "../isa/code.ts";
import { Frame, popFrame, pushFrame } from "./frames.ts";
import { interpretTask } from "./interpreter/loop.ts";
import { Machine } from "./machine.ts";
import { headerOf, LoadedHeap } from "./stored-heap/load.ts";
import type { System } from "./system.ts";
import type { Closure } from "./values/function.ts";
import type { Value } from "./values/index.ts";
import type { Instance } from "./values/instance.ts";
import { Ellipsis, None, NotImplemented } from "./values/kinds.ts";
import type { Tuple } from "./values/sequences.ts";

export type Stop =
  | { readonly reason: "finished"; readonly value: Value }
  | { readonly reason: "raised"; readonly exception: Instance }
  /** An exception has just been raised, and `stopsOnRaise` is set. It is in the `exception` register. */
  | { readonly reason: "raising" }
  | { readonly reason: "breakpoint" | "budget" | "returned" | "waiting" };

function stateToSave(machine: Machine) {
  const { value, context, source, status, callable, result, exception, handled, isUnwinding, isNewlyRaised } = machine;
  return { value, context, source, status, callable, result, exception, handled, isUnwinding, isNewlyRaised };
}

export interface Task {
  /** The index of its first frame. */
  readonly floor: number;
  /** What it interrupted. */
  readonly saved: Readonly<ReturnType<typeof stateToSave>>;
}

export function startTask(machine: Machine, closure: Closure, args: readonly Value[] = []): void {
  machine.tasks.push({ floor: machine.frames.length, saved: stateToSave(machine) });
  machine.clearRegisters();
  machine.isUnwinding = false;
  pushFrame(machine, new Frame(closure, 0, null), args);
}

/** Ends the newest task, dropping whatever frames it still has without running their handlers. */
export function endTask(machine: Machine): void {
  const task = machine.tasks.pop();
  if (task === undefined) return;
  while (machine.frames.length > task.floor) popFrame(machine).generator?.finish(None);
  Object.assign(machine, task.saved);
}

/**
 * The last resort, for a limit of V8's that no primitive foresaw. The frames that translated code held are lost, so the
 * error is raised in the newest that remains.
 */
function interpretWithinLimits(machine: Machine, floor: number): Stop {
  for (;;) {
    try {
      return interpretTask(machine, floor);
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      machine.spilled.length = 0;
      interrupt(machine, error.message.includes("call stack") ? "RecursionError" : "MemoryError");
    }
  }
}

/** Fuel stays a small integer, which V8 keeps unboxed. */
const LONGEST_SLICE = 1 << 29;

/**
 * Runs the newest task for at most `budget` instructions. A breakpoint at the very first instruction is passed over,
 * and one reached with the budget's last is reported. The task has ended if it finished or raised.
 */
export function run(machine: Machine, budget: number): Stop {
  const end = machine.clock + budget;
  machine.isCutShort = false;
  for (;;) {
    const { clock } = machine;
    machine.fuel = (Math.min(end - clock, LONGEST_SLICE) - machine.margin) | 0;
    machine.clockAtZeroFuel = clock + machine.fuel;
    const stop = interpretWithinLimits(machine, machine.tasks[machine.tasks.length - 1].floor);
    if (stop.reason === "finished" || stop.reason === "raised") endTask(machine);
    if (stop.reason !== "budget" || machine.clock >= end || machine.isCutShort) return stop;
  }
}

/** Raises one of the core's exceptions at the instruction where the machine is stopped. */
export function interrupt(machine: Machine, className: string): void {
  machine.clearRegisters();
  machine.failWith(className, []);
  machine.isUnwinding = true;
}

/** Calls a function of the library that is known to finish, and returns its result. */
export function callToEnd(machine: Machine, closure: Closure, args: readonly Value[] = []): Value {
  startTask(machine, closure, args);
  for (;;) {
    const stop = run(machine, Number.POSITIVE_INFINITY);
    if (stop.reason === "finished") return stop.value;
    if (stop.reason === "raised") {
      const message = (stop.exception.s0 as Tuple).items.filter((item) => typeof item === "string").join(" ");
      throw new Error(`${closure.routine.program.unit.file} raised ${stop.exception.layout.cls.name}: ${message}`);
    }
  }
}

/** A new machine that has run the core's top levels. The build stores its heap, for `startMachine`. */
export function buildMachine(system: System): Machine {
  const machine = new Machine(system);
  for (const [name, cls] of machine.coreClasses) machine.core.set(name, cls);
  for (const module of [machine.core, machine.builtins]) {
    module.set("NotImplemented", NotImplemented);
    module.set("Ellipsis", Ellipsis);
  }
  machine.isStarting = true;
  for (const unit of system.library.units(CORE_MODULE)) callToEnd(machine, machine.link(unit, machine.core));
  machine.isStarting = false;
  return machine;
}

/** A new machine, with the core library loaded. */
export function startMachine(system: System): Machine {
  const machine = new Machine(system);
  for (const unit of system.library.units(CORE_MODULE)) machine.image.append(unit, machine.core);
  const text = system.library.storedHeap(CORE_MODULE);
  if (text === null) throw new Error("the library has no heap for its core");
  machine.image.heaps.set(CORE_MODULE, new LoadedHeap(machine, headerOf(text), text));
  return machine;
}
