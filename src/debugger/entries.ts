// Entries: the snippets and files that are run one after another in `__main__`, how each starts, and how it ends.

import type { Unit } from "../isa/code.ts";
import { endTask, startTask } from "../vm/tasks.ts";
import type { Instance } from "../vm/values/instance.ts";
import { Kind, None } from "../vm/values/kinds.ts";
import { isKind } from "../vm/values/tests.ts";
import { fromHostString } from "../vm/values/text.ts";
import { isExit } from "./evaluation/statements.ts";
import { Aside } from "./history/aside.ts";
import type { Moment } from "./history/snapshots.ts";
import type { HistoryEvent } from "./history/timeline.ts";
import type { Session } from "./session.ts";
import { type Entry, type Halt, TargetError } from "./target.ts";

export type Origin = "snippet" | "file" | "program";

interface Ending {
  readonly event: HistoryEvent;
  readonly halt: Halt;
  readonly failed: boolean;
  /** When the exception that ended it was raised. */
  readonly failureTime: number | null;
}

export interface Run {
  readonly unit: Unit;
  readonly origin: Origin;
  readonly start: HistoryEvent;
  ending: Ending | null;
  hasStoppedAtFailure: boolean;
}

export const idle = (failed: boolean, ...notes: string[]): Halt => ({ state: "idle", failed, notes });

export class Entries {
  private readonly runs: Run[] = [];
  private readonly typed: Pick<Run, "unit" | "start">[] = [];

  constructor(private readonly session: Session) {}

  /** Those that are part of history, which loses some when a future is dropped. */
  get all(): readonly Run[] {
    const { runs } = this;
    const isKept = (event: HistoryEvent) => this.session.timeline.momentBefore(event) !== null;
    while (runs.length > 0 && !isKept(runs[runs.length - 1].start)) runs.pop();
    const last = runs.at(-1);
    if (last?.ending && !isKept(last.ending.event)) last.ending = null;
    return runs;
  }

  /** The one that is running at this time, or has just ended. */
  get current(): Run | undefined {
    const { timeline } = this.session;
    const { eventCount } = timeline.moment;
    return this.all.findLast(({ start }) => (timeline.momentBefore(start) as Moment).eventCount < eventCount);
  }

  list(): Entry[] {
    return this.all.map(({ unit: { file, source }, origin, ending }) => ({
      file,
      source,
      isProgram: origin === "program",
      failed: ending?.failed ?? false,
    }));
  }

  async start(unit: Unit, origin: Origin): Promise<void> {
    const { machine, main, timeline } = this.session;
    const apply = () => {
      if (origin !== "snippet") {
        main.set("__file__", fromHostString(unit.file));
        main.set("__cached__", None);
      }
      startTask(machine, machine.link(unit, main));
    };
    const { length } = this.all;
    const start = await timeline.record({ apply });
    this.runs[length] = { unit, origin, start, ending: null, hasStoppedAtFailure: false };
  }

  /** When the exception that has just ended an entry first reached one of its frames; null for SystemExit. */
  failureTime(run: Run): number | null {
    const { failure, time } = this.session.timeline;
    if (failure === null || isExit(this.session, failure)) return null;
    let earliest: number | null = null;
    const seen = new Set<Instance>();
    for (let entry = failure.s1; isKind(entry, Kind.Instance) && !seen.has(entry); entry = entry.s0) {
      seen.add(entry);
      const clock = entry.s3;
      if (typeof clock === "number" && run.start.time < clock && clock <= time) earliest = clock - 0.5;
    }
    return earliest;
  }

  /** Once nothing is running: reports what the last entry raised and ends it, unless that has been done. */
  async conclude(): Promise<Halt> {
    const run = this.all.at(-1);
    if (run === undefined) return idle(false);
    run.ending ??= await this.finish(run);
    return run.ending.halt;
  }

  /** Drops the frames of the last entry without running their handlers. */
  async abandon(halt = idle(false)): Promise<Halt> {
    const { session } = this;
    const { machine, timeline } = session;
    await timeline.travelTo(timeline.present);
    const run = this.all.at(-1);
    if (run === undefined || run.ending !== null) return halt;
    const aside = new Aside(session);
    const apply = async () => {
      endTask(machine);
      await aside.call(session.helper("forget_unfinished_imports"));
    };
    const failureTime = this.failureTime(run);
    const event = await timeline.record({ apply, isDisruptive: machine.tasks.length > 0 });
    run.ending = { event, halt, failed: true, failureTime };
    return halt;
  }

  /** Python has been run at a stop, or between entries. */
  noteTyped(unit: Unit, start: HistoryEvent): void {
    this.typed.push({ unit, start });
  }

  /**
   * Goes back to just before the last thing typed, drops all that followed, and returns its name. What was typed at a
   * stop inside a snippet goes with that snippet, once it has ended.
   */
  async undo(): Promise<string> {
    const { timeline } = this.session;
    const place = (event: HistoryEvent | undefined) => (event && timeline.momentBefore(event)?.eventCount) ?? -1;
    const run = this.all.at(-1);
    const snippet = run?.origin === "program" ? undefined : run;
    const after = place(snippet?.ending?.event ?? run?.start);
    const last = this.typed.findLast(({ start }) => place(start) > after) ?? snippet;
    if (last === undefined) throw new TargetError("There is nothing to undo.");
    await timeline.travelTo(timeline.momentBefore(last.start) as Moment);
    timeline.dropFuture();
    return last.unit.file;
  }

  /** Runs the exit functions and flushes the files, as the end of a program would, unless one has just ended. */
  async shutDown(): Promise<void> {
    const { session } = this;
    const { machine, timeline } = session;
    const last = this.all.at(-1);
    if (last === undefined || last.ending?.halt.state === "exited") return;
    await timeline.travelTo(timeline.present);
    const isCutShort = last.ending === null;
    await new Aside(session).call(isCutShort ? session.helper("finish_snippet") : machine.hook("finish_main"), [None]);
  }

  private async finish(run: Run): Promise<Ending> {
    const { session } = this;
    const { machine, timeline } = session;
    const wasRequested = isExit(session, timeline.failure);
    const exits = wasRequested || run.origin === "program";
    const failed = timeline.failure !== null && !wasRequested;
    const failureTime = this.failureTime(run);
    const aside = new Aside(session);
    let status = 1;
    const apply = async () => {
      const finisher = exits ? machine.hook("finish_main") : session.helper("finish_snippet");
      const ending = await aside.call(finisher, [timeline.failure ?? None]);
      if (ending.reason === "finished" && ending.value !== None) status = Number(ending.value);
    };
    const event = await timeline.record({ apply });
    const halt: Halt = exits ? { state: "exited", status, wasRequested, notes: [] } : idle(failed);
    return { event, halt, failed, failureTime };
  }
}
