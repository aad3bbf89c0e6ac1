// The panes that look inside the machine: its registers, its tables and its trace.

import type { TraceEntry } from "../../../debugger/target.ts";
import { piece, type Row, row } from "../text/rows.ts";
import type { Content, Item, Scene } from "./content.ts";

const TRACE_LENGTH = 100;
const DEEPEST_INDENT = 6;

export async function registerContent({ session, tree }: Scene): Promise<Content> {
  const registers = await session.target.registers();
  const width = Math.max(...registers.map(({ name }) => name.length));
  const items: Item[] = [];
  for (const { name, value, hasChanged } of registers) {
    const label = row(piece("name", name.padEnd(width)), " ");
    items.push(...(await tree.items(`register ${name}`, label, value, { hasChanged })));
  }
  return { items, isFoldable: items.length === registers.length };
}

export async function tableContent({ session }: Scene): Promise<Content> {
  const lines = await session.target.view("tables", "", session.frame);
  const styled = (text: string) => piece(text.startsWith(" ") ? "plain" : "location", session.shortenPaths(text));
  return { items: lines.map((text) => ({ row: row(" ", styled(text)) })) };
}

function traceRow({ instruction, changes, depth }: TraceEntry, shallowest: number): Row {
  const [name] = instruction.split(" ");
  const written = Object.entries(changes).map(([register, text]) => piece("number", `  ${register}=${text}`));
  const indent = piece("rule", "│ ".repeat(Math.min(depth - shallowest, DEEPEST_INDENT)));
  return row(indent, piece("instruction", name), instruction.slice(name.length), ...written);
}

export async function traceContent({ session }: Scene): Promise<Content> {
  const entries = await session.tracer.entries(TRACE_LENGTH);
  const shallowest = Math.min(...entries.map(({ depth }) => depth));
  const width = String(entries.at(-1)?.clock).length;
  const items = entries.map((entry) => ({
    row: traceRow(entry, shallowest),
    gutter: row(piece("faint", ` ${String(entry.clock).padStart(width)}`)),
    command: `:goto ${entry.clock}`,
  }));
  const anchor = { index: items.length - 1, at: "top" } as const;
  return { items, anchor, caption: session.tracer.filter, placeholder: "Nothing has run yet." };
}
