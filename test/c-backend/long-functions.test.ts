// Python functions that are split over several C functions.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { execute, rsvp } from "../support/command.ts";
import { built } from "../support/executable.ts";

test("a function too long for one C function keeps its variables, handlers and tracebacks", async () => {
  const statements = Array.from({ length: 400 }, (_, index) =>
    index % 50 === 49
      ? `    try:\n        for i in range(3):\n            x = x * 0.5 + n // i\n    except ZeroDivisionError:\n        n += 1\n`
      : `    n = n + ${index} if n >= 0 else 0\n`,
  );
  const source = `def long(n, x):\n${statements.join("")}    return n / x\nprint(long(0, 2.0))\nlong(0, 0.0)\n`;
  const { cwd, executable } = await built(source);
  expect(readFileSync(join(cwd, "_main.lplc/main.c"), "utf8")).toContain("RS_GOES_ON");
  const result = await execute(executable, []);
  expect(result).toEqual(await rsvp(["run", "p.py"], { cwd }));
  expect(result.stdout).toBe("39008.0\n");
});
