// The front end for a terminal. docs/interface.md describes it, and how its parts fit together.

import type { Session } from "../session.ts";
import { Interface } from "./interface.ts";
import { chooseColours } from "./text/theme.ts";

/** Starts the session, and runs until it ends. Standard input and output must be a terminal. */
export function runInterface(session: Session): Promise<void> {
  chooseColours(process.env);
  return new Interface(session).serve();
}
