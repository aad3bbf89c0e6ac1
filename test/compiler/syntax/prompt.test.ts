// What a prompt asks of the front end: whether input is finished, and how to colour it.

import fc from "fast-check";
import { expect, test } from "vitest";
import { inputStatus } from "../../../src/compiler/syntax/input-status.ts";
import { highlightTokens } from "../../../src/compiler/syntax/lexical/highlight.ts";
import { TOUR } from "./support.ts";

test.each(["", "# note", "x = 1", "(1,\n2)", "if x:\n  y\n", "if x: y\n", "x = 1 \\\n"])("%j is complete", (text) => {
  expect(inputStatus(text)).toBe("complete");
});

test.each(["if x:", "if x: y", "if x:\n  y", "try:\n  x", "@f", "[1,\n", '"""a\n', 'f"""{x', "x = \\", '"a\\'])(
  "%j is incomplete",
  (text) => expect(inputStatus(text)).toBe("incomplete"),
);

test.each(["x =", "if x", "if x:\n", "try:\n  x\n", '"a', "(]", "(1 2", " x", "print 1"])("%j is invalid", (text) => {
  expect(inputStatus(text)).toBe("invalid");
});

test("the classic dialect has its own answer", () => {
  expect(inputStatus("print 1", { classic: true })).toBe("complete");
});

test("no run of lines from the start of a valid program is invalid", () => {
  const lines = TOUR.split("\n");
  const prefixes = lines.map((_, index) => lines.slice(0, index + 1).join("\n"));
  expect(prefixes.filter((prefix) => inputStatus(prefix) === "invalid")).toEqual([]);
});

test.each([
  [
    "def f(x=None): # c",
    "keyword def|definition f|operator (|name x|operator =|constant None|operator )|operator :|comment # c",
  ],
  ["1.5e-3 + rb'a\\'b", "number 1.5e-3|operator +|string rb'a\\'b"],
  ["'a\nb '''c\nd", "string 'a|name b|string '''c\nd"],
  ["match x\nmatch = 1", "keyword match|name x|name match|operator =|number 1"],
])("the colours of %j", (text, expected) => {
  const tokens = highlightTokens(text).map(({ kind, start, end }) => `${kind} ${text.slice(start, end)}`);
  expect(tokens.join("|")).toBe(expected);
});

test("colouring covers any text", () => {
  const visible = (text: string) => text.replace(/\s/g, "");
  const property = fc.property(fc.string(), (text) => {
    const pieces = highlightTokens(text).map(({ start, end }) => text.slice(start, end));
    expect(visible(pieces.join(""))).toBe(visible(text));
  });
  fc.assert(property, { seed: 311, numRuns: 500 });
});
