// `npm run bench`: times each benchmark as a whole process on CPython, PyPy, the VM and natively, taking turns so that
// a drift in the machine's speed falls on all alike, and checks every output.

import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { Command } from "commander";
import { geometricMean, type Measurement, measure, median, table } from "./measure.ts";
import { benchFolder, OWN_RUNNERS, python, type Runner } from "./runners.ts";

function runAll(file: string, runners: readonly Runner[], runs: number): Measurement[][] {
  const expected = readFileSync(file.replace(/\.py$/, ".out"), "utf8");
  const commands = runners.map((runner) => runner.commandFor(file));
  const rounds = Array.from({ length: runs }, () => commands.map(measure));
  return runners.map(({ name }, index) => {
    const measurements = rounds.map((round) => round[index]);
    if (measurements.some(({ output, succeeded }) => !succeeded || output !== expected)) {
      console.error(`${basename(file)}: wrong output from ${name}`);
      process.exitCode = 1;
    }
    return measurements;
  });
}

function report(title: string, files: readonly string[], runners: readonly Runner[], runs: number): void {
  const results = files.map((file) => runAll(file, runners, runs));
  const seconds = results.map((row) => row.map((each) => median(each.map((one) => one.seconds))));
  const speedups = seconds.map((row) => row.map((time) => row[0] / time));
  const rows = files.map((file, index) => [
    basename(file, ".py"),
    ...runners.map((_, column) => {
      const { megabytes } = results[index][column][0];
      const ratio = column === 0 ? "" : ` ${speedups[index][column].toFixed(1)}x`;
      return `${seconds[index][column].toFixed(2)} s${ratio}${megabytes === null ? "" : `, ${megabytes.toFixed(0)} MB`}`;
    }),
  ]);
  const summary = (label: string, reduce: (values: number[]) => number): string[] => [
    label,
    ...runners.map((_, column) => `${reduce(speedups.map((row) => row[column])).toFixed(1)}x`),
  ];
  const totals = [summary("geometric mean", geometricMean), summary("worst", (values) => Math.min(...values))];
  console.log(`${table([[title, ...runners.map(({ name }) => name)], ...rows, ...totals])}\n`);
}

const command = new Command("npm run bench --")
  .argument("[names...]", "only the benchmarks or folders with these names")
  .option("--runs <count>", "runs of each, of which the median counts", "3")
  .option("--only <runners>", "besides CPython, only these, separated by commas: PyPy, VM, native")
  .parse();
const { runs, only } = command.opts<{ runs: string; only?: string }>();
const runners: Runner[] = [...python("CPython", "python3"), ...python("PyPy", "pypy3"), ...OWN_RUNNERS].filter(
  ({ name }) => name === "CPython" || (only?.toLowerCase().split(",").includes(name.toLowerCase()) ?? true),
);

const isWanted = (...names: string[]): boolean =>
  command.args.length === 0 || names.some((name) => command.args.includes(name));
for (const folder of readdirSync(benchFolder, { withFileTypes: true }).filter((entry) => entry.isDirectory())) {
  const files = readdirSync(join(benchFolder, folder.name))
    .filter((name) => name.endsWith(".py") && isWanted(folder.name, basename(name, ".py")))
    .map((name) => join(benchFolder, folder.name, name));
  if (files.length > 0) report(folder.name, files, runners, Number(runs));
}
const bare = measure([process.execPath, "-e", "0"]);
console.log(`Speeds are multiples of ${runners[0].name}'s. Memory is the peak resident size.`);
if (bare.megabytes !== null) console.log(`Node alone takes ${bare.megabytes.toFixed(0)} MB.`);
