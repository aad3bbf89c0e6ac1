#!/usr/bin/env node
// The `rsvp` executable. Running a program has chunks of its own, because there start-up time counts most.

import type { RunOptions } from "../execute.ts";
import { loadChunk } from "./chunks.ts";

/** The options of a command line that runs a program and is too plain to need the parser. */
function plainRun(args: readonly string[]): RunOptions | undefined {
  const isNamed = args[0] === "run";
  const operands = args.slice(isNamed ? 1 : 0);
  const [first, second] = operands;
  if (first === "-c" && operands.length === 2) return { command: second, operands: [] };
  return first !== undefined && !first.startsWith("-") && (isNamed || first.endsWith(".py")) ? { operands } : undefined;
}

const options = plainRun(process.argv.slice(2));
if (options === undefined) loadChunk("main.js");
else (loadChunk("run.js") as typeof import("./run-entry.ts")).start(options);
