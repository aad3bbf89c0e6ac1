// The optimiser for code that is about to run on the VM. It looks at one unit, and leaves the analysis unloaded.

import type { Body, Code, Unit } from "../../isa/code.ts";
import { removeDeadStores } from "./dead-stores.ts";
import { specialise } from "./expectations.ts";
import { foldConstants } from "./fold-constants.ts";
import { Glance } from "./glance.ts";
import { removeJumps, threadJumps } from "./jumps.ts";

const originals = new WeakMap<Unit, Unit>();

/** The unit as it was compiled, which is what the analysis reads. */
export const unoptimised = (unit: Unit): Unit => originals.get(unit) ?? unit;

/** The same codes in the same places, with other bodies. */
export function withBodies(unit: Unit, bodyFor: (code: Code, index: number) => Body): Unit {
  const optimised = { ...unit, codes: unit.codes.map((code, index) => ({ ...code, body: bodyFor(code, index) })) };
  originals.set(optimised, unit);
  return optimised;
}

/** Whether the program can tell when an object dies, and so whether a temporary still holds it. */
export function watchesLifetimes({ codes }: Unit): boolean {
  return codes.some(({ body }) =>
    body.instructions.some(
      (each) => each.op === "CallLibrary" && (each.hook === "finalize_unreachable" || each.hook === "watch_generator"),
    ),
  );
}

function runsOnce({ kind, body }: Code): boolean {
  if (kind !== "module" && kind !== "class") return false;
  return !body.instructions.some((each, pc) => each.op === "Jump" && each.target <= pc);
}

export function optimiseQuickly(unit: Unit): Unit {
  if (unit.codes.every(runsOnce)) return unit;
  const glance = new Glance(unit);
  const mayDropStores = !watchesLifetimes(unit);
  return withBodies(unit, (code, index) => {
    if (runsOnce(code)) return code.body;
    const specialised = specialise(unit, code.body, glance.expectationsFor(index));
    const folded = foldConstants(specialised);
    // Liveness costs more than all the rest, and finds little that folding did not leave behind.
    return removeJumps(threadJumps(mayDropStores && folded !== specialised ? removeDeadStores(folded) : folded));
  });
}
