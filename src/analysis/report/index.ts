// The report: pages that show what the analysis found and what each function compiles to.

import { INDEX, Links } from "./links.ts";
import { indexPage, modulePage } from "./pages.ts";
import type { Highlighter, ReportedProgram } from "./subject.ts";

export { INDEX } from "./links.ts";
export type { ReportedProgram } from "./subject.ts";

/** The text of each page, by the name of its file. */
export function reportPages(programs: readonly ReportedProgram[], highlight: Highlighter): Map<string, string> {
  const links = new Links(programs);
  const pages = new Map([[INDEX, indexPage(programs, links)]]);
  for (const program of programs) {
    for (const module of program.modules) {
      pages.set(links.page(module.unit), modulePage(program, module, links, highlight));
    }
  }
  return pages;
}
