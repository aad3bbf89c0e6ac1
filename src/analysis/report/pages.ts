// The index, and the page of each module.

import { disassembleCode } from "../../isa/disassemble.ts";
import { splitLines } from "../../text/lines.ts";
import { counted } from "../../text/wording.ts";
import { lowerCodes } from "../lowered/index.ts";
import type { Analysis, Definition } from "../result.ts";
import { describeTypes } from "../types.ts";
import { flowGraph } from "./flow-graph.ts";
import { INDEX, type Links, moduleTitle, titleOf } from "./links.ts";
import { type Content, folded, html, listing, Markup, separated, table } from "./markup.ts";
import { sourceView } from "./source-view.ts";
import { STYLE } from "./style.ts";
import type { Highlighter, ReportedModule, ReportedProgram } from "./subject.ts";

/** A page has no scripts and fetches nothing, and its policy keeps it so. */
function page(title: string, navigation: Content, content: Content): string {
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="generator" content="rsvp report">
<title>${title}</title>
<style>${new Markup(STYLE)}</style>
</head>
<body>
<nav><a class="home" href="${INDEX}">RSVP report</a>${navigation}</nav>
<main>${content}</main>
</body>
</html>
`.text;
}

const isFunction = ({ code: { kind } }: Definition): boolean => kind !== "module" && kind !== "class";

function sizesOf(analysis: Analysis, { unit }: ReportedModule) {
  const definitions = unit.codes.map((code) => analysis.definitionOf(code));
  return {
    lines: splitLines(unit.source.replace(/\r?\n$/, "")).length,
    classes: definitions.filter(({ code }) => code.kind === "class").length,
    functions: definitions.filter(isFunction).length,
    unreachable: definitions.filter((definition) => !analysis.isReachable(definition)).length,
  };
}

function namesTable(analysis: Analysis, definition: Definition, links: Links): Markup {
  const rows = [...analysis.scopeOf(definition).names.values()].map((name) => [
    html`<code>${name.name}</code>`,
    html`<code class="type">${describeTypes(name.types)}</code>`,
    separated(links.toBindings(name, definition.unit), ", "),
  ]);
  return table(["Name", "Types", "Bound at"], rows);
}

function codeSection(
  analysis: Analysis,
  module: ReportedModule,
  definition: Definition,
  lowered: readonly string[],
  links: Links,
): Markup {
  const { index, unit } = definition;
  const code = module.optimised.codes[index];
  const result = isFunction(definition)
    ? html` <code class="type">→ ${describeTypes(analysis.resultOf(definition))}</code>`
    : "";
  const reach = analysis.isReachable(definition) ? "" : html` <span class="badge">unreachable</span>`;
  return html`<section class="card" id="code-${index}">
<h3><span class="keyword">${code.kind.replace("_", " ")}</span> <code>${titleOf(definition)}</code>${result}${reach}
<a class="place" href="${links.line(unit, code.span.line)}">line ${code.span.line}</a></h3>
${namesTable(analysis, definition, links)}
${folded("RSVP code", listing(disassembleCode(module.optimised, code)))}
${folded("Lowered Python", listing(lowered.join("\n")))}
${folded("C", listing(module.cTexts[index]))}
${folded("Flow graph", flowGraph(module.optimised, code))}
</section>\n`;
}

export function modulePage(
  program: ReportedProgram,
  module: ReportedModule,
  links: Links,
  highlight: Highlighter,
): string {
  const { analysis } = program;
  const { unit, path } = module;
  const definitions = unit.codes.map((code) => analysis.definitionOf(code));
  const lowered = lowerCodes(module.optimised);
  const { lines, classes, functions } = sizesOf(analysis, module);
  const outline = definitions
    .filter(({ index, code }) => index > 0 && !code.qualifiedName.includes("<"))
    .map(
      ({ code, parent }) =>
        html`<a class="${parent?.index === 0 ? "" : "inner"}" href="#L${code.span.line}">${code.name}</a>`,
    );
  const navigation = html`<h2>This page</h2><a href="#source">Source</a><a href="#code">Names and code</a>
${outline.length > 0 ? html`<h2>Definitions</h2>` : ""}${outline}`;
  const content = html`<h1>${moduleTitle(unit)}</h1>
<p class="aside">${path} · ${counted(lines, "line")} · ${counted(classes, "class", "classes")} · ${counted(functions, "function")}</p>
<h2 id="source">Source</h2>
<p class="aside">Point at a name, or tab to it, for its types and what it calls. No run can reach the hatched lines.</p>
${sourceView(program, unit, links, highlight)}
<h2 id="code">Names and code</h2>
${definitions.map((definition) => codeSection(analysis, module, definition, lowered[definition.index], links))}`;
  return page(`${moduleTitle(unit)} · RSVP report`, navigation, content);
}

function programSection({ analysis, modules, warnings, tables }: ReportedProgram, links: Links): Markup {
  const rows = modules.map((module) => {
    const { lines, classes, functions, unreachable } = sizesOf(analysis, module);
    const link = html`<a href="${links.page(module.unit)}">${moduleTitle(module.unit)}</a>`;
    return [link, module.path, lines, classes, functions, unreachable];
  });
  const notes = modules.flatMap(({ unit, path }) =>
    warnings
      .filter(({ file }) => file === unit.file)
      .map(
        ({ line, message }) =>
          html`<p class="warning"><a href="${links.line(unit, line)}">${path}:${line}</a> ${message}</p>`,
      ),
  );
  return html`<h2>${modules[0].path}</h2>
<section class="card">${table(["Module", "File", "Lines", "Classes", "Functions", "Unreachable"], rows)}</section>
${notes}
<section class="card"><details open><summary>Object table and parameter table</summary>${listing(tables)}</details></section>\n`;
}

export function indexPage(programs: readonly ReportedProgram[], links: Links): string {
  const modules = programs.flatMap((program) => program.modules);
  const warningCount = programs.reduce((count, { warnings }) => count + warnings.length, 0);
  const navigation = modules.map(({ unit }) => html`<a href="${links.page(unit)}">${moduleTitle(unit)}</a>`);
  const content = html`<h1>Report</h1>
<p class="aside">${counted(programs.length, "program")} · ${counted(modules.length, "module")} · ${counted(warningCount, "warning")} · found without running anything</p>
${programs.map((program) => programSection(program, links))}`;
  return page("RSVP report", html`<h2>Modules</h2>${navigation}`, content);
}
