// A short run of what scripts/differential.ts does at length.

import { expect, test } from "vitest";
import { describeDifference, differencesOn, shrink } from "./differences.ts";
import { ENGINES, type Engine } from "./engines.ts";

test.for([
  { name: "translated", seed: 1, count: 120 },
  { name: "optimised", seed: 201, count: 100 },
  { name: "native", seed: 351, count: 15 },
] as const)("$name code agrees with the interpreter on generated programs", ({ name, seed, count }) => {
  const [differences] = differencesOn(seed, count, [ENGINES[name]]);
  expect(differences.map(describeDifference)).toEqual([]);
});

test("a planted fault is found, and shrunk to its cause", () => {
  const faulty: Engine = (source) => ENGINES.interpreter(source.replaceAll("^", "|")).replace(/\t.*/g, "");
  const [[difference]] = differencesOn(1, 40, [faulty]);
  const [found, shrunk] = [difference, shrink(difference, faulty)].map(describeDifference);
  expect(shrunk.match(/\^/g)).toHaveLength(1);
  expect(shrunk.length).toBeLessThan(found.length);
});
