// `rsvp debug`: the REPL, stopped before a program's first line.

import { levelOption, parseArguments, subcommand } from "./arguments.ts";
import { UsageError } from "./outcome.ts";
import { startRepl, targetFor } from "./repl.ts";
import { compileMain, readSource } from "./source.ts";

interface DebugOptions {
  readonly classic?: boolean;
  readonly O?: string;
  readonly native?: boolean;
  readonly listen?: string;
  readonly allowOrigin?: readonly string[];
}

const gather = (value: string, earlier: readonly string[] = []) => [...earlier, value];

export async function main(args: readonly string[]): Promise<number> {
  const command = subcommand("debug", "Open the REPL, stopped before a program's first line.")
    .argument("<file>", "the program")
    .argument("[args...]", "its arguments")
    .option("--native", "debug a native build of it")
    .option("--listen <[host:]port>", "wait for a client instead; port 0 picks one")
    .option("--allow-origin <origin>", "let a web page from this origin connect; may be repeated", gather)
    .option("--classic", "accept Python 2")
    .addOption(levelOption())
    .passThroughOptions();
  const { classic = false, native, listen, allowOrigin, O } = parseArguments(command, args).opts<DebugOptions>();
  if (allowOrigin !== undefined && listen === undefined) throw new UsageError("--allow-origin needs --listen");
  const [file] = command.args;
  const machine = targetFor(command.args, classic, O !== "0");
  // A program that does not compile leaves nothing to debug.
  compileMain(readSource(file), file, classic);
  const target = native
    ? (await import("./native-target.ts")).createNativeTarget({ args: command.args.slice(1), classic })
    : machine;
  if (listen !== undefined) return (await import("./listen.ts")).serveProgram(target, file, listen, allowOrigin ?? []);
  return startRepl(target, { file, debugs: true });
}
