// Rows of styled text, and how they are measured, cut and wrapped to the terminal's columns.

import { paint, type Style } from "./theme.ts";

export interface Piece {
  readonly role: Style;
  readonly text: string;
}

export type Row = readonly Piece[];

export const piece = (role: Style, text: string | number): Piece => ({ role, text: String(text) });

export const row = (...parts: readonly (Piece | string)[]): Row =>
  parts.map((part) => (typeof part === "string" ? piece("plain", part) : part));

export const textOf = (pieces: Row): string => pieces.map(({ text }) => text).join("");

export const restyled = (pieces: Row, role: Style): Row => [piece(role, textOf(pieces))];

export const painted = (pieces: Row): string => pieces.map(({ role, text }) => paint(role, text)).join("");

/** ASCII and the interface's own marks, each one column wide. Such text skips the far slower general measure. */
const NARROW = /^[ -~·…←-↓─-╿▸▾●○]*$/;

let segmenter: Intl.Segmenter | undefined;

/** Node's segmenter copies the whole text for every segment, so a long one is given to it in stretches. */
const STRETCH = 128;

function* segmented(text: string): Generator<string> {
  segmenter ??= new Intl.Segmenter();
  for (let start = 0; start < text.length; ) {
    const found = Array.from(segmenter.segment(text.slice(start, start + STRETCH)), ({ segment }) => segment);
    // The last two may be parts of one character that the end of the stretch has cut.
    const whole = start + STRETCH < text.length && found.length > 2 ? found.slice(0, -2) : found;
    yield* whole;
    start += whole.join("").length;
  }
}

/** The characters as a reader sees them: an emoji with its modifiers is one. */
export const graphemes = (text: string): string[] => (NARROW.test(text) ? text.split("") : [...segmented(text)]);

const knownWidths = new Map<string, number>();
let stringWidth = (text: string): number => text.length;

/** Until this is done, only narrow text is measured rightly. It is slow, so the first prompt goes ahead of it. */
export async function loadWidths(): Promise<void> {
  stringWidth = (await import("string-width")).default;
  knownWidths.clear();
}

function graphemeWidth(grapheme: string): number {
  const width = knownWidths.get(grapheme) ?? stringWidth(grapheme);
  knownWidths.set(grapheme, width);
  return width;
}

export const widthOf = (text: string): number =>
  NARROW.test(text) ? text.length : graphemes(text).reduce((sum, grapheme) => sum + graphemeWidth(grapheme), 0);

export const rowWidth = (pieces: Row): number => pieces.reduce((sum, { text }) => sum + widthOf(text), 0);

const TAB_STOP = 4;

/** Control characters, and those that reorder or break a line. */
const DISTURBING = /[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\u202a-\u202e\u2066-\u2069]/gu;

/** Spells out whatever a terminal would obey instead of showing. */
export function printable(text: string): string {
  return text.replace(DISTURBING, (character) => {
    if (character === "\t") return " ".repeat(TAB_STOP);
    const code = character.charCodeAt(0).toString(16);
    return code.length > 2 ? `\\u${code}` : `\\x${code.padStart(2, "0")}`;
  });
}

export const printableRow = (pieces: Row): Row => pieces.map(({ role, text }) => piece(role, printable(text)));

function leading(text: string, width: number): string {
  if (NARROW.test(text.slice(0, width + 1))) return text.slice(0, width);
  let [kept, left] = ["", width];
  for (const grapheme of segmented(text)) {
    left -= graphemeWidth(grapheme);
    if (left < 0) break;
    kept += grapheme;
  }
  return kept;
}

/** What fits in a width, and the rest. */
export function split(pieces: Row, width: number): [Row, Row] {
  let left = Math.max(0, width);
  for (const [index, { role, text }] of pieces.entries()) {
    const kept = leading(text, left);
    if (kept.length < text.length) {
      const rest = [piece(role, text.slice(kept.length)), ...pieces.slice(index + 1)];
      return [[...pieces.slice(0, index), piece(role, kept)], rest];
    }
    left -= widthOf(text);
  }
  return [pieces, []];
}

/** Cut to a width, with an ellipsis if anything is lost. */
export function clipped(pieces: Row, width: number): Row {
  if (split(pieces, width)[1].length === 0) return pieces;
  return width < 1 ? [] : [...split(pieces, width - 1)[0], piece("faint", "…")];
}

/** Cut or padded to exactly a width. */
export function fitted(pieces: Row, width: number): Row {
  const kept = clipped(pieces, width);
  return [...kept, piece("plain", " ".repeat(Math.max(0, width - rowWidth(kept))))];
}

export function wrapped(pieces: Row, width: number): Row[] {
  const rows: Row[] = [];
  let rest = pieces;
  do {
    const [first, others] = split(rest, Math.max(2, width));
    // A cluster too wide for any row could never be placed.
    if (others.length > 0 && textOf(first) === "") return [...rows, clipped(others, width)];
    rows.push(first);
    rest = others;
  } while (rest.length > 0);
  return rows;
}

/** Prose, broken between words. */
export function wrappedWords(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(" ")) {
    const joined = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && widthOf(joined) <= width) lines[lines.length - 1] = joined;
    else lines.push(word);
  }
  return lines;
}

export const clamp = (value: number, least: number, most: number): number => Math.max(least, Math.min(value, most));
