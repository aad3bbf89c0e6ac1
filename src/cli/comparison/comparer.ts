// Runs subjects on the VM, natively and on python3, under the same conditions.

import { spawnSync } from "node:child_process";
import { randomInt } from "node:crypto";
import { mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { optimiseProgram } from "../../analysis/optimiser/whole.ts";
import { explained } from "../../c-backend/build/errors.ts";
import { findDivergence, type Search } from "../../c-backend/compare/divergence.ts";
import { instrument } from "../../c-backend/compare/instrument.ts";
import { buildLauncher, type Conditions, type Invocation, measure, type Run } from "../../c-backend/compare/measure.ts";
import { type Comparison, differencesBetween, type PythonRun } from "../../c-backend/compare/result.ts";
import { build, type Program } from "../../c-backend/index.ts";
import { installedFolders, loadModules } from "../load-program.ts";
import { foldersFromEnvironment, searchPathFor } from "../search-path.ts";
import { compileEntries, programNameOf, type Subject, scriptFolderOf } from "./subject.ts";

export interface ComparerOptions {
  readonly usesPython: boolean;
  readonly timeoutSeconds: number;
  readonly progress: (message: string) => void;
  readonly signal: AbortSignal;
}

export const DEFAULT_TIMEOUT_SECONDS = 120;
/** A few strings in a set come out in the same order quite often, whatever their hashes. */
const PYTHON_RETRIES = 3;

/** Throws a CompileError for a fault in any of the source. */
export function programOf(subject: Subject): Program {
  const main = compileEntries(subject);
  const modules = loadModules(main, searchPathFor(scriptFolderOf(subject)), subject.classic);
  return { main, modules, isSession: subject.isSession };
}

const commandOf = (...argv: string[]): Invocation => ({ file: argv[0], argv });
const bundled = (name: string, ...args: string[]) =>
  commandOf(process.execPath, join(installedFolders.library, "..", name), ...args);

export class Comparer {
  readonly seed = process.env.RSVP_SEED || String(randomInt(2 ** 31));
  private readonly hasPython: boolean;
  private readonly subjectFile: string;

  private constructor(
    private readonly folder: string,
    private readonly launcher: string,
    private readonly options: ComparerOptions,
  ) {
    this.hasPython = options.usesPython && spawnSync("python3", ["--version"]).status === 0;
    this.subjectFile = join(folder, "subject.json");
  }

  /** Its files last as long as the work does. */
  static async use<Result>(options: ComparerOptions, work: (comparer: Comparer) => Promise<Result>): Promise<Result> {
    let folder: string | undefined;
    try {
      folder = mkdtempSync(join(tmpdir(), "rsvp-compare-"));
      const launcher = await buildLauncher(installedFolders.runtime, folder, options.signal);
      return await work(new Comparer(folder, launcher, options));
    } catch (error) {
      throw explained(error);
    } finally {
      if (folder !== undefined) rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
    }
  }

  /** Throws a BuildError if there can be no executable. The runs take turns, so that none slows another. */
  async compare(subject: Subject, program: Program, input: Uint8Array): Promise<Comparison> {
    const { progress, timeoutSeconds, signal } = this.options;
    const environment = { ...process.env, RSVP_SEED: this.seed };
    const conditions = { launcher: this.launcher, input, environment, timeoutSeconds, signal };
    writeFileSync(this.subjectFile, JSON.stringify(subject));
    const started = performance.now();
    const executable = await this.build(
      subject,
      subject.optimises === false ? program : optimiseProgram(program),
      progress,
    );
    const [buildSeconds, executableBytes] = [(performance.now() - started) / 1000, statSync(executable.file).size];
    progress("Running natively");
    const native = await measure(executable, conditions);
    progress("Running on the VM");
    const flags = [...(subject.classic ? ["--classic"] : []), ...(subject.optimises === false ? ["-O0"] : [])];
    const plainRun = bundled("rsvp.js", "run", ...flags, programNameOf(subject));
    const vm = await measure(subject.isSession ? this.onMachine("plain") : plainRun, conditions);
    const python = this.hasPython && !subject.classic ? await this.onPython(subject, vm, conditions) : null;
    const differences = differencesBetween(vm, native, ["stdout", "stderr"]);
    const isWorthTracing = differences.length > 0 && (vm.stoppedBy === null || vm.stoppedBy !== native.stoppedBy);
    const isCutShort = vm.status === null || native.status === null;
    const search = isWorthTracing ? await this.search(subject, program, isCutShort, conditions) : null;
    return { vm, native, python, executableBytes, buildSeconds, differences, search };
  }

  private onMachine(manner: "plain" | "traced" | "flushed"): Invocation {
    return bundled("compare-vm.mjs", this.subjectFile, manner);
  }

  private async build(subject: Subject, program: Program, progress: (message: string) => void): Promise<Invocation> {
    const output = join(this.folder, "program");
    await build({
      ...program,
      ...installedFolders,
      output,
      settings: { ARCH: "" },
      progress,
      signal: this.options.signal,
    });
    return { file: output, argv: [programNameOf(subject)] };
  }

  private async onPython(subject: Subject, vm: Run, conditions: Conditions): Promise<PythonRun> {
    this.options.progress("Running on python3");
    const session = [join(installedFolders.runtime, "tools/run_session.py"), this.subjectFile];
    const command = commandOf("python3", "-B", ...(subject.isSession ? session : [programNameOf(subject)]));
    const PYTHONPATH = foldersFromEnvironment().join(delimiter);
    const withPath = { ...conditions, environment: { ...conditions.environment, PYTHONPATH, PYTHONUTF8: "1" } };
    const run = await measure(command, withPath);
    const differences = differencesBetween(vm, run, ["stdout"]);
    let varies = false;
    for (let tries = 0; tries < PYTHON_RETRIES && differences.length > 0 && run.status !== null && !varies; tries++) {
      varies = differencesBetween(run, await measure(command, withPath), ["stdout"]).length > 0;
    }
    return { ...run, differences, varies };
  }

  private async search(subject: Subject, program: Program, flushes: boolean, conditions: Conditions): Promise<Search> {
    this.options.progress("Looking for the first line that differs");
    const main = program.main.map((unit) => instrument(unit, flushes));
    const modules = program.modules.map((each) => ({ ...each, unit: each.unit && instrument(each.unit, flushes) }));
    const executable = await this.build(subject, { ...program, main, modules }, () => {});
    return findDivergence(this.onMachine(flushes ? "flushed" : "traced"), executable, conditions);
  }
}
