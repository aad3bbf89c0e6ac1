// What each of the optimiser's passes does to the instructions, and how `--lowered` shows it.

import { describe, expect, test } from "vitest";
import { lowerUnit } from "../../../src/analysis/lowered/index.ts";
import { optimiseQuickly } from "../../../src/analysis/optimiser/quick.ts";
import { optimiseProgram } from "../../../src/analysis/optimiser/whole.ts";
import { compile } from "../../../src/compiler/index.ts";
import type { Unit } from "../../../src/isa/code.ts";
import { disassemble } from "../../../src/isa/disassemble.ts";
import { rsvp, scratchFolder } from "../../support/command.ts";

const compiled = (source: string) => compile(`${source}\n`, { file: "p.py", name: "__main__", mode: "module" });
const optimised = (source: string) => optimiseProgram({ main: [compiled(source)], modules: [] }).main[0];
const listed = (unit: Unit) => disassemble(unit, { source: false }).replace(/ +/g, " ");
const lowered = (source: string) => lowerUnit(optimised(source)).join("\n");

const SHAPES = `
class Shape:
    def __init__(self, name, sides=3):
        self.name = name
        self.sides = sides
    def grow(self, by=1):
        self.sides += by
    def double(self):
        self.grow(by=self.sides)
    @staticmethod
    def blank(name):
        return Shape(sides=0, name=name)
def scale(value, by=2, *, offset=0):
    return value * by + offset
def main():
    shape = Shape.blank("dot")
    shape.double()
    return scale(offset=1, value=shape.sides), isinstance(shape, Shape)
main()`;

describe.each([
  ["a look at the unit", () => optimiseQuickly(compiled(SHAPES))],
  ["the analysis", () => optimised(SHAPES)],
])("%s", (_, optimise) => {
  test.each([
    "JumpWithFrameDirect <code scale> [1, -1, 0]",
    "JumpWithFrameDirect <code Shape.__init__> [-2, 1, 0]",
    "JumpWithFrameDirect <code Shape.grow> [0, 1]",
    "LoadAddressContext self grow <code Shape.grow>",
    "LoadAttr self sides 1",
    "StoreAttr self name 0",
  ])("gives %s", (instruction) => expect(listed(optimise())).toContain(instruction));
});

test.each(["f(1, 2, 3)", "f(c=1)", "f(1, a=2)", "f(*[1])"])("%s is left for the callee to check", (call) => {
  expect(listed(optimised(`def f(a, b=2): pass\n${call}`))).not.toContain("JumpWithFrameDirect");
});

describe("isinstance", () => {
  test("against a known class is one lookup, which the branch uses directly", () => {
    expect(listed(optimised("class A: pass\nif isinstance(A(), A): print()"))).toMatch(/CheckSelf.*\n.*JumpIfFalse/);
  });

  test.each([
    ["the name is rebound", "class A: pass\nif input(): isinstance = max"],
    ["there is a metaclass", "class M(type): pass\nclass A(metaclass=M): pass"],
    ["an instance can pass for another class", "class A:\n    __class__ = int"],
  ])("stays a call when %s", (_, source) => {
    expect(listed(optimised(`${source}\nprint(isinstance(A(), A))`))).not.toContain("CheckSelf");
  });
});

test.each([
  ["(1.5 * 2) + (2.5 * 3)", "10.5"],
  ["-7 // 2", "-4"],
  ["'ab' * 2 + 'c'", "'ababc'"],
  ["1 < 2.5", "True"],
  ["1 // 0", 'binary("//", 1, 0)'],
  ["10 ** 1000", 'binary("**", 10, 1000)'],
  ["'x' * 100000", `binary("*", 'x', 100000)`],
  ["2.0 ** 0.5", 'binary("**", 2.0, 0.5)'],
])("%s becomes %s and leaves no temporary", (expression, result) => {
  expect(lowered(`x = ${expression}`).split("\n")[2].trim()).toBe(`storeaddress("x", ${result})`);
});

test("a variable that is never read keeps its store", () => {
  expect(lowered("def f():\n    unused = 1 / 4")).toContain("storelocal(unused, 0.25)");
});

test("a branch over a jump is turned round", () => {
  const source = "def f(items):\n    for item in items:\n        if item: break\n        print(item)";
  const jumps = (unit: Unit) => listed(unit).match(/ Jump /g)?.length;
  expect([jumps(compiled(source)), jumps(optimised(source))]).toEqual([2, 1]);
});

describe("rsvp dis --lowered", () => {
  const cwd = scratchFolder({ "shapes.py": `${SHAPES}\ndef adder(n): return lambda m: n + m.size\n` });

  test("names each decision", async () => {
    const { stdout } = await rsvp(["dis", "--lowered", "shapes.py"], { cwd });
    for (const decision of [
      /applyfunction\(\w+, scale, \w+, DEFAULT, 1\)/,
      /applymethod\(\w+, Shape_double, CONTEXT\)/,
      /storelocal\(shape, applystaticmethod\(\w+, Shape_blank, 'dot'\)\)/,
      /applyclass\(\w+, Shape___init__, NEW, \w+, 0\)/,
      /loadattr\(self, "sides", 1\)/,
      /loadattrindex\(m, "size"\)/,
      /static\(main\)/,
      /makedynamic\(adder_lambda_, cells=\[n\]\)/,
    ]) {
      expect(stdout).toMatch(decision);
    }
    expect(() => compiled(stdout)).not.toThrow();
  });

  test("shows only general operations with -O0", async () => {
    const { stdout } = await rsvp(["dis", "--lowered", "-O0", "shapes.py"], { cwd });
    expect(new Set(stdout.match(/\b(apply|loadattr)\w*/g))).toEqual(
      new Set(["apply", "loadattrindex", "loadattrindexcontext"]),
    );
  });
});
