// What `-G` removes as unreachable, and that what it leaves still runs.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder } from "../support/command.ts";
import { testPrograms } from "../support/programs.ts";
import { runShrunk } from "./shrunk-machine.ts";

function shrunk(source: string) {
  const { program, library, output } = runShrunk(join(scratchFolder({ "p.py": source }), "p.py"));
  const units = [...program.main, ...[...library().values()].flat()];
  return { output, names: units.flatMap(({ codes }) => codes.map(({ qualifiedName }) => qualifiedName)) };
}

const SHAPES = `
def spare(): pass
class Unused:
    def method(self): pass
class Shape:
    def area(self): return 1
    def edges(self): return 2
    def idle(self): pass
`;

test("what nothing mentions goes, from the program and the library", () => {
  const { output, names } = shrunk(
    `${SHAPES}print(Shape().area(), getattr(Shape(), "edges")(), "%d {0.imag}".format(2) % 3)`,
  );
  expect(output).toBe("1 2 3 0\n");
  for (const name of ["spare", "Unused", "Shape.idle", "str.swapcase", "help"]) expect(names).not.toContain(name);
});

test.each([
  ["getattr", 'print(getattr(Shape(), "ed" + chr(103) + "es")(), getattr("a", "swap" + chr(99) + "ase")())', "2 A\n"],
  ["globals", 'print(globals()["sp" + chr(97) + "re"]())', "None\n"],
  [
    "a metaclass",
    "class M(type):\n    def __init__(c, n, b, d): print(len(d))\nclass C(M('B', (), {})):\n    def f(s): pass",
    "0\n3\n",
  ],
  [
    "a protocol",
    "from typing import Protocol, runtime_checkable\n@runtime_checkable\nclass P(Protocol):\n    def casefold(s): pass\nprint(isinstance('', P))",
    "True\n",
  ],
  [
    "an annotation",
    "from typing import get_type_hints\ndef f(b: 'TabError'): pass\nprint(get_type_hints(f)['b'])",
    "<class 'TabError'>\n",
  ],
])("names that %s may reach stay", (_, source, expected) => {
  expect(shrunk(SHAPES + source).output).toBe(expected);
});

test.each([
  ["a function", "spar()", "spare"],
  ["a method", "Shape().idl()", "idle"],
  ["a built-in", "rond(1)", "round"],
  ["a built-in's method", "'a'.swapcas()", "swapcase"],
  ["a module's function", "import math\nmath.sqr(1)", "sqrt"],
])("%s that has gone is still suggested", (_, source, name) => {
  const { output, names } = shrunk(SHAPES + source);
  expect(output).toContain(`Did you mean: '${name}'?`);
  expect(names.filter((each) => each.endsWith(name))).toEqual([]);
});

test.each(testPrograms().filter(({ name }) => /^core\/(classes|control|operators)/.test(name)))(
  "$name prints the same once shrunk",
  ({ file, outputFile }) => expect(runShrunk(file).output).toBe(readFileSync(outputFile, "utf8")),
);
