// `:compare`, which builds what has been entered and runs it beside the VM.

import type { Divergence } from "../../c-backend/compare/divergence.ts";
import { reportLines } from "../../c-backend/compare/report.ts";
import type { Comparison } from "../../c-backend/compare/result.ts";
import type { Entry } from "../../debugger/target.ts";
import { type Command, CommandFailure, WrongArguments } from "../command.ts";
import { line, span } from "../output.ts";
import type { Session } from "../session.ts";

/** Supplied by whoever starts the session, who knows where the library and the runtime are installed. */
export type CompareEntries = (request: {
  readonly entries: readonly Entry[];
  readonly classic: boolean;
  readonly input: string;
  readonly progress: (message: string) => void;
  readonly signal: AbortSignal;
}) => Promise<Comparison>;

/** Replays the session's history from its start, as far as that visit to the line. */
async function goTo(session: Session, { file, line, visit }: Divergence): Promise<void> {
  const { target } = session;
  await target.move({ kind: "goto", clock: (await target.status()).earliest });
  const { id } = await target.addBreakpoint({ kind: "line", file, line }, { hitCondition: `==${visit}` });
  try {
    await session.run(() => target.move({ kind: "continue" }));
  } finally {
    await target.removeBreakpoint(id);
  }
}

async function compare(session: Session, argument: string): Promise<void> {
  if (argument !== "" && argument !== "debug") throw new WrongArguments();
  const { target, options, capabilities, signal } = session;
  if (options.compare === undefined) throw new CommandFailure(":compare is not available in this session.");
  const entries = await target.entries();
  if (entries.length === 0) return session.say("Nothing has been entered yet.");
  const progress = (message: string) => session.setProgress(message);
  const input = session.typedInput.join("");
  const comparison = await options.compare({ entries, classic: capabilities.classic, input, progress, signal });
  const { search } = comparison;
  const divergence = typeof search === "string" ? null : search;
  const source = divergence === null ? "" : await target.source(divergence.file).catch(() => "");
  const report = reportLines(comparison, { nameOf: (file) => session.nameOf(file), textOf: () => source });
  session.show(report.map((text) => line(text)));
  if (divergence === null) return;
  if (argument === "debug") await goTo(session, divergence);
  else session.show([line(span("faint", ":compare debug goes back to that line."))]);
}

export const compareCommand: Command = {
  name: "compare",
  arguments: "[debug]",
  summary: "build what has been entered, and run it beside the VM",
  details: [
    "Everything runs afresh, in order, with the same input and seed on each side.",
    "If they differ, it finds the first line at which they do, and with `debug` it goes back there.",
  ],
  completes: ["debug"],
  needs: "machine",
  run: compare,
};
