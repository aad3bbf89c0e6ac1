// `rsvp dis`: shows what a program compiles to, without running any of it.

import { dirname, resolve } from "node:path";
import { emitProgram } from "../c-backend/index.ts";
import { CompileError, formatCompileError } from "../compiler/index.ts";
import { dotGraph } from "../debugger/views/cfg.ts";
import { sections } from "../debugger/views/context.ts";
import { staticLayout } from "../debugger/views/image.ts";
import { userPrograms } from "../debugger/views/table-rows.ts";
import { sketchProgram } from "../debugger/views/table-sketch.ts";
import { wholeTables } from "../debugger/views/tables.ts";
import type { Unit } from "../isa/code.ts";
import { disassemble } from "../isa/disassemble.ts";
import { LibraryImage } from "../isa/image.ts";
import type { Machine } from "../vm/machine.ts";
import { startMachine } from "../vm/tasks.ts";
import { parseArguments, subcommand } from "./arguments.ts";
import { installedFolders, loadModules, searchPathFor } from "./load-program.ts";
import { Exit } from "./outcome.ts";
import { compileMain, readSource } from "./source.ts";
import { createSystem } from "./system.ts";

interface View {
  readonly description: string;
  lines(unit: Unit, classic: boolean): string[];
}

function importedModules(unit: Unit, classic: boolean) {
  try {
    return loadModules([unit], searchPathFor(dirname(resolve(unit.file))), classic);
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    process.stderr.write(`${formatCompileError(error).trimEnd()}\n`);
    throw new Exit(1);
  }
}

/** A machine on which only the library has run, with the program and its own modules linked. */
function sketch(unit: Unit, classic: boolean): Machine {
  const machine = startMachine(createSystem({ argv: [unit.file], scriptFolder: "", classic }));
  sketchProgram(machine, [unit, ...importedModules(unit, classic).flatMap((module) => module.unit ?? [])]);
  return machine;
}

function flowGraph(unit: Unit): string[] {
  let next = 0;
  return dotGraph(
    unit.codes.map((code) => {
      const address = next;
      next += code.body.instructions.length;
      return { unit, code, address };
    }),
  );
}

function cText(unit: Unit, classic: boolean): string[] {
  const program = { main: [unit], modules: importedModules(unit, classic) };
  const files = emitProgram(program, new LibraryImage(installedFolders.library), []);
  return sections(...files.filter(({ source }) => source !== null).map(({ text }) => [text.trimEnd()]));
}

const views: Record<string, View> = {
  tables: {
    description: "the object table and the parameter table",
    lines: (unit, classic) => wholeTables(sketch(unit, classic)),
  },
  image: {
    description: "the layout of the image",
    lines: (unit, classic) => sections(...userPrograms(sketch(unit, classic)).map(staticLayout)),
  },
  cfg: { description: "the flow graphs, in Graphviz's DOT language", lines: flowGraph },
  c: { description: "the C that a build would compile", lines: cText },
};

export async function main(args: readonly string[]): Promise<number> {
  const command = subcommand("dis", "Show a program's RSVP instructions, or another view of it, without running it.");
  command.argument("<file>", "the program, or - for standard input");
  for (const [name, { description }] of Object.entries(views)) command.option(`--${name}`, description);
  const options = parseArguments(command.option("--classic", "accept Python 2"), args).opts<Record<string, boolean>>();
  const [file] = command.args;
  const classic = options.classic ?? false;
  const unit = compileMain(readSource(file), file === "-" ? "<stdin>" : file, classic);
  const chosen = Object.entries(views).filter(([name]) => options[name]);
  const lines =
    chosen.length === 0
      ? [disassemble(unit, { base: 0 }).trimEnd()]
      : sections(...chosen.map(([, view]) => view.lines(unit, classic)));
  // A reader that has seen enough, as `head` has, is no failure.
  process.stdout.on("error", () => {}).write(`${lines.join("\n")}\n`);
  return 0;
}
