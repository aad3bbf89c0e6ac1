// What a pane holds, apart from how much of it fits on the screen.

import type { Breakpoint, Location } from "../../../debugger/target.ts";
import type { Session } from "../../session.ts";
import type { Row } from "../text/rows.ts";
import type { ValueTree } from "./value-tree.ts";

/** Somewhere that a breakpoint can go. */
export interface Site {
  /** As `:break` takes it. */
  readonly place: string;
  /** Those that are there now. */
  readonly breakpoints: readonly Breakpoint[];
}

export interface Item {
  readonly row: Row;
  /** Drawn before the row, and not scrolled sideways with it. */
  readonly gutter?: Row;
  /** Where the selected frame stands. */
  readonly isCurrent?: boolean;
  /** The line of Python that it stands for, by which the panes of code are linked. */
  readonly line?: number;
  readonly site?: Site;
  /** Its place in a `ValueTree`, if it can be expanded. */
  readonly branch?: { readonly path: string; readonly isOpen: boolean };
  /** What Enter on it runs. */
  readonly command?: string;
  /** Explains it, at the foot of the pane. */
  readonly note?: string;
}

export interface Content {
  /** Follows the pane's title. */
  readonly caption?: string;
  readonly items: readonly Item[];
  /** The item to keep in sight until the user scrolls, and where; by default, the top. */
  readonly anchor?: { readonly index: number; readonly at: "top" | "middle" };
  /** Stands in for the items when there are none. */
  readonly placeholder?: string;
  /** Whether the items are short enough to go in two columns when rows are scarce. */
  readonly isFoldable?: boolean;
}

/** What the panes are filled from, at one stop. */
export interface Scene {
  readonly session: Session;
  /** Of the selected frame. */
  readonly location: Location;
  readonly breakpoints: readonly Breakpoint[];
  readonly tree: ValueTree;
}
