// The errors that the package's users see in place of the compiler's and the debugger's own.

import { CompileError, formatCompileError } from "../compiler/index.ts";

export class PythonError extends Error {
  override name = "PythonError";

  constructor(
    readonly type: string,
    message: string,
    readonly traceback: string,
  ) {
    super(message);
  }
}

export class DebuggerError extends Error {
  override name = "DebuggerError";
}

/** Runs something that compiles, and gives a fault in the source as a PythonError. */
export function compiling<Result>(action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw error instanceof CompileError ? new PythonError(error.type, error.message, formatCompileError(error)) : error;
  }
}
