// The instructions that `rsvp run --trace` shows while a program runs.

import { expect, test } from "vitest";
import { rsvp } from "../support/command.ts";

test("run --trace writes the user's instructions to standard error, nested by call", async () => {
  const { stdout, stderr, status } = await rsvp(["run", "--trace", "-c", "def f(n):\n    return n * 7\nprint(f(6))"]);
  expect([stdout, status]).toEqual(["42\n", 0]);
  expect(stderr).toMatch(/\| <string>:2 in f: return n \* 7\n +\d+ {2}\| {3}Binary \* n 7 +value=42\n/);
  expect(stderr).not.toContain("lib/");
});
