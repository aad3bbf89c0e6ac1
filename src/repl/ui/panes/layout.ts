// Which panes go where in a window of a given size, as pure functions.

import type { Size } from "../terminal/terminal.ts";
import { type PaneName, panes } from "./catalogue.ts";

interface Arrangement {
  /** The narrowest window that it suits. */
  readonly from: number;
  /** Each column's share of the width, then its panes from the top. The lowest are the first to be left out. */
  readonly columns: readonly (readonly [share: number, ...PaneName[]])[];
}

// biome-ignore format: a table reads best with one row to an entry
const LAYOUTS = {
  debug: [
    { from: 140, columns: [[8, "source", "tables"], [6, "instructions", "trace"], [5, "stack", "registers", "watches"]] },
    { from: 0, columns: [[4, "source", "instructions", "trace"], [3, "stack", "registers", "watches", "tables"]] },
  ],
  source: [{ from: 0, columns: [[5, "source"], [3, "stack", "watches"]] }],
  machine: [
    { from: 140, columns: [[4, "instructions", "source"], [5, "trace", "tables"], [3, "registers", "stack"]] },
    { from: 0, columns: [[1, "instructions", "trace"], [1, "registers", "tables"]] },
  ],
  code: [
    { from: 80, columns: [[6, "source"], [6, "instructions"], [7, "c"]] },
    { from: 0, columns: [[1, "source", "instructions"], [1, "c"]] },
  ],
} as const satisfies Record<string, readonly Arrangement[]>;

export type LayoutName = keyof typeof LAYOUTS;
export const LAYOUT_NAMES = Object.keys(LAYOUTS) as LayoutName[];

/** The pane at the top left, whatever the width. */
export const firstPaneOf = (layout: LayoutName): PaneName => LAYOUTS[layout][0].columns[0][1];

export interface Column {
  readonly width: number;
  readonly panes: readonly { readonly name: PaneName; readonly height: number }[];
}

export interface Wishes {
  readonly layout: LayoutName;
  readonly hidden: ReadonlySet<PaneName>;
  /** Shown if they can be fitted at all, even where the layout has no place for them. */
  readonly pinned: ReadonlySet<PaneName>;
}

const sum = (numbers: readonly number[]) => numbers.reduce((total, each) => total + each, 0);

/** Whole parts in proportion to the shares, which add up to the total. */
function divided(total: number, shares: readonly number[]): number[] {
  const edge = (count: number) => Math.round((total * sum(shares.slice(0, count))) / sum(shares));
  return shares.map((_, index) => edge(index + 1) - edge(index));
}

/** The first two and the pinned ones may squeeze the others. The rest come only once those have enough. */
function admitted(names: readonly PaneName[], pinned: Wishes["pinned"], height: number): PaneName[] {
  const chosen: PaneName[] = [];
  for (const name of new Set([names[0], ...names.filter((each) => pinned.has(each)), ...names])) {
    const squeezes = pinned.has(name) || names.indexOf(name) < 2;
    const taken = sum(chosen.map((each) => (squeezes ? panes[each].least : panes[each].enough)));
    if (chosen.length === 0 || taken + panes[name].least <= height) chosen.push(name);
  }
  return names.filter((name) => chosen.includes(name));
}

function stacked(names: readonly PaneName[], height: number): Column["panes"] {
  const heights = names.map((name) => Math.min(height, panes[name].least));
  for (const [index, name] of names.entries()) {
    const [spare, wanted] = [height - sum(heights), panes[name].enough - heights[index]];
    if (wanted <= spare || panes[name].appetite > 0) heights[index] += Math.min(spare, wanted);
  }
  const appetites = names.map((name) => panes[name].appetite);
  const extra = divided(height - sum(heights), sum(appetites) > 0 ? appetites : names.map(() => 1));
  return names.map((name, index) => ({ name, height: heights[index] + extra[index] }));
}

export function arrange({ layout, hidden, pinned }: Wishes, size: Size): Column[] {
  const arrangements: readonly Arrangement[] = LAYOUTS[layout];
  const { columns } = arrangements.find(({ from }) => size.columns >= from) ?? arrangements[0];
  const guests = [...pinned].filter((name) => !columns.some((column) => column.includes(name)));
  const kept = columns
    .map(([share, ...names], index) => ({
      share,
      names: [...names, ...(index === columns.length - 1 ? guests : [])].filter((name) => !hidden.has(name)),
    }))
    .filter(({ names }) => names.length > 0);
  const widths = divided(
    size.columns,
    kept.map(({ share }) => share),
  );
  return kept.map(({ names }, index) => ({
    width: widths[index],
    panes: stacked(admitted(names, pinned, size.rows), size.rows),
  }));
}
