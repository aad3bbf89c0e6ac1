// Compares RSVP with CPython over folders of test programs that are kept outside the repository.
//
//     tsx scripts/conformance.ts [--only vm|native] FOLDER...
//
// A program counts if it imports only the modules below, and `python3` runs it cleanly without printing SKIP. It
// passes if it ends as cleanly with the same standard output. The status is 1 if a back end passes fewer than 95%.

import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const RSVP = join(ROOT, "dist", "rsvp.js");
const REQUIRED_SHARE = 0.95;
const TIME_LIMIT_MS = 120_000;
/** Short, since a program that CPython does not finish at once may be filling memory on purpose. */
const CPYTHON_TIME_LIMIT_MS = 5_000;
/** The modules that aim to be whole. The others in lib/ offer only their common parts. */
const MODULES = `__future__ abc array bisect builtins collections contextlib copy dataclasses dis enum errno fractions
  functools gc heapq io itertools json math operator os pprint random re statistics string struct sys
  textwrap time traceback types typing`.split(/\s+/);
const IMPORT = /^[ \t]*(?:from[ \t]+(\w+)[\w.]*[ \t]+import|import[ \t]+([\w., \t]+))/gm;

/** Runs a program in a scratch folder, and gives its standard output, or null if it failed. */
type Runner = (file: string, scratch: string) => string | null;

function outputOf(command: string, args: string[], cwd: string, timeout = TIME_LIMIT_MS): string | null {
  const options = { cwd, input: "", encoding: "latin1", timeout, maxBuffer: 1 << 28 } as const;
  const { status, stdout } = spawnSync(command, args, options);
  return status === 0 ? stdout : null;
}

const BACK_ENDS: Record<string, Runner> = {
  vm: (file, scratch) => outputOf(process.execPath, [RSVP, "run", file], scratch),
  native(file, scratch) {
    const executable = join(scratch, "program");
    const built = outputOf(process.execPath, [RSVP, "build", "-q", "-o", executable, file], scratch);
    return built === null ? null : outputOf(executable, [], scratch);
  },
};

function importedModules(file: string): string[] {
  const statements = [...readFileSync(file, "utf8").matchAll(IMPORT)];
  return statements.flatMap(([, source, names]) =>
    (source ?? names).split(",").map((name) => name.trim().split(/\W/)[0]),
  );
}

/** The programs that count, each with what CPython prints. */
function select(folders: string[], scratch: string): Map<string, string> {
  const selected = new Map<string, string>();
  for (const file of folders.flatMap((folder) => readdirSync(folder).map((name) => resolve(folder, name)))) {
    if (!file.endsWith(".py") || !importedModules(file).every((name) => MODULES.includes(name))) continue;
    const expected = outputOf("python3", ["-B", file], scratch, CPYTHON_TIME_LIMIT_MS);
    if (expected !== null && !/^SKIP$/m.test(expected)) selected.set(file, expected);
  }
  return selected;
}

function meetsTarget(backEnd: string, programs: Map<string, string>, scratch: string): boolean {
  let passed = 0;
  for (const [file, expected] of programs) {
    const actual = BACK_ENDS[backEnd](file, scratch);
    if (actual === expected) passed++;
    else console.log(`${backEnd}: ${file} ${actual === null ? "fails" : "prints something else"}`);
  }
  const share = passed / Math.max(programs.size, 1);
  console.log(`${backEnd}: ${passed} of ${programs.size} print what CPython prints (${(share * 100).toFixed(1)}%)`);
  return share >= REQUIRED_SHARE;
}

const { values, positionals: folders } = parseArgs({ options: { only: { type: "string" } }, allowPositionals: true });
const backEnds = Object.keys(BACK_ENDS).filter((name) => (values.only ?? name) === name);
if (folders.length === 0 || backEnds.length === 0 || !folders.every(existsSync)) {
  console.error("Usage: tsx scripts/conformance.ts [--only vm|native] FOLDER...");
  process.exit(2);
}
const scratch = mkdtempSync(join(tmpdir(), "rsvp-conformance-"));
const programs = select(folders, scratch);
const results = backEnds.map((backEnd) => meetsTarget(backEnd, programs, scratch));
rmSync(scratch, { recursive: true });
process.exitCode = results.every(Boolean) ? 0 : 1;
