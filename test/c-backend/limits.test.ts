// What an executable does at the edges: deep recursion, a full heap and Ctrl-C.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { execute, rsvp, scratchFolder } from "../support/command.ts";

const SOURCE = `
import sys


def depth(n):
    return 0 if n == 0 else 1 + depth(n - 1)


def deep():
    sys.setrecursionlimit(400000)
    print(depth(300000))


class Endless:
    def __repr__(self):
        return repr(self)

    def __getattr__(self, name):
        return self.other

    def __add__(self, other):
        return self + other


def nested():
    yield from nested()


def failures(*actions):
    for action in actions:
        try:
            action()
        except (RecursionError, MemoryError) as error:
            print(type(error).__name__)


def endless():
    inner, other = [], []
    for _ in range(200000):
        inner, other = [inner], [other]
    failures(lambda: depth(-1), lambda: repr(Endless()), lambda: Endless().name, lambda: Endless() + 1)
    failures(lambda: list(nested()), lambda: repr(inner), lambda: inner == other)


def unlimited():
    sys.setrecursionlimit(2**31 - 1)
    failures(lambda: depth(-1))


def hoard():
    chain = None
    while True:
        chain = (chain, 1, 2, 3)


def greedy():
    failures(lambda: [0] * 10**12, lambda: "x" * 10**13, hoard, hoard)
    print(len([[] for _ in range(100000)]))


def spin():
    try:
        print("ready", flush=True)
        while True:
            pass
    except KeyboardInterrupt:
        print("interrupted")


globals()[sys.argv[1]]()
`;

const folder = scratchFolder({ "limits.py": SOURCE });
const executable = join(folder, "limits");

beforeAll(async () => {
  const built = await rsvp(["build", "-q", "-o", executable, "limits.py"], { cwd: folder });
  expect(built.status, built.stderr).toBe(0);
});

const withLittleMemory = (name: string) =>
  execute("/bin/sh", ["-c", 'ulimit -v 400000; exec "$0" "$1"', executable, name]);

test("recursion goes 300,000 deep once the limit is raised", async () => {
  expect(await execute(executable, ["deep"])).toMatchObject({ stdout: "300000\n", status: 0 });
});

test("endless recursion raises RecursionError by whatever route", async () => {
  expect(await execute(executable, ["endless"])).toMatchObject({ stdout: "RecursionError\n".repeat(7), status: 0 });
});

test.runIf(process.platform === "linux")("the end of the stack raises RecursionError whatever the limit", async () => {
  expect(await withLittleMemory("unlimited")).toMatchObject({ stdout: "RecursionError\n", status: 0 });
});

test.runIf(process.platform === "linux")("a full heap raises MemoryError, and the program can go on", async () => {
  expect(await withLittleMemory("greedy")).toMatchObject({ stdout: `${"MemoryError\n".repeat(4)}100000\n`, status: 0 });
});

test("Ctrl-C raises KeyboardInterrupt in a loop that calls nothing", async () => {
  const child = spawn(executable, ["spin"], { timeout: 60_000 });
  let output = "";
  child.stdout.on("data", (chunk) => {
    output += chunk;
    if (output === "ready\n") child.kill("SIGINT");
  });
  const [status] = await once(child, "close");
  expect({ output, status }).toEqual({ output: "ready\ninterrupted\n", status: 0 });
});

test("a function too long for one C function keeps its variables, handlers and tracebacks", async () => {
  const statements = Array.from({ length: 400 }, (_, index) =>
    index % 50 === 49
      ? `    try:\n        for i in range(3):\n            x = x * 0.5 + n // i\n    except ZeroDivisionError:\n        n += 1\n`
      : `    n = n + ${index} if n >= 0 else 0\n`,
  );
  const source = `def long(n, x):\n${statements.join("")}    return n / x\nprint(long(0, 2.0))\nlong(0, 0.0)\n`;
  const cwd = scratchFolder({ "long.py": source });
  const built = await rsvp(["build", "-q", "-o", "long", "long.py"], { cwd });
  expect(built.status, built.stderr).toBe(0);
  expect(readFileSync(join(cwd, "long.lplc/main.c"), "utf8")).toContain("RS_GOES_ON");
  const result = await execute(join(cwd, "long"), []);
  expect(result).toEqual(await rsvp(["run", "long.py"], { cwd }));
  expect(result.stdout).toBe("39008.0\n");
});
