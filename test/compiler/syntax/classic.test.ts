// Python 2 spellings: what each becomes, and the hint given without the flag.

import { describe, expect, test } from "vitest";
import { formatCompileError } from "../../../src/compiler/syntax/errors.ts";
import { errorIn, parseModule, shape } from "./support.ts";

describe.each([
  ['print "a", b', '_classic_print(None, True, "a", b)'],
  ["print a,", "_classic_print(None, False, a)"],
  ["print\nprint >>f\nprint 1", "_classic_print(None, True)\n_classic_print(f, True)\n_classic_print(None, True, 1)"],
  ["print >>f, `a`,", "_classic_print(f, False, repr(a))"],
  ["raise E, v", "raise _classic_exception(E, v)"],
  ["raise E, v, t", "raise _classic_exception(E, v).with_traceback(t)"],
  ["try: a\nexcept E, v: b", "try: a\nexcept E as _classic_caught: v = _classic_caught; b"],
  ["`a, b` <> c", "repr((a, b)) != c"],
  ["0777, 10L, 0xffL", "511, 10, 255"],
  [String.raw`ur"\n\u0041"`, String.raw`"\\nA"`],
  ["exec code in g, l", "exec(code, g, l)"],
  ["def f(a, (b, c)): 'doc'; d", "def f(a, _classic_tuple1): 'doc'; b, c = _classic_tuple1; d"],
  ["lambda (a, b): a", "lambda _classic_tuple0: [a for a, b in [_classic_tuple0]][0]"],
])("%j", (text, modern) => {
  test("is rewritten", () => {
    expect(shape(parseModule(text, true))).toEqual(shape(parseModule(modern)));
  });

  test("names the flag when it is off", () => {
    expect(formatCompileError(errorIn(text))).toContain("--classic");
  });
});

test.each(["from __future__ import print_function\nprint(a, end='')", "exec(code, names)"])(
  "%j is unchanged",
  (text) => {
    expect(shape(parseModule(text, true))).toEqual(shape(parseModule(text)));
  },
);

test("a tab is eight spaces", () => {
  expect(parseModule("if a:\n\tb\n        c", true).body).toMatchObject([{ body: [{}, {}] }]);
});

test("the flag is named even if a later line has another mistake", () => {
  expect(errorIn("print 1\nx = = 2").hint).toContain("--classic");
});

test.each(["x = = 2", "f(a b)", "x = = 2\nprint 1", "x = 09"])("%j does not name the flag", (text) => {
  expect(errorIn(text).hint).toBeNull();
});
