// Watches, and finding where a value came from.

import { expect, test } from "vitest";
import { Debuggee, python } from "../support/debuggee.ts";

/** Each change as `line: old -> new`, until the program ends or history begins. */
async function changes({ target }: Debuggee, backwards = false): Promise<string[]> {
  const seen = [];
  for (;;) {
    const halt = await target.move({ kind: "continue", backwards });
    if (halt.state !== "stopped" || halt.reason !== "watch") return seen;
    const [place, before, after] = halt.notes;
    seen.push(`${place.split(":").at(-1)}: ${before.slice(7)} -> ${after.slice(7)}`);
  }
}

const ACCOUNT = python`
  class Account:
      def __init__(self):
          self.balance = 0
          self.log = []
      def pay(self, amount):
          fee = 1
          fee += amount // 10
          self.balance -= amount + fee
          self.log.append(amount)
  mine, other = Account(), Account()
  table = {"a": 1, (1, 2): [0]}
  mine.pay(10)
  other.pay(5)
  mine.pay(20)
  table["a"] = 1
  table.update(a=2)
  table[1, 2][0] += 1
  del table["a"]
  mine.balance = mine.balance
  print("done")`;

test.each([
  [12, "mine.balance", ["8: 0 -> -12", "8: -12 -> -35"]],
  [12, "mine.log", ["9: [] -> [10]", "9: [10] -> [10, 20]"]],
  [12, "table['a']", ["16: 1 -> 2", "18: 2 -> <unbound>"]],
  [12, "table[1, 2]", ["17: [0] -> [1]"]],
  [6, "self.balance", ["8: 0 -> -12", "8: -12 -> -35"]],
  [6, "fee", ["6: <unbound> -> 1", "7: 1 -> 2"]],
])("from line %i, a watch on %s sees each change in both directions", async (line, expression, expected) => {
  const debuggee = await Debuggee.launch(ACCOUNT);
  await debuggee.runTo(line);
  await debuggee.target.addBreakpoint({ kind: "watch", expression });
  expect(await changes(debuggee)).toEqual(expected);
  expect((await changes(debuggee, true)).slice(0, expected.length).reverse()).toEqual(expected);
});

test("a watch follows a generator's variable and a captured one between calls", async () => {
  const debuggee = await Debuggee.launch(python`
    def counter():
        count = 0
        def bump():
            nonlocal count
            count += 1
        return bump
    def halves(n):
        while n:
            yield n
            n //= 2
    bump = counter()
    for _ in halves(2):
        bump()`);
  await debuggee.runTo(6);
  await debuggee.target.addBreakpoint({ kind: "watch", expression: "count" });
  await debuggee.runTo(9);
  await debuggee.target.addBreakpoint({ kind: "watch", expression: "n" });
  expect(await changes(debuggee)).toEqual(["5: 0 -> 1", "10: 2 -> 1", "5: 1 -> 2", "10: 1 -> 0"]);
});

test("what a library call does in many steps is one change", async () => {
  const debuggee = await Debuggee.launch(python`
    from collections import deque
    queue = deque()
    queue.extend(range(3000))
    queue.clear()
    queue.append(1)`);
  await debuggee.runTo(3);
  await debuggee.target.addBreakpoint({ kind: "watch", expression: "queue" });
  const lines = (seen: string[]) => seen.map((change) => Number.parseInt(change, 10));
  const forwards = await changes(debuggee);
  expect([lines(forwards), forwards[2]]).toEqual([[3, 4, 5], "5: deque([]) -> deque([1])"]);
  const backwards = await changes(debuggee, true);
  expect([lines(backwards), backwards[2]]).toEqual([[5, 4, 3, 2], forwards[0]]);
});

const LONG = python`
  flag = 0
  items = []
  def spin():
      for i in range(3_000_000):
          pass
  spin()
  flag = 1
  flag = 0
  spin()
  items.append(7)
  spin()`;

test.each([
  ["flag", ["7: 0 -> 1", "8: 1 -> 0"]],
  ["items", ["10: [] -> [7]"]],
])("a change of %s is found exactly after millions of instructions", async (expression, expected) => {
  const debuggee = await Debuggee.launch(LONG);
  await debuggee.runTo(3);
  await debuggee.target.addBreakpoint({ kind: "watch", expression });
  expect(await changes(debuggee)).toEqual(expected);
  expect((await changes(debuggee, true)).slice(0, expected.length).reverse()).toEqual(expected);
});

test("a watch can have a condition, and the user's own assignment is no change", async () => {
  const debuggee = await Debuggee.launch("total = 0\nfor i in range(3000):\n    total += 1\n");
  await debuggee.go("step");
  await debuggee.target.addBreakpoint({ kind: "watch", expression: "total" }, { condition: "total % 2000 == 0" });
  await debuggee.target.enter("total = 2000");
  expect(await changes(debuggee)).toEqual(["3: 3999 -> 4000"]);
});

test.each([
  [20, "mine.balance", [19, 8, 8, 3]],
  [20, "other.log", [4]],
  [20, "mine.log[-1]", [9]],
  [17, "table['a']", [16, 15, 11]],
  [20, "table[1, 2][0]", [17]],
  [20, "table", [11]],
  [8, "fee", [7, 6]],
  [8, "amount", [12]],
])("from line %i, the origins of %s are lines %j", async (line, expression, expected) => {
  const debuggee = await Debuggee.launch(ACCOUNT);
  await debuggee.runTo(line);
  const lines = [];
  for (const _ of expected) lines.push(await debuggee.go({ kind: "origin", expression }));
  expect(lines).toEqual(expected);
});

test("an origin shows the value as it was stored, not as it has become", async () => {
  const { target } = await Debuggee.launch("items = [1]\nitems.append(2)\n");
  await target.move({ kind: "continue" });
  const halt = await target.move({ kind: "origin", expression: "items" });
  expect(halt).toMatchObject({ location: { line: 1 }, notes: ["items is about to become [1]"] });
});

test("a local that has no value yet is called a local", async () => {
  const debuggee = await Debuggee.launch(ACCOUNT);
  await debuggee.runTo(6);
  await expect(debuggee.value("fee")).rejects.toThrow("UnboundLocalError: cannot access local variable 'fee'");
});

test("an origin is found far back, and one that does not exist moves nothing", async () => {
  const debuggee = await Debuggee.launch(LONG);
  await debuggee.go("continue");
  await expect(debuggee.go({ kind: "origin", expression: "missing" })).rejects.toThrow("has no value");
  await expect(debuggee.go({ kind: "origin", expression: "__name__" })).rejects.toThrow("Nothing that has run");
  expect(await debuggee.target.status()).toMatchObject({ halt: { state: "exited" } });
  expect(await debuggee.go({ kind: "origin", expression: "items[0]" })).toBe(10);
  expect(await debuggee.go({ kind: "origin", expression: "flag" })).toBe(8);
});
