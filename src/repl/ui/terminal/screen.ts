// Puts frames on the terminal, rewriting only the rows that changed.
//
// On the ordinary screen a frame lies below the transcript and is never taller than the window, so the scrollback is
// left alone. A full frame has the alternate screen to itself.

import { stripVTControlCharacters } from "node:util";
import { widthOf } from "../text/rows.ts";

export interface Position {
  readonly row: number;
  readonly column: number;
}

export interface Frame {
  /** Painted, and no wider than the window. */
  readonly rows: readonly string[];
  /** Null hides it. */
  readonly cursor: Position | null;
  readonly isFull: boolean;
}

const CSI = "\x1b[";
const ERASE_BELOW = `${CSI}J`;
const ERASE_ROW = `${CSI}K`;
const ENTER_ALTERNATE = `${CSI}?1049h`;
const LEAVE_ALTERNATE = `${CSI}?1049l`;
const SHOW_CURSOR = `${CSI}?25h`;
const HIDE_CURSOR = `${CSI}?25l`;
const RESET_STYLE = `${CSI}0m`;

const up = (count: number) => (count > 0 ? `${CSI}${count}A` : "");
const right = (count: number) => (count > 0 ? `${CSI}${count}C` : "");
/** Should the terminal think a character wider than we do, that row loses its end and the others stay in place. */
const withoutWrapping = (text: string) => `${CSI}?7l${text}${CSI}?7h`;
/** Terminals that know this mode show the whole update at once. */
const synchronised = (text: string) => `${CSI}?2026h${text}${CSI}?2026l`;

const NOTHING: Frame = { rows: [], cursor: { row: 0, column: 0 }, isFull: false };

export class Screen {
  private shown = NOTHING;
  /** How far below the frame's first row the terminal's cursor is. */
  private cursorRow = 0;
  private isStale = false;

  constructor(private readonly write: (text: string) => void) {}

  /** `transcript` is whole lines, which go above the frame for good. A full frame takes none. */
  draw(frame: Frame, transcript = ""): void {
    const { shown } = this;
    const isAfresh = this.isStale || transcript !== "" || frame.isFull !== shown.isFull;
    const before = isAfresh ? [] : shown.rows;
    const rows = frame.rows.length > 0 ? frame.rows : [""];
    const isSame = rows.length === before.length && rows.every((text, index) => text === before[index]);
    if (isSame && frame.cursor?.row === shown.cursor?.row && frame.cursor?.column === shown.cursor?.column) return;

    let output = HIDE_CURSOR + (isAfresh ? this.erase(frame.isFull) : this.toTop());
    if (transcript !== "") output += transcript + RESET_STYLE;
    const updates = rows.map((text, index) => (text === before[index] ? "" : ERASE_ROW + text));
    output += withoutWrapping(updates.join("\r\n"));
    if (rows.length < before.length) output += `\r\n${ERASE_BELOW}${up(1)}`;
    const { row, column } = frame.cursor ?? { row: rows.length - 1, column: 0 };
    output += `\r${up(rows.length - 1 - row)}${right(column)}${frame.cursor === null ? "" : SHOW_CURSOR}`;
    [this.shown, this.cursorRow, this.isStale] = [{ ...frame, rows }, row, false];
    this.write(synchronised(output));
  }

  /** Takes the frame away, leaving the cursor after the transcript on the ordinary screen. */
  release(transcript = ""): void {
    this.write(this.erase(false) + transcript + RESET_STYLE + SHOW_CURSOR);
    [this.shown, this.cursorRow] = [NOTHING, 0];
  }

  /** Scrolls nothing out of reach: what was on the screen is only wiped, and the scrollback stays. */
  clear(): void {
    if (!this.shown.isFull) this.write(`${CSI}H${ERASE_BELOW}`);
    [this.cursorRow, this.isStale] = [0, true];
  }

  /** A terminal that has become narrower has wrapped the frame's rows, which moves its top further from the cursor. */
  resize(columns: number): void {
    const { rows, cursor } = this.shown;
    const heights = rows
      .slice(0, cursor?.row ?? -1)
      .map((text) => Math.max(1, Math.ceil(widthOf(stripVTControlCharacters(text)) / columns)));
    this.cursorRow = heights.reduce((sum, height) => sum + height, Math.floor((cursor?.column ?? 0) / columns));
    this.isStale = true;
  }

  private toTop(): string {
    return this.shown.isFull ? `${CSI}H` : `\r${up(this.cursorRow)}`;
  }

  private erase(wantsFull: boolean): string {
    // Erasing from the very top would make tmux copy the whole screen to the scrollback.
    const erased = `${this.toTop()}${ERASE_ROW}${right(1)}${ERASE_BELOW}\r`;
    if (wantsFull === this.shown.isFull) return erased;
    return wantsFull ? `${erased}${ENTER_ALTERNATE}${CSI}H${CSI}2J` : LEAVE_ALTERNATE;
  }
}
