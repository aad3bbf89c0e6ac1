// How a step gets to its goal quickly. The first instructions are taken one by one, which disturbs no translation;
// after that traps are set; and calls that are too deep to matter run at full speed until they return.

import type { Limits } from "../history/timeline.ts";
import type { Session } from "../session.ts";
import type { Spots } from "../stopping/traps.ts";
import { FIRST_STRETCH, type Finding, type Probe } from "./search.ts";

export interface Goal {
  /** It is never reached with more frames than this. */
  readonly depth: number;
  /** Wherever it is reached, the machine is at one of these or has just returned to `wakingDepth`. */
  readonly spots: Spots | null;
  readonly wakingDepth: number;
  /** Whether it may be reached by the next instruction, whatever that is. */
  readonly isNear?: boolean;
  check(): Finding | null;
}

export const STEPPED: Finding = { reason: "step" };

export class Approach implements Probe {
  private singleSteps = 0;

  constructor(
    private readonly session: Session,
    private readonly goal: Goal,
  ) {}

  prepare(limits: Limits): void {
    const { machine, traps } = this.session;
    const { goal } = this;
    if (machine.frames.length > goal.depth) {
      limits.stopOnReturnTo(goal.depth);
      // In a recursive call, the traps would stop every activation.
      if (machine.frame.routine.sites[machine.frame.pc]?.breakpoint) traps.set(this, null);
    } else if (goal.isNear || this.singleSteps++ <= FIRST_STRETCH) limits.stopWithin(1);
    else {
      traps.set(this, goal.spots);
      limits.stopOnReturnTo(goal.wakingDepth);
    }
  }

  check(): Finding | null {
    return this.goal.check();
  }
}
