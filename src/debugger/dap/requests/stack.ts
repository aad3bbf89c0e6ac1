// The requests that describe where the program has stopped.

import type { DebugProtocol } from "@vscode/debugprotocol";
import { TargetError } from "../../target.ts";
import { addressText, frameIdOf, THREAD_ID } from "../conventions.ts";
import { type Handlers, handler } from "../handler.ts";
import { count, optional, record } from "../shape.ts";

export const stackRequests: Handlers = {
  threads: handler(record({}), async () => ({ threads: [{ id: THREAD_ID, name: "MainThread" }] })),

  stackTrace: handler(
    record({ startFrame: optional(count), levels: optional(count) }),
    async ({ target, conventions, debuggee }, { startFrame = 0, levels }) => {
      if (debuggee.halt?.state === "idle") return { stackFrames: [], totalFrames: 0 };
      const { frames, total } = await target.stack({ start: startFrame, count: levels || Number.MAX_SAFE_INTEGER });
      const stackFrames = frames.map(
        ({ index, location, isLibrary }): DebugProtocol.StackFrame => ({
          id: frameIdOf(index),
          name: location.function,
          ...conventions.place(location),
          instructionPointerReference: location.address === null ? undefined : addressText(location.address),
          presentationHint: isLibrary ? "subtle" : undefined,
        }),
      );
      return { stackFrames, totalFrames: total };
    },
  ),

  exceptionInfo: handler(record({}), async ({ debuggee: { halt } }) => {
    if (halt?.state !== "stopped" || halt.exception === undefined) {
      throw new TargetError("the program has not stopped at an exception");
    }
    const { type, message } = halt.exception;
    return {
      exceptionId: type,
      description: message,
      breakMode: halt.reason === "uncaught" ? "unhandled" : "always",
      details: { typeName: type, message },
    } satisfies DebugProtocol.ExceptionInfoResponse["body"];
  }),
};
