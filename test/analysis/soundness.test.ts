// Whatever a real run does lies within what the analysis inferred.

import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT, testPrograms } from "../support/programs.ts";
import { compareWithRun } from "./real-run.ts";

const indirections = { name: "indirections.py", file: join(ROOT, "test/analysis/indirections.py"), classic: false };

test.each([indirections, ...testPrograms()])("a run of $name stays within what was inferred", ({ file, classic }) => {
  const { violations, seen } = compareWithRun(file, classic);
  expect(violations).toEqual([]);
  expect(seen).toBeGreaterThan(0);
});

test("most of what a run does is inferred without `unknown`", () => {
  const { seen, exact } = compareWithRun(join(ROOT, "test/programs/core/operators.py"), false);
  expect(exact / seen).toBeGreaterThan(0.8);
});
