// The front end for pipes and plain terminals: lines in, plain text out.

import type { Command } from "./command.ts";
import { readEntry } from "./entry-reader.ts";
import { LineReader } from "./line-reader.ts";
import { plainText, type Sink } from "./output.ts";
import type { Session } from "./session.ts";
import { TOUR_STEPS } from "./tour-steps.ts";

/** `noteEcho` says that the terminal has itself ended the line, by echoing Enter. */
function plainSink(): Sink & { noteEcho(): void } {
  let isMidLine = false;
  const write: Sink["write"] = (text, stream) => {
    if (stream === "stdout" && text !== "") isMidLine = !text.endsWith("\n");
    process[stream].write(text);
  };
  const show: Sink["show"] = (lines, stream) => {
    const text = lines.map((line) => `${plainText(line).trimEnd()}\n`).join("");
    write(isMidLine && stream === "stdout" ? `\n${text}` : text, stream);
  };
  const noteEcho = () => {
    isMidLine = false;
  };
  return { show, write, noteEcho };
}

/** Printed as a script, so that it can be typed or piped back in. */
const tourCommand: Command = {
  name: "tour",
  summary: "show a short tour to type in",
  async run(session) {
    const steps = TOUR_STEPS.filter(({ needsPanes }) => !needsPanes);
    session.say(steps.map(({ words, entry }) => `# ${words}\n${entry}`).join("\n\n"));
  },
};

/** Gives the program the next line whenever it waits for one. */
function feedInput(session: Session, reader: LineReader, onLine: () => void): void {
  session.subscribe(async () => {
    if (session.activity !== "input") return;
    await reader.peek();
    // After Ctrl-C, the line is an entry again.
    if (session.activity !== "input") return;
    const text = reader.take();
    if (text !== undefined) onLine();
    session.provideInput(text === undefined ? null : `${text}\n`);
  });
}

/** Runs until the session or its input ends. */
export async function runLineMode(session: Session): Promise<void> {
  const reader = new LineReader(process.stdin);
  const showsPrompts = process.stdin.isTTY && process.stdout.isTTY;
  const sink = plainSink();
  const onLine = () => showsPrompts && sink.noteEcho();
  const prompt = (isFirst: boolean) => {
    if (showsPrompts && reader.arrived() === undefined) process.stdout.write(isFirst ? ">>> " : "... ");
  };
  const interrupt = () => {
    if (showsPrompts) process.stdout.write("\n");
    if (session.activity === "ready") reader.cancel();
    else session.interrupt();
  };
  process.on("SIGINT", interrupt);
  // Whoever was reading has gone, as `head` does.
  for (const stream of [process.stdout, process.stderr]) {
    stream.on("error", () => {
      session.end();
      session.interrupt();
    });
  }
  session.addCommands({ title: "Getting started", commands: [tourCommand] });
  feedInput(session, reader, onLine);
  session.subscribe(() => session.exitStatus !== null && reader.close());

  await session.start(sink);
  while (session.exitStatus === null) {
    const { cancellations } = reader;
    const entry = await readEntry(reader, session.capabilities.classic, prompt);
    onLine();
    if (reader.cancellations > cancellations) process.stderr.write("KeyboardInterrupt\n");
    else if (entry === null) session.end();
    else await session.submitEntry(entry);
  }
  process.off("SIGINT", interrupt);
}
