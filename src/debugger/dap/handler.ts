// What a request's handler is: the shape of its arguments, and a function from them to the body of the response.

import type { Session } from "./session.ts";
import type { Shape } from "./shape.ts";

export interface Handler {
  readonly run: (session: Session, args: unknown) => Promise<object | undefined>;
  readonly timing: Timing;
}

/**
 * Requests are handled one at a time, in order. One that runs the user's code may never end, so it is `open-ended`:
 * later ones, such as `pause`, wait for it only briefly. The events that a `leading` one causes follow its response.
 */
export type Timing = "plain" | "leading" | "open-ended";

export type Handlers = Readonly<Record<string, Handler>>;

export function handler<Arguments>(
  shape: Shape<Arguments>,
  run: (session: Session, args: Arguments) => Promise<object | undefined> | Promise<void>,
  timing: Timing = "plain",
): Handler {
  return { timing, run: async (session, args) => (await run(session, shape(args ?? {}, "arguments"))) ?? undefined };
}
