// Steers V8's compilers towards translated code.
//
// Left alone, the optimising one spends over half its time on the interpreter and the translator, which are busy only
// while a program warms up, and the program's own code queues behind them. V8's flags are the whole process's, so each
// is put back at once, and none is touched if the user has set any of the kind. Without this the VM is merely slower.

import { interpreterFunctions } from "../interpreter/loop.ts";
import { DEFAULT_RECURSION_LIMIT } from "../machine.ts";
import { v8 } from "../memory.ts";
import type { Routine } from "../routine.ts";

const hasUsualFlags = !/jitless|lite.mode|opt\b|turbo|sparkplug|feedback|natives/.test(
  `${process.execArgv} ${process.env.NODE_OPTIONS}`,
);
let hasExcludedInterpreter = false;

function withFlags<Result>(flags: string, usual: string, work: () => Result): Result {
  v8().setFlagsFromString(flags);
  try {
    return work();
  } finally {
    v8().setFlagsFromString(usual);
  }
}

/**
 * Stepping keeps the interpreter busy for good, and so does deep recursion. A program that wants that has raised the
 * limit by the time its own code is hot.
 */
function isOnlyWarmingUp({ isLibrary, program: { machine } }: Routine): boolean {
  return machine.isPlainRun && !isLibrary && machine.recursionLimit <= DEFAULT_RECURSION_LIMIT;
}

function excludeInterpreter(): void {
  hasExcludedInterpreter = true;
  try {
    const exclude = new Function("each", "%NeverOptimizeFunction(each)");
    for (const each of interpreterFunctions()) exclude(each);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
  }
}

/**
 * Runs the translator without having it optimised. What it makes is known to be hot, so that is compiled to machine
 * code, and gathers feedback, from its first call.
 */
export function whileTranslating<Result>(routine: Routine, translating: () => Result): Result {
  if (!hasUsualFlags) return translating();
  if (!hasExcludedInterpreter && isOnlyWarmingUp(routine)) {
    withFlags("--allow-natives-syntax", "--no-allow-natives-syntax", excludeInterpreter);
  }
  return withFlags(
    "--no-turbofan --always-sparkplug --no-lazy-feedback-allocation",
    "--turbofan --no-always-sparkplug --lazy-feedback-allocation",
    translating,
  );
}
