// Traps: the instructions at which the machine stops. Those who want some describe them by unit of code, since a replay
// links the same units again as new programs.

import type { Code, Unit } from "../../isa/code.ts";
import type { Site } from "../../vm/interpreter/site.ts";
import type { Machine } from "../../vm/machine.ts";
import type { Routine } from "../../vm/routine.ts";

/** An instruction of a unit: the index of its code, and its position there. */
export interface Spot {
  readonly index: number;
  readonly pc: number;
}

export type Spots = (unit: Unit) => readonly Spot[];

/** The instructions that `choose` picks from the codes of the units that `includes`, each unit looked at once. */
export function spotsWhere(
  choose: (code: Code, unit: Unit) => readonly number[],
  includes = (unit: Unit): boolean => !unit.library,
): Spots {
  const known = new WeakMap<Unit, readonly Spot[]>();
  const find = (unit: Unit) => unit.codes.flatMap((code, index) => choose(code, unit).map((pc) => ({ index, pc })));
  return (unit) => {
    const spots = known.get(unit) ?? (includes(unit) ? find(unit) : []);
    known.set(unit, spots);
    return spots;
  };
}

export const everyLine: Spots = spotsWhere((code) => code.body.lineStarts);

export class Traps {
  private readonly wanted = new Map<object, Spots>();
  private armed = new Map<Site, { readonly routine: Routine; readonly pc: number }>();
  private isLifted = false;

  constructor(private readonly machine: Machine) {}

  /** Replaces the traps that one owner wants. */
  set(owner: object, spots: Spots | null): void {
    if ((this.wanted.get(owner) ?? null) === spots) return;
    if (spots === null) this.wanted.delete(owner);
    else this.wanted.set(owner, spots);
    this.update();
  }

  /** While lifted, no trap is armed. */
  setLifted(isLifted: boolean): void {
    if (this.isLifted === isLifted) return;
    this.isLifted = isLifted;
    this.update();
  }

  /** Arms the programs now in the image. A trap that stays as it is costs no translation. */
  update(): void {
    const before = this.armed;
    this.armed = new Map();
    for (const spots of this.isLifted ? [] : this.wanted.values()) {
      for (const program of this.machine.image.programs) {
        for (const { index, pc } of spots(program.unit)) {
          const routine = program.routine(index);
          routine.setBreakpoint(pc, true);
          this.armed.set(routine.sites[pc], { routine, pc });
        }
      }
    }
    for (const [site, { routine, pc }] of before) {
      if (!this.armed.has(site)) routine.setBreakpoint(pc, false);
    }
  }
}
