// The implementations that benchmarks compare, and the command by which each runs a file.

import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { isInstalled } from "./measure.ts";

export const benchFolder = fileURLToPath(new URL(".", import.meta.url));
export const scratch = mkdtempSync(join(tmpdir(), "rsvp-bench-"));
process.on("exit", () => rmSync(scratch, { recursive: true }));

export const RSVP = join(benchFolder, "../dist/rsvp.js");

export interface Runner {
  readonly name: string;
  readonly commandFor: (file: string) => string[];
}

/** The interpreter itself, so that the start-up of a version manager's shim is not charged to it. */
export function python(name: string, command: string): Runner[] {
  if (!isInstalled(command)) return [];
  const executable = execFileSync(command, ["-c", "import sys; print(sys.executable)"], { encoding: "utf8" }).trim();
  return [{ name, commandFor: (file) => [executable, file] }];
}

function buildNative(file: string): string[] {
  const executable = join(scratch, basename(file, ".py"));
  execFileSync(process.execPath, [RSVP, "build", "-q", "-o", executable, file], { stdio: "inherit" });
  return [executable];
}

export const OWN_RUNNERS: readonly Runner[] = [
  { name: "VM", commandFor: (file) => [process.execPath, RSVP, "run", file] },
  { name: "native", commandFor: buildNative },
];
