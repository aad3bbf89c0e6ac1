// `rsvp` and `rsvp -i FILE`: the REPL, and the choice of its front end for every command that opens it.

import { dirname, resolve } from "node:path";
import type { Target } from "../../debugger/target.ts";
import { Session, type SessionOptions } from "../../repl/session.ts";
import { UsageError } from "../outcome.ts";
import { readSource } from "../source.ts";
import { deferredTarget } from "../targets/deferred-target.ts";

interface ReplArguments {
  /** The file to run first and its arguments, or nothing. */
  readonly argv: readonly string[];
  readonly classic?: boolean;
  readonly O?: string;
}

const compare: SessionOptions["compare"] = async (request) =>
  (await import("../comparison/session.ts")).compareEntries(request);

async function runFrontEnd(session: Session): Promise<void> {
  const isTerminal = process.stdin.isTTY && process.stdout.isTTY && process.env.TERM !== "dumb";
  if (isTerminal) await (await import("../../repl/ui/index.ts")).runInterface(session);
  else await (await import("../../repl/line-mode.ts")).runLineMode(session);
}

/** Runs a session on the target, closes that, and gives the exit status. */
export async function startRepl(target: Target, options: SessionOptions = {}): Promise<number> {
  const listen: SessionOptions["listen"] = async (address, origins) =>
    (await import("../targets/listen.ts")).listenBeside(target, address, origins);
  try {
    const session = await Session.create(target, { compare, listen, ...options });
    await runFrontEnd(session).finally(() => session.listening?.close());
    return session.exitStatus ?? 0;
  } finally {
    await target.close();
  }
}

/** A machine for the program that `argv` begins with, which must be a file that can be read. */
export function targetFor(argv: readonly string[], classic: boolean, optimises: boolean): Target {
  if (argv[0] === "-") throw new UsageError("the program must be a file, since the REPL reads standard input");
  readSource(argv[0]);
  return deferredTarget({ argv, scriptFolder: dirname(resolve(argv[0])), classic, optimises });
}

async function parse(args: readonly string[]): Promise<ReplArguments> {
  // The first prompt should not wait for a parser that has nothing to read.
  if (args.length === 0) return { argv: [] };
  const { levelOption, parseArguments, subcommand } = await import("./arguments.ts");
  const command = subcommand("", "Open the REPL.")
    .argument("[file]", "a file to run first, with -i")
    .argument("[args...]", "its arguments")
    .option("-i, --interactive", "run the file, then open the REPL on its globals")
    .option("--classic", "accept Python 2")
    .addOption(levelOption())
    .passThroughOptions();
  return { ...parseArguments(command, args).opts(), argv: command.args };
}

export async function main(args: readonly string[]): Promise<number> {
  const { argv, classic = false, O } = await parse(args);
  const optimises = O !== "0";
  if (argv.length === 0) return startRepl(deferredTarget({ argv: [""], scriptFolder: "", classic, optimises }));
  return startRepl(targetFor(argv, classic, optimises), { file: argv[0] });
}
