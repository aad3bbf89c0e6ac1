// Records the expected output of every test program and benchmark from CPython again. Paths may be given to record
// only those, or new ones. The classic test programs need Python 2, and are left alone unless `python2` is installed.

import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve, sep } from "node:path";
import { PROGRAMS } from "../test/support/programs.ts";

function recorded(folder: string): string[] {
  const outputs = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".out"));
  return outputs.map((name) => join(folder, name.replace(/\.out$/, ".py")));
}

function record(file: string, cwd: string): void {
  const python = resolve(file).startsWith(join(PROGRAMS, "classic", sep)) ? "python2" : "python3";
  const { stdout, stderr, status, error } = spawnSync(python, ["-B", resolve(file)], { cwd, maxBuffer: 1 << 28 });
  if (error !== undefined) console.warn(`${file}: left alone, since ${python} cannot be run`);
  else if (status === 0) writeFileSync(file.replace(/\.py$/, ".out"), stdout);
  else {
    console.error(`${file}: ${python} ended with status ${status}\n${stderr}`);
    process.exitCode = 1;
  }
}

const scratch = mkdtempSync(join(tmpdir(), "rsvp-record-"));
const given = process.argv.slice(2);
for (const file of given.length > 0 ? given : ["test/programs", "bench"].flatMap(recorded)) record(file, scratch);
rmSync(scratch, { recursive: true });
