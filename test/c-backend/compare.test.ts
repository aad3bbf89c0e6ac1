// `rsvp compare` and `:compare`, and how they locate a difference between the VM and an executable.

import { describe, expect, test } from "vitest";
import { rsvp, scratchFolder } from "../support/command.ts";
import { withFault } from "./compilers.ts";

const PROGRAM = `def f(n):
    k = n * 7
    if n == 33:
        k += 1000
    return k
total = int(input())
for i in range(30, 35):
    total += f(i)
print(total + 55)
`;

test("a folder's programs get the same input and seed, and a summary", async () => {
  const cwd = scratchFolder({
    "chance.py": "import os, sys\nprint(input(), os.urandom(8), object())\nsys.exit(3)\n",
    "broken.py": "def\n",
    "package/__init__.py": "",
  });
  const { stdout, status } = await rsvp(["compare", "--json", "."], { cwd, input: "typed\n" });
  const side = { status: 3, stdout: expect.stringMatching(/^typed b/) };
  const { programs, ...totals } = JSON.parse(stdout);
  expect(status).toBe(1);
  expect(totals).toMatchObject({ agree: false, total: 2, agreed: 1 });
  expect(programs).toMatchObject([
    { file: "broken.py", agree: false, error: expect.stringContaining("SyntaxError") },
    { file: "chance.py", agree: true, vm: side, native: side },
  ]);
  expect(programs[1].native.peakBytes).toBeLessThan(programs[1].vm.peakBytes);
});

describe("a fault planted in the generated C", () => {
  const compare = (env: Record<string, string>, options: string[], input = "") =>
    rsvp(["compare", "p.py", "--no-python", "--input=in", ...options], {
      cwd: scratchFolder({ "p.py": PROGRAM, in: "4\n" }),
      env,
      input,
    });

  test.each([
    [33, 99, { kind: "control", line: 3, visit: 4, vm: "goes to line 4", native: "goes to line 5" }],
    [55, 56, { kind: "output", line: 9, visit: 1, vm: "2179\n", native: "2180\n" }],
  ])("is found when %i becomes %i", async (from, to, divergence) => {
    const { stdout, status } = await compare(withFault(from, to), ["--json"]);
    expect(JSON.parse(stdout).programs[0]).toMatchObject({ differences: ["stdout"], divergence });
    expect(status).toBe(1);
  });

  test("is found in a stored value, and the debugger opens there", async () => {
    const { stdout } = await compare(withFault(1000, 1001), ["--debug"], "total + n * 10000\n");
    expect(stdout).toContain("at p.py:4, in the value stored in k:\n    k += 1000\n  VM      1231\n  native  1232\n");
    expect(stdout).toMatch(/Stopped at p\.py:4 in f[\s\S]*\n330655\n/);
  });
});

describe(":compare", () => {
  test("covers redefinitions, shown values, input and failed snippets", async () => {
    const input = "def f(): return 1\n\nf()\ndef f(): return input()\n\n1 / 0\nf()\ntyped\n:compare\n";
    const { stdout } = await rsvp([], { input });
    expect(stdout).toMatch(/Output:\n {2}1\n {2}'typed'\nStandard error:[\s\S]*ZeroDivisionError[\s\S]* agree\.\n$/);
  });

  test("goes back to the snippet's line that differs", async () => {
    const input = "def g(k):\n    return k + 77 if k else 0\n\ng(0)\ng(5)\n:compare debug\nk * 1000\n";
    const { stdout } = await rsvp([], { input, env: withFault(77, 78) });
    expect(stdout).toMatch(/at <snippet 1>:2 \(visit 2\), in the value returned[\s\S]*\n5000\n$/);
  });
});
