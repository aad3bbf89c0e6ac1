// What every subcommand's argument parser has in common.

import { Command, CommanderError, Option } from "commander";
import { Exit, watchOutput } from "../outcome.ts";

/** Only help watches the output of `rsvp run`, which otherwise has no use for Node's streams. */
function writeOut(text: string): void {
  watchOutput();
  process.stdout.write(text);
}

export function subcommand(name: string, description: string): Command {
  const command = new Command(`rsvp ${name}`.trim()).description(description);
  return command.showSuggestionAfterError().exitOverride().configureOutput({ writeOut });
}

/** Its value is `O`. */
export const levelOption = (): Option => new Option("-O <level>", "-O0 turns the optimiser off").choices(["0", "1"]);

/** Parses, ending the command after help with status 0 and after a mistake with status 2. */
export function parseArguments(command: Command, args: readonly string[]): Command {
  try {
    return command.parse(args, { from: "user" });
  } catch (error) {
    throw error instanceof CommanderError ? new Exit(error.exitCode === 0 ? 0 : 2) : error;
  }
}
