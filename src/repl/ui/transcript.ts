// Everything that has been typed and printed: queued for the terminal's own scrollback, and the recent part kept for
// the console beneath the panes.

import type { Line, Sink, Stream } from "../output.ts";
import { withSyntax } from "./text/highlight.ts";
import { painted, piece, printable, printableRow, type Row, widthOf } from "./text/rows.ts";
import type { Style } from "./text/theme.ts";

const LINES_KEPT = 2000;
/** The console shows this much of a line. The scrollback gets all of it. */
const LONGEST_KEPT = 1200;
/** A line that grows past this without ending is broken, so that it need not be drawn again and again. */
const LONGEST_UNFINISHED = 8192;
const TERMINAL_TAB_STOP = 8;

// biome-ignore lint/suspicious/noControlCharactersInRegex: these are what it must recognise
const COLOUR = /\x1b\[[\d;:]*m/g;
const CONTROLS = new RegExp(`(${COLOUR.source})|[^\\P{Cc}\\n\\t\\r\\b]`, "gu");

/** A program may colour its text and rewrite its line. Anything else that would command the terminal is spelt out. */
const harmless = (text: string): string => text.replace(CONTROLS, (control, colour) => colour ?? printable(control));

/** What a terminal would leave on the line, without its colours. */
function settled(text: string): string {
  let [line, column] = ["", 0];
  for (const part of text.replace(COLOUR, "").split(/([\t\r\b])/)) {
    if (part === "\r") column = 0;
    else if (part === "\b") column = Math.max(0, column - 1);
    else if (part === "\t") {
      column += TERMINAL_TAB_STOP - (widthOf(line.slice(0, column)) % TERMINAL_TAB_STOP);
      line = line.padEnd(column);
    } else {
      line = line.slice(0, column) + part + line.slice(column + part.length);
      column += part.length;
    }
  }
  return printable(line);
}

const abridged = (line: string): string => (line.length > LONGEST_KEPT ? `${line.slice(0, LONGEST_KEPT)}…` : line);
const styleOf = (stream: Stream): Style => (stream === "stderr" ? "error" : "plain");
const settledRow = (pieces: Row): Row => pieces.map(({ role, text }) => piece(role, settled(text)));

export class Transcript implements Sink {
  /** How many lines there have ever been. */
  length = 0;
  /** The size of what the terminal has yet to be given. */
  queuedLength = 0;
  private queued: string[] = [];
  private kept: Row[] = [];
  private unfinished = piece("plain", "");

  constructor(private readonly onChange: () => void) {}

  /** The program's last line, if that has not ended yet. */
  get openLine(): Row {
    return this.unfinished.text === "" ? [] : settledRow([this.unfinished]);
  }

  show(lines: readonly Line[]): void {
    this.add(lines.map(withSyntax));
  }

  add(rows: readonly Row[]): void {
    this.endLine();
    for (const each of rows.map(printableRow)) {
      this.queue(`${painted(each)}\n`);
      this.keep(each);
    }
    this.onChange();
  }

  write(text: string, stream: Stream): void {
    const style = styleOf(stream);
    if (style !== this.unfinished.role) this.endLine();
    const end = text.lastIndexOf("\n") + 1;
    if (end > 0) this.commit(style, this.unfinished.text + text.slice(0, end));
    this.unfinished = piece(style, (end > 0 ? "" : this.unfinished.text) + text.slice(end));
    if (this.unfinished.text.length > LONGEST_UNFINISHED) this.shorten();
    this.onChange();
  }

  endLine(): void {
    const { role, text } = this.unfinished;
    if (text !== "") this.commit(role, `${text}\n`);
    this.unfinished = piece(role, "");
  }

  /** The lines that the terminal has not had yet. */
  take(): string {
    const text = this.queued.join("");
    [this.queued, this.queuedLength] = [[], 0];
    return text;
  }

  /** The last lines, up to a count. */
  recent(count: number): Row[] {
    return count > 0 ? this.kept.slice(-Math.min(count, LINES_KEPT)).map(settledRow) : [];
  }

  forgetRecent(): void {
    this.kept = [];
  }

  /** A progress bar that keeps rewriting its line comes down to its latest state. */
  private shorten(): void {
    const { role, text } = this.unfinished;
    const latest = text.slice(Math.max(0, text.lastIndexOf("\r", text.length - 2)));
    if (latest.length > LONGEST_UNFINISHED / 2) this.endLine();
    else this.unfinished = piece(role, latest);
  }

  private commit(style: Style, text: string): void {
    this.queue(painted([piece(style, harmless(text))]));
    const lines = text.slice(0, -1).split("\n");
    this.length += Math.max(0, lines.length - LINES_KEPT);
    for (const line of lines.slice(-LINES_KEPT)) this.keep([piece(style, abridged(line))]);
  }

  private queue(text: string): void {
    this.queued.push(text);
    this.queuedLength += text.length;
  }

  private keep(line: Row): void {
    this.length++;
    if (this.kept.push(line) > 2 * LINES_KEPT) this.kept = this.kept.slice(-LINES_KEPT);
  }
}
