// `:tour`: a walk through a breakpoint, a step back and a native comparison, one Enter at a time.

import { TOUR_STEPS } from "../tour-steps.ts";
import { highlightEntry } from "./text/highlight.ts";
import { clipped, piece, type Row, row, wrappedWords } from "./text/rows.ts";

export class Tour {
  private index = 0;

  get isOver(): boolean {
    return this.index === TOUR_STEPS.length;
  }

  /** The entry for this step, which is then behind us. */
  advance(): string {
    return TOUR_STEPS[this.index++].entry;
  }

  /** What stands above the prompt. */
  rows(width: number): Row[] {
    const { words, entry } = TOUR_STEPS[this.index];
    const rows = [
      ...wrappedWords(`Tour ${this.index + 1}/${TOUR_STEPS.length}: ${words}`, width - 3).map((text) => row(text)),
      ...highlightEntry(entry).map((line) => row("  ", ...line)),
      row(piece("faint", "Enter runs it. Esc leaves the tour.")),
    ];
    return rows.map((each) => clipped(row(piece("accent", "┃ "), ...each), width - 1));
  }
}
