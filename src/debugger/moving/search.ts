// Looking along history for a reason to stop. Forwards that is running; backwards it is replaying ever earlier stretches
// and keeping the last find.

import { Limits } from "../history/timeline.ts";
import type { Session } from "../session.ts";
import type { StopReason } from "../target.ts";

export interface Finding {
  readonly reason: StopReason;
  readonly breakpoints?: readonly number[];
  readonly notes?: readonly string[];
  /** It may have begun before the stretch in which it was found, and a search of the one before would see it whole. */
  readonly mayBeginEarlier?: boolean;
}

export interface TimedFinding extends Finding {
  readonly time: number;
}

/** A probe's answer when it has gone back a little to look more closely. */
export const REWOUND = Symbol("rewound");
export type Verdict = Finding | null | typeof REWOUND;

/** One kind of reason to stop. It decides from the machine's state alone, whatever ended the burst. */
export interface Probe {
  /** It has seen the start of something, and the search must go on to its end even if the stretch is over. */
  readonly isUnsettled?: boolean;
  /** The machine has jumped, or the user has changed it. */
  begin?(): void;
  /** Before each burst: sets traps, and narrows the limits, so that the burst cannot pass what is sought. */
  prepare(limits: Limits): void;
  /** After each burst. */
  check(): Verdict | Promise<Verdict>;
}

/** The first stretch searched backwards. It is short enough to be stepped through without setting traps. */
export const FIRST_STRETCH = 1000;
const STRETCH_GROWTH = 16;
/** A stretch with more finds than this is halved, since only its last matters. */
const MOST_FINDS = 2 * FIRST_STRETCH;

export function combine(first: Finding | null, second: Finding | null): Finding | null {
  if (first === null || second === null) return first ?? second;
  const breakpoints = [...(first.breakpoints ?? []), ...(second.breakpoints ?? [])];
  return { ...first, breakpoints, notes: [...(first.notes ?? []), ...(second.notes ?? [])] };
}

export class Search {
  /** Where several probes find something at once, the first gives the reason. */
  constructor(
    private readonly session: Session,
    private readonly probes: readonly Probe[],
  ) {}

  /** Runs to the first find after now. Null if `until`, or the end of everything, comes first. */
  forwards(until = Number.POSITIVE_INFINITY): Promise<Finding | null> {
    return this.withTraps(() => {
      this.begin();
      return this.scan(until);
    });
  }

  /** What the probes find without moving. */
  async here(): Promise<Finding | null> {
    this.begin();
    const verdict = await this.check();
    return verdict === REWOUND ? null : verdict;
  }

  /** The last find before a time, or else at it if it `isIncluded`. The machine is left anywhere. */
  backwards(time: number, isIncluded = false): Promise<TimedFinding | null> {
    const before = isIncluded ? time + 0.5 : time;
    return this.withTraps(async () => {
      const { snapshots } = this.session.timeline;
      let best: TimedFinding | null = null;
      for (let end = time, length = FIRST_STRETCH; end > 0; length *= STRETCH_GROWTH) {
        const start = Math.max(Math.floor(end - length), snapshots.latestAt({ time: end, eventCount: -1 }).time);
        const found = await this.lastBetween(start, end, before);
        if (best !== null && found?.time !== best.time) break;
        best = found;
        if (best !== null && !best.mayBeginEarlier) break;
        end = start;
      }
      return best;
    });
  }

  private async withTraps<Result>(action: () => Promise<Result>): Promise<Result> {
    try {
      return await action();
    } finally {
      for (const probe of this.probes) this.session.traps.set(probe, null);
    }
  }

  private begin(): void {
    for (const probe of this.probes) probe.begin?.();
  }

  private async lastBetween(start: number, end: number, before: number): Promise<TimedFinding | null> {
    const { timeline } = this.session;
    await timeline.travel(start);
    this.begin();
    let last: TimedFinding | null = null;
    for (let count = 0; count < MOST_FINDS; count++) {
      const found = await this.scan(end);
      if (found === null || timeline.time >= before) return last;
      last = { ...found, time: timeline.time };
    }
    const reached = timeline.time;
    const middle = Math.max(reached, Math.floor((reached + end) / 2));
    return (await this.lastBetween(middle, end, before)) ?? (await this.lastBetween(reached, middle, before)) ?? last;
  }

  private async scan(until: number): Promise<Finding | null> {
    const { timeline } = this.session;
    while (!timeline.isOver) {
      const { time, isEventDue } = timeline;
      const end = this.probes.some(({ isUnsettled }) => isUnsettled) ? Math.max(until, timeline.latest) : until;
      if (time >= end) break;
      const limits = new Limits();
      if (!isEventDue) for (const probe of this.probes) probe.prepare(limits);
      await timeline.advance(end, limits);
      if (isEventDue) this.begin();
      if (timeline.time === time && !timeline.isOver) continue;
      const verdict = await this.check();
      if (verdict !== null && verdict !== REWOUND) return verdict;
    }
    return null;
  }

  private async check(): Promise<Verdict> {
    let found: Finding | null = null;
    for (const probe of this.probes) {
      const answer = probe.check();
      const verdict = answer instanceof Promise ? await answer : answer;
      if (verdict === REWOUND) return verdict;
      found = combine(found, verdict);
    }
    return found;
  }
}
