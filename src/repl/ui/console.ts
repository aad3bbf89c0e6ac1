// The console beneath the panes: the end of the transcript, which takes more rows when a command has much to say.

import type { Size } from "./terminal/terminal.ts";
import { clamp, clipped, piece, type Row, row, wrapped } from "./text/rows.ts";
import type { Transcript } from "./transcript.ts";

/** The console's usual share of the window, with the prompt. */
const SHARE = 0.22;
/** Below this, the panes give way altogether and leave only the timeline. */
const SMALLEST_BOARD = 6;

export class Console {
  /** Where the output to make room for begins in the transcript; null if there is none. */
  private answerStart: number | null = null;
  /** In rows, back from the end. */
  private scrolled = 0;
  private height = 1;

  constructor(private readonly transcript: Transcript) {}

  /** What follows answers an entry, and should be seen whole. */
  expectAnswer(): void {
    [this.answerStart, this.scrolled] = [this.transcript.length, 0];
  }

  /** Gives the panes their room back. */
  settle(): void {
    [this.answerStart, this.scrolled] = [null, 0];
  }

  scrollByPages(pages: number): void {
    this.scrolled = Math.max(0, this.scrolled - pages * Math.max(1, this.height - 1));
  }

  /** The rows of `size` that are left for the panes and the timeline, when the prompt needs some too. */
  boardHeight(size: Size, promptHeight: number): number {
    const usual = Math.max(4, Math.round(size.rows * SHARE));
    const count = this.transcript.length - (this.answerStart ?? this.transcript.length);
    const answer = this.lastRows(Math.min(count, size.rows), size.columns, size.rows).length;
    const left = size.rows - Math.max(usual, (this.scrolled > 0 ? size.rows : answer) + promptHeight);
    return left >= SMALLEST_BOARD ? left : 1;
  }

  /** At most this many rows. */
  rows({ columns, rows: height }: Size): Row[] {
    this.height = height;
    if (height < 1) return [];
    const all = this.lastRows(this.scrolled + height + 1, columns);
    this.scrolled = clamp(this.scrolled, 0, all.length - height);
    const end = all.length - this.scrolled;
    const shown = all.slice(Math.max(0, end - height), end);
    const isCut = this.scrolled > 0 || this.transcript.length - (this.answerStart ?? this.transcript.length) > height;
    if (!isCut || end <= height) return shown;
    return [clipped(row(piece("accent", "↑ PgUp"), piece("faint", " shows more")), columns), ...shown.slice(1)];
  }

  /** The last lines, wrapped; fewer of them if those already make enough rows. */
  private lastRows(lines: number, width: number, enough = lines): Row[] {
    const rows: Row[] = [];
    for (const line of this.transcript.recent(lines).reverse()) {
      if (rows.length < enough) rows.unshift(...wrapped(line, width));
    }
    return rows;
  }
}
