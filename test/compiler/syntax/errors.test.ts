// Messages and caret ranges. Each line of `mistakes.jsonl` was recorded from CPython 3.11's `ast.parse`.

import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { formatCompileError } from "../../../src/compiler/syntax/errors.ts";
import { errorIn } from "./support.ts";

/** The offset counts from 1. The width is null where CPython shows no range within one line. */
type Mistake = [text: string, type: string, message: string, line: number, offset: number, width: number | null];

const mistakes = readFileSync(new URL("mistakes.jsonl", import.meta.url), "utf8")
  .trimEnd()
  .split("\n")
  .map((line): Mistake => JSON.parse(line));

test.each(mistakes)("%j", (text, type, message, line, offset, width) => {
  const error = errorIn(text);
  const { span } = error;
  expect([error.type, error.message, span.line, span.column + 1]).toEqual([type, message, line, offset]);
  if (width !== null) expect(Math.max(span.endColumn - span.column, 1)).toBe(width);
});

test.each([
  [
    "if x:\n    f(a b)",
    ["line 2", "    f(a b)", "      ^^^", "SyntaxError: invalid syntax. Perhaps you forgot a comma?"],
  ],
  ["[aa\n b]", ["line 1", "    [aa", "     ^^", "SyntaxError: invalid syntax. Perhaps you forgot a comma?"]],
  ["if x", ["line 1", "    if x", "        ^", "SyntaxError: expected ':'"]],
  ["x\n  y", ["line 2", "    y", "IndentationError: unexpected indent"]],
  ['f"{a +}"', ["line 1", '    f"{a +}"', "          ^", "SyntaxError: f-string: invalid syntax"]],
])("the display of %j", (text, lines) => {
  expect(formatCompileError(errorIn(text))).toBe(`  File "t.py", ${lines.join("\n")}\n`);
});
