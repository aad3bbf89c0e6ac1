// The protocol over a pair of streams, for an editor that starts the adapter itself.

import type { Readable, Writable } from "node:stream";
import { Debuggee, type Launcher } from "../debuggee.ts";
import { Session } from "../session.ts";
import { FrameReader, frame } from "./framing.ts";

/** Serves one client, until it disconnects, its streams close, or the signal is aborted. */
export async function serveStreams(
  input: Readable,
  output: Writable,
  launcher: Launcher,
  ending: AbortSignal,
): Promise<void> {
  const debuggee = new Debuggee(launcher);
  await new Promise<void>((close) => {
    const session = new Session(debuggee, { send: (json) => output.write(frame(json)), close });
    const reader = new FrameReader(session);
    input.on("data", (bytes) => reader.push(bytes));
    input.on("end", () => session.drain().then(() => session.close()));
    ending.addEventListener("abort", () => session.close());
    for (const stream of [input, output]) stream.on("error", () => session.close());
  });
  input.destroy();
  await debuggee.release();
}
