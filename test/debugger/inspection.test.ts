// Looking at a stopped program, and changing it.

import { expect, test } from "vitest";
import type { Target, Variable } from "../../src/debugger/target.ts";
import { Debuggee, python } from "../support/debuggee.ts";

const PROGRAM = python`
  class Shape:
      def __init__(self, sides):
          self.__sides = sides
          self.tags = {"a": [1, 2]}
      def __repr__(self):
          print("repr ran")
          return "shape"
      def scaled(self, factor):
          total = self.__sides * factor
          def inner():
              return total
          extra = 1
          return inner() + extra
  limit = 10
  print("result", Shape(3).scaled(2), limit)`;

async function stopped(): Promise<Debuggee> {
  const debuggee = await Debuggee.launch(PROGRAM);
  await debuggee.runTo(13);
  return debuggee;
}

async function childAt(target: Target, reference: number, ...names: string[]): Promise<Variable> {
  const child = (await target.children(reference)).find(({ name }) => name === names[0]) as Variable;
  return names.length === 1 ? child : childAt(target, child.reference, ...names.slice(1));
}

test("the stack has slots by name, and the frames being prepared", async () => {
  const debuggee = await stopped();
  const { frames } = await debuggee.target.stack();
  const named = frames[0].slots.filter(({ role }) => role !== "temporary");
  expect(named.map(({ name, role, value }) => `${role} ${name} = ${value?.text}`)).toEqual([
    "parameter self = Shape(_Shape__sides=3, tags={'a': [1, 2]})",
    "parameter factor = 2",
    "cell total = 6",
    "local inner = <function Shape.scaled.<locals>.inner>",
    "local extra = 1",
  ]);
  expect(frames[1].preparing.map((slots) => slots.map(({ value }) => value?.text))).toEqual([
    ["'result'", undefined, undefined],
  ]);
  expect(debuggee.take()).toBe("");
});

test("evaluating leaves no trace", async () => {
  const debuggee = await stopped();
  const clock = await debuggee.clock();
  expect(await debuggee.value("[self.__sides + k * factor for k in range(2)]")).toBe("[3, 5]");
  expect(await debuggee.value("self.tags.pop('a'), repr(self), (extra := 5)")).toBe("([1, 2], 'shape', 5)");
  expect(await debuggee.value("self.tags, extra, sorted(locals())")).toBe(
    "({'a': [1, 2]}, 1, ['extra', 'factor', 'inner', 'self', 'total'])",
  );
  await expect(debuggee.value("factor", 1)).rejects.toThrow("NameError: name 'factor' is not defined");
  await expect(debuggee.value("input()")).rejects.toThrow("files or input");
  expect([await debuggee.clock(), debuggee.take()]).toEqual([clock, ""]);
});

test("super() works in a stopped method", async () => {
  const debuggee = await Debuggee.launch(python`
    class Stack(list):
        def __len__(self):
            return super().__len__() + 1
    len(Stack("ab"))`);
  await debuggee.runTo(3);
  expect(await debuggee.value("super().__len__()")).toBe("2");
});

test("typed Python keeps its effects, in any frame, and takes no time", async () => {
  const debuggee = await stopped();
  const { target } = debuggee;
  const clock = await debuggee.clock();
  await target.enter("total += 100; extra = 1000; self");
  await target.enter("limit = 'none'", 1);
  await target.enter("del extra");
  await target.enter("1 / 0");
  expect(debuggee.take("log")).toContain("extra keeps its value");
  expect(debuggee.take("stderr")).toContain("ZeroDivisionError");
  expect(await target.execute("inner()")).toMatchObject({ text: "106" });
  await expect(target.execute("[][0]")).rejects.toThrow("IndexError: list index out of range");
  expect(await debuggee.clock()).toBe(clock);
  await debuggee.go("continue");
  expect(debuggee.take()).toBe("repr ran\nshape\nresult 1106 none\n");
});

test("typed Python that does not end is interrupted by a pause, and replays so", async () => {
  const debuggee = await stopped();
  const entering = debuggee.target.enter("while True: extra += 1");
  await debuggee.next("progress");
  await debuggee.target.pause();
  await entering;
  expect(debuggee.take("stderr")).toContain("KeyboardInterrupt");
  const extra = await debuggee.value("extra");
  await debuggee.go("rstep");
  expect([await debuggee.go("step"), await debuggee.value("extra")]).toEqual([13, extra]);
});

test("variables expand, page and take assignments", async () => {
  const debuggee = await stopped();
  const { target } = debuggee;
  const [locals, globals] = await target.scopes(0);
  const tags = await childAt(target, locals.reference, "self", "tags");
  const list = await childAt(target, tags.reference, "['a']");
  expect(await target.assign(list.reference, "[1]", "factor * 4")).toMatchObject({ text: "8" });
  expect(await target.assign(globals.reference, "limit", "11")).toMatchObject({ text: "11" });
  await target.assign(locals.reference, "extra", "0");
  await expect(target.assign(locals.reference, "extra", "nothing")).rejects.toThrow("NameError");
  expect(await debuggee.value("self.tags, limit, extra")).toBe("({'a': [1, 8]}, 11, 0)");
  const huge = await target.evaluate("list(range(1_000_000))");
  expect([huge.indexedCount, huge.text.length]).toEqual([1_000_000, 200]);
  expect(await target.children(huge.reference, { start: 999_999, count: 5 })).toMatchObject([{ text: "999999" }]);
  await debuggee.go("step");
  await expect(target.children(huge.reference)).rejects.toThrow("has moved");
});

test.each([
  ["a = [1]; a.append(a)", "[1, [...]]"],
  [
    "a = (1.0, b'\\0', {2}, frozenset(), range(3), '\\x1b\\n')",
    "(1.0, b'\\x00', {2}, frozenset(), range(0, 3), '\\x1b\\n')",
  ],
  [
    "a = KeyError('k'), int, len, 10 ** 20",
    "(KeyError('k'), <class 'int'>, <built-in function len>, 100000000000000000000)",
  ],
  ["a = 1 << 10 ** 6", "<int of about 301031 digits>"],
  ["import collections as c; a = c.deque([1]), 2j", "(deque([1]), 2j)"],
  ["import collections as c; a = c.namedtuple('P', 'x')(1 - 2j), {1: 2}.values()", "(P(x=(1-2j)), dict_values([2]))"],
  ["import fractions as f; a = [f.Fraction(1, 3)]", "[Fraction(1, 3)]"],
  ["import enum\nclass C(enum.Enum): RED = 1\na = C.RED", "C.RED"],
])("after %j, the value shows as %s", async (source, text) => {
  const debuggee = new Debuggee();
  await debuggee.target.enter(source);
  expect(await debuggee.value("a")).toBe(text);
});

test("displays and registers say what has changed", async () => {
  const debuggee = await Debuggee.launch("a = 1\nb = a + 1\na = 5\npass\n");
  const { target } = debuggee;
  await target.addDisplay("a * 2");
  const shown = [];
  for (let count = 0; count < 4; count++) {
    shown.push((await target.displays()).map(({ text, hasChanged }) => (hasChanged ? `*${text}` : text))[0]);
    await debuggee.go("step");
  }
  expect(shown).toEqual(["<NameError: name 'a' is not defined>", "*2", "2", "*10"]);
  await debuggee.go({ kind: "goto", clock: 6 });
  await debuggee.go("instruction");
  const changed = (await target.registers()).filter(({ hasChanged }) => hasChanged);
  expect(changed.map(({ name, value }) => `${name} ${value?.text}`)).toEqual(["value 2", "pc 7"]);
});

test("completion finds variables and attributes", async () => {
  const { target } = await stopped();
  expect(await target.complete("ex")).toEqual(["exec", "exit", "extra"]);
  expect(await target.complete("self.")).toEqual(["scaled", "tags"]);
  expect(await target.complete("self.tags.po")).toEqual(["pop", "popitem"]);
});

test("a trace and a profile come from replay, and move nothing", async () => {
  const debuggee = new Debuggee();
  const { target } = debuggee;
  await target.enter("def f(n):\n    return n * 7\n");
  await target.enter("for i in range(100):\n    k = f(i)\nprint(repr([k]))\n");
  const status = await target.status();
  expect(await target.trace({ count: 2, filter: "binary" })).toMatchObject([
    { depth: 1, instruction: "Binary * n 7", changes: { value: "686" }, location: { function: "f", line: 2 } },
    { changes: { value: "693" } },
  ]);
  const calls = await target.trace({ count: 2, filter: "JumpWithFrame" });
  expect(calls.map(({ changes }) => changes)).toEqual([{ result: "'[693]'" }, { result: "None" }]);
  expect((await target.trace({ count: 1000, until: 3 })).map(({ clock }) => clock)).toEqual([0, 1, 2]);
  expect(await target.view("profile", "")).toContainEqual(expect.stringMatching(/^ *600 .*% {2}f \(<snippet 1>:1\)$/));
  expect([await target.status(), debuggee.take()]).toEqual([status, "[693]\n"]);
});

test("the C for a function is linked to its lines", async () => {
  const { target } = await stopped();
  const lines = await target.cSource({ frame: 0 });
  expect(lines.find(({ text }) => text.includes("return inner() + extra"))?.line).toBe(13);
});
