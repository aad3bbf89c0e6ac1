// `npm run bench`: times each benchmark as a whole process on CPython, PyPy, the VM and natively, taking turns so that
// a drift in the machine's speed falls on all alike, and checks every output.

import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { Command } from "commander";
import { geometricMean, isInstalled, type Measurement, measure, median, table } from "./measure.ts";

const root = fileURLToPath(new URL("..", import.meta.url));
const rsvp = [process.execPath, join(root, "dist/rsvp.js")];
const scratch = mkdtempSync(join(tmpdir(), "rsvp-bench-"));

interface Runner {
  readonly name: string;
  readonly commandFor: (file: string) => string[];
}

/** The interpreter itself, so that the start-up of a version manager's shim is not charged to it. */
function python(name: string, command: string): Runner[] {
  if (!isInstalled(command)) return [];
  const executable = execFileSync(command, ["-c", "import sys; print(sys.executable)"], { encoding: "utf8" }).trim();
  return [{ name, commandFor: (file) => [executable, file] }];
}

function buildNative(file: string): string[] {
  const executable = join(scratch, basename(file, ".py"));
  execFileSync(rsvp[0], [rsvp[1], "build", "-q", "-o", executable, file], { stdio: "inherit" });
  return [executable];
}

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
const runners: Runner[] = [
  ...python("CPython", "python3"),
  ...python("PyPy", "pypy3"),
  { name: "VM", commandFor: (file: string) => [...rsvp, "run", file] },
  { name: "native", commandFor: buildNative },
].filter(({ name }) => name === "CPython" || (only?.toLowerCase().split(",").includes(name.toLowerCase()) ?? true));

const isWanted = (...names: string[]): boolean =>
  command.args.length === 0 || names.some((name) => command.args.includes(name));
for (const folder of readdirSync(join(root, "bench"), { withFileTypes: true }).filter((entry) => entry.isDirectory())) {
  const files = readdirSync(join(root, "bench", folder.name))
    .filter((name) => name.endsWith(".py") && isWanted(folder.name, basename(name, ".py")))
    .map((name) => join(root, "bench", folder.name, name));
  if (files.length > 0) report(folder.name, files, runners, Number(runs));
}
const bare = measure([process.execPath, "-e", "0"]);
console.log(`Speeds are multiples of ${runners[0].name}'s. Memory is the peak resident size.`);
if (bare.megabytes !== null) console.log(`Node alone takes ${bare.megabytes.toFixed(0)} MB.`);
rmSync(scratch, { recursive: true });
