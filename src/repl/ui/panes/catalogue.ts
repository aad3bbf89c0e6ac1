// The table of panes. A new pane is a row here and a place in a layout.

import type { Capabilities } from "../../../debugger/target.ts";
import { cContent, instructionContent, sourceContent } from "./code.ts";
import type { Content, Scene } from "./content.ts";
import { registerContent, tableContent, traceContent } from "./machine.ts";
import { stackContent, watchContent } from "./values.ts";

export interface Pane {
  readonly title: string;
  readonly load: (scene: Scene) => Promise<Content>;
  /** Rows, with the title's: the fewest worth showing, and as many as it wants before others have theirs. */
  readonly least: number;
  readonly enough: number;
  /** Its share of the rows that are left over. With none, it has no use for a height between those two either. */
  readonly appetite: number;
  readonly needsMachine?: true;
}

// biome-ignore format: a table reads best with one row to an entry
const table = {
  source: { title: "Source", load: sourceContent, least: 4, enough: 10, appetite: 4 },
  instructions: { title: "Instructions", load: instructionContent, least: 5, enough: 8, appetite: 3, needsMachine: true },
  c: { title: "C", load: cContent, least: 4, enough: 10, appetite: 3 },
  stack: { title: "Stack", load: stackContent, least: 4, enough: 7, appetite: 4 },
  registers: { title: "Registers", load: registerContent, least: 5, enough: 9, appetite: 0, needsMachine: true },
  watches: { title: "Watches", load: watchContent, least: 2, enough: 3, appetite: 1 },
  tables: { title: "Tables", load: tableContent, least: 5, enough: 8, appetite: 2, needsMachine: true },
  trace: { title: "Trace", load: traceContent, least: 4, enough: 7, appetite: 1, needsMachine: true },
} satisfies Record<string, Pane>;

export type PaneName = keyof typeof table;

export const panes: Readonly<Record<PaneName, Pane>> = table;
export const PANE_NAMES = Object.keys(table) as PaneName[];

export const isOffered = (name: PaneName, { machine }: Capabilities): boolean => machine || !panes[name].needsMachine;
