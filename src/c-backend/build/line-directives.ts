// Adds `#line` to generated C, so that a debugger shows the Python that it came from.

import { stringLiteral } from "../c-text.ts";
import type { CFile } from "../links.ts";

/** Within a function, C that belongs to no line of Python counts as part of the one before. */
export function withLineDirectives({ name, source, text, sourceLines }: CFile): string {
  if (source === null) return text;
  const lines: string[] = [];
  let current: number | null = null;
  for (const [index, code] of text.split("\n").entries()) {
    current = sourceLines[index] ?? current;
    if (current !== null && !/^\s*(\/\/|$)/.test(code)) lines.push(`#line ${current} ${stringLiteral(source)}`);
    lines.push(code);
    if (current === null || code !== "}") continue;
    current = null;
    lines.push(`#line ${lines.length + 2} "${name}"`);
  }
  return lines.join("\n");
}
