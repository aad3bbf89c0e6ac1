// One run of a debug build: lets it go, and judges each place where it stops until one is a halt for the user.

import { type Halt, type Motion, type StopReason, TargetError, type TargetEvent } from "../target.ts";
import type { NativeBreakpoints, Verdict } from "./breakpoints.ts";
import {
  ANY_DEPTH,
  type Description,
  type Executable,
  INPUT_PIECE,
  type NativeFrame,
  type Report,
  type Stop,
} from "./executable.ts";
import { Inspector } from "./inspector.ts";
import type { SiteMap } from "./site-map.ts";

const NO_VERDICT: Verdict = { ids: [], notes: [] };

export class Run {
  /** Of the latest stop. */
  inspector: Inspector;
  isWaitingForInput = false;
  private wantsPause = false;
  /** Where the motion began, and for `until` the first line that counts there. */
  private origin = { kind: "continue" as Motion["kind"], depth: 0, site: 0, firstLine: 0 };
  /** An empty piece is the end of input. */
  private readonly input: Buffer[] = [];
  private wake = () => {};

  constructor(
    readonly executable: Executable,
    readonly map: SiteMap,
    ready: Stop,
    private readonly breakpoints: NativeBreakpoints,
    private readonly emit: (event: TargetEvent) => void,
  ) {
    this.inspector = new Inspector(executable, map, ready);
    executable.ended.then(() => this.wake());
  }

  /** Goes to the first line, without minding any breakpoint there. */
  async start(): Promise<Halt> {
    this.executable.step(ANY_DEPTH, 0);
    const report = await this.resume();
    if (report.event === "exited") return exitHalt(report);
    this.inspector = new Inspector(this.executable, this.map, report);
    return this.stopped("entry");
  }

  /** Tells the executable where a motion ends. */
  async aim(motion: Motion): Promise<void> {
    const { depth, site } = await this.inspector.frame("frame" in motion ? motion.frame : 0);
    const ends: Partial<Record<Motion["kind"], [line: number, returned: number]>> = {
      continue: [0, 0],
      step: [ANY_DEPTH, 0],
      next: [depth, 0],
      until: [depth, 0],
      finish: [depth - 1, depth],
    };
    this.executable.step(...(ends[motion.kind] ?? [0, 0]));
    const firstLine = motion.kind === "until" ? (motion.line ?? this.map.location(site).line + 1) : 0;
    this.origin = { kind: motion.kind, depth, site, firstLine };
    this.wantsPause = false;
  }

  /** With `isInclusive`, a breakpoint on the line where it stands counts too. */
  async proceed(isInclusive: boolean): Promise<Halt> {
    let halt = isInclusive ? await this.breakpointHalt(this.inspector.stop) : null;
    while (halt === null) {
      if (this.inspector.stop.event === "input" && !(await this.awaitInput())) return this.stopped("pause");
      const report = await this.resume();
      if (report.event === "exited") return exitHalt(report);
      this.inspector = new Inspector(this.executable, this.map, report);
      halt = await this.judge(report).catch((error) => {
        // It has ended in the middle of a question, which the next report will say.
        if (error instanceof TargetError) return null;
        throw error;
      });
    }
    return halt;
  }

  pause(): void {
    this.wantsPause = true;
    this.executable.callForAttention();
    this.wake();
  }

  provideInput(text: string | null): void {
    const bytes = Buffer.from(text ?? "");
    if (text === null) this.input.push(bytes);
    for (let at = 0; at < bytes.length; at += INPUT_PIECE) this.input.push(bytes.subarray(at, at + INPUT_PIECE));
    this.wake();
  }

  /** False if it was paused instead. */
  private async awaitInput(): Promise<boolean> {
    if (this.input.length === 0 && !this.wantsPause) {
      this.isWaitingForInput = true;
      await new Promise<void>((resolve) => {
        this.wake = resolve;
        this.emit({ kind: "input" });
      });
      this.isWaitingForInput = false;
    }
    return this.input.length > 0 || !this.wantsPause;
  }

  private resume(): Promise<Report> {
    const report = this.executable.nextReport();
    if (this.inspector.stop.event === "input") this.executable.giveInput(this.input.shift() ?? Buffer.alloc(0));
    else this.executable.go();
    return report;
  }

  private async judge(stop: Stop): Promise<Halt | null> {
    const { event, subject, frames } = stop;
    if (event === "input") return null;
    if (event === "request") return frames.length > 0 ? this.stopped("breakpoint") : null;
    if (event === "returned" && subject !== null) {
      const { qualifiedName, kind } = this.map.sites[this.origin.site].code;
      const note = `${qualifiedName} ${kind === "function" ? "returned" : "gave"} ${await this.inspector.text(subject)}`;
      return this.stopped("step", { ids: [], notes: [note] });
    }
    if ((event === "raised" || event === "uncaught") && subject !== null) return this.exceptionHalt(event, subject);
    const halt = await this.breakpointHalt(stop);
    if (halt !== null) return halt;
    if (event === "stepped" && this.endsMotion(frames[0])) return this.stopped("step");
    return this.wantsPause ? this.stopped("pause") : null;
  }

  private endsMotion({ depth, site }: NativeFrame): boolean {
    const { map, origin } = this;
    if (origin.kind === "step" || depth !== origin.depth) return true;
    return map.location(site).line >= origin.firstLine && !map.isInsideComprehension(site, origin.site);
  }

  private async breakpointHalt({ event, subject }: Stop): Promise<Halt | null> {
    if (event !== "line" && event !== "stepped") return null;
    const verdict = await this.breakpoints.atLine(this.inspector, !this.map.sites[Number(subject?.text)].isLineStart);
    return verdict.ids.length > 0 ? this.stopped("breakpoint", verdict) : null;
  }

  private async exceptionHalt(reason: "raised" | "uncaught", error: Description): Promise<Halt | null> {
    const { classes, message } = await this.inspector.exception(error);
    const { ids, notes } =
      reason === "raised" ? await this.breakpoints.atException(this.inspector, classes) : NO_VERDICT;
    if (reason === "raised" && ids.length === 0) return null;
    const summary = message === "" ? error.type : `${error.type}: ${message}`;
    return { ...this.stopped(reason, { ids, notes: [summary, ...notes] }), exception: { type: error.type, message } };
  }

  private stopped(reason: StopReason, { ids, notes } = NO_VERDICT): Extract<Halt, { state: "stopped" }> {
    const location = this.map.location(this.inspector.stop.frames.at(0)?.site ?? 0);
    return { state: "stopped", reason, location, breakpoints: ids, notes };
  }
}

export function exitHalt({ status, signal }: Extract<Report, { event: "exited" }>): Halt {
  return { state: "exited", status, wasRequested: false, notes: signal === null ? [] : [`Ended by ${signal}.`] };
}
