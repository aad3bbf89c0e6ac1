// The first screen: what this is, and three things to try.

import type { Session } from "../session.ts";
import { piece, type Row, row } from "./text/rows.ts";

const SUGGESTIONS = [
  [":tour", "stop, step back and go native, in a minute"],
  [":trace sum([1, 2])", "watch Python run, register by register"],
  [":help", "list the commands"],
];

export function welcome({ options, capabilities }: Session): Row[] {
  const language = capabilities.classic ? "classic Python" : "Python 3.11";
  const title = row(piece("accent", "RSVP"), piece("faint", ` · ${language} that you can see into`));
  if (options.debugs || !capabilities.machine) return [title];
  const width = Math.max(...SUGGESTIONS.map(([entry]) => entry.length));
  const suggestions = SUGGESTIONS.map(([entry, meaning]) =>
    row(" ", piece("command", entry.padEnd(width)), piece("faint", `  ${meaning}`)),
  );
  return [title, row("Type some Python, or try:"), ...suggestions, row()];
}
