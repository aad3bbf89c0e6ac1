// The panes at a stop: which are shown, which has the focus, and what they hold.
//
// The target answers nothing while it runs, so contents are fetched between runs, only for the panes in sight, and are
// kept until fresh ones replace them.

import { type Halt, type Status, TargetError } from "../../../debugger/target.ts";
import { place } from "../../report.ts";
import type { Session } from "../../session.ts";
import type { Size } from "../terminal/terminal.ts";
import { row } from "../text/rows.ts";
import { isOffered, PANE_NAMES, type PaneName, panes } from "./catalogue.ts";
import { lineSite } from "./code.ts";
import type { BoardProps, PaneProps } from "./components.tsx";
import type { Content, Item, Scene, Site } from "./content.ts";
import { arrange, type Column, firstPaneOf, type LayoutName } from "./layout.ts";
import { ValueTree } from "./value-tree.ts";
import { Viewport } from "./viewport.ts";

const NO_CONTENT: Content = { items: [] };

function failure(error: unknown): Content {
  const { message } = error as Error;
  return { items: [], placeholder: error instanceof TargetError ? message : `Internal error: ${message}` };
}

export class Workspace {
  layout: LayoutName | "off";
  /** Null while keys go to the prompt. */
  focus: PaneName | null = null;
  zoomed: PaneName | null = null;
  readonly tree: ValueTree;
  private readonly hidden = new Set<PaneName>();
  private readonly pinned = new Set<PaneName>();
  private readonly viewports = Object.fromEntries(PANE_NAMES.map((name) => [name, new Viewport()]));
  private readonly contents = new Map<PaneName, Content>();
  private readonly fresh = new Set<PaneName>();
  private stop: { scene: Scene; status: Status; halt: Halt | null; frame: number } | null = null;
  private isStale = true;
  private inSight: PaneName[] = [];
  private render: ((props: BoardProps) => string[]) | null = null;

  constructor(private readonly session: Session) {
    this.layout = session.capabilities.machine ? "debug" : "source";
    this.tree = new ValueTree(session.target);
  }

  /** Whether there is a stop to show. */
  get isOpen(): boolean {
    return this.stop !== null && this.layout !== "off";
  }

  /** Where a breakpoint would go: at the cursor, or else on the selected frame's line. */
  get site(): Site | undefined {
    const scene = this.stop?.scene;
    const atCursor = this.focus === null ? undefined : this.itemOf(this.focus)?.site;
    return atCursor ?? (scene && lineSite(scene, scene.location.line));
  }

  /** The item under a pane's cursor. */
  itemOf(name: PaneName): Item | undefined {
    const content = this.contentOf(name);
    return content.items[this.viewports[name].indexIn(content)];
  }

  contentOf(name: PaneName): Content {
    return this.contents.get(name) ?? NO_CONTENT;
  }

  viewportOf(name: PaneName): Viewport {
    return this.viewports[name];
  }

  setLayout(layout: LayoutName | "off"): void {
    const focus = this.focus === null || layout === "off" ? null : firstPaneOf(layout);
    [this.layout, this.zoomed, this.focus] = [layout, null, focus];
    this.hidden.clear();
    this.pinned.clear();
  }

  show(name: PaneName): void {
    this.hidden.delete(name);
    this.pinned.add(name);
  }

  hide(name: PaneName): void {
    if (this.focus === name) this.moveFocus(1);
    if (this.zoomed === name) this.zoomed = null;
    this.hidden.add(name);
  }

  /** Round the panes in sight, and the prompt. While one is zoomed, round all that the target has. */
  moveFocus(steps: -1 | 1): void {
    const offered = PANE_NAMES.filter((name) => isOffered(name, this.session.capabilities));
    const ring = this.zoomed === null ? [null, ...this.inSight] : offered;
    const isEntering = this.zoomed !== null && this.focus === null;
    this.focus = isEntering ? this.zoomed : (ring.at((ring.indexOf(this.focus) + steps) % ring.length) ?? null);
    if (this.zoomed !== null) this.zoomed = this.focus;
  }

  /** Anything may have changed. */
  invalidate(): void {
    this.isStale = true;
  }

  /** Fetches what is stale or missing for a board of this size. */
  async refresh(size: Size): Promise<void> {
    if (this.isStale) await this.survey();
    if (this.stop === null || this.layout === "off") return;
    this.render ??= (await import("./components.tsx")).renderBoard;
    // Whether there are watches decides whether their pane claims room.
    await this.load("watches", this.stop.scene);
    this.inSight = this.columns(size).flatMap((column) => column.panes.map(({ name }) => name));
    for (const name of this.inSight) await this.load(name, this.stop.scene);
    for (const name of PANE_NAMES) if (!this.fresh.has(name)) this.contents.delete(name);
  }

  /** The painted rows of the panes and the timeline; null until they can be shown. */
  rows(size: Size): string[] | null {
    if (this.stop === null || this.layout === "off" || this.render === null) return null;
    const { scene, status } = this.stop;
    const columns = this.columns(size).map((column, index) => {
      const width = index === 0 ? column.width : column.width - 1;
      return { width, panes: column.panes.map(({ name, height }) => this.paneProps(name, scene, width, height)) };
    });
    const { clock, earliest, latest } = status;
    const time = this.session.capabilities.history ? { clock, earliest, latest } : null;
    const timeline = { place: row(...place(this.session, scene.location)), time };
    return this.render({ width: size.columns, columns, timeline });
  }

  private async survey(): Promise<void> {
    const { session, tree } = this;
    const { halt, frame, target } = session;
    this.isStale = false;
    this.fresh.clear();
    if (halt !== this.stop?.halt) tree.advance();
    if (halt !== this.stop?.halt || frame !== this.stop.frame) {
      for (const name of PANE_NAMES) this.viewports[name].reset();
    }
    try {
      const location = await session.location();
      if (location === null) this.stop = null;
      else {
        const [breakpoints, status] = await Promise.all([target.breakpoints(), target.status()]);
        this.stop = { scene: { session, location, breakpoints, tree }, status, halt, frame };
      }
    } catch (error) {
      // The connection has gone, or another client has set the program running. The next command will say which.
      if (!(error instanceof TargetError)) throw error;
      this.stop = null;
    }
    if (this.stop === null) this.focus = null;
  }

  private async load(name: PaneName, scene: Scene): Promise<void> {
    if (this.fresh.has(name)) return;
    this.fresh.add(name);
    this.contents.set(name, await panes[name].load(scene).catch(failure));
  }

  /** The last row is the timeline's. */
  private columns({ columns, rows }: Size): Column[] {
    const { layout, zoomed, focus, session } = this;
    if (layout === "off" || rows < 3) return [];
    if (zoomed !== null) return [{ width: columns, panes: [{ name: zoomed, height: rows - 1 }] }];
    const hidden = new Set([...this.hidden, ...PANE_NAMES.filter((name) => !isOffered(name, session.capabilities))]);
    const pinned = new Set([...(focus === null ? [] : [focus]), ...[...this.pinned].reverse()]);
    if (this.contentOf("watches").items.length > 0 && ["debug", "source"].includes(layout)) pinned.add("watches");
    return arrange({ layout, hidden, pinned }, { columns, rows: rows - 1 });
  }

  private paneProps(name: PaneName, { location }: Scene, width: number, height: number): PaneProps {
    const content = this.contentOf(name);
    const isFocused = name === this.focus;
    const line = (this.focus === null ? undefined : this.itemOf(this.focus)?.line) ?? location.line;
    const emphasis = { isFocused, line, isFollowing: !isFocused && line !== location.line };
    const rows = this.viewports[name].rows(content, { columns: width, rows: height - 1 }, emphasis);
    return { title: panes[name].title, caption: content.caption, isFocused, height, rows };
  }
}
