// Reads and compiles the program named on the command line.

import { readFileSync } from "node:fs";
import { CompileError, compile, formatCompileError } from "../compiler/index.ts";
import type { Unit } from "../isa/code.ts";
import { Exit, UsageError } from "./outcome.ts";

const REASONS: Record<string, string> = {
  ENOENT: "[Errno 2] No such file or directory",
  EACCES: "[Errno 13] Permission denied",
  EISDIR: "[Errno 21] Is a directory",
};

/** The bytes of a file, or of standard input for `-`. */
export function readSource(file: string): Uint8Array {
  try {
    return readFileSync(file === "-" ? 0 : file);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw new UsageError(`can't open file '${file}': ${REASONS[code ?? ""] ?? message}`);
  }
}

/** Compiles something, or shows the syntax error and ends the command. */
export function compiledOrExit<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    process.stderr.write(`${formatCompileError(error).trimEnd()}\n`);
    throw new Exit(1);
  }
}

export function compileMain(source: string | Uint8Array, file: string, classic: boolean): Unit {
  return compiledOrExit(() => compile(source, { file, name: "__main__", mode: "module", classic }));
}
