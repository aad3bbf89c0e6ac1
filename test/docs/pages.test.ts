// The documentation stays true: its transcripts run, and what derives from a table is current.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { INSTRUCTIONS_PAGE, instructionsPage } from "../../scripts/instructions-page.ts";
import { commandGroups } from "../../src/repl/commands/index.ts";
import { ROOT } from "../support/programs.ts";
import { matches, readPage, testTranscripts } from "../support/transcripts.ts";

const read = (page: string): string => readFileSync(join(ROOT, page), "utf8");
const filesIn = (folder: string) => readdirSync(join(ROOT, folder)).map((name) => join(folder, name));
const pages = [".", "docs", "examples"].flatMap(filesIn).filter((page) => page.endsWith(".md"));
const examples = Object.fromEntries(filesIn("examples").map((file) => [file, read(file)]));

describe.each(pages.filter((page) => readPage(read(page)).transcripts.length > 0))("%s", (page) => {
  testTranscripts(join(ROOT, page), examples);
});

test("the instruction reference is current", () => {
  expect(readFileSync(INSTRUCTIONS_PAGE, "utf8"), "run npx tsx scripts/instructions-page.ts").toBe(instructionsPage());
});

test("every command is documented", () => {
  const text = pages.map(read).join("");
  const names = commandGroups.flatMap(({ commands }) => commands.map(({ name }) => name));
  expect(names.filter((name) => !new RegExp(`\`:${name}[ \`]`).test(text))).toEqual([]);
});

test.each([
  ["a 1\nb\n", ["a 1", "b"], false, true],
  ["a 1\nb\n", ["a 1"], false, false],
  ["a 1\nb\n", ["a 2", "b"], false, false],
  ["a   -12\nb\n", ["a 2", "b"], true, true],
  ["a 1\nb\nc\n", ["a…", "…"], false, true],
  ["a 1\nb\nc\n", ["a…c"], false, false],
])("the output %j against the transcript %j", (actual, output, numbersVary, expected) => {
  expect(matches(actual, { output, numbersVary })).toBe(expected);
});
