// Iterators, unpacking and generators, for both tiers.

import type { Machine } from "../machine.ts";
import { linkShortcuts, tryShortcuts } from "../primitives/glue.ts";
import { type Closure, Generator } from "../values/function.ts";
import type { Outcome, Value } from "../values/index.ts";
import { DECLINED, Kind, None } from "../values/kinds.ts";
import type { Range } from "../values/sequences.ts";
import { isKind } from "../values/tests.ts";
import { callHook } from "./calls.ts";

/** Whether a loop can count through a range without leaving the safe integers, even one step past its end. */
function isCountable({ start, stop, step }: Range): boolean {
  if (typeof start !== "number" || typeof stop !== "number" || typeof step !== "number") return false;
  return Number.isSafeInteger(stop + step);
}

export function getIterator(machine: Machine, iterable: Value): Outcome {
  if (typeof iterable === "object") {
    const { kind } = iterable;
    if (kind === Kind.List || kind === Kind.Tuple || kind === Kind.Iterator) return iterable;
    if (kind === Kind.Range && isCountable(iterable)) return iterable;
    if (kind === Kind.Generator && iterable.body.code.kind === "generator") return iterable;
  }
  const outcome = tryShortcuts(machine, linkShortcuts("GetIterator"), [iterable]);
  return outcome === DECLINED ? callHook(machine, "get_iterator", [iterable]) : outcome;
}

export function resume(machine: Machine, generator: Generator, sent: Value): Outcome {
  const { room } = machine;
  const outcome = generator.body.resume(room - 1, generator, sent);
  machine.room = room;
  return outcome;
}

/** The next item of an iterator, or DONE. */
export function nextItem(machine: Machine, iterator: Value): Outcome {
  if (isKind(iterator, Kind.Generator)) return resume(machine, iterator, None);
  const outcome = tryShortcuts(machine, linkShortcuts("Iterate"), [iterator]);
  return outcome === DECLINED ? callHook(machine, "next_or_done", [iterator]) : outcome;
}

/** The instruction Resume. The library may pass an instance that stands for a generator. */
export function resumeValue(machine: Machine, target: Value, sent: Value): Outcome {
  const generator = machine.unwrap(target);
  if (isKind(generator, Kind.Generator)) return resume(machine, generator, sent);
  return machine.fail("TypeError", `expected a generator, not '${machine.typeOf(target).name}'`);
}

export function unpack(machine: Machine, sequence: Value, count: number): Outcome {
  const isStored = isKind(sequence, Kind.Tuple) || isKind(sequence, Kind.List);
  return isStored && sequence.items.length === count ? sequence : callHook(machine, "unpack", [sequence, count]);
}

export function makeGenerator(machine: Machine, closure: Closure, slots: (Value | undefined)[], pc: number): Generator {
  const kind = closure.routine.code.kind as "generator" | "coroutine" | "async_generator";
  return new Generator(machine.classes[kind], closure, slots, pc);
}
