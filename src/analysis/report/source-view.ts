// A module's source: coloured, numbered, and with a pop-up on each name and call.

import type { Unit } from "../../isa/code.ts";
import { withPlainEndings } from "../../text/lines.ts";
import type { Analysis, Facts } from "../result.ts";
import { describeTypes } from "../types.ts";
import { type Annotation, annotate } from "./annotations.ts";
import { definitionsIn, type Links } from "./links.ts";
import { type Content, html, type Markup, separated } from "./markup.ts";
import type { Highlighter, ReportedProgram } from "./subject.ts";

const MOST_LINKS = 8;
/** Beyond this column a pop-up opens leftwards, to stay on the page. */
const RIGHT_HALF = 50;

function few(links: readonly Content[]): Content {
  return separated(links.length > MOST_LINKS ? [...links.slice(0, MOST_LINKS), "…"] : links, ", ");
}

const fact = (label: string, content: Content): Markup => html`<b>${label}</b><span>${content}</span>`;

function callFacts({ targets, operands, result, mismatches }: Facts, links: Links): Markup[] {
  const called =
    targets.length > 0 ? few(targets.map((each) => links.toDefinition(each))) : describeTypes(operands.at(0) ?? []);
  return [fact("calls", called), fact("gives", describeTypes(result)), ...mismatches.map((text) => fact("but", text))];
}

function annotated(
  text: Content,
  { types, name, call }: Annotation,
  isOnRight: boolean,
  unit: Unit,
  links: Links,
): Markup {
  const classes = definitionsIn(types?.filter(({ kind }) => kind === "instance") ?? []);
  const facts = [
    types === undefined ? [] : fact("type", describeTypes(types)),
    classes.length === 0 ? [] : fact("class", few(classes.map((each) => links.toDefinition(each)))),
    name === undefined || name.bindings.length === 0 ? [] : fact("bound at", few(links.toBindings(name, unit))),
    call === undefined ? [] : callFacts(call, links),
  ];
  const address = name && links.binding(name);
  const anchor =
    address === undefined ? html`<span tabindex="0">${text}</span>` : html`<a href="${address}">${text}</a>`;
  return html`<span class="known${isOnRight ? " right" : ""}">${anchor}<span role="tooltip">${facts}</span></span>`;
}

/** The lines that have code, none of which a run can reach. */
function unreachableLines(analysis: Analysis, unit: Unit): Set<number> {
  const isReached = new Map<number, boolean>();
  for (const code of unit.codes) {
    for (const pc of code.body.lineStarts) {
      const { line } = code.body.instructions[pc].span;
      isReached.set(line, isReached.get(line) || analysis.factsAt(analysis.definitionOf(code), pc).isReachable);
    }
  }
  return new Set([...isReached].flatMap(([line, reached]) => (reached ? [] : line)));
}

function colouredLines(analysis: Analysis, unit: Unit, links: Links, highlight: Highlighter): Content[][] {
  const source = withPlainEndings(unit.source).replace(/\n$/, "");
  const tokens = highlight(source);
  const annotations = annotate(analysis, unit, source, tokens);
  const lines: Content[][] = [[]];
  let [offset, column] = [0, 0];
  const addUpTo = (end: number, wrap: (text: string) => Content = (text) => text) => {
    for (const [index, text] of source.slice(offset, end).split("\n").entries()) {
      if (index > 0) [column, lines[lines.length]] = [0, []];
      if (text !== "") lines[lines.length - 1].push(wrap(text));
      column += text.length;
    }
    offset = end;
  };
  for (const token of tokens) {
    const annotation = annotations.get(token);
    addUpTo(token.start);
    addUpTo(token.end, (text) => {
      const coloured =
        token.kind === "name" || token.kind === "operator" ? text : html`<span class="${token.kind}">${text}</span>`;
      return annotation === undefined ? coloured : annotated(coloured, annotation, column > RIGHT_HALF, unit, links);
    });
  }
  addUpTo(source.length);
  return lines;
}

export function sourceView(
  { analysis, warnings }: ReportedProgram,
  unit: Unit,
  links: Links,
  highlight: Highlighter,
): Markup {
  const unreachable = unreachableLines(analysis, unit);
  const own = warnings.filter(({ file }) => file === unit.file);
  const rows = colouredLines(analysis, unit, links, highlight).map((content, index) => {
    const line = index + 1;
    const defined = unit.codes.findIndex(({ span }, place) => place > 0 && span.line === line);
    const gutter =
      defined < 0
        ? html`<i data-line="${line}"></i>`
        : html`<a data-line="${line}" href="#code-${defined}" title="Show its code"></a>`;
    const notes = own
      .filter((each) => each.line === line)
      .map(({ message }) => html`<p class="warning">${message}</p>`);
    return html`<div id="L${line}" class="line${unreachable.has(line) ? " unreachable" : ""}">${gutter}<code>${content}</code></div>${notes}\n`;
  });
  return html`<div class="source">${rows}</div>`;
}
