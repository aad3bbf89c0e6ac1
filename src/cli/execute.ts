// Runs a program on the virtual machine, to its end.

import { dirname, resolve } from "node:path";
import { optimiseQuickly } from "../analysis/optimiser/quick.ts";
import { paceCollector } from "../vm/collector.ts";
import { Waiter } from "../vm/host/waiter.ts";
import type { Machine } from "../vm/machine.ts";
import { MemoryGuard } from "../vm/memory.ts";
import { type Pace, Slicer } from "../vm/slicer.ts";
import { callToEnd, interrupt, type Stop, startMachine, startTask } from "../vm/tasks.ts";
import { None } from "../vm/values/kinds.ts";
import type { Module } from "../vm/values/module.ts";
import { fromHostString } from "../vm/values/text.ts";
import { UsageError } from "./outcome.ts";
import { compileMain, readSource } from "./source.ts";
import { createSystem } from "./system.ts";

export interface RunOptions {
  readonly operands: readonly string[];
  readonly command?: string;
  readonly classic?: boolean;
  readonly O?: string;
  /** Stands in for running at full speed. */
  readonly runner?: (machine: Machine) => (budget: number) => Stop;
}

/** Stopping unwinds translated code, which is not free, so Ctrl-C may wait for a tenth of a second. */
const PACE: Pace = { milliseconds: 100, first: 2_000_000, longest: 50_000_000 };

/** RSVP_TIER is for tests and measurements: `interpreter` never translates, and `eager` does so at once. */
export function chooseTier(machine: Machine): void {
  const threshold = { interpreter: Number.POSITIVE_INFINITY, eager: 1 }[process.env.RSVP_TIER ?? ""];
  if (typeof threshold === "number") machine.translationThreshold = threshold;
}

async function runToEnd(machine: Machine, waiter: Waiter, runSlice: (budget: number) => Stop): Promise<number> {
  process.on("SIGINT", () => {
    if (machine.tasks.length > 0) interrupt(machine, "KeyboardInterrupt");
    waiter.cancel();
  });
  let stop = runSlice(PACE.first);
  let memory: MemoryGuard | undefined;
  while (stop.reason !== "finished" && stop.reason !== "raised") {
    // Making this takes as long as a short program does.
    memory ??= new MemoryGuard(1 / 2);
    await waiter.ready();
    if (stop.reason === "budget" && memory.isExhausted()) interrupt(machine, "MemoryError");
    if (stop.reason === "budget") paceCollector();
    stop = runSlice(memory.safeSlice);
  }
  machine.system.flush();
  if (stop.reason === "finished") return Number(stop.value);
  throw new Error(`${stop.exception.layout.cls.name} while the program was ending`);
}

export async function execute({ operands, command, classic = false, runner, O }: RunOptions): Promise<number> {
  const optimises = O !== "0";
  const argv = command === undefined ? operands : ["-c", ...operands];
  if (argv.length === 0) throw new UsageError("run needs a file, - or -c CODE");
  const isFile = command === undefined && argv[0] !== "-";
  const file = isFile ? resolve(argv[0]) : command === undefined ? "<stdin>" : "<string>";
  const compiled = compileMain(command ?? readSource(isFile ? file : "-"), file, classic);
  const unit = optimises ? optimiseQuickly(compiled) : compiled;
  const waiter = new Waiter();
  const host = { readInput: waiter.readInput, sleep: waiter.sleep };
  const machine = startMachine(
    createSystem({ argv, scriptFolder: isFile ? dirname(file) : "", classic, optimises, host }),
  );
  chooseTier(machine);
  machine.isPlainRun = runner === undefined;
  const module = callToEnd(machine, machine.hook("prepare_main"), [isFile ? fromHostString(file) : None]) as Module;
  startTask(machine, machine.hook("run_main"), [machine.link(unit, module), module]);
  if (runner !== undefined) return runToEnd(machine, waiter, runner(machine));
  const slicer = new Slicer(machine, PACE);
  return runToEnd(machine, waiter, (budget) => slicer.run(budget));
}
