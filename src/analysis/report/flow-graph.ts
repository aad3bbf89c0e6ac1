// A code's basic blocks and the ways between them, drawn as SVG.

import dagre from "@dagrejs/dagre";
import type { Code, Unit } from "../../isa/code.ts";
import { formatInstruction } from "../../isa/disassemble.ts";
import { type Block, blocksOf } from "../../isa/flow.ts";
import { edgesOf } from "../edges.ts";
import { html, type Markup } from "./markup.ts";

/** Layout takes more than linear time, and nobody could follow a larger picture. */
const MOST_BLOCKS = 120;
const MOST_LINES = 12;
const LONGEST_LINE = 48;
/** In pixels, for the style sheet's 11px monospaced font. */
const CHARACTER_WIDTH = 6.7;
const LINE_HEIGHT = 15;
const PADDING = 8;
/** A graph shrinks this far to fit the page, and then scrolls. */
const SMALLEST_SCALE = 0.75;

interface Point {
  readonly x: number;
  readonly y: number;
}

function linesOf(unit: Unit, code: Code, { start, end }: Block): string[] {
  const instructions = code.body.instructions.slice(start, end);
  const lines = instructions.map((instruction, index) => {
    const characters = [...`${start + index} ${formatInstruction(unit, code, instruction)}`];
    return characters.length > LONGEST_LINE ? `${characters.slice(0, LONGEST_LINE).join("")}…` : characters.join("");
  });
  if (lines.length > MOST_LINES) lines.splice(MOST_LINES - 4, lines.length - MOST_LINES + 1, "⋮");
  return [`line ${instructions[0].span.line}`, ...lines];
}

const at = ({ x, y }: Point): string => `${Math.round(x)},${Math.round(y)}`;

/** A curve that rounds the corners of a route, and an arrowhead at its end. */
function drawEdge(points: readonly Point[], label: string, middle: Point): Markup {
  const [before, tip] = points.slice(-2);
  const bends = points.slice(1, -1).map((point, index) => {
    const next = points[index + 2];
    return `Q${at(point)} ${at({ x: (point.x + next.x) / 2, y: (point.y + next.y) / 2 })}`;
  });
  const angle = Math.round((Math.atan2(tip.y - before.y, tip.x - before.x) * 180) / Math.PI);
  return html`<g class="edge ${label}"><path d="M${at(points[0])} ${bends.join(" ")} L${at(tip)}"/><polygon points="0,0 -8,-3.5 -8,3.5" transform="translate(${at(tip)}) rotate(${angle})"/>${label === "" ? "" : html`<text transform="translate(${at(middle)})">${label}</text>`}</g>`;
}

function drawBlock(
  lines: readonly string[],
  { x, y, width, height }: Point & { width: number; height: number },
): Markup {
  const texts = lines.map(
    (line, index) => html`<text x="${PADDING}" y="${(index + 1) * LINE_HEIGHT + 1}">${line}</text>`,
  );
  return html`<g class="block" transform="translate(${at({ x: x - width / 2, y: y - height / 2 })})"><rect width="${width}" height="${height}" rx="6"/>${texts}</g>`;
}

export function flowGraph(unit: Unit, code: Code): Markup {
  const blocks = blocksOf(code.body);
  if (blocks.length > MOST_BLOCKS) {
    return html`<p class="aside">Its ${blocks.length} blocks are too many to draw. <code>rsvp dis --cfg</code> gives them to Graphviz.</p>`;
  }
  const graph = new dagre.graphlib.Graph({ multigraph: true });
  graph.setGraph({ nodesep: 28, ranksep: 36, marginx: PADDING, marginy: PADDING });
  const texts = blocks.map((block) => linesOf(unit, code, block));
  for (const [index, block] of blocks.entries()) {
    const width = Math.ceil(Math.max(...texts[index].map(({ length }) => length)) * CHARACTER_WIDTH) + 2 * PADDING;
    graph.setNode(String(block.start), { width, height: texts[index].length * LINE_HEIGHT + PADDING });
  }
  for (const block of blocks) {
    for (const { to, label } of edgesOf(code.body, block)) {
      const size = { width: label.length * CHARACTER_WIDTH, height: label === "" ? 0 : LINE_HEIGHT, labelpos: "c" };
      graph.setEdge(String(block.start), String(to), size, `to ${label}`);
    }
  }
  dagre.layout(graph);
  const edges = graph.edges().map((edge) => {
    const { points, x = 0, y = 0 } = graph.edge(edge);
    return drawEdge(points, edge.name?.slice("to ".length) ?? "", { x, y });
  });
  const boxes = blocks.map(({ start }, index) => drawBlock(texts[index], graph.node(String(start))));
  const { width = 0, height = 0 } = graph.graph();
  return html`<div class="scrolls"><svg role="img" aria-label="Flow graph of ${code.qualifiedName}" viewBox="0 0 ${width} ${height}" width="${width}" style="min-width: ${Math.round(width * SMALLEST_SCALE)}px">${edges}${boxes}</svg></div>`;
}
