// `:tour`: a walk through a breakpoint, a step back and a native comparison, one Enter at a time.

import { highlightEntry } from "./text/highlight.ts";
import { clipped, piece, type Row, row, wrappedWords } from "./text/rows.ts";

interface Step {
  readonly words: string;
  readonly entry: string;
}

const FUNCTION = `def tour_sum(n):
    total = 0
    for i in range(1, n + 1):
        total += i
    return total`;

const STEPS: readonly Step[] = [
  {
    words: "We will set a breakpoint, step back in time and compare with native code. First, a function.",
    entry: FUNCTION,
  },
  { words: "Set a breakpoint on it, for one stop only.", entry: ":tbreak tour_sum" },
  { words: "Call it. The machine stops and the panes open.", entry: "print(tour_sum(4))" },
  { words: "Run five lines, and watch total in the stack.", entry: ":next 5" },
  { words: "Now step back. total returns to what it was.", entry: ":back" },
  { words: "See this line as Python, RSVP code and C.", entry: ":layout code" },
  { words: "Let it finish.", entry: ":continue" },
  {
    words: "Build a native executable from what you have entered, and compare it with the machine.",
    entry: ":compare",
  },
];

export class Tour {
  private index = 0;

  get isOver(): boolean {
    return this.index === STEPS.length;
  }

  /** The entry for this step, which is then behind us. */
  advance(): string {
    return STEPS[this.index++].entry;
  }

  /** What stands above the prompt. */
  rows(width: number): Row[] {
    const { words, entry } = STEPS[this.index];
    const rows = [
      ...wrappedWords(`Tour ${this.index + 1}/${STEPS.length}: ${words}`, width - 3).map((text) => row(text)),
      ...highlightEntry(entry).map((line) => row("  ", ...line)),
      row(piece("faint", "Enter runs it. Esc leaves the tour.")),
    ];
    return rows.map((each) => clipped(row(piece("accent", "┃ "), ...each), width - 1));
  }
}
