// `rsvp report`: writes pages that show what the analysis finds in programs, and what they compile to.

import { mkdirSync, writeFileSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import { analyse, findWarnings } from "../../analysis/index.ts";
import { optimiseProgram } from "../../analysis/optimiser/whole.ts";
import { INDEX, type ReportedProgram, reportPages } from "../../analysis/report/index.ts";
import { emitEachCode, type Program, unitsOf } from "../../c-backend/index.ts";
import { highlightTokens } from "../../compiler/syntax/lexical/highlight.ts";
import { wholeTables } from "../../debugger/views/tables.ts";
import { LibraryImage } from "../../isa/image.ts";
import { installedFolders } from "../load-program.ts";
import { CommandError } from "../outcome.ts";
import { compileMain, readSource } from "../source.ts";
import { levelOption, parseArguments, subcommand } from "./arguments.ts";
import { sketch, wholeProgram } from "./dis.ts";

interface Options {
  readonly output: string;
  readonly classic?: boolean;
  readonly O?: string;
}

/** A file that another of them imports is shown as a part of that program. */
function programsAmong(files: readonly string[], classic: boolean): Program[] {
  const paths = [...new Set(files.map((file) => resolve(file)))];
  const programs = new Set(paths.map((file) => wholeProgram(compileMain(readSource(file), file, classic), classic)));
  for (const program of [...programs].reverse()) {
    const imports = (other: Program) => other.modules.some(({ unit }) => unit?.file === program.main[0].file);
    if ([...programs].some((other) => other !== program && imports(other))) programs.delete(program);
  }
  return [...programs];
}

function gather(program: Program, { classic = false, O }: Options): ReportedProgram {
  const library = new LibraryImage(installedFolders.library);
  const analysis = analyse(program);
  const built = unitsOf(O === "0" ? program : optimiseProgram(program, analysis));
  const modules = unitsOf(program).map((unit, index) => {
    const optimised = built[index];
    return { unit, optimised, path: relative(".", unit.file), cTexts: emitEachCode(optimised, library) };
  });
  const tables = wholeTables(sketch(program, classic)).join("\n");
  return { analysis, modules, warnings: findWarnings(program, ["all"]), tables };
}

function writePages(folder: string, pages: ReadonlyMap<string, string>): void {
  try {
    mkdirSync(folder, { recursive: true });
    for (const [name, text] of pages) writeFileSync(join(folder, name), text);
  } catch (error) {
    throw new CommandError(`cannot write the report to ${folder}: ${(error as Error).message}`);
  }
}

export async function main(args: readonly string[]): Promise<number> {
  const command = subcommand("report", "Write pages that show programs' types, call targets and code.")
    .argument("<files...>", "the programs; the modules that they import are included")
    .option("-o, --output <folder>", "where the pages go", "report")
    .option("--classic", "accept Python 2")
    .addOption(levelOption());
  const options = parseArguments(command, args).opts<Options>();
  const programs = programsAmong(command.args, options.classic ?? false).map((program) => gather(program, options));
  writePages(options.output, reportPages(programs, highlightTokens));
  process.stdout.write(`Wrote ${join(options.output, INDEX)}\n`);
  return 0;
}
