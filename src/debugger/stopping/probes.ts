// The probes that find breakpoints, watches, raised exceptions and calls of `breakpoint()` during a search.

import { basename } from "node:path";
import { isException } from "../../vm/operations/exceptions.ts";
import type { Limits } from "../history/timeline.ts";
import { descendsFrom } from "../inspection/contents.ts";
import { isUserCode } from "../inspection/stack.ts";
import { combine, type Finding, type Probe } from "../moving/search.ts";
import type { Session } from "../session.ts";
import type { Breakpoints, Direction, Point } from "./breakpoints.ts";
import { type Change, ChangeProbe } from "./changes.ts";
import type { Watch } from "./watch.ts";

function describeChange(expression: string, { before, after, writer }: Change): string[] {
  const place = writer === null ? "" : ` at ${basename(writer.file)}:${writer.line}`;
  return [`${expression} changed${place}`, `  old: ${before}`, `  new: ${after}`];
}

function watchProbes(session: Session, breakpoints: Breakpoints, point: Point, direction: Direction): Probe[] {
  if (point.trigger.kind !== "watch") return [];
  const watch = point.watch as Watch;
  const { expression } = point.trigger;
  const changes = new ChangeProbe(session, watch, (change) =>
    breakpoints.consider(point, direction, "watch", describeChange(expression, change)),
  );
  const end: Probe = {
    prepare: (limits) => watch.awaitEnd(limits),
    check() {
      if (watch.noticeEnd()) session.log(`Watch ${point.id} has ended with the call that had ${expression}.`);
      return null;
    },
  };
  return direction === "forwards" ? [changes, end] : [changes];
}

/** It asks for the enabled points afresh at each stop, since a client may set one while the program runs. */
function pointProbe(session: Session, breakpoints: Breakpoints, direction: Direction): Probe {
  const { machine, stack } = session;
  const atInstruction = (point: Point): Finding | null => {
    const { routine, pc } = machine.frame;
    const isHere = point.spots?.(routine.program.unit).some((spot) => spot.index === routine.index && spot.pc === pc);
    return isHere ? breakpoints.consider(point, direction, "breakpoint") : null;
  };
  const atRaise = (point: Point): Finding | null => {
    const { trigger } = point;
    const { exception } = machine;
    if (trigger.kind !== "exception" || !isException(exception)) return null;
    const name = trigger.name?.split(".").at(-1);
    if (name && !descendsFrom(exception.layout.cls, name)) return null;
    return breakpoints.consider(point, direction, "raised");
  };
  return {
    prepare(limits) {
      limits.stopsOnRaise = breakpoints.enabled.some(({ trigger }) => trigger.kind === "exception");
    },
    check() {
      if (machine.isUnwinding) return breakpoints.enabled.map(atRaise).reduce(combine, null);
      if (!stack.isAtInstruction || !machine.frame.routine.sites[machine.frame.pc]?.breakpoint) return null;
      return breakpoints.enabled.map(atInstruction).reduce(combine, null);
    },
  };
}

/** A call of `breakpoint()` stops once it has returned, so that the registers are those of the user's frame. */
class BreakpointCallProbe implements Probe {
  isUnsettled = false;

  constructor(private readonly session: Session) {}

  begin(): void {
    this.isUnsettled = false;
  }

  prepare(limits: Limits): void {
    limits.stopsAtBreakpointCalls = true;
    if (this.isUnsettled) limits.stopWithin(1);
  }

  check(): Finding | null {
    const { machine, timeline } = this.session;
    this.isUnsettled ||= timeline.isAfterBreakpointCall;
    if (!this.isUnsettled || (machine.frames.length > 0 && !isUserCode(machine.frame.routine))) return null;
    this.isUnsettled = false;
    return { reason: "breakpoint" };
  }
}

/** Watches come first, since they may go back to a time before the others have counted a hit. */
export function breakpointProbes(session: Session, breakpoints: Breakpoints, direction: Direction): Probe[] {
  const watches = breakpoints.enabled.flatMap((point) => watchProbes(session, breakpoints, point, direction));
  return [...watches, pointProbe(session, breakpoints, direction), new BreakpointCallProbe(session)];
}
