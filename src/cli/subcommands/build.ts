// `rsvp build` and `lplc`: compile a program to a native executable.

import { dirname, resolve } from "node:path";
import { optimiseProgram } from "../../analysis/optimiser/whole.ts";
import {
  BuildError,
  type BuildOptions,
  build,
  type Catalogues,
  type Program,
  parseCatalogue,
  unitsOf,
  unsupportedUses,
} from "../../c-backend/index.ts";
import { installedFolders, loadProgram } from "../load-program.ts";
import { CommandError, UsageError } from "../outcome.ts";
import { interruptibly, ProgressDisplay } from "../progress.ts";
import { searchPathFor } from "../search-path.ts";
import { compiledOrExit, readSource } from "../source.ts";
import { type BuildArguments, parseBuildArguments } from "./build-options.ts";

function readCatalogues(options: BuildArguments): Partial<Catalogues> {
  const read = (file?: string) =>
    file === undefined ? undefined : parseCatalogue(new TextDecoder().decode(readSource(file)));
  return {
    attrnames: read(options.attrCodes),
    locations: read(options.attrLocations),
    paramnames: read(options.paramCodes),
    parameter_locations: read(options.paramLocations),
  };
}

async function warn(program: Program, topics: BuildArguments["W"]): Promise<void> {
  const lines = unsupportedUses(program).map(({ file, line, message }) => `${file}:${line}: warning: ${message}`);
  if (topics !== undefined) {
    const { findWarnings, formatWarning } = await import("../../analysis/index.ts");
    lines.push(...findWarnings(program, topics).map(formatWarning));
  }
  for (const line of lines) process.stderr.write(`${line}\n`);
}

const seconds = (amount: number): string => `${amount.toFixed(2)} s`;

/** The callbacks by which a build tells of its work. */
function reporters({ quiet, timing, verbose }: BuildArguments, display: ProgressDisplay) {
  let since = 0;
  const finished = (phase: string) => {
    if (timing && !quiet) display.say(`${phase}: ${seconds(process.uptime() - since)}`);
    since = process.uptime();
  };
  const progress = (message: string) => quiet || display.show(message);
  const detail = (message: string) => verbose && display.say(message);
  return { finished, progress, detail } satisfies Partial<BuildOptions>;
}

async function buildFile(file: string, searchPath: readonly string[], options: BuildArguments): Promise<void> {
  const { output, compile: sourcesOnly, debug, gcSections: smallest } = options;
  const display = new ProgressDisplay();
  const report = reporters(options, display);
  const catalogues = readCatalogues(options);
  const compiled = compiledOrExit(() => loadProgram(file, searchPath, options.classic ?? false));
  for (const unit of unitsOf(compiled)) report.detail(`Module ${unit.name} is ${unit.file}`);
  await warn(compiled, options.W);
  const program = options.O === "0" ? compiled : optimiseProgram(compiled);
  report.finished("Inspection");
  const reset = options.resetAll ? "everything" : options.reset ? "objects" : undefined;
  const choices = { output, sourcesOnly, debug, smallest, reset, catalogues } as const;
  try {
    await interruptibly((signal) => build({ ...program, ...installedFolders, ...choices, ...report, signal }));
  } catch (error) {
    throw error instanceof BuildError ? new CommandError(error.message) : error;
  } finally {
    display.clear();
  }
  const done = sourcesOnly ? `Wrote the C and a Makefile to ${output}.lplc` : `Built ${output}`;
  if (!options.quiet) display.say(options.timing ? `${done} in ${seconds(process.uptime())}` : done);
}

async function perform(options: BuildArguments): Promise<number> {
  if (options.traceback) process.env.RSVP_TRACEBACK = "1";
  const file = options.file === undefined ? null : resolve(options.file);
  const searchPath = searchPathFor(file === null ? "." : dirname(file), options.env ? process.env : {});
  if (options.showPath) process.stdout.write([...searchPath, installedFolders.library, ""].join("\n"));
  else if (file === null) throw new UsageError("there is no program to build: name a file, or see --help");
  else await buildFile(file, searchPath, options);
  return 0;
}

export async function main(args: readonly string[]): Promise<number> {
  return perform(parseBuildArguments("rsvp build", args));
}

export async function lplc(args: readonly string[]): Promise<number> {
  return perform({ ...parseBuildArguments("lplc", args), classic: true });
}
