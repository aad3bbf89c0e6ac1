// Where each kind of step ends. Frames are known by their depth, which a replay keeps, and not as objects.

import type { Code } from "../../isa/code.ts";
import type { Frame } from "../../vm/frames.ts";
import type { Generator } from "../../vm/values/function.ts";
import { DONE } from "../../vm/values/kinds.ts";
import { describe } from "../inspection/describe.ts";
import type { Session } from "../session.ts";
import { everyLine, type Spots, spotsWhere } from "../stopping/traps.ts";
import { type Goal, STEPPED } from "./approach.ts";
import type { Finding } from "./search.ts";

export const ANY_DEPTH = Number.POSITIVE_INFINITY;

/** A frame as it was when a step began. */
export interface Standpoint {
  readonly code: Code;
  readonly pc: number;
  readonly isShown: boolean;
}

export function standpoints({ machine, stack }: Session): Standpoint[] {
  return machine.frames.map(({ routine, pc }) => ({ code: routine.code, pc, isShown: stack.isShown(routine) }));
}

/** The line starts of a frame's code, without those of the comprehensions that it is not in: they are stepped over. */
export function ownLineStarts({ code: { body }, pc, isShown }: Standpoint): number[] {
  const others = body.comprehensions.filter(({ start, end }) => pc < start || end <= pc);
  const isOwn = (lineStart: number) => !others.some(({ start, end }) => start <= lineStart && lineStart < end);
  return isShown ? body.lineStarts.filter(isOwn) : [];
}

export function spotsIn(wanted: readonly (readonly [Code, readonly number[]])[]): Spots {
  return spotsWhere(
    (code) => wanted.flatMap(([other, positions]) => (other === code ? positions : [])),
    (unit) => wanted.some(([code]) => unit.codes.includes(code)),
  );
}

function isAt({ machine, stack }: Session, depth: number, code: Code, positions: readonly number[]): boolean {
  const { frames, frame } = machine;
  return (
    stack.isAtInstruction && frames.length === depth && frame.routine.code === code && positions.includes(frame.pc)
  );
}

/** The start of any line, in frames no deeper than `depth`. */
export function anyLine({ machine, stack, settings }: Session, depth = ANY_DEPTH): Goal {
  const check = () => (machine.frames.length <= depth && stack.isAtLineStart ? STEPPED : null);
  return { depth, spots: everyLine, wakingDepth: 0, isNear: settings.showsLibrary, check };
}

export function anyInstruction({ stack }: Session): Goal {
  return {
    depth: ANY_DEPTH,
    spots: everyLine,
    get wakingDepth() {
      return stack.shownDepth();
    },
    get isNear() {
      return stack.isAtShownInstruction;
    },
    check: () => (stack.isAtShownInstruction ? STEPPED : null),
  };
}

/** The next line of a frame, at or after `firstLine`; once the frame is left, the next line of a caller. */
export class NextLine implements Goal {
  depth: number;
  spots: Spots;
  private readonly frames: readonly Standpoint[];
  private positions: readonly number[] = [];

  constructor(
    private readonly session: Session,
    level: number,
    firstLine = 0,
  ) {
    this.frames = standpoints(session);
    this.depth = level + 1;
    this.spots = this.aim(firstLine);
  }

  get wakingDepth(): number {
    return this.depth === ANY_DEPTH ? 0 : this.depth - 1;
  }

  check(): Finding | null {
    const { session } = this;
    if (this.depth !== ANY_DEPTH && session.machine.frames.length < this.depth) {
      // With no caller left, what comes next is the first line of a later entry.
      this.depth = session.stack.shownDepth() || ANY_DEPTH;
      this.spots = this.depth === ANY_DEPTH ? everyLine : this.aim(0);
    }
    if (this.depth === ANY_DEPTH) return session.stack.isAtLineStart ? STEPPED : null;
    return isAt(session, this.depth, this.frames[this.depth - 1].code, this.positions) ? STEPPED : null;
  }

  private aim(firstLine: number): Spots {
    const frame = this.frames[this.depth - 1];
    this.positions = ownLineStarts(frame).filter((pc) => frame.code.body.instructions[pc].span.line >= firstLine);
    return spotsIn([[frame.code, this.positions]]);
  }
}

/** The return to a frame's nearest shown caller, with a note on how the frame was left. */
export class Departure implements Goal {
  depth: number;
  readonly spots = null;
  readonly wakingDepth = 0;
  private readonly frame: Frame;
  private note: string | null = null;

  constructor(
    private readonly session: Session,
    level: number,
  ) {
    this.frame = session.machine.frames[level];
    this.depth = level;
  }

  check(): Finding | null {
    const { machine, stack } = this.session;
    if (machine.frames.length > this.depth || machine.isUnwinding) return null;
    this.note ??= this.describeDeparture();
    this.depth = stack.shownDepth(this.depth);
    return this.depth > 0 && machine.frames.length === this.depth ? { reason: "step", notes: [this.note] } : null;
  }

  private describeDeparture(): string {
    const { machine } = this.session;
    const { routine, generator, continuation } = this.frame;
    const name = routine.code.qualifiedName;
    if (machine.exception !== undefined) return `${name} raised ${describe(machine, machine.exception)}`;
    const value = machine.result ?? machine.value;
    if (generator !== null && (value === undefined || value === DONE)) {
      return `${name} returned ${describe(machine, generator.sent)}`;
    }
    if (generator === null && (continuation?.kind === "construct" || routine.code.kind === "class")) {
      return `${name} returned`;
    }
    const result = value ?? machine.status;
    if (result === undefined) return `${name} returned`;
    return `${name} ${generator === null ? "returned" : "yielded"} ${describe(machine, result)}`;
  }
}

/** Never reached: it only has the machine stop wherever a suspended generator's code is resumed. */
export function resumptionOf({ body, pc }: Generator): Goal {
  return { depth: ANY_DEPTH, spots: spotsIn([[body.code, [pc]]]), wakingDepth: 0, check: () => null };
}

/** A frame's call: the instruction at which its caller stands. */
export function callOf(session: Session, frames: readonly Standpoint[], callerDepth: number): Goal {
  const { code, pc } = frames[callerDepth - 1];
  const check = () => (isAt(session, callerDepth, code, [pc]) ? STEPPED : null);
  return { depth: callerDepth, spots: spotsIn([[code, [pc]]]), wakingDepth: 0, check };
}

/** What `lineOrCall` finds when a frame has had no earlier line. */
export const CALLED: Finding = { reason: "entry" };

/** A line of the frame at a depth, or else the call that made it. */
export function lineOrCall(session: Session, frames: readonly Standpoint[], depth: number): Goal {
  const [caller, frame] = frames.slice(depth - 2, depth);
  const positions = ownLineStarts(frame);
  const check = () => {
    if (isAt(session, depth, frame.code, positions)) return STEPPED;
    return isAt(session, depth - 1, caller.code, [caller.pc]) ? CALLED : null;
  };
  const spots = spotsIn([
    [frame.code, positions],
    [caller.code, [caller.pc]],
  ]);
  return { depth, spots, wakingDepth: 0, check };
}

/** A line of an entry's top level, outside the comprehensions that the standpoint is not in. */
export function topLevelLine(session: Session, frame: Standpoint | undefined): Goal {
  const { machine, stack } = session;
  const check = () => {
    if (machine.frames.length !== 1 || !stack.isAtLineStart) return null;
    const { code } = machine.frame.routine;
    const pc = code === frame?.code ? frame.pc : 0;
    return ownLineStarts({ code, pc, isShown: true }).includes(machine.frame.pc) ? STEPPED : null;
  };
  const spots = spotsWhere((code) => (code.kind === "module" ? code.body.lineStarts : []));
  return { depth: 1, spots, wakingDepth: 0, check };
}
