// Counts the instructions of an entry by function and by line, by replaying it. A long run is sampled instead.

import { basename } from "node:path";
import type { Code } from "../../isa/code.ts";
import type { Routine } from "../../vm/routine.ts";
import type { Run } from "../entries.ts";
import { Search } from "../moving/search.ts";
import type { Session } from "../session.ts";
import { TargetError } from "../target.ts";
import type { Limits } from "./timeline.ts";

const MOST_COUNTED = 1_500_000;
const SAMPLES = 20_000;
const USUAL_ROWS = 10;
/** Multiples of this fall evenly without ever repeating, so the samples keep in step with no loop. */
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

interface Tally {
  readonly routine: Routine;
  readonly lines: Map<number, number>;
}

interface Row {
  readonly count: number;
  readonly label: string;
}

async function tallyBetween(session: Session, start: number, end: number): Promise<Tally[]> {
  const { machine, stack, timeline } = session;
  const tallies = new Map<Code, Tally>();
  const stride = end - start <= MOST_COUNTED ? 1 : (end - start) / SAMPLES;
  let next = start;
  let samples = 0;
  const prepare = (limits: Limits): void => {
    if (machine.clock >= next) {
      const { routine, pc } = machine.frames[stack.runningLevelOf()];
      const { line } = routine.code.body.instructions[pc].span;
      const tally = tallies.get(routine.code) ?? { routine, lines: new Map() };
      const spread = 0.5 + ((++samples * GOLDEN_RATIO) % 1);
      const length = Math.min(stride === 1 ? 1 : Math.round(stride * spread), end - machine.clock);
      tallies.set(routine.code, tally);
      tally.lines.set(line, (tally.lines.get(line) ?? 0) + length);
      next = machine.clock + length;
    }
    limits.stopWithin(next - machine.clock);
  };
  await timeline.travel(start);
  await new Search(session, [{ prepare, check: () => null }]).forwards(end);
  return [...tallies.values()];
}

function table(title: string, rows: readonly Row[], total: number, limit: number): string[] {
  const width = Math.max("count".length, String(total).length);
  const shown = rows.toSorted((left, right) => right.count - left.count).slice(0, limit);
  const share = (count: number) => `${((100 * count) / total).toFixed(1)}%`.padStart(6);
  return [
    `${"count".padStart(width)}   share  ${title}`,
    ...shown.map(({ count, label }) => `${String(count).padStart(width)}  ${share(count)}  ${label}`),
    ...(rows.length > limit ? [`and ${rows.length - limit} more`] : []),
  ];
}

/** The argument is how many rows to show. Hidden code counts for the line that called it. */
export async function profileOf(session: Session, run: Run | undefined, argument: string): Promise<string[]> {
  const { timeline } = session;
  const limit = argument.trim() === "" ? USUAL_ROWS : Number(argument);
  if (!Number.isInteger(limit) || limit < 1) throw new TargetError("A profile takes the number of rows to show.");
  const end = Math.floor(timeline.time);
  if (run === undefined || run.start.time >= end) throw new TargetError("Nothing has run yet.");
  const total = end - run.start.time;
  const tallies = await timeline.excursion(() => tallyBetween(session, run.start.time, end));
  const functions = tallies.map(({ routine: { code, program }, lines }) => ({
    count: [...lines.values()].reduce((sum, count) => sum + count),
    label: `${code.qualifiedName} (${basename(program.unit.file)}:${code.span.line})`,
  }));
  const lines = new Map<string, number>();
  for (const { routine, lines: counts } of tallies) {
    const { unit, sourceLines } = routine.program;
    for (const [line, count] of counts) {
      const label = `${basename(unit.file)}:${line}  ${sourceLines[line - 1]?.trim() ?? ""}`.trimEnd();
      lines.set(label, (lines.get(label) ?? 0) + count);
    }
  }
  const lineRows = [...lines].map(([label, count]) => ({ label, count }));
  const method = total <= MOST_COUNTED ? "" : `, shared out by ${SAMPLES} samples`;
  return [
    `${total} instructions in ${basename(run.unit.file)}${method}`,
    ...table("function", functions, total, limit),
    "",
    ...table("line", lineRows, total, limit),
  ];
}
