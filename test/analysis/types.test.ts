// The types that the analysis infers.

import { describe, expect, test } from "vitest";
import { analysisOf, typesAt } from "./support.ts";

const POT = "class Pot:\n    def __init__(self, litres):\n        self.litres = litres\n";

// biome-ignore format: a table reads best with one row to an entry
const cases: [title: string, source: string, expected: string][] = [
  ["arithmetic", "x = (1 + True, 1 / 2, 2 ** 3, 2 ** -1, 'a' * 2, 7 // 2.0)", "tuple[int, float, int, float | int, str, float]"],
  ["branches", "x = 1 if input() else 'a'", "int | str"],
  ["loops", "def f():\n    a = 0\n    for i in range(3):\n        a = a / 2\n    return a\nx = f()", "float | int"],
  ["the order of a module's stores", "a = 1\na = 'b'\nx = a", "str"],
  ["a store that comes round a loop", "a = 1\nwhile input():\n    x = a\n    a = 'b'", "int | str"],
  ["a store by a function", "def f():\n    global a\n    a = 'b'\na = 1\nf()\nx = a", "int | str"],
  ["each type of argument apart", "def same(a):\n    return a\nx = (same(1), same('a'))", "tuple[int, str]"],
  ["defaults and keywords", "def f(a, b=1.5, *, c='c', d=b''):\n    return a, b, c, d\nx = f(d=None, a=1)", "tuple[int, float, str, None]"],
  ["surplus arguments", "def f(*a, **k):\n    return a, k\nx = f(1, 2, b=1.5)", "tuple[tuple[int], dict[str, float]]"],
  ["recursion", "def f(n):\n    return 1 if n < 2 else n * f(n - 1)\nx = f(5)", "int"],
  ["closures", "def f(a):\n    return lambda: a\nx = f(1.5)()", "float"],
  ["attributes", `${POT}x = Pot(2).litres`, "int"],
  ["inheritance and super", `${POT}class Tub(Pot):\n    def __init__(self):\n        super().__init__('big')\nPot(1)\nx = Tub().litres`, "str"],
  ["properties and class methods", "class A:\n    @property\n    def p(self):\n        return 1\n    @classmethod\n    def make(cls):\n        return cls()\nclass B(A): pass\nx = (B.make(), A().p)", "tuple[B, int]"],
  ["operators of classes", "class A:\n    def __add__(self, other):\n        return NotImplemented if other else 1.5\nx = A() + 1", "float"],
  ["items", `${POT}x = {}\nx.setdefault('a', []).append(Pot(1))`, "dict[str, list[Pot]]"],
  ["unpacking", "for i, (k, v) in enumerate({'a': 1.5}.items()):\n    x = v, k, i", "tuple[float, str, int]"],
  ["comprehensions and generators", "def g():\n    yield from 'ab'\nx = [(a, b) for a, b in zip(g(), (n / 2 for n in range(2)))]", "list[tuple[str, float]]"],
  ["keys of sorts", `${POT}x = sorted([Pot(1)], key=lambda pot: pot.litres)[0].litres`, "int"],
  ["with", "class A:\n    def __enter__(self):\n        return 1\n    def __exit__(self, *e): pass\nwith A() as x: pass", "int"],
  ["tests for None", "def f(a):\n    if a is None:\n        return 0.5\n    return a\nx = f(1 if input() else None)", "float | int"],
  ["isinstance", "def f(a):\n    return a if isinstance(a, str) else None\nx = f(1 if input() else 'a')", "str | None"],
  ["printing and annotating, which lose nothing", `${POT}def f(a: list[Pot] | None): pass\np = Pot(1)\nprint([p], f'{p}')\nx = p.litres`, "int"],
  ["the library's results", "import json\nx = json.loads('1')", "unknown"],
  ["what the library was given", "import random\nx = [1]\nrandom.shuffle(x)", "list[int | unknown]"],
  ["a list that holds itself", "x = []\nx.append(x)", "list[list[list[list]]]"],
  ["arguments that grow for ever", "def f(a):\n    return f([a]) if input() else 1\nx = f(1)", "int"],
];

describe("infers", () => {
  test.each(cases)("%s", (_, source, expected) => expect(typesAt(analysisOf(source), "x")).toBe(expected));
});

test("follows values through imports", () => {
  const modules = { shop: "", "shop.prices": "RATE = 0.2\ndef taxed(n):\n    return n * RATE", extra: "NAME = 'a'" };
  const analysis = analysisOf("from shop.prices import taxed\nfrom extra import *\nx = taxed(1), NAME", modules);
  expect(typesAt(analysis, "x")).toBe("tuple[float, str]");
  expect(typesAt(analysis, "shop.prices.taxed.n")).toBe("int");
});

test("says unknown for a name with too many types to list", () => {
  const classes = Array.from({ length: 100 }, (_, index) => `class C${index}: pass\nall.append(C${index}())\n`);
  expect(typesAt(analysisOf(`all = []\n${classes.join("")}x = all[0]`), "x")).toContain("unknown");
});

test("analyses a function that nothing calls, without effect on the rest", () => {
  const analysis = analysisOf(`${POT}def unused(a):\n    b = Pot('text')\n    c = [len(a)]\nx = Pot(1).litres`);
  const types = ["unused.a", "unused.b", "unused.c", "x", "Pot.litres"].map((path) => typesAt(analysis, path));
  expect(types).toEqual(["unknown", "Pot", "list[int]", "int", "int"]);
});

test("copes with a jump to the next instruction", () => {
  expect(typesAt(analysisOf("try:\n    while 1:\n        break\n    x = 1\nexcept: pass"), "x")).toBe("int");
});
