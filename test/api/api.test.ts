// The package's exports, imported from the build as a user would have them.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import type * as Api from "../../src/api/declarations.d.ts";
import { execute, scratchFolder } from "../support/command.ts";
import { ROOT } from "../support/programs.ts";

const api: typeof Api = await import(join(ROOT, "dist/api.mjs"));
const { compile, debug, emitC, evaluate, run, DebuggerError, PythonError } = api;

const SUMS = "def f(n):\n    k = n * 7\n    return k\nfor i in range(3):\n    print(f(i))\n";

test("the example prints what its page says", async () => {
  const shown = /```text\n(.*?)```/s.exec(readFileSync(join(ROOT, "docs/api.md"), "utf8"))?.[1];
  const result = await execute(process.execPath, [join(ROOT, "examples/api.mjs")], { env: { FORCE_COLOR: "0" } });
  expect(result).toEqual({ stdout: shown, stderr: "", status: 0 });
});

test("the bundled packages' notices ship", () => {
  const notices = readFileSync(join(ROOT, "dist/NOTICES.txt"), "utf8");
  for (const name of ["ink", "react", "ws", "commander"]) expect(notices).toMatch(new RegExp(`^${name} \\d`, "m"));
});

describe("compile", () => {
  test("gives a handle that shows nothing of its contents", () => {
    const program = compile(SUMS);
    expect(Object.keys(program)).toEqual(["file", "disassemble"]);
    expect(program.disassemble()).toContain("JumpWithFrame");
  });

  test("throws a syntax error with its place", () => {
    const traceback = expect.stringContaining('File "<string>", line 2');
    expect(() => compile("x = 1\ny = (")).toThrow(expect.objectContaining({ type: "SyntaxError", traceback }));
  });

  test("refuses what is neither source nor a program", async () => {
    expect(() => compile(5 as never)).toThrow("must be a string");
    await expect(run({ file: "p.py" } as never)).rejects.toThrow("a result of compile()");
  });
});

describe("run", () => {
  test("passes arguments and input, and gives output and status", async () => {
    const source = "import sys\nprint(sys.argv[1:], input())\nprint('é', file=sys.stderr)\nsys.exit(3)";
    const result = await run(source, { args: ["a"], input: "😀\n" });
    expect(result).toEqual({ stdout: "['a'] 😀\n", stderr: "é\n", status: 3 });
  });

  test("gives an uncaught exception as a traceback", async () => {
    expect(await run("1 / 0")).toMatchObject({ status: 1, stderr: expect.stringContaining("ZeroDivisionError") });
  });

  test("shares nothing between runs of one program", async () => {
    const program = compile("import math\nprint(hasattr(math, 'mark'))\nmath.mark = 1");
    expect([(await run(program)).stdout, (await run(program)).stdout]).toEqual(["False\n", "False\n"]);
  });

  test("finds modules beside the file, as emitC does", async () => {
    const file = join(scratchFolder({ "helper.py": "x = 5" }), "p.py");
    const program = compile("import helper\nprint helper.x", { file, classic: true });
    expect((await run(program)).stdout).toBe("5\n");
    expect(emitC(program).map(({ name }) => name)).toEqual(["main.c", "module_helper.c", "links.c"]);
  });

  test.each(["while True: pass", "import time; time.sleep(1000)"])("a signal ends %s", async (source) => {
    await expect(run(source, { signal: AbortSignal.timeout(50) })).rejects.toMatchObject({ name: "TimeoutError" });
  });
});

describe("evaluate", () => {
  test.each<[string, Api.Data]>([
    ["None, True, 1.5, '😀'", [null, true, 1.5, "😀"]],
    ["[2**53 - 1, 2**53]", [2 ** 53 - 1, 2n ** 53n]],
    ["{1: b'a', '__proto__': bytearray(1)}", new Map().set(1, Uint8Array.of(97)).set("__proto__", Uint8Array.of(0))],
  ])("copies %s", async (expression, expected) => {
    expect(await evaluate(expression)).toEqual(expected);
  });

  test("keeps a cycle, and survives depth", async () => {
    const program = "a = []\na.append(a)\nb = []\nfor _ in range(100_000): b = [b]";
    const [cyclic] = (await evaluate("a, b", { program })) as Api.Data[][];
    expect(cyclic[0]).toBe(cyclic);
  });

  test("rejects with an exception's class, message and traceback", async () => {
    const error = await evaluate("f()", { program: "def f(): return {}['k']" }).catch((caught) => caught);
    expect(error).toBeInstanceOf(PythonError);
    expect(error).toMatchObject({ type: "KeyError", message: "'k'", traceback: expect.stringContaining("in f\n") });
  });

  test("names a class that has no form as data", async () => {
    await expect(evaluate("[range(3)]")).rejects.toThrow("a Python 'range' object");
  });
});

describe("debug", () => {
  test("stops, inspects and goes both ways, without repeating output", async () => {
    const session = await debug(SUMS);
    expect(session.state).toMatchObject({ reason: "entry", line: 1 });
    const id = await session.addBreakpoint({ line: 3 }, { condition: "n == 2" });
    const { clock } = await session.continue();
    const [inner, outer] = await session.stack();
    expect([Object.fromEntries(inner.locals), outer.line]).toEqual([{ n: "2", k: "14" }, 5]);
    expect(await session.step({ backwards: true })).toMatchObject({ line: 2, function: "f" });
    await session.removeBreakpoint(id);
    expect(await session.continue()).toMatchObject({ kind: "exited", status: 0 });
    await session.goto(clock);
    expect([await session.inspect("k + i"), session.stdout]).toEqual(["16", "0\n7\n14\n"]);
    await session.close();
  });

  test("gives input and then its end", async () => {
    const session = await debug("print(input())\ninput()", { input: "a\n" });
    expect([await session.continue(), session.stdout]).toMatchObject([{ reason: "uncaught", line: 2 }, "a\n"]);
    await session.close();
  });

  test("refuses a bad request, and any after closing", async () => {
    const session = await debug(SUMS);
    await expect(session.inspect("nothing")).rejects.toBeInstanceOf(DebuggerError);
    await session.close();
    await expect(session.step()).rejects.toThrow("has been closed");
  });
});
