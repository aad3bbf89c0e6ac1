// `rsvp compare`: runs programs on the VM, natively and on python3, and says whether they agree.

import { existsSync, readdirSync, statSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import { buffer } from "node:stream/consumers";
import { InvalidArgumentError } from "commander";
import { aligned, formatSeconds, reportData, reportLines } from "../../c-backend/compare/report.ts";
import { agrees, type Comparison } from "../../c-backend/compare/result.ts";
import { BuildError, type Program, unitsOf } from "../../c-backend/index.ts";
import { CompileError, formatCompileError } from "../../compiler/index.ts";
import { Comparer, DEFAULT_TIMEOUT_SECONDS, programOf } from "../comparison/comparer.ts";
import { CommandError, UsageError } from "../outcome.ts";
import { interruptibly, ProgressDisplay } from "../progress.ts";
import { readSource } from "../source.ts";
import { levelOption, parseArguments, subcommand } from "./arguments.ts";

interface Options {
  readonly json?: boolean;
  readonly classic?: boolean;
  readonly O?: string;
  readonly python: boolean;
  readonly input?: string;
  readonly timeout: number;
  readonly debug?: boolean;
}

type Compared = { readonly file: string; readonly program: Program; readonly comparison: Comparison };
type Outcome = Compared | { readonly file: string; readonly error: string };

const READS_INPUT = /\b(input|raw_input|stdin|__stdin__)\b|\b(open|read)\(\s*0\b/;

function positiveNumber(text: string): number {
  if (!(Number(text) > 0)) throw new InvalidArgumentError("It must be a number above 0.");
  return Number(text);
}

/** A package is part of a program, and so is passed over. */
function programsIn(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => !/^\.|\.lplc$|^node_modules$/.test(name))
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      if (entry.isDirectory()) return existsSync(join(path, "__init__.py")) ? [] : programsIn(path);
      return entry.name.endsWith(".py") && existsSync(path) ? [path] : [];
    })
    .sort();
}

function programsAt(path: string): string[] {
  if (!existsSync(path)) throw new UsageError(`there is no file or folder '${path}'`);
  const files = statSync(path).isDirectory() ? programsIn(path) : [path];
  if (files.length === 0) throw new UsageError(`there are no Python programs in ${path}`);
  return files;
}

/** Standard input is read once, and only when a program may want it, since otherwise it might never end. */
class SharedInput {
  contents: Uint8Array | undefined;

  constructor(file: string | undefined) {
    this.contents = file === undefined ? undefined : readSource(file);
  }

  async for(program: Program, display: ProgressDisplay, signal: AbortSignal): Promise<Uint8Array> {
    if (this.contents === undefined && unitsOf(program).some(({ source }) => READS_INPUT.test(source))) {
      if (process.stdin.isTTY) display.say("Type the input for every run, and end it with Ctrl-D.");
      signal.addEventListener("abort", () => process.stdin.destroy());
      this.contents = await buffer(process.stdin);
    }
    return this.contents ?? new Uint8Array();
  }
}

const isAgreed = (outcome: Outcome): boolean => "comparison" in outcome && agrees(outcome.comparison);

function divergenceOf(outcome: Outcome) {
  const search = "comparison" in outcome ? outcome.comparison.search : null;
  return typeof search === "string" ? null : search;
}

function details(outcome: Outcome): string[] {
  if ("error" in outcome) return [outcome.error];
  const nameOf = (file: string) => (relative(".", file).startsWith("..") ? file : relative(".", file));
  const textOf = (file: string) => unitsOf(outcome.program).find((unit) => unit.file === file)?.source ?? "";
  return reportLines(outcome.comparison, { nameOf, textOf });
}

function summary(outcomes: readonly Outcome[]): string[] {
  const hasPython = outcomes.some((outcome) => "comparison" in outcome && outcome.comparison.python !== null);
  const rows = outcomes.map((outcome) => {
    if ("error" in outcome) return [outcome.file, "error"];
    const { vm, native, python } = outcome.comparison;
    const times = [vm, native, python].flatMap((run) => (run === null ? [] : [formatSeconds(run.seconds)]));
    return [outcome.file, isAgreed(outcome) ? "agree" : "differ", ...times];
  });
  const failed = outcomes.filter((outcome) => !isAgreed(outcome));
  return [
    ...failed.flatMap((outcome) => [`${outcome.file}:`, ...details(outcome), ""]),
    ...aligned([["program", "result", "VM", "native", ...(hasPython ? ["python3"] : [])], ...rows]),
    `${outcomes.length - failed.length} of ${outcomes.length} agree.`,
  ];
}

function asJson(outcomes: readonly Outcome[], seed: string): string {
  const programs = outcomes.map((outcome) =>
    "error" in outcome ? { ...outcome, agree: false } : { file: outcome.file, ...reportData(outcome.comparison) },
  );
  const agreed = outcomes.filter(isAgreed).length;
  return JSON.stringify({ agree: agreed === outcomes.length, total: outcomes.length, agreed, seed, programs }, null, 2);
}

async function compareFiles(files: readonly string[], options: Options, input: SharedInput, signal: AbortSignal) {
  const display = new ProgressDisplay();
  const outcomes: Outcome[] = [];
  // Away from a terminal, only the first build's long wait is worth a line.
  const progress = (message: string) => {
    if (process.stderr.isTTY) display.show(`${files[outcomes.length]}: ${message}`);
    else if (message.includes("library") && !options.json) display.show(message);
  };
  const compareAll = async (comparer: Comparer) => {
    for (const file of files) {
      const subject = {
        entries: [{ file: resolve(file) }],
        isSession: false,
        classic: options.classic ?? false,
        optimises: options.O !== "0",
      };
      try {
        const program = programOf(subject);
        const comparison = await comparer.compare(subject, program, await input.for(program, display, signal));
        outcomes.push({ file, program, comparison });
      } catch (error) {
        if (error instanceof CompileError) outcomes.push({ file, error: formatCompileError(error).trimEnd() });
        else if (error instanceof BuildError || error instanceof UsageError)
          outcomes.push({ file, error: error.message });
        else throw error;
      }
    }
    return { outcomes, seed: comparer.seed };
  };
  try {
    return await Comparer.use(
      { usesPython: options.python, timeoutSeconds: options.timeout, progress, signal },
      compareAll,
    );
  } catch (error) {
    throw error instanceof BuildError ? new CommandError(error.message) : error;
  } finally {
    display.clear();
  }
}

export async function main(args: readonly string[]): Promise<number> {
  const command = subcommand("compare", "Run programs on the VM, natively and on python3, and show whether they agree.")
    .argument("<paths...>", "programs, or folders of them")
    .option("--json", "write the results as JSON")
    .option("--classic", "accept Python 2")
    .addOption(levelOption())
    .option("--no-python", "leave python3 out")
    .option("--input <file>", "what every run reads; by default, this command's standard input")
    .option("--timeout <seconds>", "the longest that one run may take", positiveNumber, DEFAULT_TIMEOUT_SECONDS)
    .option("--debug", "open the debugger at the first line that differs");
  const options = parseArguments(command, args).opts<Options>();
  const files = command.args.flatMap(programsAt);
  const input = new SharedInput(options.input);
  const { outcomes, seed } = await interruptibly((signal) => compareFiles(files, options, input, signal));
  const isOneFile = files.length === 1 && files[0] === command.args[0];
  const lines = options.json ? [asJson(outcomes, seed)] : isOneFile ? details(outcomes[0]) : summary(outcomes);
  const diverging = outcomes.find(divergenceOf);
  const divergence = diverging && divergenceOf(diverging);
  if (divergence && !options.json && !options.debug) lines.push("Add --debug to open the debugger at that line.");
  const stream = isOneFile && "error" in outcomes[0] && !options.json ? process.stderr : process.stdout;
  stream.on("error", () => {}).write(`${lines.join("\n")}\n`);
  if (divergence && options.debug) {
    const rerun = { file: resolve(diverging.file), classic: options.classic ?? false, seed };
    await (await import("../comparison/debug.ts")).debugAt(divergence, {
      ...rerun,
      input: input.contents ?? new Uint8Array(),
    });
  }
  return outcomes.every(isAgreed) ? 0 : 1;
}
