// Times a whole process and reads its peak memory.

import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";

export interface Measurement {
  readonly seconds: number;
  /** Null where GNU time, which reports it, is not installed. */
  readonly megabytes: number | null;
  readonly output: string;
  readonly succeeded: boolean;
}

const GNU_TIME = "/usr/bin/time";
const hasGnuTime = existsSync(GNU_TIME) && spawnSync(GNU_TIME, ["-f", "%M", "true"]).status === 0;

export const isInstalled = (command: string): boolean => spawnSync(command, ["--version"]).status === 0;

export function measure(command: readonly string[]): Measurement {
  const [file, ...args] = hasGnuTime ? [GNU_TIME, "-f", "%M", ...command] : command;
  const start = performance.now();
  const { stdout, stderr, status } = spawnSync(file, args, { encoding: "utf8", maxBuffer: 1 << 28 });
  const seconds = (performance.now() - start) / 1000;
  const megabytes = hasGnuTime ? Number(stderr.trimEnd().split("\n").at(-1)) / 1024 : null;
  return { seconds, megabytes, output: stdout, succeeded: status === 0 };
}

export function median(values: readonly number[]): number {
  const sorted = [...values].sort((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export function geometricMean(values: readonly number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

/** Rows as a Markdown table, with every column but the first aligned right. */
export function table(rows: readonly (readonly string[])[]): string {
  const widths = rows[0].map((_, column) => Math.max(3, ...rows.map((row) => row[column].length)));
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell, column) => (column === 0 ? cell.padEnd(widths[0]) : cell.padStart(widths[column]))).join(" | ")} |`;
  const rule = widths.map((width, column) => (column === 0 ? "-".repeat(width) : `${"-".repeat(width - 1)}:`));
  return [rows[0], rule, ...rows.slice(1)].map(line).join("\n");
}
