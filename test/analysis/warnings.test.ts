// The mistakes that `-W` warns of, and the correct code that it lets pass.

import { readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { findWarnings, formatWarning } from "../../src/analysis/index.ts";
import { loadProgram } from "../../src/cli/load-program.ts";
import { ROOT } from "../support/programs.ts";
import { programOf } from "./support.ts";

const warningsFor = (source: string) =>
  findWarnings(programOf(source), ["all"]).map(({ line, message }) => `${line}: ${message}`);

const TWO = "class A:\n    def a(self): pass\nclass B:\n    def b(self): pass\n";

// biome-ignore format: a table reads best with one row to an entry
const faults: [source: string, ...expected: string[]][] = [
  ["def f(a, b=1): pass\nf()\nf(1, 2, 3)\nf(1, c=2)\nf(1, a=2)", "2: f() missing 1 required argument: 'a'", "3: f() takes from 1 to 2 positional arguments but 3 were given", "4: f() got an unexpected keyword argument 'c'", "5: f() got multiple values for argument 'a'"],
  ["class A: pass\nA(1)", "2: A() takes no arguments"],
  ["class A:\n    def m(self): pass\nclass B:\n    def m(self, n): pass\nfor x in A(), B():\n    x.m(1)", "6: A.m() takes 1 positional argument but 2 were given"],
  ["def f(a): pass\ndef unused():\n    f()", "3: f() missing 1 required argument: 'a'"],
  [`${TWO}A().b()\n'a'.lenght`, "5: A has no attribute 'b'", "6: str has no attribute 'lenght'"],
  [`${TWO}def f(x):\n    x.a()\n    x.b()`, "7: no class has all the attributes 'a', 'b'"],
  [`${TWO}def f(x):\n    x.a()\n    x.b()\nf(A() if input() else B())`, "7: no class that 'x' may be has all the attributes 'a', 'b'"],
  ["def f(x):\n    return x.colour", "2: no class has the attribute 'colour'"],
  ["class A:\n    def m(self):\n        return self.typo", "3: A has no attribute 'typo'"],
  ["def f(c):\n    if c:\n        x = 1\n    print(x)\n    return x", "4: name 'x' may be unbound"],
  ["def f(items):\n    for i in items:\n        if i:\n            x = i\n    return x", "5: name 'x' may be unbound"],
  ["try:\n    x = int(input())\nexcept ValueError:\n    pass\nprint(x)", "5: name 'x' may be unbound"],
  ["def f():\n    return nowhere\nx = 1\ndel x\nx", "2: name 'nowhere' is not defined", "5: name 'x' may be unbound"],
];

// biome-ignore format: a table reads best with one row to an entry
const correct = [
  "def f(a, b): pass\ndef g(*a, **k): f(*a, **k)\ng(1, b=2)",
  "from dataclasses import dataclass\n@dataclass\nclass P:\n    x: int\nprint(P(1).x)",
  `${TWO}def f(x):\n    if isinstance(x, A):\n        x.a()\n    else:\n        x.b()`,
  `${TWO}for x in A(), B():\n    if hasattr(x, 'c'):\n        x.c()`,
  "class Base:\n    def show(self):\n        return self.name\nclass Named(Base):\n    name = 'n'",
  "class A:\n    def __getattr__(self, name): return name\nA().anything",
  "import re\ndef f(match):\n    return match.group(1)",
  "try:\n    unicode\nexcept NameError:\n    pass\ntry:\n    (1).size\nexcept (KeyError, AttributeError):\n    pass",
  "def f(name):\n    with open(name) as file:\n        text = file.read()\n    return text",
  "def f():\n    try:\n        x = int(input())\n    finally:\n        print()\n    return x",
  "import sys\ntry:\n    x = int(input())\nexcept ValueError:\n    sys.exit(1)\nprint(x)",
  "for i in range(3):\n    x = i\nprint(i, x)",
  "def set_up():\n    global x\n    x = 1\nset_up()\nprint(x)",
  "from math import *\nprint(sqrt(pi))",
];

describe("warns of", () => {
  test.each(faults)("%j", (source, ...expected) => expect(warningsFor(source)).toEqual(expected));
});

describe("lets pass", () => {
  test.each(correct)("%j", (source) => expect(warningsFor(source)).toEqual([]));

  test("the benchmark programs", () => {
    const folder = join(ROOT, "bench/programs");
    const files = readdirSync(folder).filter((name) => name.endsWith(".py"));
    expect(files.length).toBeGreaterThan(0);
    expect(files.flatMap((name) => findWarnings(loadProgram(join(folder, name), [folder], false), ["all"]))).toEqual(
      [],
    );
  });
});

test("gives only the topics asked for, each with its file", () => {
  const program = programOf("import other\nother.f(1)\nother.g", { other: "def f():\n    return x" });
  expect(findWarnings(program, ["names", "args"]).map(formatWarning)).toEqual([
    "main.py:2: warning: f() takes 0 positional arguments but 1 was given [-W args]",
    "other.py:2: warning: name 'x' is not defined [-W names]",
  ]);
});
