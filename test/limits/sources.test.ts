// Sources that are very long, very deep or no Python at all. The long functions run often enough to be translated.

import { describe, test } from "vitest";
import { rsvp, scratchFolder } from "../support/command.ts";

const repeated = (count: number, text: (index: number) => string): string =>
  Array.from({ length: count }, (_, index) => text(index)).join("");

const LONG = {
  "elif chain": {
    source: `def pick(n):\n    if n < 0: return 0\n${repeated(5000, (n) => `    elif n == ${n}: found = ${n}\n`)}    return found
print(sum(pick(n) for n in range(4700, 5000)))`,
    stdout: "1454850\n",
  },
  "list literal": {
    source: `def make(x):\n    return [${repeated(100_000, (n) => (n % 2 ? "x, " : `${n}, `))}]\nprint(sum(make(1)))`,
    stdout: "2500000000\n",
  },
  "dict literal": {
    source: `x = 1\nprint(len({${repeated(100_000, (n) => `"${n}": x, `)}}))`,
    stdout: "100000\n",
  },
  file: {
    source: `total = 0\n${repeated(16_667, (n) => `def f${n}(x):\n    return x + 1\ntotal = f${n}(total)\n`)}print(total)`,
    stdout: "16667\n",
  },
  "loop body": {
    source: `def work(n):\n    for i in range(200):\n${"        n += i\n".repeat(3000)}    return n\nprint(work(0))`,
    stdout: "59700000\n",
  },
  sum: { source: `x = 1\nprint(x${" + x".repeat(50_000)})`, stdout: "50001\n" },
  "list of variables": {
    source: `def work(v0):\n${repeated(2000, (n) => `    v${n + 1} = v${n} + 1\n`)}    return v2000
print(sum(work(n) for n in range(300)))`,
    stdout: "644850\n",
  },
};

describe.concurrent("a long", () => {
  test.for(Object.entries(LONG))("%s runs", async ([, { source, stdout }], { expect }) => {
    const cwd = scratchFolder({ "long.py": source });
    expect(await rsvp(["run", "long.py"], { cwd })).toEqual({ stdout, stderr: "", status: 0 });
  });
});

describe.concurrent.each(["run", "build"])("rsvp %s refuses", (command) => {
  test.for([
    ["nested brackets", `x = ${"[".repeat(50_000)}${"]".repeat(50_000)}`, "SyntaxError: too many nested parentheses"],
    ["a null byte", "x = 1\0\n", "source code cannot contain null bytes"],
  ])("%s", async ([, source, message], { expect }) => {
    const { status, stderr } = await rsvp([command, "bad.py"], { cwd: scratchFolder({ "bad.py": source }) });
    expect(status).toBe(1);
    expect(stderr.trimEnd().split("\n").at(-1)).toContain(message);
  });
});
