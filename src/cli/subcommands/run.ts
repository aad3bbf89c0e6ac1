// `rsvp run`: runs a program on the virtual machine.

import { execute } from "../execute.ts";
import { levelOption, parseArguments, subcommand } from "./arguments.ts";

export async function main(args: readonly string[]): Promise<number> {
  const command = subcommand("run", "Run a Python program on the virtual machine.")
    .argument("[file]", "the program, or - for standard input")
    .argument("[args...]", "its arguments")
    .option("-c, --command <code>", "run this text instead of a file")
    .option("--trace", "write each of the program's instructions to standard error as it runs")
    .option("--classic", "accept Python 2")
    .addOption(levelOption())
    .passThroughOptions();
  const { trace, ...options } = parseArguments(command, args).opts();
  const runner = trace ? (await import("../trace.ts")).tracing : undefined;
  return execute({ ...options, operands: command.args, runner });
}
