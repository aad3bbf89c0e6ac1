// `rsvp` and `rsvp -i FILE`: the REPL, and the choice of its front end for every command that opens it.

import type { Target } from "../debugger/target.ts";
import { runLineMode } from "../repl/line-mode.ts";
import { Session, type SessionOptions } from "../repl/session.ts";

/** Runs a session on the target, closes that, and gives the exit status. */
export async function startRepl(target: Target, options: SessionOptions = {}): Promise<number> {
  try {
    const session = await Session.create(target, options);
    await runLineMode(session);
    return session.exitStatus ?? 0;
  } finally {
    await target.close();
  }
}
