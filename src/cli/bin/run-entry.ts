// The entry point of the bundle behind `rsvp run`, which leaves out the parser of command lines.

import { execute, type RunOptions } from "../execute.ts";
import { finish } from "../outcome.ts";

export function start(options: RunOptions): void {
  finish(execute(options));
}
