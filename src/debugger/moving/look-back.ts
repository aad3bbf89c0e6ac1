// Finds the last thing that happened to one object.
//
// A replay makes its objects anew, so the object in question cannot be recognised while things happen to it. Instead
// one pass notes them for every object, and runs on to where the search began, where it is clear which object it was.

import type { Session } from "../session.ts";
import { FIRST_STRETCH, type Probe, Search } from "./search.ts";

const STRETCH_GROWTH = 8;

export interface Log<Note> extends Probe {
  /** The last note on the object in question. It is asked for only where the search began. */
  readonly last: Note | undefined;
}

/** Logs ever earlier stretches of history, until one has a note. The machine ends where it began. */
export async function lookBack<Note>(session: Session, makeLog: () => Log<Note>): Promise<Note | undefined> {
  const { timeline } = session;
  const here = timeline.moment;
  for (let end = Math.ceil(here.time) - 1, length = FIRST_STRETCH; end > 0; length *= STRETCH_GROWTH) {
    const log = makeLog();
    const start = Math.max(0, end - length);
    await timeline.travel(start);
    await new Search(session, [log]).forwards(end);
    await timeline.replay(here);
    const { last } = log;
    if (last !== undefined) return last;
    end = start;
  }
  return undefined;
}
