// The instructions that led to a moment, found by replaying them, so that nothing has to be recorded beforehand.

import type { Routine } from "../../vm/routine.ts";
import { Search } from "../moving/search.ts";
import type { Session } from "../session.ts";
import type { Requests, TraceEntry } from "../target.ts";
import type { Limits } from "./timeline.ts";
import { instructionText, Tracer } from "./tracer.ts";

const MOST_ENTRIES = 200_000;
/** How many instructions back to look for those that are shown and match the filter. */
const FURTHEST = 3_000_000;

/** A filter is sought, in any case, in an instruction's text, its function's name and its `file:line`. */
function matcher(filter: string): (routine: Routine, pc: number) => boolean {
  const sought = filter.trim().toLowerCase();
  const known = new Map<number, boolean>();
  return (routine, pc) => {
    const { code, program, address } = routine;
    if (!known.has(address + pc)) {
      const place = `${program.unit.file.split("/").at(-1)}:${code.body.instructions[pc].span.line}`;
      const isName = [code.name, code.qualifiedName].some((name) => name.toLowerCase() === sought);
      const words = instructionText(routine, pc).toLowerCase();
      // A short filter would otherwise match by accident, as `f` does in `JumpIfFalse`.
      const isInText = sought.length > 2 ? words.includes(sought) : sought === "" || words.split(" ").includes(sought);
      known.set(address + pc, isName || isInText || [place, place.split(":")[0]].includes(filter.trim()));
    }
    return known.get(address + pc) as boolean;
  };
}

export function traceOf(session: Session, options: Parameters<Requests["trace"]>[0]): Promise<TraceEntry[]> {
  const { machine, stack, timeline } = session;
  const count = Math.min(options.count, MOST_ENTRIES);
  const until = Math.min(options.until ?? machine.clock, Math.ceil(timeline.latest));
  const isWanted = matcher(options.filter ?? "");
  const traceBetween = async (start: number, end: number): Promise<TraceEntry[]> => {
    const entries: TraceEntry[] = [];
    const tracer = new Tracer(
      machine,
      (routine) => stack.isShown(routine),
      (entry) => entries.push(entry),
      isWanted,
    );
    const prepare = (limits: Limits) => {
      limits.stopWithin(1);
      tracer.observe();
    };
    await timeline.travel(start);
    await new Search(session, [{ prepare, check: () => null }]).forwards(Math.min(end, timeline.latest));
    tracer.close();
    return entries;
  };
  return timeline.excursion(async () => {
    let entries: TraceEntry[] = [];
    // Each attempt runs through to the end, so that no instruction is cut off from the library call that completes it.
    for (
      let length = 2 * count, start = until;
      entries.length < count && start > 0 && until - start < FURTHEST;
      length *= 8
    ) {
      start = Math.max(0, until - Math.min(length, FURTHEST));
      entries = await traceBetween(start, until);
    }
    return entries.slice(Math.max(0, entries.length - count));
  });
}
