// The lines at which each kind of step stops, forwards and backwards.

import { describe, expect, test } from "vitest";
import { Debuggee, python } from "../support/debuggee.ts";

interface Case {
  readonly name: string;
  readonly source: string;
  readonly others?: Record<string, string>;
  /** Every line that stepping visits, and those that stepping over does. */
  readonly steps: readonly (number | string)[];
  readonly nexts: readonly (number | string)[];
}

const cases: Case[] = [
  {
    name: "calls and recursion",
    source: python`
      def down(n):
          if n:
              down(n - 1)
          return n
      down(1)
      print("done")`,
    steps: [1, 5, 2, 3, 2, 4, 4, 6],
    nexts: [1, 5, 6],
  },
  {
    name: "a generator",
    source: python`
      def count():
          yield 1
          yield 2
      for n in count():
          print(n)
      print("done")`,
    steps: [1, 4, 2, 5, 4, 3, 5, 4, 6],
    nexts: [1, 4, 5, 4, 5, 4, 6],
  },
  {
    name: "comprehensions",
    source: python`
      def double(n):
          return 2 * n
      a = [double(n) for n in range(2)]
      b = {n: n for n in a if n}
      c = sum(n for n in a)
      print("done")`,
    steps: [1, 3, 2, 2, 4, 5, 5, 6],
    nexts: [1, 3, 4, 5, 6],
  },
  {
    name: "a lambda and a sort key",
    source: python`
      def key(word):
          return len(word)
      half = lambda n: (
          n // 2)
      words = sorted(["bb", "a"], key=key)
      half(4)
      print("done")`,
    steps: [1, 3, 5, 2, 2, 6, 4, 7],
    nexts: [1, 3, 5, 6, 7],
  },
  {
    name: "finally and except",
    source: python`
      def risky():
          try:
              return 1 / 0
          finally:
              print("cleaning")
      try:
          risky()
      except ZeroDivisionError:
          print("caught")
      print("done")`,
    steps: [1, 6, 7, 2, 3, 5, 8, 9, 10],
    nexts: [1, 6, 7, 8, 9, 10],
  },
  {
    name: "imports",
    source: python`
      import json
      import helper
      helper.greet()
      print("done")`,
    others: { "helper.py": "name = 'x'\ndef greet():\n    print(name)\n" },
    steps: [1, 2, "helper.py:1", "helper.py:2", 3, "helper.py:3", 4],
    nexts: [1, 2, 3, 4],
  },
  {
    name: "special methods and a class body",
    source: python`
      class Box:
          def __init__(self):
              self.size = 1
          def __len__(self):
              return self.size
      box = Box()
      print(len(box))`,
    steps: [1, 1, 2, 4, 6, 3, 7, 5],
    nexts: [1, 6, 7],
  },
  {
    name: "long stretches between lines",
    source: python`
      def fib(n):
          return n if n < 2 else fib(n - 1) + fib(n - 2)
      squares = [n * n for n in range(200_000)]
      text = repr([[n] for n in range(5000)])
      print("done")`,
    steps: [1, 3, 4, 5],
    nexts: [1, 3, 4, 5],
  },
];

describe.each(cases)("$name", ({ source, others, steps, nexts }) => {
  test.each([
    ["step", steps],
    ["next", nexts],
  ])("%s visits the same lines in both directions", async (motion, lines) => {
    const debuggee = await Debuggee.launch(source, others);
    const forwards: (number | string)[] = [1];
    while (forwards.length <= lines.length && forwards.at(-1) !== "exited") forwards.push(await debuggee.go(motion));
    expect(forwards).toEqual([...lines, "exited"]);
    const backwards = [];
    for (const _ of lines) backwards.unshift(await debuggee.go(`r${motion}`));
    expect(backwards).toEqual(lines);
    expect(await debuggee.target.move({ kind: "step", backwards: true })).toMatchObject({ reason: "start" });
  });
});

const NESTED = python`
  def key(word):
      size = len(word)
      return size
  def count():
      yield 1
  def work():
      for n in range(3):
          last = n
      words = sorted(["bb", "a"], key=key)
      return next(count())
  work()
  print("done")`;

test.each([
  { from: 3, motions: "next next", lines: [10, 12] },
  { from: 2, motions: "finish finish", lines: [9, 11] },
  { from: 3, motions: "rnext rnext rnext", lines: [2, 9, 7] },
  { from: 3, motions: "continue rstep", lines: ["exited", 12] },
  { from: 3, motions: "rfinish rfinish", lines: [9, 11] },
  { from: 3, motions: "step rnext", lines: [2, 9] },
  { from: 5, motions: "finish", lines: [10] },
  { from: 8, motions: "until until", lines: [9, 10] },
  { from: 11, motions: "finish", lines: ["exited"] },
])("from line $from, $motions goes to $lines", async ({ from, motions, lines }) => {
  const debuggee = await Debuggee.launch(NESTED);
  await debuggee.runTo(from);
  const visited = [];
  for (const motion of motions.split(" ")) visited.push(await debuggee.go(motion));
  expect(visited).toEqual(lines);
});

test.each([
  [2, "key returned 2"],
  [5, "count yielded 1"],
])("finishing from line %i says that %s", async (line, note) => {
  const debuggee = await Debuggee.launch(NESTED);
  await debuggee.runTo(line);
  expect(await debuggee.target.move({ kind: "finish" })).toMatchObject({ notes: [note] });
});

const TASKS = python`
  import asyncio
  async def work(name, pause):
      await asyncio.sleep(pause)
      for _ in range(20): await asyncio.sleep(0)
      return name
  async def main():
      name = await work("alone", 0)
      both = await asyncio.gather(work("slow", 0.02), work("quick", 0))
      return both
  name = asyncio.run(main())
  print(name)`;

test.each([
  { from: 7, when: "True", motions: "next next next", lines: [8, 9, 11], name: "['slow', 'quick']" },
  { from: 3, when: "name == 'alone'", motions: "next until next", lines: [4, 5, 8], name: "'alone'" },
  { from: 3, when: "name == 'slow'", motions: "next", lines: [4], name: "'slow'" },
  { from: 9, when: "True", motions: "rnext rnext next", lines: [8, 7, 8], name: "'alone'" },
  { from: 4, when: "name == 'slow'", motions: "rnext", lines: [3], name: "'slow'" },
  { from: 3, when: "name == 'alone'", motions: "rnext next", lines: [7, 8], name: "'alone'" },
  { from: 3, when: "name == 'alone'", motions: "finish next", lines: [7, 8], name: "'alone'" },
])("across awaits, $motions from line $from stays with its call", async ({ from, when, motions, lines, name }) => {
  const debuggee = await Debuggee.launch(TASKS);
  await debuggee.runTo(from, when);
  const visited = [];
  for (const motion of motions.split(" ")) visited.push(await debuggee.go(motion));
  expect([visited, await debuggee.value("name")]).toEqual([lines, name]);
});

test("stepping over and out of a recursive call stays with its frame, in both directions", async () => {
  const debuggee = await Debuggee.launch(python`
    def fib(n):
        if n < 2:
            return n
        total = sum([fib(n - k) for k in (1, 2) for _ in range(1)])
        return total
    print(fib(24))`);
  await debuggee.runTo(4, "n == 23");
  expect([await debuggee.go("next"), await debuggee.value("n, total")]).toEqual([5, "(23, 28657)"]);
  expect([await debuggee.go("rnext"), await debuggee.value("n")]).toEqual([4, "23"]);
  expect(await debuggee.target.move({ kind: "finish" })).toMatchObject({ notes: ["fib returned 28657"] });
});

test("an instruction step skips the library unless it is shown", async () => {
  const debuggee = await Debuggee.launch("x = repr([[int]])\n");
  const addresses = async (motion: string, count: number) => {
    const seen = [];
    while (seen.length < count) {
      await debuggee.go(motion);
      seen.push((await debuggee.target.listings({ frame: 0 }))[0].current as number);
    }
    return seen;
  };
  const forwards = await addresses("instruction", 12);
  expect(forwards).toEqual(forwards.map((_, index) => 4 + index));
  expect(await addresses("rinstruction", 11)).toEqual(forwards.slice(0, -1).reverse());
  await debuggee.target.configure({ showsLibrary: true });
  await debuggee.go("step");
  expect((await debuggee.target.stack()).frames.map(({ isLibrary }) => isLibrary)).toEqual([true, false]);
});
