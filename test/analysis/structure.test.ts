// What the analysis finds besides types: call targets, places, reachability, usage and references.

import { expect, test } from "vitest";
import { type Analysis, type Definition, referencesTo } from "../../src/analysis/index.ts";
import { builtinAttributes, isBuiltinName } from "../../src/analysis/summaries/names.ts";
import { rsvp } from "../support/command.ts";
import { analysisOf, denote } from "./support.ts";

const SHAPES = `class Shape:
    sides = 0
    def describe(self):
        return self.area()
class Square(Shape):
    def __init__(self):
        self.side = 2
    def area(self):
        return self.side + self.sides
class Circle(Shape):
    def area(self):
        return 3.14
    def roll(self): pass
def measure(shape):
    if shape is None:
        return never()
    shape.roll()
    return shape.describe()
def never(): pass
for shape in [Square(), Circle()]:
    measure(shape)
`;

const named = ({ definitions }: Analysis, name: string) =>
  definitions.find(({ code }) => code.qualifiedName === name) as Definition;

function factsIn(analysis: Analysis, name: string, op: string) {
  const definition = named(analysis, name);
  return definition.code.body.instructions.flatMap((each, pc) =>
    each.op === op ? analysis.factsAt(definition, pc) : [],
  );
}

function linesOf(analysis: Analysis, path: string, role: "bindings" | "uses"): number[] {
  return referencesTo(denote(analysis, path).names, role).map(([, { span }]) => span.line);
}

const shapes = analysisOf(SHAPES);

test("finds the targets of a call", () => {
  const [{ targets }] = factsIn(shapes, "Shape.describe", "JumpWithFrame");
  expect(targets.map(({ code }) => code.qualifiedName).sort()).toEqual(["Circle.area", "Square.area"]);
});

test("finds where attributes are", () => {
  const places = factsIn(shapes, "Square.area", "LoadAttrIndex").flatMap((facts) => facts.places);
  expect(places.map(({ kind, scope }) => `${kind} ${scope.name}`)).toEqual(["instance Square", "class Shape"]);
});

test("finds what cannot be reached", () => {
  expect(shapes.definitions.filter((each) => !shapes.isReachable(each)).map(({ code }) => code.name)).toEqual([
    "never",
  ]);
  expect(factsIn(shapes, "measure", "JumpWithFrame").map(({ isReachable }) => isReachable)).toEqual([
    false,
    true,
    true,
  ]);
});

test("finds the classes that have the attributes used", () => {
  const usage = shapes.usagesIn(named(shapes, "measure")).at(-1);
  expect([usage?.attributes, usage?.classes.map(({ name }) => name)]).toEqual([["roll", "describe"], ["Circle"]]);
});

test("finds bindings and uses", () => {
  expect([linesOf(shapes, "Square.side", "bindings"), linesOf(shapes, "Square.side", "uses")]).toEqual([[7], [9]]);
  expect(linesOf(shapes, "Circle.sides", "bindings")).toEqual([2]);
  expect(linesOf(shapes, "measure.shape", "uses")).toEqual([15, 17, 18]);
});

test("a shared variable belongs to the function that owns it", () => {
  const analysis = analysisOf("def outer():\n    n = 0\n    def inner():\n        nonlocal n\n        n += 1\n");
  expect(linesOf(analysis, "outer.n", "bindings")).toEqual([2, 5]);
  expect(denote(analysis, "outer.inner").things.map(({ names }) => names)).toEqual([[]]);
});

test("a path gives each thing that it may denote, in order of definition", () => {
  const analysis = analysisOf(
    "if input():\n    class A:\n        z = y = 1\nelse:\n    @unknown\n    def A(b): c = [d for d in b]\n",
  );
  expect(denote(analysis, "A").things.map(({ names }) => names)).toEqual([
    ["z", "y"],
    ["b", "c"],
  ]);
});

test("the tables of built-in names agree with the library", async () => {
  const script = `import builtins
print(*[name for name in dir(builtins) if name[0] != "_" and name not in ("True", "False", "None")])
for cls in (${[...builtinAttributes.keys()].map((name) => (name === "NoneType" ? "type(None)" : name))}):
    print(*[name for name in dir(cls) if name[0] != "_"])`;
  const [names, ...attributes] = (await rsvp(["-c", script])).stdout
    .split("\n")
    .map((line) => line.split(" ").filter(Boolean));
  expect(names.length).toBeGreaterThan(100);
  expect(names.filter((name) => !isBuiltinName(name))).toEqual([]);
  const unlisted = [...builtinAttributes.values()].flatMap((listed, index) =>
    attributes[index].filter((name) => !listed.has(name)),
  );
  expect(unlisted).toEqual([]);
});
