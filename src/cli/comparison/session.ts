// Compares what has been entered in the REPL, for `:compare`.

import { BuildError } from "../../c-backend/index.ts";
import { CompileError, formatCompileError } from "../../compiler/index.ts";
import { CommandFailure } from "../../repl/command.ts";
import type { CompareEntries } from "../../repl/commands/compare.ts";
import { Comparer, DEFAULT_TIMEOUT_SECONDS, programOf } from "./comparer.ts";

export const compareEntries: CompareEntries = async ({ entries, classic, input, progress, signal }) => {
  const subject = { entries, classic, isSession: true };
  try {
    const program = programOf(subject);
    const options = { usesPython: true, timeoutSeconds: DEFAULT_TIMEOUT_SECONDS, progress, signal };
    return await Comparer.use(options, (comparer) => comparer.compare(subject, program, Buffer.from(input)));
  } catch (error) {
    if (signal.aborted) throw new CommandFailure("Interrupted.");
    if (error instanceof CompileError) throw new CommandFailure(formatCompileError(error));
    throw error instanceof BuildError ? new CommandFailure(`Cannot compare: ${error.message}`) : error;
  }
};
