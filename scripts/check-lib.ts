// Checks the Python under lib/ with Ruff (lint and layout) and Pyright (types).
//
//   tsx scripts/check-lib.ts [--write] [PATH...]
//
// `--write` lays the files out instead of complaining. Paths, such as lib/_core/text, narrow the check.

import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { type Diagnostic, PositionEncoding, Workspace } from "@astral-sh/ruff-wasm-nodejs";
import { filesUnder, PROJECT_ROOT } from "./build/library-sources.ts";
import { writeKernelStub } from "./kernel-stub.ts";

const RUFF_SETTINGS = {
  "line-length": 120,
  "target-version": "py311",
  lint: {
    select: ["E", "W", "F", "B", "ANN"],
    ignore: [
      // Built-ins take any object.
      "ANN401",
      // Whether a new exception is chained, and whether `zip` is strict, is for CPython's behaviour to decide.
      "B904",
      "B905",
    ],
  },
};

function ruffComplaints(files: readonly string[], write: boolean): string[] {
  const workspace = new Workspace(RUFF_SETTINGS, PositionEncoding.Utf32);
  return files.flatMap((file) => {
    const path = join(PROJECT_ROOT, file);
    const source = readFileSync(path, "utf8");
    const formatted = workspace.format(source);
    if (write && formatted !== source) writeFileSync(path, formatted);
    const diagnostics: Diagnostic[] = workspace.check(write ? formatted : source);
    const complaints = diagnostics.map(
      ({ start_location, code, message }) => `${file}:${start_location.row}: ${code} ${message}`,
    );
    return write || formatted === source ? complaints : [...complaints, `${file}: is not laid out; run with --write`];
  });
}

function passesPyright(paths: readonly string[]): boolean {
  const pyright = createRequire(import.meta.url).resolve("pyright/index.js");
  return (
    spawnSync(process.execPath, [pyright, "--warnings", ...paths], { cwd: PROJECT_ROOT, stdio: "inherit" }).status === 0
  );
}

const { values, positionals } = parseArgs({ options: { write: { type: "boolean" } }, allowPositionals: true });
const isChosen = (file: string) => positionals.length === 0 || positionals.some((path) => file.startsWith(path));
const files = filesUnder(PROJECT_ROOT, "lib", ".py").filter(isChosen);
if (files.length === 0) {
  console.error(`No file of the library matches ${positionals.join(" ")}`);
  process.exit(2);
}

writeKernelStub(PROJECT_ROOT);
const complaints = ruffComplaints(files, values.write === true);
for (const complaint of complaints) console.log(complaint);
process.exitCode = passesPyright(positionals) && complaints.length === 0 ? 0 : 1;
