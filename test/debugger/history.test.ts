// Going back and forth through history gives the same states and repeats no effect.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { createSystem } from "../../src/cli/system.ts";
import { compile } from "../../src/compiler/index.ts";
import { Entries } from "../../src/debugger/entries.ts";
import { Session } from "../../src/debugger/session.ts";
import { scratchFolder } from "../support/command.ts";
import { Debuggee, python } from "../support/debuggee.ts";
import { library } from "../support/library.ts";
import { stateOf } from "../support/machine.ts";
import { randomFrom } from "../support/random.ts";

process.env.RSVP_SEED = "1";

const BUSY = python`
  import random
  class Node:
      def __init__(self, key):
          self.key, self.children = key, {}
      def __lt__(self, other):
          return self.key < other.key
  def walk(node):
      yield node
      for child in node.children.values():
          yield from walk(child)
  root = Node(0.0)
  for turn in range(100):
      nodes = sorted(walk(root))
      parent = random.choice(nodes)
      parent.children[hash(parent) + turn] = Node(random.random())
      try:
          setattr(parent, f"mark{turn % 5}", {turn} | {1 // (turn % 7)})
      except ZeroDivisionError as error:
          import json
          print(json.dumps([turn, str(error)]))`;

async function started(historyLimit: number, translationThreshold?: number): Promise<Session> {
  const makeSystem = () => createSystem({ argv: [], scriptFolder: "", classic: false, library });
  const settings = { historyLimit, showsLibrary: false };
  const session = new Session({ classic: false, makeSystem, translationThreshold }, settings, () => {});
  await new Entries(session).start(compile(BUSY, { file: "p.py", name: "__main__", mode: "module" }), "program");
  return session;
}

test.each([
  [1, 2 ** 28],
  [2, 2 ** 22],
])("going back to any clock value gives a fresh run's state (seed %i, %i bytes)", async (seed, limit) => {
  const [traveller, fresh] = [await started(limit), await started(0, Number.POSITIVE_INFINITY)];
  await traveller.timeline.travel(Number.MAX_SAFE_INTEGER);
  const random = randomFrom(seed);
  const clocks = Array.from({ length: 25 }, () => Math.floor(random() ** 3 * traveller.timeline.latest));
  const expected = new Map<number, unknown>();
  for (const clock of clocks.toSorted((left, right) => left - right)) {
    await fresh.timeline.replay({ time: clock, eventCount: 1 });
    expected.set(clock, stateOf(fresh.machine));
  }
  for (const clock of clocks) {
    await traveller.timeline.travel(clock);
    expect(stateOf(traveller.machine)).toEqual(expected.get(clock));
    expect(traveller.timeline.snapshots.bytes).toBeLessThanOrEqual(limit);
  }
});

test("replay gives the same input, time and random numbers, and repeats no output or file write", async () => {
  const log = join(scratchFolder(), "log.txt");
  const debuggee = await Debuggee.launch(`import os, time
seen = input("name? "), time.time(), os.urandom(8)
with open(${JSON.stringify(log)}, "a") as file:
    file.write("once")
print(seen[0])
`);
  debuggee.next("input").then(() => debuggee.target.provideInput("Ada\n"));
  await debuggee.go("continue");
  const seen = await debuggee.value("seen");
  await debuggee.go("rcontinue");
  await expect(debuggee.value("seen")).rejects.toThrow("NameError");
  await debuggee.runTo(5);
  expect(await debuggee.value("seen")).toBe(seen);
  expect(await debuggee.go("continue")).toBe("exited");
  expect([debuggee.take(), readFileSync(log, "utf8")]).toEqual(["name? Ada\n", "once"]);
});

const COUNTING = "import random\nitems = [1]\nn = 1\nprint(n, items)\nprint('end')\n";

test.each(["n", "print(sorted(items * 2), f'{n:>3}')", "items[5]", "n = 1", "__import__('json').dumps(n)"])(
  "%s typed in the past keeps the future",
  async (source) => {
    const debuggee = await Debuggee.launch(COUNTING);
    await debuggee.go("continue");
    await debuggee.go("rstep");
    await debuggee.go("rstep");
    await debuggee.target.enter(source);
    debuggee.take();
    await debuggee.go("continue");
    expect([debuggee.take("log"), debuggee.take()]).toEqual(["", ""]);
  },
);

test.each([
  ["n = 2", "2 [1]\nend\n"],
  ["print('once') or items.append(n)", "once\n1 [1, 1]\nend\n"],
  ["random.seed(5)", "1 [1]\nend\n"],
])("%s typed in the past drops the future", async (source, output) => {
  const debuggee = await Debuggee.launch(COUNTING);
  await debuggee.go("continue");
  await debuggee.go("rstep");
  await debuggee.go("rstep");
  debuggee.take();
  await debuggee.target.enter(source);
  expect(debuggee.take("log")).toContain("is dropped");
  expect(await debuggee.target.status()).toMatchObject({ latest: await debuggee.clock() });
  await debuggee.go("continue");
  const state = await debuggee.value("n, items");
  await debuggee.go("rcontinue");
  await debuggee.go("continue");
  expect([debuggee.take(), await debuggee.value("n, items")]).toEqual([output, state]);
});

test("a stop where a program was abandoned can be visited again", async () => {
  const debuggee = await Debuggee.launch(COUNTING);
  await debuggee.target.addBreakpoint({ kind: "line", line: 4 });
  await debuggee.go("continue");
  await debuggee.target.abort();
  await debuggee.target.enter("n = 9");
  expect([await debuggee.go("rcontinue"), await debuggee.value("n")]).toEqual([4, "1"]);
  expect([await debuggee.go("continue"), await debuggee.value("n")]).toEqual(["idle", "9"]);
});
