// `rsvp run --trace`: writes each instruction of the user's code to standard error, with the registers that it changed.

import { basename } from "node:path";
import { Tracer } from "../debugger/history/tracer.ts";
import { isUserCode } from "../debugger/inspection/stack.ts";
import type { TraceEntry } from "../debugger/target.ts";
import { toBinary } from "../vm/host/host.ts";
import type { Machine } from "../vm/machine.ts";
import { run, type Stop } from "../vm/tasks.ts";

/** How many instructions are stepped through between looks at Ctrl-C. */
const SLICE = 20_000;
const CLOCK_WIDTH = 8;
const INSTRUCTION_WIDTH = 44;
const DEEPEST_INDENT = 20;

function format(entry: TraceEntry, previous: TraceEntry | null): string {
  const { clock, depth, location, instruction, changes } = entry;
  const indent = "| ".repeat(Math.min(depth, DEEPEST_INDENT));
  const registers = Object.entries(changes).map(([name, text]) => `${name}=${text}`);
  const text = `${indent}  ${instruction}`.padEnd(INSTRUCTION_WIDTH);
  const row = `${String(clock).padStart(CLOCK_WIDTH)}  ${text} ${registers.join(" ")}`.trimEnd();
  if (previous?.depth === depth && previous.location.line === location.line) return `${row}\n`;
  const heading = `${basename(location.file)}:${location.line} in ${location.function}: ${location.text.trim()}`;
  return `${" ".repeat(CLOCK_WIDTH)}  ${indent}${heading}\n${row}\n`;
}

/** What to call instead of `run`. The clock starts again from 0, leaving out the loading of the library. */
export function tracing(machine: Machine): () => Stop {
  let previous: TraceEntry | null = null;
  const tracer = new Tracer(machine, isUserCode, (entry) => {
    machine.system.writeError(toBinary(format(entry, previous)));
    previous = entry;
  });
  machine.clock = 0;
  machine.translationThreshold = Number.POSITIVE_INFINITY;
  return () => {
    let stop: Stop = { reason: "budget" };
    for (let count = 0; count < SLICE && stop.reason === "budget"; count++) {
      tracer.observe();
      stop = run(machine, 1);
    }
    if (machine.tasks.length === 0) tracer.close();
    return stop;
  };
}
