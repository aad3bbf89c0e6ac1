// The entry point of the chunks behind `rsvp run`, which leave out the parser of command lines.

import { execute, type RunOptions } from "../execute.ts";
import { finish } from "../outcome.ts";

/** A program's output has all been written when it ends, so there is no need to wait while Node takes its heap apart. */
export function start(options: RunOptions): void {
  finish(execute(options).then((status) => process.exit(status)));
}
