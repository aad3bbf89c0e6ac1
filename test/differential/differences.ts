// Finds the programs of a batch on which an engine differs from the interpreter, and shrinks them.

import { ENGINES, type Engine } from "./engines.ts";
import { batchSource, type Program, programFrom, simplerPrograms, sourceOf } from "./programs.ts";

/** Candidates are tried a batch at a time, since starting an engine costs more than running a program. */
const CANDIDATES_AT_ONCE = 12;

export interface Difference {
  readonly program: Program;
  /** Its place in the batch. */
  readonly index: number;
  readonly expected: string;
  readonly actual: string;
}

/** Clocks are compared only if both engines have one. */
function agree(expected: string, actual: string): boolean {
  return actual === (actual.includes("\t") ? expected : expected.split("\t")[0]);
}

/** Where the engine has stopped early or lost the clock, the rest of the batch says nothing more. */
function compare(programs: readonly Program[], reference: string, output: string): Difference[] {
  const [expectedLines, actualLines] = [reference.split("\n"), output.split("\n")];
  const differences: Difference[] = [];
  for (const [index, program] of programs.entries()) {
    const [expected = "", actual = ""] = [expectedLines[index], actualLines[index]];
    const hasStopped = !/^['"]/.test(actual) || !/^['"]/.test(expected);
    if (!hasStopped && agree(expected, actual)) continue;
    differences.push({ program, index, expected, actual: hasStopped ? actualLines.slice(index).join("\n") : actual });
    if (hasStopped || actual.includes("\t")) break;
  }
  return differences;
}

/** For each engine, its differences on the programs with these seeds. */
export function differencesOn(firstSeed: number, count: number, engines: readonly Engine[]): Difference[][] {
  const programs = Array.from({ length: count }, (_, index) => programFrom(firstSeed + index));
  const source = batchSource(programs);
  const reference = ENGINES.interpreter(source);
  return engines.map((engine) => compare(programs, reference, engine(source)));
}

function simplerDifference({ program }: Difference, engine: Engine): Difference | undefined {
  const candidates = simplerPrograms(program);
  while (candidates.length > 0) {
    const batch = candidates.splice(0, CANDIDATES_AT_ONCE);
    const source = batchSource(batch);
    const [found] = compare(batch, ENGINES.interpreter(source), engine(source));
    if (found !== undefined) return found;
  }
  return undefined;
}

export function shrink(difference: Difference, engine: Engine): Difference {
  const simpler = simplerDifference(difference, engine);
  return simpler === undefined ? difference : shrink(simpler, engine);
}

export function describeDifference({ program, expected, actual }: Difference): string {
  let first = 0;
  while (first < expected.length && expected[first] === actual[first]) first++;
  const excerpt = (line: string) => line.slice(Math.max(0, first - 60), first + 120);
  return `${sourceOf(program)}# interpreter: ${excerpt(expected)}\n# instead:     ${excerpt(actual)}\n`;
}
