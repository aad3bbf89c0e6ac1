// The panes that show the selected frame's code: as Python, as instructions and as C.

import type { Breakpoint, Location } from "../../../debugger/target.ts";
import { type InstructionName, instructionSet } from "../../../isa/instructions.ts";
import { withPlainEndings } from "../../../text/lines.ts";
import { highlightC, highlightPython } from "../text/highlight.ts";
import { type Piece, piece, type Row, row } from "../text/rows.ts";
import type { Content, Item, Scene, Site } from "./content.ts";

const C_LABEL = /^\w+:/;

function breakpointMark(breakpoints: readonly Breakpoint[]): Piece {
  if (breakpoints.length === 0) return piece("plain", " ");
  return piece("breakpoint", breakpoints.some(({ isEnabled }) => isEnabled !== false) ? "●" : "○");
}

const gutter = (breakpoints: readonly Breakpoint[], number: number, largest: number): Row =>
  row(breakpointMark(breakpoints), piece("faint", String(number).padStart(String(largest).length)));

const setAt = ({ breakpoints }: Scene, isHere: (place: Location) => boolean) =>
  breakpoints.filter(({ locations }) => locations.some(isHere));

export const lineSite = (scene: Scene, line: number): Site => ({
  place: String(line),
  breakpoints: setAt(scene, (place) => place.file === scene.location.file && place.line === line),
});

const around = (items: readonly Item[]): Content => ({
  items,
  anchor: { index: items.findIndex(({ isCurrent }) => isCurrent), at: "middle" },
});

/** Stepping mostly stays in one file, which is then coloured only once. */
let coloured = { source: "", rows: [] as Row[] };

export async function sourceContent(scene: Scene): Promise<Content> {
  const { session, location } = scene;
  const { file } = location;
  const source = await session.target.source(file);
  if (source !== coloured.source) coloured = { source, rows: highlightPython(withPlainEndings(source.trimEnd())) };
  const items = coloured.rows.map((text, index, { length }): Item => {
    const line = index + 1;
    const site = lineSite(scene, line);
    return { row: text, gutter: gutter(site.breakpoints, line, length), line, site, isCurrent: line === location.line };
  });
  return { ...around(items), caption: `${session.nameOf(file)}:${location.line}` };
}

export async function instructionContent(scene: Scene): Promise<Content> {
  const { session, location } = scene;
  const [{ instructions, current }] = await session.target.listings({ frame: session.frame });
  const largest = instructions.at(-1)?.address ?? 0;
  const items = instructions.map(({ address, name, text, line }): Item => {
    const breakpoints = setAt(scene, (place) => place.address === address);
    return {
      row: row(piece("instruction", name), text.slice(name.length)),
      gutter: gutter(breakpoints, address, largest),
      line,
      site: { place: `*${address}`, breakpoints },
      isCurrent: address === current,
      note: instructionSet[name as InstructionName]?.meaning,
    };
  });
  return { ...around(items), caption: location.function };
}

export async function cContent({ session, location }: Scene): Promise<Content> {
  const lines = await session.target.cSource({ frame: session.frame });
  const first = lines.findIndex(({ line, text }) => line === location.line && !C_LABEL.test(text));
  const items = lines.map(
    ({ text, line }, index): Item => ({
      row: highlightC(text),
      gutter: [],
      line: line ?? undefined,
      isCurrent: index === first,
    }),
  );
  return { ...around(items), caption: location.function };
}
