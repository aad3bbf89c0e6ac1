// The errors that are found after parsing. Messages and positions were recorded from CPython 3.11.

import { describe, expect, test } from "vitest";
import { type CompileOptions, compile } from "../../src/compiler/index.ts";
import { thrownBy } from "./syntax/support.ts";

const errorOf = (source: string, options: Partial<CompileOptions> = {}) =>
  thrownBy(() => compile(`${source}\n`, { file: "example.py", name: "example", mode: "module", ...options }));

// biome-ignore format: a table reads best with one row to an entry
const REJECTED: [source: string, message: string, line: number, column: number][] = [
  ["return", "'return' outside function", 1, 0],
  ["class C:\n  return 1", "'return' outside function", 2, 2],
  ["yield 1", "'yield' outside function", 1, 0],
  ["class C:\n  yield", "'yield' outside function", 2, 2],
  ["await x", "'await' outside function", 1, 0],
  ["def f():\n  await x", "'await' outside async function", 2, 2],
  ["lambda: await x", "'await' outside async function", 1, 8],
  ["async def f():\n  yield from x", "'yield from' inside async function", 2, 2],
  ["async def f():\n  yield 1\n  return 2", "'return' with value in async generator", 3, 2],
  ["def f():\n  async for x in y: pass", "'async for' outside async function", 2, 2],
  ["def f():\n  async with x: pass", "'async with' outside async function", 2, 2],
  ["def f():\n  [x async for x in y]", "asynchronous comprehension outside of an asynchronous function", 2, 2],
  ["def f():\n  [[await z for z in x] for x in y]", "asynchronous comprehension outside of an asynchronous function", 2, 2],
  ["def f():\n  [(yield) for x in y]", "'yield' inside list comprehension", 2, 4],
  ["def f():\n  ((yield) for x in y)", "'yield' inside generator expression", 2, 4],
  ["def f():\n  {(yield): 1 for x in y}", "'yield' inside dict comprehension", 2, 4],
  ["break", "'break' outside loop", 1, 0],
  ["continue", "'continue' not properly in loop", 1, 0],
  ["for x in y:\n  pass\nelse:\n  break", "'break' outside loop", 4, 2],
  ["while x:\n  def f():\n    continue", "'continue' not properly in loop", 3, 4],
  ["if 0:\n  break", "'break' outside loop", 2, 2],
  ["def f(a, a): pass", "duplicate argument 'a' in function definition", 1, 9],
  ["lambda a, *a: 0", "duplicate argument 'a' in function definition", 1, 11],
  ["def f(a):\n  global a", "name 'a' is parameter and global", 2, 2],
  ["def f(a):\n  nonlocal a", "name 'a' is parameter and nonlocal", 2, 2],
  ["def f():\n  print(a)\n  global a", "name 'a' is used prior to global declaration", 3, 2],
  ["def f():\n  a = 1\n  global a", "name 'a' is assigned to before global declaration", 3, 2],
  ["def f():\n  a: int\n  global a", "annotated name 'a' can't be global", 3, 2],
  ["def f():\n  global a\n  a: int = 1", "annotated name 'a' can't be global", 3, 2],
  ["def f():\n  a = 1\n  def g():\n    global a\n    nonlocal a", "name 'a' is nonlocal and global", 4, 4],
  ["nonlocal a", "nonlocal declaration not allowed at module level", 1, 0],
  ["def f():\n  nonlocal a", "no binding for nonlocal 'a' found", 2, 2],
  ["def f():\n  from m import *", "import * only allowed at module level", 2, 16],
  ["class C:\n  from m import *", "import * only allowed at module level", 2, 16],
  ["[i := 0 for i in x]", "assignment expression cannot rebind comprehension iteration variable 'i'", 1, 1],
  ["[x for x in (y := z)]", "assignment expression cannot be used in a comprehension iterable expression", 1, 13],
  ["[j for i in x if (j := i) for j in y]", "comprehension inner loop cannot rebind assignment expression target 'j'", 1, 30],
  ["class C:\n  [y := 1 for x in z]", "assignment expression within a comprehension cannot be used in a class body", 2, 3],
  ["__debug__ = 1", "cannot assign to __debug__", 1, 0],
  ["del __debug__", "cannot delete __debug__", 1, 4],
  ["x.__debug__ = 1", "cannot assign to __debug__", 1, 0],
  ["f(__debug__=1)", "cannot assign to __debug__", 1, 0],
  ["def f(__debug__): pass", "cannot assign to __debug__", 1, 0],
  ["import m as __debug__", "cannot assign to __debug__", 1, 0],
  ["f(a=1, a=2)", "keyword argument repeated: a", 1, 7],
  ["class C(a=1, a=2): pass", "keyword argument repeated: a", 1, 13],
  ["*a = b", "starred assignment target must be in a list or tuple", 1, 0],
  ["*a, *b = c", "multiple starred expressions in assignment", 1, 0],
  ["x = *a", "can't use starred expression here", 1, 4],
  ["for *a in b: pass", "starred assignment target must be in a list or tuple", 1, 4],
  ["try:\n  pass\nexcept:\n  pass\nexcept E:\n  pass", "default 'except:' must be last", 3, 0],
  ["def f():\n  try:\n    pass\n  except* E:\n    return", "'break', 'continue' and 'return' cannot appear in an except* block", 5, 4],
  ["for x in y:\n  try:\n    pass\n  except* E:\n    break", "'break', 'continue' and 'return' cannot appear in an except* block", 5, 4],
  ["x = 1\nfrom __future__ import annotations", "from __future__ imports must occur at the beginning of the file", 2, 0],
  ["from __future__ import nothing", "future feature nothing is not defined", 1, 0],
  ["from __future__ import braces", "not a chance", 1, 0],
  ["from __future__ import annotations\ndef f(a: (yield)): pass", "'yield expression' can not be used within an annotation", 2, 10],
  ["from __future__ import annotations\nx: (y := 1)", "'named expression' can not be used within an annotation", 2, 4],
  ["match x:\n  case a: pass\n  case 1: pass", "name capture 'a' makes remaining patterns unreachable", 2, 7],
  ["match x:\n  case _: pass\n  case 1: pass", "wildcard makes remaining patterns unreachable", 2, 7],
  ["match x:\n  case a | 1: pass", "name capture 'a' makes remaining patterns unreachable", 2, 7],
  ["match x:\n  case [a, a]: pass", "multiple assignments to name 'a' in pattern", 2, 11],
  ["match x:\n  case [a] | [b]: pass", "alternative patterns bind different names", 2, 14],
  ["match x:\n  case [*a, *b]: pass", "multiple starred names in sequence pattern", 2, 7],
  ["match x:\n  case {1: a, 1.0: b}: pass", "mapping pattern checks duplicate key (1.0)", 2, 7],
  ["match x:\n  case {\"k\": a, \"k\": b}: pass", "mapping pattern checks duplicate key ('k')", 2, 7],
  ["match x:\n  case C(a=1, a=2): pass", "attribute name repeated in class pattern: a", 2, 16],
  ["match x:\n  case f\"a\": pass", "patterns may only match literals and attribute lookups", 2, 7],
  ["match x:\n  case {f\"a\": 1}: pass", "mapping pattern keys may only match literals and attribute lookups", 2, 7],
];

test.each(REJECTED)("%j", (source, message, line, column) => {
  expect(errorOf(source)).toMatchObject({ type: "SyntaxError", message, span: { line, column } });
});

test("an error carries its file and line of source", () => {
  expect(errorOf("x = 1\nreturn x")).toMatchObject({ file: "example.py", sourceLine: "return x" });
});

test("type parameters are distinct and cannot suspend", () => {
  expect(errorOf("def f[T, T](): pass").message).toBe("duplicate type parameter 'T'");
  expect(errorOf("def f():\n  type A = (yield)").message).toMatch(/^yield expression cannot be used within/);
});

describe("in the library", () => {
  test.each([
    ["kernel.no_such_thing(1)", "the kernel has no 'no_such_thing'"],
    ["kernel.type_of(1, 2)", "kernel.type_of takes 1 positional arguments"],
    ["kernel.truth(value=1)", "kernel.truth takes 1 positional arguments"],
    ["f = kernel.type_of", "kernel.type_of is not a constant"],
    ["@kernel.final\nclass C: pass", "kernel.final is no decorator outside the core"],
    ["@kernel.named(name)\nclass C: pass", "kernel.named takes one string literal"],
    ["from _core.objects.type import Type as T", "a name from the core cannot be imported under another"],
  ])("%j", (source, message) => {
    expect(errorOf(source, { library: true }).message).toBe(message);
  });
});
