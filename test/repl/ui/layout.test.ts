// Fitting panes and text to a window.

import fc from "fast-check";
import stringWidth from "string-width";
import { beforeAll, expect, test } from "vitest";
import { PANE_NAMES, type PaneName } from "../../../src/repl/ui/panes/catalogue.ts";
import { arrange, LAYOUT_NAMES, type LayoutName } from "../../../src/repl/ui/panes/layout.ts";
import { fitted, loadWidths, printable, row, rowWidth, textOf, wrapped } from "../../../src/repl/ui/text/rows.ts";

beforeAll(loadWidths);

const sum = (numbers: number[]) => numbers.reduce((total, each) => total + each, 0);

function namesIn(layout: LayoutName, columns: number, rows: number, pinned: PaneName[] = []): string[] {
  const placed = arrange({ layout, hidden: new Set(), pinned: new Set(pinned) }, { columns, rows });
  return placed.map(({ panes }) => panes.map(({ name }) => name).join(" "));
}

test("larger windows show more panes", () => {
  expect(namesIn("debug", 60, 12)).toEqual(["source instructions", "stack registers"]);
  expect(namesIn("debug", 120, 30)).toEqual(["source instructions trace", "stack registers watches tables"]);
  expect(namesIn("debug", 160, 36)).toEqual(["source tables", "instructions trace", "stack registers watches"]);
  expect(namesIn("code", 80, 17)).toEqual(["source", "instructions", "c"]);
});

test("a pane that was asked for finds room, in any layout", () => {
  expect(namesIn("debug", 60, 12, ["tables"])).toEqual(["source instructions", "stack tables"]);
  expect(namesIn("source", 80, 17, ["c"])).toEqual(["source", "stack watches c"]);
});

test("the panes fill any window exactly", () => {
  const names = fc.subarray(PANE_NAMES).map((chosen) => new Set(chosen));
  const wishes = fc.record({ layout: fc.constantFrom(...LAYOUT_NAMES), hidden: names, pinned: names });
  const sizes = fc.record({ columns: fc.integer({ min: 40, max: 300 }), rows: fc.integer({ min: 2, max: 100 }) });
  const fills = fc.property(wishes, sizes, (wish, size) => {
    const columns = arrange(wish, size);
    fc.pre(columns.length > 0);
    expect(sum(columns.map(({ width }) => width))).toBe(size.columns);
    for (const { panes } of columns) {
      expect(sum(panes.map(({ height }) => height))).toBe(size.rows);
      expect(panes.filter(({ name, height }) => height < 2 || wish.hidden.has(name))).toEqual([]);
    }
  });
  fc.assert(fills, { seed: 1, numRuns: 500 });
});

test("any text can be fitted to a width, or wrapped within it without loss", () => {
  const unit = fc.constantFrom("a", " ", "日", "🐍", "👨‍👩‍👧", "e\u0301", "\x1b[2J", "\n", "\t", "\u202e", "\ud800");
  const fits = fc.property(
    fc.string({ unit, maxLength: 150, size: "max" }),
    fc.integer({ min: 2, max: 20 }),
    (text, width) => {
      const pieces = row(printable(text));
      expect(textOf(pieces)).not.toMatch(/[\p{Cc}\p{Cs}\u202e]/u);
      expect(rowWidth(fitted(pieces, width))).toBe(width);
      expect(rowWidth(pieces)).toBe(stringWidth(textOf(pieces)));
      const rows = wrapped(pieces, width);
      expect(Math.max(...rows.map(rowWidth))).toBeLessThanOrEqual(width);
      expect(rows.map(textOf).join("")).toBe(textOf(pieces));
    },
  );
  fc.assert(fits, { seed: 1, numRuns: 100 });
});
