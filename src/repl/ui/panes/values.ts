// The panes that show the program's values: the frame stack with its slots, and the watches.

import { type Slot, type StackFrame, TargetError } from "../../../debugger/target.ts";
import { piece, type Row, row } from "../text/rows.ts";
import type { Content, Item, Scene } from "./content.ts";
import { twisty } from "./value-tree.ts";

const FRAMES_SHOWN = 100;
const LONGEST_ARGUMENT = 12;

async function slotItems({ tree }: Scene, path: string, slots: readonly Slot[], depth: number): Promise<Item[]> {
  const items: Item[] = [];
  for (const { name, role, value } of slots) {
    if (role !== "temporary" || value !== null) items.push(...(await tree.variable(path, name, value, depth)));
  }
  return items;
}

async function globalItems({ session, tree }: Scene, frame: number, path: string): Promise<Item[]> {
  const scopes = await session.target.scopes(frame);
  const scope = scopes.find(({ name }) => name === "Globals");
  return scope === undefined ? [] : tree.children(path, scope.reference, 0);
}

function heading({ session }: Scene, { index, location, slots }: StackFrame, isOpen: boolean): Row {
  const parameters = slots.filter(({ role }) => role === "parameter");
  const values = parameters.map(({ value }) => (value && value.text.length <= LONGEST_ARGUMENT ? value.text : "…"));
  return row(
    twisty(isOpen),
    piece(index === session.frame ? "current" : "heading", location.function),
    isOpen || values.length === 0 ? "" : `(${values.join(", ")})`,
    piece("faint", ` ${session.nameOf(location.file)}:${location.line}`),
    piece("current", index === session.frame ? " ←" : ""),
  );
}

async function frameItems(scene: Scene, frame: StackFrame, total: number): Promise<Item[]> {
  const { index, location, slots, preparing } = frame;
  const isSelected = index === scene.session.frame;
  const path = `frame ${total - index} ${location.function}`;
  const branch = scene.tree.branch(path, isSelected);
  const items: Item[] = [
    { row: heading(scene, frame, branch.isOpen), branch, command: isSelected ? undefined : `:frame ${index}` },
  ];
  if (!branch.isOpen) return items;
  if (location.function === "<module>") items.push(...(await globalItems(scene, index, path)));
  items.push(...(await slotItems(scene, path, slots, 0)));
  for (const [number, prepared] of preparing.entries()) {
    items.push({ row: row(piece("faint", "  preparing a frame")) });
    items.push(...(await slotItems(scene, `${path} preparing ${number}`, prepared, 1)));
  }
  return items;
}

export async function stackContent(scene: Scene): Promise<Content> {
  const { session } = scene;
  const start = Math.max(0, session.frame - FRAMES_SHOWN / 2);
  const { frames, total } = await session.target.stack({ start, count: FRAMES_SHOWN });
  const items: Item[] = [];
  let selected = 0;
  for (const frame of frames) {
    if (frame.index === session.frame) selected = items.length;
    items.push(...(await frameItems(scene, frame, total)));
  }
  const beyond = start + frames.length;
  if (beyond < total) items.push({ row: row(piece("faint", ` ${total - beyond} more`)), command: `:frame ${beyond}` });
  return { items, anchor: { index: selected, at: "top" }, caption: total > 1 ? `${total} frames` : undefined };
}

async function watchItems({ session, tree }: Scene, expression: string): Promise<Item[]> {
  try {
    return await tree.variable("watch", expression, await session.target.evaluate(expression, session.frame), 0);
  } catch (error) {
    if (!(error instanceof TargetError)) throw error;
    return [{ row: row("  ", piece("name", expression), piece("faint", `  ${error.message.trim()}`)) }];
  }
}

export async function watchContent(scene: Scene): Promise<Content> {
  const { session, breakpoints } = scene;
  const watched = breakpoints.flatMap(({ trigger }) => (trigger.kind === "watch" ? [trigger.expression] : []));
  const displayed = (await session.target.displays(session.frame)).map(({ expression }) => expression);
  const items: Item[] = [];
  for (const expression of new Set([...watched, ...displayed])) items.push(...(await watchItems(scene, expression)));
  return { items, placeholder: ":watch or :display adds one." };
}
