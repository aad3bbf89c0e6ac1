// Runs each of bench/programs as it is and with about ten times the work, to show how time and memory grow. Words on
// the command line choose the programs.

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type Measurement, measure, table } from "./measure.ts";
import { benchFolder, OWN_RUNNERS, python, scratch } from "./runners.ts";

/** What to replace in each program. The data grows too, where the program's shape allows. */
const ENLARGEMENTS: Record<string, Record<string, string>> = {
  calls: { "range(60)": "[*range(60)] * 10", "(13, 13)": "(15, 14) + lattice_paths(14, 13)" },
  floats: { "count = 40": "count = 400" },
  generators: { "70000": "600000", "range(1, 23)": "range(1, 26)" },
  lists: { "4000000": "40000000", "range(2000)": "range(6325)" },
  methods: { "grow(10, 0)": "grow(13, 0)", "range(10000)": "range(12500)" },
  search: { "range(300, 306)": "range(955, 961)" },
  trees: { "range(14)": "range(140)" },
  words: { "60000": "600000" },
};

function enlarged(name: string, file: string): string {
  let source = readFileSync(file, "utf8");
  for (const [small, large] of Object.entries(ENLARGEMENTS[name])) {
    if (!source.includes(small)) throw new Error(`${name}.py no longer has ${small}`);
    source = source.replaceAll(small, large);
  }
  const copy = join(scratch, `${name}_enlarged.py`);
  writeFileSync(copy, source);
  return copy;
}

const runners = [...python("CPython", "python3"), ...OWN_RUNNERS];

function measureAll(file: string): Measurement[] {
  const measurements = runners.map((runner) => measure(runner.commandFor(file)));
  if (measurements.some(({ succeeded, output }) => !succeeded || output !== measurements[0].output)) {
    console.error(`${file}: the outputs differ`);
    process.exitCode = 1;
  }
  return measurements;
}

function growth(small: Measurement, large: Measurement): string {
  const time = `${large.seconds.toFixed(1)} s (×${(large.seconds / small.seconds).toFixed(1)})`;
  return large.megabytes === null ? time : `${time}, ${small.megabytes?.toFixed(0)} → ${large.megabytes.toFixed(0)} MB`;
}

const words = process.argv.slice(2);
const rows = Object.keys(ENLARGEMENTS)
  .filter((name) => words.length === 0 || words.includes(name))
  .map((name) => {
    const file = join(benchFolder, "programs", `${name}.py`);
    const [small, large] = [file, enlarged(name, file)].map(measureAll);
    return [name, ...runners.map((_, column) => growth(small[column], large[column]))];
  });
console.log(table([["ten times", ...runners.map(({ name }) => name)], ...rows]));
