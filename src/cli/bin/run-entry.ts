// The entry point of the bundle behind `rsvp run`.

import { finish } from "../outcome.ts";
import { main } from "../run.ts";

export function start(args: readonly string[]): void {
  finish(main(args));
}
