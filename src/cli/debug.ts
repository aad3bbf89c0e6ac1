// `rsvp debug`: the REPL, stopped before a program's first line.

import { parseArguments, subcommand } from "./arguments.ts";
import { startRepl, targetFor } from "./repl.ts";
import { compileMain, readSource } from "./source.ts";

export async function main(args: readonly string[]): Promise<number> {
  const command = subcommand("debug", "Open the REPL, stopped before a program's first line.")
    .argument("<file>", "the program")
    .argument("[args...]", "its arguments")
    .option("--classic", "accept Python 2")
    .passThroughOptions();
  const { classic = false } = parseArguments(command, args).opts<{ classic?: boolean }>();
  const [file] = command.args;
  const target = targetFor(command.args, classic);
  // A program that does not compile leaves nothing to debug.
  compileMain(readSource(file), file, classic);
  return startRepl(target, { file, debugs: true });
}
