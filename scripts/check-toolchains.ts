// Builds the core programs with other compilers and for other processors, and checks what they print.
//
// Usage: tsx scripts/check-toolchains.ts [NAME...]. Each toolchain compiles the whole library once, which takes too
// long for `npm test`. One that is not installed is skipped, unless it is named. PROGRAMS is a pattern that
// chooses other test programs, and OPTIONS has more options for the builds, such as -G.

import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { ROOT, type TestProgram, testPrograms } from "../test/support/programs.ts";

interface Toolchain {
  readonly environment: Readonly<Record<string, string>>;
  readonly compiler: string;
  /** What goes before an executable to run it here. */
  readonly emulator: readonly string[];
}

function cross(processor: string): Toolchain {
  const ARCH = `${processor}-linux-gnu`;
  return { environment: { ARCH }, compiler: `${ARCH}-gcc`, emulator: [`qemu-${processor}`, "-L", `/usr/${ARCH}`] };
}

const toolchains = new Map<string, Toolchain>([
  ["clang", { environment: { CC: "clang" }, compiler: "clang", emulator: [] }],
  ["aarch64", cross("aarch64")],
  ["mipsel", cross("mipsel")],
]);

const options = process.env.OPTIONS?.match(/\S+/g) ?? [];

const isInstalled = (command: string): boolean => spawnSync(command, ["--version"]).status === 0;

/** What went wrong, if anything did. */
function check({ environment, emulator }: Toolchain, program: TestProgram, output: string): string | null {
  const env = { ...process.env, CC: "", ARCH: "", ...environment };
  const args = [join(ROOT, "dist/rsvp.js"), "build", "-q", ...options, "-o", output, program.file];
  const built = spawnSync(process.execPath, args, { env, encoding: "utf8" });
  if (built.status !== 0) return built.stderr;
  const [file, ...rest] = [...emulator, output];
  const { stdout, stderr, status, signal } = spawnSync(file, rest, { encoding: "utf8", timeout: 120_000 });
  if (status !== 0) return `ended with ${signal ?? status}\n${stderr}`;
  return stdout === readFileSync(program.outputFile, "utf8") ? null : "printed something else";
}

const named = process.argv.slice(2);
const programs = testPrograms().filter(({ name }) => new RegExp(process.env.PROGRAMS ?? "^core/").test(name));
const folder = mkdtempSync(join(tmpdir(), "rsvp-toolchains-"));
for (const name of named.length > 0 ? named : toolchains.keys()) {
  const toolchain = toolchains.get(name);
  if (toolchain === undefined || ![toolchain.compiler, ...toolchain.emulator.slice(0, 1)].every(isInstalled)) {
    console.log(`${name}: ${toolchain ? "not installed" : `not one of ${[...toolchains.keys()].join(", ")}`}`);
    if (named.length > 0) process.exitCode = 1;
    continue;
  }
  for (const program of programs) {
    const problem = check(toolchain, program, join(folder, name));
    console.log(`${name}: ${program.name}: ${problem ?? "ok"}`);
    if (problem !== null) process.exitCode = 1;
  }
}
rmSync(folder, { recursive: true });
