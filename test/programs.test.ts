// Every test program prints what CPython prints: interpreted, translated and native.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, test } from "vitest";
import { execute, rsvp, scratchFolder } from "./support/command.ts";
import { testPrograms } from "./support/programs.ts";

describe.concurrent.each(testPrograms())("$name", ({ file, outputFile, classic }) => {
  const expected = { stdout: readFileSync(outputFile, "utf8"), status: 0 };
  const flags = classic ? ["--classic"] : [];

  test.for([
    ["interpreter", "-O0"],
    ["eager", "-O1"],
  ])("prints CPython's output with RSVP_TIER=%s and %s", async ([tier, level], { expect }) => {
    const result = await rsvp(["run", level, ...flags, file], { cwd: scratchFolder(), env: { RSVP_TIER: tier } });
    expect(result, result.stderr).toMatchObject(expected);
  });

  test("prints CPython's output natively", async ({ expect }) => {
    const cwd = scratchFolder();
    const built = await rsvp(["build", "-q", ...flags, "-o", "program", file], { cwd });
    expect(built.status, built.stderr).toBe(0);
    const result = await execute(join(cwd, "program"), [], { cwd });
    expect(result, result.stderr).toMatchObject(expected);
  });
});
