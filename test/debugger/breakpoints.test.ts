// Breakpoints on the local target: their places, conditions, hit counts and messages.

import { expect, test } from "vitest";
import type { BreakpointOptions } from "../../src/debugger/target.ts";
import { Debuggee, placeOf, python } from "../support/debuggee.ts";

const LOOP = python`
  def visit(n):
      # a comment

      word = "w" + str(n)
      return n
  for i in range(10):
      visit(i)`;

async function valuesAtStops(debuggee: Debuggee, expression: string, motion = "continue"): Promise<string[]> {
  const values = [];
  for (;;) {
    const halt = await debuggee.target.move({ kind: "continue", backwards: motion === "rcontinue" });
    if (halt.state !== "stopped" || halt.reason === "start") return values;
    values.push(await debuggee.value(expression));
  }
}

test.each<[BreakpointOptions, string]>([
  [{ condition: "n % 4 == 1" }, "1 5 9"],
  [{ condition: "word.endswith('7') or len(word) > 2" }, "7"],
  [{ condition: "any(n == k * k for k in range(2, 4))" }, "4 9"],
  [{ condition: "[n] * (n > 7)" }, "8 9"],
  [{ hitCondition: "9" }, "8 9"],
  [{ hitCondition: "==3" }, "2"],
  [{ hitCondition: "%2", condition: "n > 3" }, "5 7 9"],
  [{ isEnabled: false }, ""],
])("a breakpoint with %j stops at %s, in both directions", async (options, expected) => {
  const debuggee = await Debuggee.launch(LOOP);
  await debuggee.target.addBreakpoint({ kind: "line", line: 5 }, options);
  expect((await valuesAtStops(debuggee, "n")).join(" ")).toBe(expected);
  expect((await valuesAtStops(debuggee, "n", "rcontinue")).reverse().join(" ")).toBe(expected);
});

test("a temporary breakpoint stops once, and going back takes hits back", async () => {
  const debuggee = await Debuggee.launch(LOOP);
  const { target } = debuggee;
  await target.addBreakpoint({ kind: "line", line: 4 }, { isTemporary: true });
  const { id } = await target.addBreakpoint({ kind: "line", line: 5 });
  const lines = [];
  for (const motion of ["continue", "continue", "continue", "continue", "rcontinue"]) {
    lines.push(await debuggee.go(motion));
  }
  expect(lines).toEqual([4, 5, 5, 5, 5]);
  expect(await target.breakpoints()).toMatchObject([{ id, hits: 2 }]);
  await target.removeBreakpoint(id);
  expect(await debuggee.go("continue")).toBe("exited");
});

test("a log message is written instead of stopping", async () => {
  const debuggee = await Debuggee.launch(LOOP);
  const logMessage = "{{{word}}} { {'a': [n]} } {1 // n}";
  await debuggee.target.addBreakpoint({ kind: "line", line: 5 }, { logMessage, condition: "n < 2" });
  expect(await debuggee.go("continue")).toBe("exited");
  expect(debuggee.take("log")).toBe(
    "{w0} {'a': [0]} <ZeroDivisionError: integer division or modulo by zero>\n{w1} {'a': [1]} 1\n",
  );
});

test("a line without code moves on, and a condition that fails stops", async () => {
  const { target } = await Debuggee.launch(LOOP);
  const breakpoint = await target.addBreakpoint({ kind: "line", file: "p.py", line: 2 }, { condition: "nothing" });
  expect(breakpoint).toMatchObject({ locations: [{ line: 4 }], note: expect.stringContaining("moved to line 4") });
  expect(await target.move({ kind: "continue" })).toMatchObject({
    notes: ["The condition of breakpoint 1 failed: NameError: name 'nothing' is not defined"],
  });
});

test("what cannot be a breakpoint is refused", async () => {
  const { target } = await Debuggee.launch(LOOP);
  await expect(target.addBreakpoint({ kind: "line", line: 99 })).rejects.toThrow("no code at or after line 99");
  await expect(target.addBreakpoint({ kind: "address", address: 9999 })).rejects.toThrow("no instruction");
  await expect(target.addBreakpoint({ kind: "line", line: 5 }, { condition: "n >" })).rejects.toThrow("SyntaxError");
  await expect(target.addBreakpoint({ kind: "line", line: 5 }, { hitCondition: "x" })).rejects.toThrow("hit count");
  await expect(target.addBreakpoint({ kind: "watch", expression: "f()" })).rejects.toThrow("not a variable");
  await expect(target.removeBreakpoint(7)).rejects.toThrow("no breakpoint 7");
  expect(await target.breakpoints()).toEqual([]);
});

test("a breakpoint in a module is pending until that is imported", async () => {
  const helper =
    "class Tool:\n    def use(self):\n        while True:\n            self.n += 1\n            if self.n > 2: break\n    n = 0\n";
  const debuggee = await Debuggee.launch("import helper\nhelper.Tool().use()\n", { "helper.py": helper });
  const { target, events } = debuggee;
  expect(await target.addBreakpoint({ kind: "line", file: "helper.py", line: 6 })).toMatchObject({ isPending: true });
  await target.addBreakpoint({ kind: "function", name: "helper.Tool.use" });
  const halts = [await debuggee.go("continue"), await debuggee.go("continue"), await debuggee.go("continue")];
  expect(halts).toEqual(["helper.py:6", "helper.py:2", "exited"]);
  expect(events.filter(({ kind }) => kind === "breakpoint")).toHaveLength(2);
});

test("a function breakpoint follows a snippet's redefinition, and an address one stops at its instruction", async () => {
  const debuggee = new Debuggee();
  const { target } = debuggee;
  await target.enter("def f():\n    return 1\n");
  const { id } = await target.addBreakpoint({ kind: "function", name: "f" });
  await target.enter("def f():\n    x = 2\n    return x\n");
  expect(placeOf(await target.enter("f()"))).toBe("<snippet 2>:2");
  await target.removeBreakpoint(id);
  const { address } = (await target.listings({ name: "f" }))[0].instructions.at(-1) as { address: number };
  await target.addBreakpoint({ kind: "address", address });
  expect(await target.move({ kind: "continue" })).toMatchObject({ location: { address } });
  expect([await debuggee.go("continue"), debuggee.take()]).toEqual(["idle", "2\n"]);
});

test("breakpoint() stops at its line, in both directions", async () => {
  const debuggee = await Debuggee.launch("for i in range(3):\n    breakpoint()\n");
  expect(await valuesAtStops(debuggee, "i")).toEqual(["0", "1", "2"]);
  expect(await debuggee.go("rcontinue")).toBe(2);
  const [{ current }] = await debuggee.target.listings({ frame: 0 });
  expect((await debuggee.target.registers()).at(-1)).toMatchObject({ name: "pc", value: { text: String(current) } });
  expect(await debuggee.go("next")).toBe(1);
});

test("a condition in a hot loop is exact, and leaves the clock as a plain run does", async () => {
  const source = "seen = {}\nfor i in range(30_000):\n    seen[i] = [i]\nprint(id(seen))\n";
  const [plain, conditional] = [await Debuggee.launch(source), await Debuggee.launch(source)];
  await conditional.target.addBreakpoint({ kind: "line", line: 3 }, { condition: "i % 9999 == 1 and id(seen[0])" });
  expect(await valuesAtStops(conditional, "i")).toEqual(["1", "10000", "19999", "29998"]);
  await plain.go("continue");
  expect([await conditional.clock(), conditional.take()]).toEqual([await plain.clock(), plain.take()]);
});

const RAISING = python`
  def parse(text):
      digits = text.strip()
      return int(digits)
  for text in ["1", " x "]:
      try:
          {}[text]
      except KeyError:
          pass
      try:
          parse(text)
      finally:
          print("tried")`;

test("a catch stops where an exception of its class is raised", async () => {
  const debuggee = await Debuggee.launch(RAISING);
  await debuggee.target.addBreakpoint({ kind: "exception", name: "LookupError" });
  expect(await debuggee.target.move({ kind: "continue" })).toMatchObject({
    reason: "raised",
    location: { line: 6 },
    exception: { type: "KeyError", message: "'1'" },
  });
  const lines = [];
  for (const motion of ["step", "continue", "rcontinue", "rstep"]) lines.push(await debuggee.go(motion));
  expect(lines).toEqual([7, 6, 6, 6]);
});

test("an uncaught exception stops with the frames in which it was raised", async () => {
  const debuggee = await Debuggee.launch(RAISING);
  const { target } = debuggee;
  const notes = ["ValueError: invalid literal for int() with base 10: 'x'"];
  expect(await target.move({ kind: "continue" })).toMatchObject({ reason: "uncaught", location: { line: 3 }, notes });
  expect([await debuggee.value("digits"), await debuggee.value("text", 1)]).toEqual(["'x'", "' x '"]);
  expect(await target.move({ kind: "continue" })).toMatchObject({ state: "exited", status: 1 });
  expect(debuggee.take()).toBe("tried\ntried\n");
  expect(debuggee.take("stderr")).toContain(notes[0]);
});

test("a runaway recursion stops in its deepest frame, where Python still runs", async () => {
  const debuggee = await Debuggee.launch("def f(n):\n    f(n + 1)\nf(0)\n");
  expect(await debuggee.target.move({ kind: "continue" })).toMatchObject({ reason: "uncaught", location: { line: 2 } });
  await debuggee.target.enter("[n > 900]");
  expect([debuggee.take(), await debuggee.value("n > 900")]).toEqual(["[True]\n", "True"]);
});
