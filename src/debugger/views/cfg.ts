// The view of control flow: basic blocks and the ways between them, as text or in Graphviz's DOT language.

import { type Edge, edgesOf } from "../../analysis/edges.ts";
import type { Code, Unit } from "../../isa/code.ts";
import { formatInstruction } from "../../isa/disassemble.ts";
import { blocksOf } from "../../isa/flow.ts";
import { counted } from "../../text/wording.ts";
import type { Routine } from "../../vm/routine.ts";
import { TargetError } from "../target.ts";
import { aligned, omission, sections, type ViewContext } from "./context.ts";

interface Node {
  readonly title: string;
  readonly instructions: readonly [address: number, text: string][];
  /** Each to the number of a block. */
  readonly edges: readonly Edge[];
}

const MOST_BLOCKS = 100;

function graphOf(unit: Unit, code: Code, base: number): Node[] {
  const blocks = blocksOf(code.body);
  const numbers = new Map(blocks.map(({ start }, number) => [start, number]));
  return blocks.map((block, number) => {
    const { start, end } = block;
    const instructions = code.body.instructions.slice(start, end);
    const lines = [...new Set(instructions.map(({ span }) => span.line))].sort((a, b) => a - b);
    return {
      title: `block ${number}, ${lines.length === 1 ? `line ${lines[0]}` : `lines ${lines[0]}-${lines.at(-1)}`}`,
      instructions: instructions.map((each, index) => [
        base + start + index,
        formatInstruction(unit, code, each, base),
      ]),
      edges: edgesOf(code.body, block).map(({ to, label }) => ({ to: numbers.get(to) ?? 0, label })),
    };
  });
}

const escaped = (text: string): string =>
  text.replace(/["\\&]/g, (character) => (character === "&" ? "&amp;" : `\\${character}`));

/** One graph with a cluster for each of the codes, whose first instructions lie at the given addresses. */
export function dotGraph(codes: readonly { unit: Unit; code: Code; address: number }[]): string[] {
  const clusters = codes.flatMap(({ unit, code, address }, cluster) => {
    const statements = graphOf(unit, code, address).flatMap(({ title, instructions, edges }, number) => {
      const label = [title, ...aligned(instructions, "")].map((text) => `${escaped(text)}\\l`).join("");
      const arrows = edges.map(({ to, label }) => {
        const style = label === "" ? "" : ` [label="${label}"${label === "exception" ? ", style=dashed" : ""}]`;
        return `c${cluster}b${number} -> c${cluster}b${to}${style};`;
      });
      return [`c${cluster}b${number} [label="${label}"];`, ...arrows];
    });
    const body = [`label="${escaped(code.qualifiedName)}";`, ...statements].map((text) => `    ${text}`);
    return [`  subgraph cluster_${cluster} {`, ...body, "  }"];
  });
  return ["digraph flow {", '  node [shape=box, fontname="monospace"];', ...clusters, "}"];
}

function graphText({ program, code, address }: Routine): string[] {
  const nodes = graphOf(program.unit, code, address);
  const blocks = nodes.slice(0, MOST_BLOCKS).flatMap(({ title, instructions, edges }) => {
    const exits = edges.map(({ to, label }) => `-> block ${to}${label && ` (${label})`}`);
    return [`  ${title}`, ...aligned(instructions, "      "), `    ${exits.join(", ") || "-> exit"}`];
  });
  const title = `Flow graph of ${code.qualifiedName}: ${counted(nodes.length, "block")}`;
  return [title, ...blocks, ...omission(nodes.length, MOST_BLOCKS, "blocks")];
}

export function cfgView(context: ViewContext, argument: string): string[] {
  const name = argument.replace(/(^|\s+)(--)?dot$|^(--)?dot\s+/, "");
  const routines = context.routines(name);
  if (routines.length === 0) {
    throw new TargetError(name === "" ? "No code has been entered yet." : `There is no function ${name}.`);
  }
  if (name === argument) return sections(...routines.map(graphText));
  return dotGraph(routines.map(({ program, code, address }) => ({ unit: program.unit, code, address })));
}
