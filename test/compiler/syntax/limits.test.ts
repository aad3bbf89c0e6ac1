// Huge, deep and mangled input gives a tree or a CompileError, never anything else.

import fc from "fast-check";
import { expect, test } from "vitest";
import { CompileError, formatCompileError } from "../../../src/compiler/syntax/errors.ts";
import { errorIn, parseModule, TOUR } from "./support.ts";

const MANY = 50_000;

test.each([
  ["elif chain", `if a: b\n${"elif a: b\n".repeat(MANY)}`],
  ["sum", `a${" + a".repeat(MANY)}`],
  ["disjunction", `a${" or a".repeat(MANY)}`],
  ["chain of trailers", `a${".b()[0]".repeat(MANY)}`],
  ["list", `[${"1, ".repeat(2 * MANY)}]`],
  ["run of strings", '"😀" '.repeat(MANY)],
  ["nest of brackets", `${"[".repeat(200)}${"]".repeat(200)}`],
])("a long %s parses", (_name, text) => {
  expect(parseModule(text).body).toHaveLength(1);
});

test.each([
  ["brackets", "(".repeat(MANY), "too many nested parentheses"],
  ["signs", `${"-".repeat(MANY)}1`, "too many nested expressions"],
  ["negations", `${"not ".repeat(MANY)}1`, "too many nested expressions"],
  ["powers", `${"2 ** ".repeat(MANY)}1`, "too many nested expressions"],
  ["conditionals", `${"a if b else ".repeat(MANY)}1`, "too many nested expressions"],
  ["lambda defaults", `${"lambda a=".repeat(MANY)}1`, "too many nested expressions"],
  ["f-strings", `${'f"{'.repeat(MANY)}1${'}"'.repeat(MANY)}`, "f-string"],
  ["blocks", Array.from({ length: 101 }, (_, depth) => `${" ".repeat(depth)}if a:\n`).join(""), "too many levels"],
  ["missing commas", `${"(a b, ".repeat(150)}${")".repeat(150)}`, "Perhaps you forgot a comma?"],
  ["stray operands", `${"[1 {".repeat(90)}+${"}]".repeat(90)}`, "invalid syntax"],
  ["misplaced assignments", `${"(a = ".repeat(150)}+${")".repeat(150)}`, "invalid syntax"],
  ["digits", "1".repeat(MANY), "Exceeds the limit (4300 digits)"],
  ["null bytes", "a = 1\0", "source code cannot contain null bytes"],
])("too many %s", (_name, text, message) => {
  expect(errorIn(text).message).toContain(message);
});

test("mangled programs fail only with a CompileError", () => {
  const words = TOUR.split(/(\W)/).filter((word) => word !== "");
  const insertion = fc.oneof(fc.constantFrom("", "`", "print ", ...words), fc.string({ unit: "binary", maxLength: 2 }));
  const edit = fc.tuple(fc.nat(words.length), fc.nat(4), insertion);
  const property = fc.property(fc.array(edit, { minLength: 1, maxLength: 3 }), fc.boolean(), (edits, classic) => {
    const mangled = [...words];
    for (const [position, removed, inserted] of edits) mangled.splice(position, removed, inserted);
    try {
      parseModule(mangled.join(""), classic);
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      expect(formatCompileError(error)).toContain(error.message);
      expect(error.sourceLine).not.toBeNull();
    }
  });
  fc.assert(property, { seed: 311, numRuns: 2000 });
});
