// The shape of generated code, where the back ends and the debugger depend on it.

import { describe, expect, test } from "vitest";
import { type CompileOptions, compile } from "../../src/compiler/index.ts";
import type { Code, Unit } from "../../src/isa/code.ts";
import { formatInstruction } from "../../src/isa/disassemble.ts";
import { verifyUnit } from "../support/invariants.ts";

function unitOf(source: string, options: Partial<CompileOptions> = {}): Unit {
  const unit = compile(`${source}\n`, { file: "example.py", name: "example", mode: "module", ...options });
  expect(verifyUnit(unit)).toEqual([]);
  return unit;
}

const listed = (unit: Unit, code: Code): string =>
  code.body.instructions
    .slice(3)
    .map((instruction) => formatInstruction(unit, code, instruction))
    .join("; ")
    .replace(/(; )?StoreResult None; Return$/, "");

/** The instructions of a function of `a` and `b`, without its entry and its last return. */
function inFunction(body: string, options: Partial<CompileOptions> = {}): string {
  const unit = unitOf(`def f(a, b):\n  ${body.replaceAll("\n", "\n  ")}`, options);
  return listed(unit, unit.codes[1]);
}

function atTopLevel(source: string, options: Partial<CompileOptions>): string {
  const unit = unitOf(source, options);
  return listed(unit, unit.codes[0]);
}

describe("inputs", () => {
  test.each([
    ["k = a * 7", "Binary * a 7; StoreName k value"],
    ["a, b = b, a + b", "Binary + a b; StoreTemp %0 value; StoreName a b; StoreName b %0"],
    ["a, b = b, a", "StoreTemp %0 a; StoreName a b; StoreName b %0"],
    ["k = (-1, 10**9 + 7, 'x')", "StoreName k (-1, 1000000007, 'x')"],
    ["a.x = b", "LoadSource b; StoreAttrIndex a x"],
    ["if a not in [1, 2]: return b", "TestContains a (1, 2); JumpIfTrue 7; StoreResult b; Return"],
    ["return a\nb = 1", "StoreResult a; Return"],
  ])("%j", (body, expected) => {
    expect(inFunction(body)).toBe(expected);
  });

  test("a variable is checked unless it is bound on every path", () => {
    expect(inFunction("if a: k = 1\nreturn k")).toContain("LoadName k");
    expect(inFunction("if a: k = 1\nelse: k = 2\nreturn k")).not.toContain("LoadName");
    expect(inFunction("while a:\n  print(b)\n  del b")).toContain("LoadName b");
    expect(inFunction("try: a()\nexcept E as b: pass\nreturn b")).toContain("LoadName b");
  });

  test("a variable is copied before `:=` changes it", () => {
    expect(inFunction("return a + (a := 2)")).toMatch(/^StoreTemp %0 a; .*Binary \+ %0 value/);
  });
});

describe("calls", () => {
  test("a method call passes its object as the context", () => {
    expect(inFunction("a.m(b, k=1)")).toBe(
      "LoadAttrIndexContext a m; StoreTemp %0 value; MakeFrame 3; LoadContext; StoreFrame 1 b; " +
        "StoreFrameIndex 2 k 1; LoadCallable %0; AdjustFrame; JumpWithFrame; DropFrame; LoadResult",
    );
  });

  test("arguments that suspend are computed before the frame is made", () => {
    expect(inFunction("a.m(b, (yield))")).toMatch(/Yield None.*MakeFrame 2/);
  });

  test("`super()` makes no object to call a method", () => {
    const unit = unitOf("class C:\n  def m(self): super().m()");
    expect(listed(unit, unit.codes[2])).toContain("LoadCell __class__; LoadSuperContext value self m");
  });
});

describe("modes", () => {
  test("the prompt shows values, strings included", () => {
    expect(atTopLevel("'text'", { mode: "interactive" })).toBe("CallLibrary display_value ['text']");
    expect(inFunction("a.x", { mode: "interactive" })).toBe("LoadAttrIndex a x");
  });

  test("`exec` and `eval` use mappings", () => {
    expect(atTopLevel("x = 1", { mode: "exec" })).toBe("LoadAddress __locals__; LoadSource 1; StoreItem value 'x'");
    expect(atTopLevel("1 + 1", { mode: "eval" })).toBe("StoreResult 2; Return");
    expect(inFunction("x", { mode: "exec" })).toBe(
      "LoadAddress __globals__; CallLibrary load_dynamic_global [value, 'x']",
    );
  });

  test("the library drops what is only for the checker", () => {
    const source =
      "from typing import TYPE_CHECKING\nimport _kernel as kernel\nif TYPE_CHECKING: import x\nn: N = kernel.DONE";
    expect(atTopLevel(source, { library: true })).toBe("LoadSource DONE; StoreAddress n");
  });

  test("the core's decorators rename", () => {
    const unit = unitOf('@kernel.builtin("list")\nclass List:\n  def append(self): pass', {
      library: true,
      name: "_core",
    });
    expect(unit.codes.map((code) => code.qualifiedName)).toEqual(["<module>", "list", "list.append"]);
  });
});

describe("what a unit records", () => {
  test("imports, as absolute names", () => {
    const unit = unitOf("import a.b\nfrom . import c\nfrom ..d import e", { packageName: "p.q" });
    expect(unit.imports.toSorted()).toEqual(["a", "a.b", "p", "p.d", "p.d.e", "p.q", "p.q.c"]);
  });

  test("predicted attributes, those of `__init__` first", () => {
    const unit = unitOf("class C:\n  def m(self): self.c = 1\n  def __init__(me): me.a, me.__b = 1, 2");
    expect(unit.codes[1].predictedAttributes).toEqual(["a", "_C__b", "c"]);
  });

  test("the fields of a decorated class, but not its class variables", () => {
    const unit = unitOf("@dataclass\nclass C:\n  x: int\n  n: typing.ClassVar[int] = 0\n  m: 'ClassVar'\n  y: int = 1");
    expect(unit.codes[1].predictedAttributes).toEqual(["x", "y"]);
  });

  test("the last comparison as the place of a failed assertion", () => {
    const { instructions } = unitOf("assert x > 1 or x").codes[0].body;
    expect(instructions.find(({ op }) => op === "RaiseException")?.span).toMatchObject({ column: 7, endColumn: 12 });
  });

  test("anchors for operators and subscripts", () => {
    const { instructions } = unitOf("(a) // b[ 0 ]").codes[0].body;
    expect(instructions.flatMap(({ span }) => (span.anchor ? [span.anchor] : []))).toContainEqual([4, 6]);
    expect(instructions.find(({ op }) => op === "LoadItem")?.span.anchor).toEqual([8, 13]);
  });

  test("line starts, with a loop's line again at the end of each turn", () => {
    const { body } = unitOf("for x in y:\n  pass\nz = 1").codes[0];
    expect(body.lineStarts.map((start) => body.instructions[start].span.line)).toEqual([1, 2, 1, 3]);
  });
});

describe("large programs", () => {
  const repeated = (count: number, text: (index: number) => string, separator: string) =>
    Array.from({ length: count }, (_, index) => text(index)).join(separator);

  test.each([
    ["operators", `x = ${repeated(20_000, () => "a", " + ")}`],
    ["trailers", `x = a${".m()[0]".repeat(5000)}`],
    ["elif", `if a: pass\n${repeated(5000, (index) => `elif a == ${index}: pass`, "\n")}`],
    ["a list", `x = [${repeated(5000, (index) => `f(${index})`, ", ")}]`],
    ["a dict", `x = {${repeated(5000, (index) => `${index}: f()`, ", ")}}`],
  ])("%s need few temporaries and no deep recursion", (_, source) => {
    expect(unitOf(source).codes[0].body.slotCount).toBeLessThan(30);
  });

  test("nested `finally` clauses are each generated once", () => {
    const source = repeated(18, (depth) => `${" ".repeat(depth)}try: f()\n${" ".repeat(depth)}finally:`, "\n");
    const { instructions } = unitOf(`${source} g()`).codes[0].body;
    expect(instructions.filter((each) => each.op === "LoadAddress" && each.name === "g")).toHaveLength(1);
  });
});
