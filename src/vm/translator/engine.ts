// Steers V8's optimising compiler towards translated code.
//
// Left alone it spends over half its time on the interpreter and the translator, which are busy only while a program
// warms up, and the program's own code queues behind them. V8's flags are the whole process's, so only a machine that
// `ownsProcess` touches them, and puts each back at once. An engine that ignores them is merely slower.

import { createRequire } from "node:module";
import { interpreterFunctions } from "../interpreter/loop.ts";
import { DEFAULT_RECURSION_LIMIT, type Machine } from "../machine.ts";

let setFlags: ((flags: string) => void) | undefined;

function excludeInterpreter(set: (flags: string) => void): void {
  set("--allow-natives-syntax");
  try {
    const exclude = new Function("each", "%NeverOptimizeFunction(each)");
    for (const each of interpreterFunctions()) exclude(each);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
  } finally {
    set("--no-allow-natives-syntax");
  }
}

/** Runs the translator without having it optimised. From the first call on, the interpreter is not either. */
export function whileTranslating<Result>(machine: Machine, translating: () => Result): Result {
  if (!machine.ownsProcess) return translating();
  if (setFlags === undefined) {
    setFlags = (createRequire(import.meta.url)("node:v8") as typeof import("node:v8")).setFlagsFromString;
    // Frames too deep for the JavaScript stack finish in the interpreter, which is then busy for good.
    if (machine.recursionLimit <= DEFAULT_RECURSION_LIMIT) excludeInterpreter(setFlags);
  }
  setFlags("--no-turbofan");
  try {
    return translating();
  } finally {
    setFlags("--turbofan");
  }
}
