// The part of a pane's content that is on the screen, and the cursor within it.

import type { Size } from "../terminal/terminal.ts";
import {
  clamp,
  clipped,
  fitted,
  piece,
  printableRow,
  type Row,
  restyled,
  row,
  rowWidth,
  split,
  wrappedWords,
} from "../text/rows.ts";
import type { Content, Item } from "./content.ts";

const SIDEWAYS_STEP = 8;
/** A pane this tall gives a second row to its note. */
const ROOMY = 9;

export interface Emphasis {
  readonly isFocused: boolean;
  /** The line of Python whose items are marked. */
  readonly line: number;
  /** Whether that line is another pane's cursor, which this one should follow. */
  readonly isFollowing: boolean;
}

const squeezed = (pieces: Row): Row => pieces.map(({ role, text }) => piece(role, text.replace(/(?<=\w) +$/, "")));

function folded(items: readonly Item[], width: number): Row[] {
  const cells = items.map((item) => printableRow(squeezed(item.row)));
  const left = cells.splice(0, Math.ceil(cells.length / 2));
  const widest = (rows: readonly Row[]) => Math.max(...rows.map(rowWidth));
  const edge = Math.max(Math.floor(width / 2), Math.min(widest(left), width - widest(cells)));
  return left.map((cell, index) => [...fitted(cell, edge), ...clipped(cells[index] ?? [], width - edge)]);
}

export class Viewport {
  /** Null until the user moves it, and again after each step. */
  private cursor: number | null = null;
  private top = 0;
  private shift = 0;
  private height = 1;

  /** Back to following the program. */
  reset(): void {
    this.cursor = null;
  }

  indexIn({ items, anchor }: Content): number {
    return clamp(this.cursor ?? anchor?.index ?? 0, 0, items.length - 1);
  }

  moveBy(content: Content, items: number): void {
    this.cursor = clamp(this.indexIn(content) + items, 0, content.items.length - 1);
  }

  moveByPages(content: Content, pages: number): void {
    this.top += pages * this.height;
    this.moveBy(content, pages * this.height);
  }

  moveSideways(steps: number): void {
    this.shift = Math.max(0, this.shift + steps * SIDEWAYS_STEP);
  }

  rows(content: Content, { columns, rows: height }: Size, emphasis: Emphasis): Row[] {
    const { items, placeholder = "", isFoldable } = content;
    const prose = (text: string, count: number) => {
      const lines = wrappedWords(text, columns - 1);
      return Array.from({ length: count }, (_, index) => {
        const shown = index === count - 1 ? lines.slice(index).join(" ") : (lines[index] ?? "");
        return clipped(printableRow(row(piece("faint", ` ${shown}`))), columns);
      });
    };
    if (items.length === 0) return prose(placeholder, height);
    if (isFoldable && items.length > height && !emphasis.isFocused) return folded(items, columns).slice(0, height);

    const linked = emphasis.isFollowing ? items.findIndex(({ line }) => line === emphasis.line) : -1;
    const index = linked >= 0 ? linked : this.indexIn(content);
    const { note } = items[index];
    const foot = note === undefined || height < 2 ? [] : prose(note, height >= ROOMY ? 2 : 1);
    this.height = height - foot.length;
    this.scrollTo(index, content, linked >= 0);
    const body = Array.from({ length: this.height }, (_, offset) => {
      const item = items[this.top + offset];
      return item ? this.itemRow(item, columns, emphasis.isFocused && item === items[index], emphasis.line) : [];
    });
    return [...body, ...foot];
  }

  private scrollTo(index: number, { items, anchor }: Content, isLinked: boolean): void {
    const { height } = this;
    const wouldJump = index <= this.top || index >= this.top + height - 1;
    if (this.cursor !== null && !isLinked) this.top = clamp(this.top, index - height + 1, index);
    else if (anchor?.at !== "middle") this.top = index;
    // Code holds still while the current line moves within it, which is easier to follow.
    else if (wouldJump) this.top = index - Math.floor((height - 1) / 2);
    this.top = clamp(this.top, 0, items.length - height);
  }

  private itemRow(item: Item, width: number, hasCursor: boolean, line: number): Row {
    const mark = item.isCurrent ? "→" : item.line === line ? "┃" : hasCursor ? "▸" : " ";
    const gutter = item.gutter === undefined ? [] : [...item.gutter, piece("current", mark)];
    const whole = fitted([...gutter, ...split(printableRow(item.row), this.shift)[1]], width);
    if (hasCursor) return restyled(whole, "selected");
    return item.isCurrent ? restyled(whole, "bar") : whole;
  }
}
