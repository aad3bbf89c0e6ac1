// `rsvp dis`: shows what a program compiles to, without running any of it.

import { dirname, resolve } from "node:path";
import { lowerUnit } from "../../analysis/lowered/index.ts";
import { optimiseProgram } from "../../analysis/optimiser/whole.ts";
import { emitProgram, type Program, unitsOf } from "../../c-backend/index.ts";
import { dotGraph } from "../../debugger/views/cfg.ts";
import { sections } from "../../debugger/views/context.ts";
import { staticLayout } from "../../debugger/views/image.ts";
import { userPrograms } from "../../debugger/views/table-rows.ts";
import { sketchProgram } from "../../debugger/views/table-sketch.ts";
import { wholeTables } from "../../debugger/views/tables.ts";
import type { Unit } from "../../isa/code.ts";
import { disassemble } from "../../isa/disassemble.ts";
import { LibraryImage } from "../../isa/image.ts";
import type { Machine } from "../../vm/machine.ts";
import { startMachine } from "../../vm/tasks.ts";
import { installedFolders, loadModules } from "../load-program.ts";
import { searchPathFor } from "../search-path.ts";
import { compiledOrExit, compileMain, readSource } from "../source.ts";
import { createSystem } from "../system.ts";
import { levelOption, parseArguments, subcommand } from "./arguments.ts";

interface View {
  readonly description: string;
  lines(program: Program, classic: boolean): string[];
}

/** With the modules that it imports. */
export function wholeProgram(unit: Unit, classic: boolean): Program {
  const searchPath = searchPathFor(dirname(resolve(unit.file)));
  return { main: [unit], modules: compiledOrExit(() => loadModules([unit], searchPath, classic)) };
}

/** A machine on which only the library has run, with the program and its own modules linked. */
export function sketch(program: Program, classic: boolean): Machine {
  const machine = startMachine(createSystem({ argv: [program.main[0].file], scriptFolder: "", classic }));
  sketchProgram(machine, unitsOf(program));
  return machine;
}

function flowGraph({ main: [unit] }: Program): string[] {
  let next = 0;
  return dotGraph(
    unit.codes.map((code) => {
      const address = next;
      next += code.body.instructions.length;
      return { unit, code, address };
    }),
  );
}

function cText(program: Program): string[] {
  const files = emitProgram(program, new LibraryImage(installedFolders.library), []);
  return sections(...files.filter(({ source }) => source !== null).map(({ text }) => [text.trimEnd()]));
}

const views: Record<string, View> = {
  tables: {
    description: "the object table and the parameter table",
    lines: (program, classic) => wholeTables(sketch(program, classic)),
  },
  image: {
    description: "the layout of the image",
    lines: (program, classic) => sections(...userPrograms(sketch(program, classic)).map(staticLayout)),
  },
  cfg: { description: "the flow graphs, in Graphviz's DOT language", lines: flowGraph },
  lowered: { description: "low-level Python that shows each decision", lines: ({ main: [unit] }) => lowerUnit(unit) },
  c: { description: "the C that a build would compile", lines: cText },
};

export async function main(args: readonly string[]): Promise<number> {
  const command = subcommand("dis", "Show a program's RSVP instructions, or another view of it, without running it.");
  command.argument("<file>", "the program, or - for standard input");
  for (const [name, { description }] of Object.entries(views)) command.option(`--${name}`, description);
  command.option("--classic", "accept Python 2").addOption(levelOption());
  const options = parseArguments(command, args).opts<Record<string, boolean | string>>();
  const [file] = command.args;
  const classic = options.classic === true;
  const unit = compileMain(readSource(file), file === "-" ? "<stdin>" : file, classic);
  const compiled = wholeProgram(unit, classic);
  const program = options.O === "0" ? compiled : optimiseProgram(compiled);
  const chosen = Object.entries(views).filter(([name]) => options[name]);
  const lines =
    chosen.length === 0
      ? [disassemble(program.main[0], { base: 0 }).trimEnd()]
      : sections(...chosen.map(([, view]) => view.lines(program, classic)));
  process.stdout.write(`${lines.join("\n")}\n`);
  return 0;
}
