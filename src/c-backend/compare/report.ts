// A comparison as lines of text, and as JSON.

import { splitLines } from "../../text/lines.ts";
import type { Divergence, Search } from "./divergence.ts";
import type { Run } from "./measure.ts";
import { type Aspect, agrees, type Comparison, comparable } from "./result.ts";

const OUTPUT_LINES = 20;
const LONGEST_TEXT = 100;
const ASPECTS: Readonly<Record<Aspect, string>> = { stdout: "output", stderr: "standard error", status: "exit status" };

export interface Sources {
  /** How to show a file's path. */
  readonly nameOf: (file: string) => string;
  readonly textOf: (file: string) => string;
}

export const formatSeconds = (seconds: number): string =>
  seconds < 1 ? `${(seconds * 1000).toFixed(seconds < 0.01 ? 1 : 0)} ms` : `${seconds.toFixed(2)} s`;

const formatBytes = (bytes: number): string =>
  bytes < 1e6 ? `${Math.round(bytes / 1e3)} KB` : `${(bytes / 1e6).toFixed(1)} MB`;

/** The first column is aligned left, and the others right. */
export function aligned(rows: readonly (readonly string[])[]): string[] {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column]?.length ?? 0)));
  const padded = (cell: string, column: number) =>
    column === 0 ? cell.padEnd(widths[0]) : cell.padStart(widths[column]);
  return rows.map((row) => row.map(padded).join("  ").trimEnd());
}

const endingOf = ({ status, stoppedBy }: Run): string => `${stoppedBy ?? status}`;
const listed = (aspects: readonly Aspect[]): string =>
  new Intl.ListFormat("en-GB").format(aspects.map((each) => ASPECTS[each]));

function excerpt(title: string, output: Buffer): string[] {
  if (output.length === 0) return [];
  const lines = output.toString().replace(/\n$/, "").split("\n");
  const omitted = lines.length - OUTPUT_LINES;
  const shown = lines
    .slice(0, OUTPUT_LINES)
    .map((line) => `  ${line.length > 400 ? `${line.slice(0, 400)}...` : line}`);
  return [`${title}:`, ...shown, ...(omitted > 0 ? [`  ... and ${omitted} more`] : [])];
}

/** Two texts, each from a little before the first place at which they differ. */
function contrasted(first: string, second: string): string[] {
  let same = 0;
  while (same < first.length && first[same] === second[same]) same++;
  const start = same < LONGEST_TEXT / 2 ? 0 : same - LONGEST_TEXT / 4;
  const end = start + LONGEST_TEXT;
  return [first, second].map(
    (text) => `${start > 0 ? "..." : ""}${text.slice(start, end)}${text.length > end ? "..." : ""}`,
  );
}

function streamDifferences(vm: Run, other: Run, name: string, aspects: readonly Aspect[]): string[] {
  return aspects.flatMap((aspect) => {
    if (aspect === "status") return [];
    const sides = [vm, other].map((run) =>
      Buffer.from(comparable(run[aspect]), "latin1")
        .toString()
        .split(/(?<=\n)/),
    );
    const unequal = sides[0].findIndex((line, index) => line !== sides[1][index]);
    const index = unequal < 0 ? sides[0].length : unequal;
    const [ours, theirs] = sides.map((lines) => (lines[index] ? JSON.stringify(lines[index]) : "nothing"));
    return [`Line ${index + 1} of the ${ASPECTS[aspect]}:`, ...bothSides(name, contrasted(ours, theirs))];
  });
}

const bothSides = (name: string, [ours, theirs]: readonly string[]): string[] => [
  `  ${"VM".padEnd(name.length)}  ${ours}`,
  `  ${name}  ${theirs}`,
];

function subjectOf({ kind, target }: Divergence): string {
  if (kind !== "value") return kind === "control" ? "control flow" : "what is written";
  return target === "return" ? "the value returned" : `the value stored in ${target}`;
}

function searchLines(search: Search | null, { nameOf, textOf }: Sources): string[] {
  if (search === null) return [];
  if (search === "unfinished") return ["No line had differed when the time for tracing ran out."];
  if (search === "alike") {
    return [
      "Traced with equal clocks and without the optimiser, no line differs. The cause may be the time; or try -O0.",
    ];
  }
  const { kind, file, line, visit, vm, native } = search;
  const [ours, theirs] = [vm, native].map((text) => (kind === "output" ? JSON.stringify(text) : text));
  return [
    `The first difference is at ${nameOf(file)}:${line}${visit > 1 ? ` (visit ${visit})` : ""}, in ${subjectOf(search)}:`,
    `    ${splitLines(textOf(file))[line - 1]?.trim() ?? ""}`,
    ...bothSides("native", contrasted(ours, theirs)),
  ];
}

function verdict({ differences, python }: Comparison): string[] {
  const isUnanimous = differences.length === 0 && python?.differences.length === 0;
  if (isUnanimous) return ["The VM, the native executable and python3 agree."];
  const ours = `The VM and the native executable ${differences.length === 0 ? "agree" : `differ in ${listed(differences)}`}.`;
  if (python === null) return [ours];
  if (python.varies) return [ours, "python3 is left aside: its output changes from run to run."];
  const theirs =
    python.differences.length === 0 ? "matches the VM" : `differs from the VM in ${listed(python.differences)}`;
  return [ours, `python3 ${theirs}.`];
}

export function reportLines(comparison: Comparison, sources: Sources): string[] {
  const { vm, native, python, differences, executableBytes, buildSeconds, search } = comparison;
  const row = (name: string, run: Run) => [name, endingOf(run), formatSeconds(run.seconds), formatBytes(run.peakBytes)];
  const shared = (["stdout", "stderr"] as const).filter((stream) => !differences.includes(stream));
  return [
    ...shared.flatMap((stream) => excerpt(stream === "stdout" ? "Output" : "Standard error", vm[stream])),
    ...aligned([
      ["", "exit status", "time", "peak memory", "executable size", "build time"],
      row("VM", vm),
      [...row("native", native), formatBytes(executableBytes), formatSeconds(buildSeconds)],
      ...(python === null ? [] : [row("python3", python)]),
    ]),
    ...verdict(comparison),
    ...streamDifferences(vm, native, "native", differences),
    ...(python === null || python.varies ? [] : streamDifferences(vm, python, "python3", python.differences)),
    ...searchLines(search, sources),
  ];
}

/** The fields that docs/building.md promises. */
export function reportData(comparison: Comparison) {
  const { vm, native, python, differences, executableBytes, buildSeconds, search } = comparison;
  const side = (run: Run) => ({ ...run, stdout: run.stdout.toString(), stderr: run.stderr.toString() });
  return {
    agree: agrees(comparison),
    differences,
    divergence: typeof search === "string" ? null : search,
    vm: side(vm),
    native: { ...side(native), executableBytes, buildSeconds },
    python: python === null ? null : side(python),
  };
}
