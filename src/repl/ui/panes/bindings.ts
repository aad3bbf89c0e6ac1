// The keys that act at a stop. One table serves the keyboard, the line of hints and `:keys`.

import type { Capabilities } from "../../../debugger/target.ts";
import type { Session } from "../../session.ts";
import type { Key } from "../terminal/keys.ts";
import { piece, type Row, row, rowWidth } from "../text/rows.ts";
import type { PaneName } from "./catalogue.ts";
import { LAYOUT_NAMES } from "./layout.ts";
import type { Workspace } from "./workspace.ts";

/** What a key can reach. */
export interface Controls {
  readonly session: Session;
  readonly workspace: Workspace;
  /** Runs an entry as if it had been typed. */
  readonly run: (entry: string) => void;
}

export interface Binding {
  /** Works at the prompt and in a pane. */
  readonly key?: string;
  /** Works in a pane. */
  readonly letter?: string;
  readonly meaning: string;
  /** Its word in the line of hints, if it earns a place there. */
  readonly hint?: string;
  readonly needs?: "history" | "machine";
  /** A command, or something to do. */
  readonly action: string | ((controls: Controls) => void);
}

function toggleBreakpoint({ workspace: { site }, run }: Controls): void {
  if (site === undefined) return;
  const numbers = site.breakpoints.map(({ id }) => id);
  run(numbers.length === 0 ? `:break ${site.place}` : `:delete ${numbers.join(" ")}`);
}

function nextLayout({ session, workspace }: Controls): void {
  const offered = LAYOUT_NAMES.filter((name) => session.capabilities.machine || ["source", "code"].includes(name));
  workspace.setLayout(offered[((offered as string[]).indexOf(workspace.layout) + 1) % offered.length]);
}

function toggleZoom({ workspace }: Controls): void {
  workspace.zoomed = workspace.zoomed === null ? workspace.focus : null;
}

function hide({ workspace, session }: Controls): void {
  const name = workspace.focus;
  if (name === null) return;
  workspace.hide(name);
  session.say(`:pane ${name} brings it back.`);
}

export const NEXT_PANE: Binding = {
  key: "f6",
  meaning: "next pane; also Tab at an empty prompt",
  action: ({ workspace }) => workspace.moveFocus(1),
};

// biome-ignore format: a table reads best with one row to an entry
const BINDINGS: readonly Binding[] = [
  { key: "f10", letter: "n", hint: "next", meaning: "next line, over calls", action: ":next" },
  { key: "f11", letter: "s", hint: "step", meaning: "next line, into calls", action: ":step" },
  { key: "f7", letter: "S", hint: "back", meaning: "back a line, into calls", needs: "history", action: ":back" },
  { key: "f5", letter: "c", hint: "continue", meaning: "continue", action: ":continue" },
  { key: "f9", letter: "b", hint: "break", meaning: "set or remove a breakpoint", action: toggleBreakpoint },
  { key: "shift+f10", letter: "N", meaning: "back a line, over calls", needs: "history", action: ":rnext" },
  { key: "shift+f5", letter: "C", meaning: "continue backwards", needs: "history", action: ":rcontinue" },
  { key: "shift+f11", letter: "r", meaning: "finish the frame", action: ":finish" },
  { key: "shift+f7", letter: "R", meaning: "back to the frame's call", needs: "history", action: ":rfinish" },
  { key: "f8", letter: "i", meaning: "one instruction", needs: "machine", action: ":stepi" },
  { key: "shift+f8", letter: "I", meaning: "back one instruction", needs: "history", action: ":rstepi" },
  { letter: "u", meaning: "select the caller's frame", action: ":up" },
  { letter: "d", meaning: "select the called frame", action: ":down" },
  { key: "f2", letter: "l", hint: "layout", meaning: "next layout", action: nextLayout },
  { letter: "z", hint: "zoom", meaning: "zoom a pane, or put it back", action: toggleZoom },
  { letter: "x", hint: "hide", meaning: "hide the pane", action: hide },
  NEXT_PANE,
  { key: "f1", letter: "?", meaning: "list the keys", action: ":keys" },
];

export const bindingsFor = (capabilities: Capabilities): Binding[] =>
  BINDINGS.filter(({ needs }) => needs === undefined || capabilities[needs]);

export const keyLabel = (key: string): string =>
  key.replace(/\b[a-z]/g, (first) => first.toUpperCase()).replaceAll("+", "-");

export function bindingOf({ name, text }: Key, isInPane: boolean): Binding | undefined {
  return BINDINGS.find(({ key, letter }) => key === name || (isInPane && name === "text" && letter === text));
}

function activate({ workspace, run }: Controls, pane: PaneName, wish?: boolean): void {
  const { branch, command } = workspace.itemOf(pane) ?? {};
  if (command !== undefined && wish === undefined) run(command);
  else if (branch !== undefined && branch.isOpen !== wish) {
    workspace.tree.setOpen(branch.path, !branch.isOpen);
    workspace.invalidate();
  } else if (wish !== undefined) workspace.viewportOf(pane).moveSideways(wish ? 1 : -1);
}

/** The keys that move about in and among the panes. */
export function navigate(controls: Controls, pane: PaneName, { name, text }: Key): void {
  const { workspace } = controls;
  const [viewport, content] = [workspace.viewportOf(pane), workspace.contentOf(pane)];
  const key = name === "text" ? text : name;
  if (["up", "k", "ctrl+p"].includes(key)) viewport.moveBy(content, -1);
  else if (["down", "j", "ctrl+n"].includes(key)) viewport.moveBy(content, 1);
  else if (key === "pageup" || key === "pagedown") viewport.moveByPages(content, key === "pageup" ? -1 : 1);
  else if (key === "home" || key === "end") viewport.moveBy(content, content.items.length * (key === "home" ? -1 : 1));
  else if (key === "left" || key === "right") activate(controls, pane, key === "right");
  else if (key === "enter" || key === " ") activate(controls, pane);
  else if (key === "tab" || key === "shift+tab") workspace.moveFocus(key === "tab" ? 1 : -1);
  else if (["escape", "q", "ctrl+c", "ctrl+g"].includes(key)) workspace.focus = null;
}

/** As many hints as fit. The way to the panes or back, and to the full list, always do. */
export function hintRow(capabilities: Capabilities, isInPane: boolean, width: number): Row {
  const hint = (key: string, word: string) => row(" ", piece("accent", key), piece("faint", ` ${word} `));
  const always = isInPane
    ? [...hint("Esc", "prompt"), ...hint("?", "keys")]
    : [...hint("Tab", "panes"), ...hint("F1", "keys")];
  let shown: Row = [];
  for (const binding of bindingsFor(capabilities)) {
    const key = isInPane ? binding.letter : binding.key && keyLabel(binding.key);
    if (binding.hint === undefined || key === undefined) continue;
    const longer = [...shown, ...hint(key, binding.hint)];
    if (rowWidth(longer) + rowWidth(always) <= width + 1) shown = longer;
  }
  return [...shown, ...always.slice(0, -1), piece("faint", " keys")];
}
