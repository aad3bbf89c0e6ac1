// `rsvp build`: compiles a program to a native executable.

import { dirname, resolve } from "node:path";
import { BuildError, build, type Program } from "../c-backend/index.ts";
import { CompileError, formatCompileError } from "../compiler/index.ts";
import { parseArguments, subcommand } from "./arguments.ts";
import { installedFolders, loadProgram, searchPathFor } from "./load-program.ts";
import { CommandError, Exit } from "./outcome.ts";

const INTERRUPTED = 130;
const QUIET_FOR_MS = 3000;

function load(file: string, classic: boolean): Program {
  try {
    return loadProgram(file, searchPathFor(dirname(file)), classic);
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    process.stderr.write(`${formatCompileError(error).trimEnd()}\n`);
    throw new Exit(1);
  }
}

/** On a terminal each message replaces the last. Elsewhere one that only counts further is shown now and then. */
function progressDisplay(): { show: (message: string) => void; clear: () => void } {
  const { stderr } = process;
  let [topic, shownAt] = ["", 0];
  const clear = () => stderr.isTTY && stderr.write("\r\x1b[K");
  const show = (message: string) => {
    const isSameTopic = message.split(":")[0] === topic;
    if (isSameTopic && !stderr.isTTY && Date.now() - shownAt < QUIET_FOR_MS) return;
    if (stderr.isTTY) stderr.write(`${isSameTopic || topic === "" ? "\r\x1b[K" : "\n"}${message}`);
    else stderr.write(`${message}\n`);
    [topic, shownAt] = [message.split(":")[0], Date.now()];
  };
  return { show, clear };
}

export async function main(args: readonly string[]): Promise<number> {
  const command = subcommand("build", "Compile a Python program, and the modules that it imports, to an executable.")
    .argument("<file>", "the program")
    .option("-o, --output <name>", "the executable; working data goes in NAME.lplc/", "_main")
    .option("-q, --quiet", "show no build messages")
    .option("--classic", "accept Python 2");
  const {
    output,
    quiet,
    classic = false,
  } = parseArguments(command, args).opts<{ output: string; quiet?: boolean; classic?: boolean }>();
  const program = load(resolve(command.args[0]), classic);
  const display = quiet ? null : progressDisplay();
  const interruption = new AbortController();
  process.once("SIGINT", () => interruption.abort());
  try {
    await build({ ...program, ...installedFolders, output, progress: display?.show, signal: interruption.signal });
  } catch (error) {
    if (interruption.signal.aborted) return INTERRUPTED;
    throw error instanceof BuildError ? new CommandError(error.message) : error;
  } finally {
    display?.clear();
  }
  if (!quiet) process.stderr.write(`Built ${output} in ${process.uptime().toFixed(1)} s\n`);
  return 0;
}
