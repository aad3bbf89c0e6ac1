// Executables built with -G, whose library is packed and interpreted.

import { statSync } from "node:fs";
import { expect, test } from "vitest";
import { execute, rsvp } from "../support/command.ts";
import { built } from "../support/executable.ts";

test.runIf(process.platform === "linux" && process.arch === "x64")("a one-line program is under 300 KB", async () => {
  const { executable } = await built('print("hello")\n', "-G");
  expect((await execute(executable, [])).stdout).toBe("hello\n");
  expect(statSync(executable).size).toBeLessThan(300_000);
});

/** Leans on the library's generators, handlers, closures, keywords, spread calls and constants. */
const DEMANDING = `
import contextlib, itertools, math

@contextlib.contextmanager
def reporting():
    try:
        yield
    except Exception as error:
        print(repr(error))

def risky(number):
    return 1 // number

print(sorted(zip("bac", itertools.count(2**70)), key=lambda pair: pair[0], reverse=True), math.tau, "Éß".swapcase())
print([(key, len(list(group))) for key, group in itertools.groupby("aabccc")], f"{1234.5:*>12,.2f}", sep="|")
for action in (lambda: list(map(risky, [1, 0])), lambda: "é".encode("ascii"), lambda: risky(1, number=2)):
    with reporting():
        action()
print(min(range(3), key=lambda number: "abc".uper()))
`;

test("a program does just what it does on the VM, down to its traceback", async () => {
  const { cwd, executable } = await built(DEMANDING, "-G");
  const [small, usual] = await Promise.all([execute(executable, []), rsvp(["p.py"], { cwd })]);
  expect(small).toEqual(usual);
  expect(small.stderr).toContain("Did you mean: 'upper'?");
});
