// The requests that move the program, forwards or backwards. Each is answered at once, and a `stopped` event follows.

import { type Handlers, handler } from "../handler.ts";
import { oneOf, optional, record } from "../shape.ts";

const stepShape = record({ granularity: optional(oneOf("statement", "line", "instruction")) });

function step(kind: "step" | "next", backwards: boolean) {
  return handler(
    stepShape,
    ({ announcer }, { granularity }) =>
      announcer.move({ kind: granularity === "instruction" ? granularity : kind, backwards }),
    "leading",
  );
}

function run(kind: "continue" | "finish", backwards: boolean) {
  return handler(
    record({}),
    async ({ announcer }) => {
      await announcer.move({ kind, backwards });
      return kind === "continue" && !backwards ? { allThreadsContinued: true } : undefined;
    },
    "leading",
  );
}

export const motionRequests: Handlers = {
  continue: run("continue", false),
  reverseContinue: run("continue", true),
  stepOut: run("finish", false),
  next: step("next", false),
  stepIn: step("step", false),
  stepBack: step("next", true),
  pause: handler(
    record({}),
    async ({ handshake, target }) => {
      await handshake.cutShort();
      await target.pause();
    },
    "leading",
  ),
};
