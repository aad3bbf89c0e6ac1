// The `:trace` command: showing, filtering, stepping through and exporting the instructions that have run.

import type { TraceEntry } from "../../debugger/target.ts";
import { counted } from "../../text/wording.ts";
import { type Command, CommandFailure, repetitions, splitWord, wholeNumber } from "../command.ts";
import { saveFile } from "../files.ts";
import type { Session } from "../session.ts";

const SHOWN = 40;
const MOST = 100_000;
/** How far ahead of the cursor, in instructions, the first look for the next entry reaches. */
const FIRST_REACH = 256;

async function show(session: Session, count: number): Promise<void> {
  const { tracer } = session;
  const entries = await tracer.entries(Math.min(count, MOST));
  if (entries.length > 0) session.show(tracer.lines(entries));
  else {
    session.say(tracer.filter === undefined ? "The trace is empty." : `Nothing in the trace matches ${tracer.filter}.`);
  }
}

async function showFiltered(session: Session, filter: string): Promise<void> {
  const kept = session.tracer.filter;
  session.tracer.filter = filter;
  await show(session, SHOWN).finally(() => {
    session.tracer.filter = kept;
  });
}

async function traceCode(session: Session, source: string): Promise<void> {
  const wasOn = session.tracer.isOn;
  session.tracer.isOn = true;
  await session.enter(source).finally(() => {
    session.tracer.isOn = wasOn;
  });
}

function moveCursor(session: Session, entry: TraceEntry | undefined, end: string): void {
  if (entry === undefined) throw new CommandFailure(`That is beyond the ${end} of the trace.`);
  session.tracer.cursor = entry;
  session.show(session.tracer.lines([entry]));
}

async function back(session: Session, argument: string): Promise<void> {
  const { cursor } = session.tracer;
  const count = Math.min(repetitions(argument), MOST);
  const entries = await session.tracer.entries(count + 1, cursor?.clock);
  moveCursor(session, entries.filter(({ clock }) => clock !== cursor?.clock).at(-count), "start");
}

async function forward(session: Session, argument: string): Promise<void> {
  const { tracer, target } = session;
  const { clock: now } = await target.status();
  const from = tracer.cursor?.clock ?? now;
  const count = repetitions(argument);
  for (let reach = FIRST_REACH; ; reach *= 4) {
    const until = Math.min(from + reach, now);
    const later = (await tracer.entries(Math.min(reach, MOST), until)).filter(({ clock }) => clock > from);
    if (later.length >= count || until === now) return moveCursor(session, later[count - 1], "end");
  }
}

async function goToCursor(session: Session): Promise<void> {
  const { cursor } = session.tracer;
  if (cursor === null) throw new CommandFailure("Choose an instruction with :trace back first.");
  await session.run(() => session.target.move({ kind: "goto", clock: cursor.clock }));
}

function jsonLine({ clock, depth, location, instruction, changes }: TraceEntry): string {
  const { file, line, function: name, address } = location;
  return `${JSON.stringify({ clock, depth, file, line, function: name, address, instruction, changes })}\n`;
}

async function exportTrace(session: Session, argument: string): Promise<void> {
  const entries = await session.tracer.entries(MOST);
  const text = entries.map(jsonLine).join("");
  if (argument === "" || argument === "-") return session.say(text);
  const name = saveFile(argument, text);
  session.say(
    `Wrote ${entries.length === MOST ? "the last " : ""}${counted(entries.length, "instruction")} to ${name}.`,
  );
}

function setFilter(session: Session, filter: string): void {
  const isOff = filter === "" || filter === "off";
  session.tracer.filter = isOff ? undefined : filter;
  session.say(isOff ? "The trace is not filtered." : `The trace is filtered to ${filter}.`);
}

function turn(session: Session, isOn: boolean, filter: string): void {
  session.tracer.isOn = isOn;
  session.say(isOn ? "Tracing is on: each run shows its instructions." : "Tracing is off.");
  if (filter !== "") setFilter(session, filter);
}

type Action = (session: Session, rest: string) => unknown;

const actions: readonly [words: readonly string[], Action][] = [
  [["on", "start"], (session, rest) => turn(session, true, rest)],
  [["off", "stop"], (session) => turn(session, false, "")],
  [["show", "last", "list", ""], (session, rest) => show(session, rest === "" ? SHOWN : wholeNumber(rest))],
  [["all"], (session) => show(session, MOST)],
  [["filter"], setFilter],
  [["back", "prev"], back],
  [["next", "forward", "step"], forward],
  [["goto"], goToCursor],
  [["export", "save", "json", "jsonl", ">"], exportTrace],
];

async function trace(session: Session, argument: string): Promise<unknown> {
  const [word, rest] = splitWord(argument);
  const action = actions.find(([words]) => words.includes(word.replace(/^--/, "")))?.[1];
  if (action !== undefined) return action(session, rest);
  if (/^\d+$/.test(argument)) return show(session, wholeNumber(argument));
  if (/\.jsonl?$/.test(word)) return exportTrace(session, argument);
  return /^[\p{ID_Continue}.<>]+$/u.test(argument) ? showFiltered(session, argument) : traceCode(session, argument);
}

export const traceCommands: readonly Command[] = [
  {
    name: "trace",
    arguments: "[COUNT | on | off | filter TEXT | back | next | goto | export FILE | CODE]",
    summary: "show the instructions that led here, and the registers that each changed",
    details: [
      "on and off choose whether every run shows its instructions; given Python such as f(3), just that run does.",
      "filter keeps the instructions of a function or a FILE:LINE, or those with some text; filter off keeps all.",
      "back and next step through the trace without moving the program, and goto then takes the program there.",
      `export writes up to ${MOST} instructions as JSON Lines; --force overwrites the file.`,
    ],
    completes: actions.map(([[word]]) => word),
    needs: "machine",
    run: trace,
  },
];
