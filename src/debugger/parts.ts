// Everything that belongs to one machine, and goes when the target is reset.

import type { Runner } from "./control.ts";
import { Entries } from "./entries.ts";
import { Evaluator } from "./evaluation/evaluator.ts";
import type { Pacer } from "./history/pacer.ts";
import { Displays } from "./inspection/displays.ts";
import { Registers } from "./inspection/registers.ts";
import { Variables } from "./inspection/variables.ts";
import { Motions } from "./moving/motions.ts";
import type { Session } from "./session.ts";
import { Breakpoints } from "./stopping/breakpoints.ts";
import type { Halt } from "./target.ts";

export class Parts implements Runner {
  readonly pacer: Pacer;
  readonly entries: Entries;
  readonly evaluator: Evaluator;
  readonly breakpoints: Breakpoints;
  readonly motions: Motions;
  readonly displays: Displays;
  readonly variables: Variables;
  readonly registers: Registers;

  constructor(readonly session: Session) {
    this.pacer = session.pacer;
    this.entries = new Entries(session);
    this.evaluator = new Evaluator(session);
    this.breakpoints = new Breakpoints(session, this.entries, this.evaluator);
    this.motions = new Motions(session, this.entries, this.breakpoints, this.evaluator);
    this.displays = new Displays(session, this.evaluator);
    this.variables = new Variables(session);
    this.registers = new Registers(session.machine);
  }

  afterInterruption(request: "pause" | "abort"): Promise<Halt> {
    return request === "abort" ? this.entries.abandon() : this.motions.haltHere({ reason: "pause" });
  }

  noteMove(): void {
    this.variables.forget();
    this.displays.noteMove();
    this.registers.noteMove();
  }
}
