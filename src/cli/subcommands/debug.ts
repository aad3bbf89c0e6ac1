// `rsvp debug`: the REPL, stopped before a program's first line.

import { UsageError } from "../outcome.ts";
import { compileMain, readSource } from "../source.ts";
import { startRepl, targetFor } from "./repl.ts";

interface DebugArguments {
  /** The program and its arguments. */
  readonly argv: readonly string[];
  readonly classic?: boolean;
  readonly O?: string;
  readonly native?: boolean;
  readonly listen?: string;
  readonly allowOrigin?: readonly string[];
}

const gather = (value: string, earlier: readonly string[] = []) => [...earlier, value];

async function parse(args: readonly string[]): Promise<DebugArguments> {
  // Options come first, and without any the first stop need not wait for the parser.
  if (args.length > 0 && !args[0].startsWith("-")) return { argv: args };
  const { levelOption, parseArguments, subcommand } = await import("./arguments.ts");
  const command = subcommand("debug", "Open the REPL, stopped before a program's first line.")
    .argument("<file>", "the program")
    .argument("[args...]", "its arguments")
    .option("--native", "debug a native build of it")
    .option("--listen <[host:]port>", "wait for a client instead; port 0 picks one")
    .option("--allow-origin <origin>", "let a web page from this origin connect; may be repeated", gather)
    .option("--classic", "accept Python 2")
    .addOption(levelOption())
    .passThroughOptions();
  return { ...parseArguments(command, args).opts(), argv: command.args };
}

export async function main(args: readonly string[]): Promise<number> {
  const { argv, classic = false, native, listen, allowOrigin, O } = await parse(args);
  if (allowOrigin !== undefined && listen === undefined) throw new UsageError("--allow-origin needs --listen");
  const [file] = argv;
  const machine = targetFor(argv, classic, O !== "0");
  // A program that does not compile leaves nothing to debug.
  compileMain(readSource(file), file, classic);
  const target = native
    ? (await import("../targets/native-target.ts")).createNativeTarget({ args: argv.slice(1), classic })
    : machine;
  if (listen !== undefined)
    return (await import("../targets/listen.ts")).serveProgram(target, file, listen, allowOrigin ?? []);
  return startRepl(target, { file, debugs: true });
}
