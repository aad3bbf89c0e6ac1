// Snippets on the local target: shared globals, failures and undo.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder } from "../support/command.ts";
import { Debuggee, placeOf } from "../support/debuggee.ts";

async function entered(...snippets: string[]): Promise<Debuggee> {
  const debuggee = new Debuggee();
  for (const snippet of snippets) await debuggee.target.enter(snippet);
  return debuggee;
}

test("snippets share globals, and a redefinition reaches old callers", async () => {
  const debuggee = await entered(
    "def f(): return 1",
    "def g(): return f()",
    "g()",
    "def f(): return 'é😀'",
    "g()",
    "_ * 2",
  );
  expect(debuggee.take()).toBe("1\n'é😀'\n'é😀é😀'\n");
});

test("a snippet that fails is reported and leaves everything usable", async () => {
  const debuggee = await entered("x = 1");
  expect(await debuggee.target.enter("x +")).toMatchObject({ state: "idle", failed: true });
  expect(debuggee.take("stderr")).toMatch(/File "<snippet 2>", line 1\n.*SyntaxError: invalid syntax\n$/s);
  expect(await debuggee.target.enter("x / 0")).toMatchObject({ state: "idle", failed: true });
  expect(debuggee.take("stderr")).toMatch(/^Traceback .*"<snippet 3>".*ZeroDivisionError: division by zero\n$/s);
  expect(await debuggee.target.enter("exit(x + 2)")).toMatchObject({ state: "exited", status: 3, wasRequested: true });
});

test("a post-mortem visits the last failure, and leaving it loses no later snippet", async () => {
  const debuggee = await entered("def f(n):\n    m = n * 2\n    return m / 0\n", "f(4)", "later = 1");
  expect([await debuggee.go({ kind: "postMortem" }), await debuggee.value("m")]).toEqual(["<snippet 1>:3", "8"]);
  expect(await debuggee.target.abort()).toMatchObject({ state: "idle" });
  expect(await debuggee.value("later")).toBe("1");
});

test("undo takes back the last snippet, imports included", async () => {
  const debuggee = await entered("items = [1]", "items.append(2); import json", "items.append(3)");
  await debuggee.target.undo();
  expect(await debuggee.value("items")).toBe("[1, 2]");
  await debuggee.target.undo();
  await debuggee.target.enter("import sys; items, 'json' in sys.modules");
  expect(debuggee.take()).toBe("([1], False)\n");
  expect((await debuggee.target.entries()).map(({ file }) => file)).toEqual(["<snippet 1>", "<snippet 4>"]);
  await debuggee.target.reset();
  await expect(debuggee.target.undo()).rejects.toThrow("nothing to undo");
});

test("undo at a stop takes back what was typed there, and never the program itself", async () => {
  const debuggee = await Debuggee.launch("n = 1\nprint(n)\n");
  await debuggee.go("step");
  await debuggee.target.enter("n = 2");
  expect([placeOf(await debuggee.target.undo()), await debuggee.value("n")]).toEqual([2, "1"]);
  await expect(debuggee.target.undo()).rejects.toThrow("nothing to undo");
});

test("stepping crosses from one snippet to another", async () => {
  const debuggee = await entered("a = 1\nb = 2", "print(a)");
  const places = [];
  for (const motion of ["rstep", "rnext", "next", "next"]) places.push(await debuggee.go(motion));
  expect(places).toEqual(["<snippet 2>:1", "<snippet 1>:2", "<snippet 2>:1", "idle"]);
  expect(debuggee.take()).toBe("1\n");
});

test.each(["while True: n += 1", "import time; time.sleep(1000)", "input()"])(
  "%s can be paused, resumed and abandoned",
  async (source) => {
    const debuggee = await entered("n = 0");
    const { target } = debuggee;
    const running = target.enter(source);
    await debuggee.next("running");
    await expect(target.evaluate("n")).rejects.toThrow("running");
    await target.pause();
    expect(await running).toMatchObject({ reason: "pause", location: { line: 1 } });
    const resumed = target.move({ kind: "continue" });
    expect(await target.abort()).toMatchObject({ state: "idle" });
    expect(await resumed).toMatchObject({ state: "idle" });
    expect([placeOf(await target.enter("n >= 0")), debuggee.take()]).toEqual(["idle", "True\n"]);
  },
);

test("an import that is abandoned starts again", async () => {
  const debuggee = await Debuggee.launch("import helper\n", { "helper.py": "breakpoint()\nready = True\n" });
  await debuggee.go("continue");
  await debuggee.target.abort();
  await debuggee.target.enter("import helper; helper.ready");
  expect([await debuggee.go("continue"), debuggee.take()]).toEqual(["idle", "True\n"]);
});

test("closing runs exit functions and flushes files", async () => {
  const file = join(scratchFolder(), "out.txt");
  const debuggee = await entered(
    `import atexit; f = open(${JSON.stringify(file)}, "w")`,
    "atexit.register(f.write, 'bye')",
  );
  await debuggee.target.close();
  expect(readFileSync(file, "utf8")).toBe("bye");
});

test("a snippet that allocates for ever ends in MemoryError", async () => {
  const debuggee = await entered("hoard = []", "while True: hoard.append([0] * 1000)", "del hoard", "1 + 1");
  expect([debuggee.take("stderr").split("\n").at(-2), debuggee.take()]).toEqual(["MemoryError", "2\n"]);
});

test("classic snippets run, and so does Python at a stop", async () => {
  const debuggee = new Debuggee("", true);
  await debuggee.target.enter("def f(n):\n    breakpoint()\nf(7)\n");
  await debuggee.target.enter("print n / 2, xrange(1)[0]");
  expect([debuggee.take(), await debuggee.value("n / 2")]).toEqual(["3 0\n", "3"]);
});
