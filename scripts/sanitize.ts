// Runs the test programs as executables under the address and undefined-behaviour sanitizers, with a collection forced
// very often. Build first. Words on the command line choose the programs whose names contain them.

import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { ROOT, type TestProgram, testPrograms } from "../test/support/programs.ts";

const ALLOCATIONS_BETWEEN_COLLECTIONS = 200;
const SANITIZERS = "-fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all";

const env = {
  ...process.env,
  CFLAGS: `-O0 ${SANITIZERS} -DRS_COLLECT_EVERY=${ALLOCATIONS_BETWEEN_COLLECTIONS} ${process.env.CFLAGS ?? ""}`,
  // The collector must find variables on the real stack, and nothing is freed at exit.
  ASAN_OPTIONS: "detect_stack_use_after_return=0:detect_leaks=0",
  UBSAN_OPTIONS: "print_stacktrace=1",
};

function faultIn({ file, outputFile, classic }: TestProgram, cwd: string): string | null {
  const options = { cwd, env, encoding: "utf8", maxBuffer: 1 << 28 } as const;
  const build = [join(ROOT, "dist/rsvp.js"), "build", "-q", ...(classic ? ["--classic"] : []), "-o", "program", file];
  const built = spawnSync(process.execPath, build, options);
  if (built.status !== 0) return built.stderr;
  const { status, signal, stdout, stderr } = spawnSync(join(cwd, "program"), { ...options, timeout: 600_000 });
  if (status !== 0) return `ended with ${signal ?? `status ${status}`}\n${stderr}`;
  return stdout === readFileSync(outputFile, "utf8") ? null : "printed something other than CPython's output";
}

const words = process.argv.slice(2);
for (const program of testPrograms()) {
  if (words.length > 0 && !words.some((word) => program.name.includes(word))) continue;
  const folder = mkdtempSync(join(tmpdir(), "rsvp-sanitize-"));
  const fault = faultIn(program, folder);
  rmSync(folder, { recursive: true });
  console.log(`${program.name}: ${fault ?? "clean"}`);
  if (fault !== null) process.exitCode = 1;
}
