// The text being edited and its cursor, with the motions and edits on it as pure functions.

import { graphemes, printable, widthOf } from "../text/rows.ts";

export interface Draft {
  readonly text: string;
  /** An offset in code units, never inside a character. */
  readonly cursor: number;
}

/** Gives the offset that it leads to. */
export type Motion = (draft: Draft) => number;

export const draftOf = (text: string): Draft => ({ text, cursor: text.length });

export const lineStart: Motion = ({ text, cursor }) => (cursor === 0 ? 0 : text.lastIndexOf("\n", cursor - 1) + 1);

export const lineEnd: Motion = ({ text, cursor }) => {
  const end = text.indexOf("\n", cursor);
  return end < 0 ? text.length : end;
};

export const beforeCursor = (draft: Draft): string => draft.text.slice(lineStart(draft), draft.cursor);
export const afterCursor = (draft: Draft): string => draft.text.slice(draft.cursor, lineEnd(draft));

export const left: Motion = (draft) => Math.max(0, draft.cursor - (graphemes(beforeCursor(draft)).at(-1)?.length ?? 1));

export const right: Motion = (draft) =>
  Math.min(draft.text.length, draft.cursor + (graphemes(afterCursor(draft)).at(0)?.length ?? 1));

function back({ text, cursor }: Draft, isInWord: RegExp): number {
  const characters = [...text.slice(0, cursor)];
  const last = characters.findLastIndex((each) => isInWord.test(each));
  const gap = characters.findLastIndex((each, index) => index < last && !isInWord.test(each));
  return characters.slice(0, gap + 1).join("").length;
}

export const wordLeft: Motion = (draft) => back(draft, /\p{ID_Continue}/u);

/** Back over a word as a shell sees one, which only white space ends. */
export const fieldLeft: Motion = (draft) => back(draft, /\S/);

export const wordRight: Motion = ({ text, cursor }) =>
  cursor + (/^\P{ID_Continue}*\p{ID_Continue}*/u.exec(text.slice(cursor))?.[0].length ?? 0);

/** To the end of the line, or past it if already there. */
export const restOfLine: Motion = (draft) => (afterCursor(draft) === "" ? right(draft) : lineEnd(draft));

export const columnOf = (draft: Draft): number => widthOf(printable(beforeCursor(draft)));

/** The offset nearest to a column on the line above or below; null if there is no such line. */
export function vertically(draft: Draft, direction: -1 | 1, column: number): number | null {
  const neighbour = direction < 0 ? lineStart(draft) - 1 : lineEnd(draft) + 1;
  if (neighbour < 0 || neighbour > draft.text.length) return null;
  let cursor = lineStart({ text: draft.text, cursor: neighbour });
  let remaining = column;
  for (const grapheme of graphemes(afterCursor({ text: draft.text, cursor }))) {
    remaining -= widthOf(printable(grapheme));
    if (remaining < 0) break;
    cursor += grapheme.length;
  }
  return cursor;
}

/** Replaces what lies between the cursor and another offset, on either side of it. */
export function replaced({ text, cursor }: Draft, other: number, replacement: string): Draft {
  const [start, end] = [Math.min(cursor, other), Math.max(cursor, other)];
  return { text: text.slice(0, start) + replacement + text.slice(end), cursor: start + replacement.length };
}

export const inserted = (draft: Draft, text: string): Draft => replaced(draft, draft.cursor, text);

/** Swaps the characters around the cursor, or the last two of the line. */
export function transposed(draft: Draft): Draft {
  const end = { ...draft, cursor: afterCursor(draft) === "" ? draft.cursor : right(draft) };
  const pair = graphemes(beforeCursor(end)).slice(-2);
  return pair.length < 2 ? draft : replaced(end, end.cursor - pair.join("").length, pair[1] + pair[0]);
}

export function withWordChanged(draft: Draft, change: (word: string) => string): Draft {
  const end = wordRight(draft);
  return replaced(draft, end, draft.text.slice(draft.cursor, end).replace(/\p{ID_Continue}+/u, change));
}
