// Expressions as postponed annotations store them.

import { expect, test } from "vitest";
import { unparse } from "../../../src/compiler/syntax/unparse.ts";
import { parseExpression } from "./support.ts";

test.each([
  "dict[str, list[int | None]]",
  "Callable[[int], tuple[()]]",
  "a[1:2, ::3, *b]",
  "(a + b) * -c ** (-d) - (e - f)",
  "(a if b else c) if not (d or e) else f < g is not h",
  "lambda a, /, b=1, *c, d, e=2, **f: (a,)",
  "f(*a, b=1, **c)(x for x, y in z if x)",
  "{1: 2, **a}.b",
  "f'{a!r:>{b}} {{c}} { {1}}'",
])("%s is kept", (text) => {
  expect(unparse(parseExpression(text))).toBe(text);
});

test.each([
  ['Literal[ "a" "b","it\'s" ]', `Literal['ab', "it's"]`],
  ["0x10, 1e3, 1e16, 0.00001, 2.0j, 1e999", "(16, 1000.0, 1e+16, 1e-05, 2j, 1e309)"],
  [String.raw`"é\ud800\0\n", b"\xe9"`, String.raw`('é\ud800\x00\n', b'\xe9')`],
  ["(1).real", "1 .real"],
])("%s becomes %s", (text, stored) => {
  expect(unparse(parseExpression(text))).toBe(stored);
});

test("a long chain needs no deep recursion", () => {
  const text = `a${" | a.b".repeat(20_000)}`;
  expect(unparse(parseExpression(text))).toBe(text);
});
