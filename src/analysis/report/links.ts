// The names of a report's pages, and links to the places in them.

import type { Unit } from "../../isa/code.ts";
import type { Definition, Name, Types } from "../result.ts";
import { type Content, html, type Markup } from "./markup.ts";
import type { ReportedProgram } from "./subject.ts";

export const INDEX = "index.html";

export const titleOf = ({ code, unit, index }: Definition): string => (index === 0 ? unit.name : code.qualifiedName);

/** A module that was run as a program goes by its file's name. */
export function moduleTitle({ name, file }: Unit): string {
  return name === "__main__" ? file.replace(/^.*[\\/]|\.py$/g, "") || name : name;
}

export function definitionsIn(types: Types): Definition[] {
  return [...new Set(types.flatMap(({ definition }) => definition ?? []))];
}

export class Links {
  private readonly pages = new Map<Unit, string>();

  constructor(programs: readonly ReportedProgram[]) {
    // Some file systems take names that differ only in case for the same.
    const taken = new Set([INDEX]);
    for (const { unit } of programs.flatMap(({ modules }) => modules)) {
      const stem = moduleTitle(unit)
        .replace(/^\.|[^\w.-]/g, "_")
        .slice(0, 100);
      let page = `${stem}.html`;
      for (let number = 2; taken.has(page.toLowerCase()); number++) page = `${stem}-${number}.html`;
      taken.add(page.toLowerCase());
      this.pages.set(unit, page);
    }
  }

  page(unit: Unit): string {
    return this.pages.get(unit) ?? INDEX;
  }

  line(unit: Unit, line: number): string {
    return `${this.page(unit)}#L${line}`;
  }

  /** Where a name is first bound. */
  binding({ bindings }: Name): string | undefined {
    const first = bindings.at(0);
    return first && this.line(first.definition.unit, first.span.line);
  }

  toDefinition(definition: Definition): Markup {
    return html`<a href="${this.line(definition.unit, definition.code.span.line)}">${titleOf(definition)}</a>`;
  }

  /** A link for each line that binds a name, as seen from a unit. */
  toBindings({ bindings }: Name, from: Unit): Content[] {
    const places = new Map(
      bindings.map(({ definition: { unit }, span: { line } }) => [
        this.line(unit, line),
        unit === from ? String(line) : `${moduleTitle(unit)}:${line}`,
      ]),
    );
    return [...places].map(([address, text]) => html`<a href="${address}">${text}</a>`);
  }
}
