// How the prompt looks: the draft wrapped behind its prompts, with a completion menu or a search beneath.

import type { Position } from "../terminal/screen.ts";
import type { Size } from "../terminal/terminal.ts";
import { highlightEntry } from "../text/highlight.ts";
import {
  clamp,
  clipped,
  fitted,
  piece,
  printable,
  printableRow,
  type Row,
  row,
  rowWidth,
  widthOf,
  wrapped,
} from "../text/rows.ts";
import { columnOf, type Draft } from "./draft.ts";
import type { Search } from "./history.ts";
import type { Menu, Prompt } from "./prompt.ts";

export interface View {
  readonly rows: readonly Row[];
  readonly cursor: Position | null;
}

const MENU_ROWS = 6;

const promptFor = (index: number) => (index === 0 ? piece("prompt", ">>> ") : piece("faint", "... "));

/** An entry as the transcript keeps it. */
export const entryRows = (text: string): Row[] =>
  highlightEntry(text).map((line, index) => [promptFor(index), ...printableRow(line)]);

function positionIn(rows: readonly Row[], column: number): Position {
  let remaining = column;
  for (const [index, each] of rows.slice(0, -1).entries()) {
    if (remaining < rowWidth(each)) return { row: index, column: remaining };
    remaining -= rowWidth(each);
  }
  return { row: rows.length - 1, column: remaining };
}

/** As much around the cursor as fits. The last column stays free, for the cursor at the end of a full row. */
function linesView(lines: readonly Row[], { row: line, column }: Position, { columns, rows: height }: Size): View {
  const wrap = (start: number, end: number) =>
    lines.slice(Math.max(0, start), end).flatMap((each) => wrapped(each, columns - 1));
  const [above, own, below] = [wrap(line - height, line), wrap(line, line + 1), wrap(line + 1, line + height)];
  const cursor = positionIn(own, column);
  const rows = [...above, ...own, ...below];
  const top = clamp(above.length + cursor.row - Math.floor(height / 2), 0, rows.length - height);
  return { rows: rows.slice(top, top + height), cursor: { ...cursor, row: above.length + cursor.row - top } };
}

function draftView(draft: Draft, size: Size): View {
  const line = draft.text.slice(0, draft.cursor).split("\n").length - 1;
  return linesView(entryRows(draft.text), { row: line, column: promptFor(line).text.length + columnOf(draft) }, size);
}

function menuRows({ candidates, selected }: Menu, { columns, rows: height }: Size): Row[] {
  const width = Math.min(columns - 1, candidates.reduce((most, word) => Math.max(most, widthOf(word)), 0) + 2);
  const across = Math.max(1, Math.floor((columns - 1) / width));
  const needed = Math.ceil(candidates.length / across);
  const down = needed <= height ? needed : Math.max(1, height - 1);
  const first = Math.floor(Math.max(0, selected) / (across * down)) * across * down;
  const cells = candidates.slice(first, first + across * down).map((word, index) => {
    const isSelected = first + index === selected;
    return fitted(row(isSelected ? "▸" : " ", piece(isSelected ? "selected" : "name", printable(word))), width);
  });
  const rows = Array.from({ length: down }, (_, index) => cells.slice(index * across, (index + 1) * across).flat());
  if (needed <= height) return rows;
  return [...rows, row(piece("faint", ` ${first + 1}-${first + cells.length} of ${candidates.length}`))];
}

function searchRow({ query, match }: Search): Row {
  const hint = query !== "" && match === undefined ? piece("error", "  no match") : piece("faint", "  Ctrl-R older");
  return row(piece("accent", "search history: "), printable(query), hint);
}

export function promptView({ shown, menu, search }: Prompt, size: Size): View {
  const room = Math.min(MENU_ROWS, size.rows - 1);
  let beneath: Row[] = search === null ? [] : [clipped(searchRow(search), size.columns - 1)];
  if (menu !== null) beneath = menuRows(menu, { ...size, rows: room });
  beneath = beneath.slice(0, room);
  const { rows, cursor } = draftView(shown, { ...size, rows: size.rows - beneath.length });
  return { rows: [...rows, ...beneath], cursor };
}

/** The line being typed for `input()`, after whatever the program asked. */
export function answerView(question: Row, draft: Draft, size: Size): View {
  const line = [...question, piece("plain", printable(draft.text))];
  return linesView([line], { row: 0, column: rowWidth(question) + columnOf(draft) }, size);
}
