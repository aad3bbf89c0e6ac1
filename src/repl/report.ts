// How places, halts and displays are put into words.

import type { Display, Halt, Location, StopReason } from "../debugger/target.ts";
import { type Line, line, type Part, span } from "./output.ts";
import type { Session } from "./session.ts";

export type Stop = Extract<Halt, { state: "stopped" }>;

const REASONS: Record<StopReason, string> = {
  entry: "before the first line",
  step: "",
  breakpoint: "breakpoint",
  watch: "watch",
  raised: "raised: catch",
  uncaught: "uncaught exception",
  pause: "paused",
  start: "start of history",
};

/** `FILE:LINE in FUNCTION`. */
export function place(session: Session, location: Location): Part[] {
  const position = `${session.nameOf(location.file)}:${location.line}`;
  return [span("location", position), " in ", span("name", location.function)];
}

export function sourceLines(location: Location): Line[] {
  if (location.text === "") return [];
  return [line(span("current", "->"), span("faint", ` ${location.line}  `), span("python", location.text.trim()))];
}

export const noteLines = (notes: readonly string[]): Line[] =>
  notes.flatMap((note) => note.trimEnd().split("\n")).map((note) => line(note));

function stopLines(session: Session, { reason, breakpoints, location }: Stop): Line[] {
  const why = `${REASONS[reason]} ${breakpoints.join(", ")}`.trim();
  const heading = line("Stopped at ", ...place(session, location), span("faint", why === "" ? "" : ` (${why})`));
  return [heading, ...sourceLines(location)];
}

export function haltLines(session: Session, halt: Halt): Line[] {
  const notes = noteLines(halt.notes.map((note) => session.shortenPaths(note)));
  if (halt.state === "idle") return notes;
  if (halt.state === "stopped") return [...notes, ...stopLines(session, halt)];
  const ending = halt.status === 0 ? "finished" : `exited with status ${halt.status}`;
  return [...notes, line(`The program has ${ending}.`)];
}

export function displayLine({ id, expression, text, hasChanged }: Display): Line {
  const value = span(hasChanged ? "changed" : "value", text);
  return line(span("faint", `display ${id}: `), span("python", expression), " = ", value);
}
