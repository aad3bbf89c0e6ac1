// Finds the instruction that changes a value, whether by storing another or by altering it in place.
//
// Contents are compared at ever longer intervals while nothing happens: after every instruction; then at every line and
// around each store to a name on the path; then around those stores only; and at last between slices of full-speed
// running. A difference found after an interval is narrowed down by replaying it in finer steps.

import type { Code } from "../../isa/code.ts";
import type { Routine } from "../../vm/routine.ts";
import type { Value } from "../../vm/values/index.ts";
import type { Limits } from "../history/timeline.ts";
import { describeOrUnbound } from "../inspection/describe.ts";
import { type Fingerprint, fingerprintOf, isSameFingerprint } from "../inspection/fingerprint.ts";
import { locationOf } from "../inspection/stack.ts";
import { type Finding, type Probe, REWOUND, type Verdict } from "../moving/search.ts";
import type { Session } from "../session.ts";
import type { Location } from "../target.ts";
import { NO_FRAME, nameWrittenBy, type Path, type Reading } from "./paths.ts";
import { type Spots, spotsWhere } from "./traps.ts";

export interface Change {
  readonly before: string;
  readonly after: string;
  /** The user's instruction that made it, or that called the library code that did. */
  readonly writer: Location | null;
  /** The last time at which it had not begun. */
  readonly time: number;
}

export interface Subject {
  readonly path: Path;
  read(): Reading;
}

/** How much fruitless comparing each interval lasts for. A small value costs one unit to compare. */
const EVERY_INSTRUCTION = 3000;
const EVERY_LINE = 100_000;
const EVERY_STORE = 600_000;
const TOKENS_PER_UNIT = 20;
/** A unit of comparing takes about as long as this many translated instructions. */
const INSTRUCTIONS_PER_UNIT = 500;
/** An interval is at most this part of the time for which nothing has changed. */
const PATIENCE = 1 / 16;
const NARROWING = 32;

function aroundStores(code: Code, { root, steps }: Path): number[] {
  const names = [root.name, ...steps.flatMap((step) => ("attribute" in step ? [step.attribute] : []))];
  return code.body.instructions.flatMap((instruction, pc) =>
    names.includes(nameWrittenBy(code, instruction) ?? "") ? [pc, pc + 1] : [],
  );
}

export class ChangeProbe implements Probe {
  private readonly stores: Spots;
  private readonly storesAndLines: Spots;
  /** What was seen last, and when. */
  private contents: Fingerprint | null = null;
  private text = "";
  private time = 0;
  private writer: { readonly routine: Routine; readonly pc: number } | null = null;
  private effort = 0;
  private quietSince = 0;
  /** While narrowing down: the time by which the value is known to differ, and the interval to compare at. */
  private narrowing: { readonly end: number; readonly stride: number } | null = null;
  /** Library code has begun a change. What it comes to is seen when the user's code runs again. */
  isUnsettled = false;
  /** What was seen last was seen in the middle of a library call, which may have been changing it already. */
  private mayBeMidway = false;

  constructor(
    private readonly session: Session,
    private readonly subject: Subject,
    private readonly onChange: (change: Change) => Finding | null,
  ) {
    this.stores = spotsWhere((code) => aroundStores(code, subject.path));
    this.storesAndLines = spotsWhere((code) => [...aroundStores(code, subject.path), ...code.body.lineStarts]);
  }

  begin(): void {
    this.narrowing = null;
    this.isUnsettled = false;
    this.mayBeMidway = this.isInHiddenCode;
    this.remember(this.subject.read());
  }

  prepare(limits: Limits): void {
    const { machine, timeline, traps, stack } = this.session;
    // Another probe may have gone back.
    if (timeline.time < this.time) this.begin();
    if (this.isUnsettled) {
      traps.set(this, this.storesAndLines);
      limits.stopOnReturnTo(stack.shownDepth());
      return;
    }
    const { effort, narrowing } = this;
    const isAtStore = stack.isAtInstruction && this.isAtStore();
    if (narrowing !== null && timeline.time < narrowing.end) {
      limits.stopWithin(Math.min(narrowing.stride, Math.ceil(narrowing.end - timeline.time)));
    } else if (effort < EVERY_INSTRUCTION || isAtStore) limits.stopWithin(1);
    else {
      traps.set(this, effort < EVERY_LINE ? this.storesAndLines : effort < EVERY_STORE ? this.stores : null);
      const patience = (timeline.time - this.quietSince) * PATIENCE;
      limits.stopWithin(Math.ceil(Math.max(patience, this.cost * INSTRUCTIONS_PER_UNIT)));
    }
    const { routine, pc } = machine.frames[stack.runningLevelOf()];
    this.writer = { routine, pc };
  }

  check(): Verdict | Promise<Verdict> {
    const { timeline } = this.session;
    const wasUnsettled = this.isUnsettled;
    if (wasUnsettled && this.isInHiddenCode) return null;
    this.isUnsettled = false;
    const reading = this.subject.read();
    if (reading === NO_FRAME || this.contents === null) {
      this.effort++;
      this.remember(reading, this.quietSince);
      return null;
    }
    if (isSameFingerprint(this.contents, fingerprintOf([reading]))) {
      this.effort += this.cost;
      this.mayBeMidway &&= this.isInHiddenCode;
      this.time = timeline.time;
      return null;
    }
    if (timeline.time - this.time > 1 && !wasUnsettled) return this.narrow();
    this.isUnsettled = this.isInHiddenCode;
    if (this.isUnsettled) return null;
    const { text: before, writer, time, mayBeMidway } = this;
    this.effort = 0;
    this.begin();
    const found = this.onChange({
      before,
      after: this.text,
      writer: writer && locationOf(writer.routine, writer.pc),
      time,
    });
    return found && { ...found, mayBeginEarlier: mayBeMidway };
  }

  private get isInHiddenCode(): boolean {
    return this.session.stack.shownDepth() < this.session.machine.frames.length;
  }

  private get cost(): number {
    return 1 + (this.contents?.length ?? 0) / TOKENS_PER_UNIT;
  }

  private isAtStore(): boolean {
    const { routine, pc } = this.session.machine.frame;
    const { code } = routine;
    return routine.sites[pc]?.breakpoint && nameWrittenBy(code, code.body.instructions[pc]) !== null;
  }

  private remember(reading: Reading, quietSince = this.session.timeline.time): void {
    const { machine, timeline } = this.session;
    const value: Value | undefined = reading === NO_FRAME ? undefined : reading;
    this.contents = reading === NO_FRAME ? null : fingerprintOf([value]);
    this.text = describeOrUnbound(machine, value);
    this.time = timeline.time;
    this.quietSince = quietSince;
  }

  private async narrow(): Promise<Verdict> {
    const { timeline } = this.session;
    const end = timeline.time;
    this.narrowing = { end, stride: Math.ceil((end - this.time) / NARROWING) };
    await timeline.travel(this.time);
    return REWOUND;
  }
}
