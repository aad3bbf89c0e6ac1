// `run` and `evaluate`: a new machine whose standard streams are strings, run in slices so that the caller stays alive.

import { optimiseQuickly } from "../analysis/optimiser/quick.ts";
import { createSystem } from "../cli/system.ts";
import { compile } from "../compiler/index.ts";
import type { Unit } from "../isa/code.ts";
import { type Binary, type Host, type OutputStream, toBinary } from "../vm/host/host.ts";
import { Waiter } from "../vm/host/waiter.ts";
import type { Machine } from "../vm/machine.ts";
import { callToEnd, run as runSlice, type Stop, startMachine, startTask } from "../vm/tasks.ts";
import type { Closure } from "../vm/values/function.ts";
import type { Value } from "../vm/values/index.ts";
import type { Instance } from "../vm/values/instance.ts";
import { None } from "../vm/values/kinds.ts";
import type { Module } from "../vm/values/module.ts";
import { fromHostString, isText, toHostString } from "../vm/values/text.ts";
import { toData } from "./data.ts";
import type { Data, EvaluateOptions, Program, RunOptions, RunResult } from "./declarations.d.ts";
import { compiling, PythonError } from "./errors.ts";
import { type Compiled, contentsOf, surroundingsOf } from "./program.ts";

/** The instructions between turns of the event loop: some milliseconds of translated code. */
const SLICE = 5_000_000;

type Ending = Extract<Stop, { reason: "finished" | "raised" }>;

class Execution {
  readonly machine: Machine;
  readonly main: Module;
  private readonly waiter = new Waiter();
  private readonly written: Record<OutputStream, Buffer[]> = { 1: [], 2: [] };
  private readonly signal: AbortSignal | undefined;

  constructor(compiled: Compiled, options: RunOptions) {
    const input = [toBinary(options.input ?? "")];
    const host: Partial<Host> = {
      isTerminal: () => false,
      readInput: () => input.pop() ?? "",
      sleep: this.waiter.sleep,
      writeOutput: (stream, data) => this.write(stream, data),
    };
    this.signal = options.signal;
    this.machine = startMachine(createSystem({ ...surroundingsOf(compiled, options), host }));
    const file = compiled.path === null ? None : fromHostString(compiled.path);
    this.main = callToEnd(this.machine, this.machine.hook("prepare_main"), [file]) as Module;
  }

  link(unit: Unit): Closure {
    return this.machine.link(optimiseQuickly(unit), this.main);
  }

  async call(closure: Closure, args: readonly Value[] = []): Promise<Ending> {
    const { machine, waiter, signal } = this;
    const wake = () => waiter.cancel();
    signal?.addEventListener("abort", wake);
    try {
      startTask(machine, closure, args);
      for (;;) {
        signal?.throwIfAborted();
        const stop = runSlice(machine, SLICE);
        if (stop.reason === "finished" || stop.reason === "raised") return stop;
        await waiter.ready();
      }
    } finally {
      signal?.removeEventListener("abort", wake);
    }
  }

  /** What has been written since the last time of asking. */
  take(stream: OutputStream): string {
    this.machine.system.flush();
    return Buffer.concat(this.written[stream].splice(0)).toString();
  }

  async errorFor(exception: Instance): Promise<PythonError> {
    const { machine } = this;
    const toText = compile("lambda error: str(error)", { file: "<api>", name: "builtins", mode: "expression" });
    const text = await this.call(callToEnd(machine, machine.link(toText, machine.builtins)) as Closure, [exception]);
    const message = text.reason === "finished" && isText(text.value) ? toHostString(text.value) : "";
    this.take(2);
    await this.call(machine.hook("report_exception"), [exception]);
    return new PythonError(exception.layout.cls.name, message, this.take(2));
  }

  private write(stream: OutputStream, data: Binary): 0 {
    this.written[stream].push(Buffer.from(data, "latin1"));
    return 0;
  }
}

export async function run(program: Program | string, options: RunOptions = {}): Promise<RunResult> {
  const compiled = contentsOf(program);
  const execution = new Execution(compiled, options);
  const { machine, main } = execution;
  const ending = await execution.call(machine.hook("run_main"), [execution.link(compiled.unit), main]);
  if (ending.reason === "raised") throw await execution.errorFor(ending.exception);
  return { status: Number(ending.value), stdout: execution.take(1), stderr: execution.take(2) };
}

export async function evaluate(expression: string, options: EvaluateOptions = {}): Promise<Data> {
  if (typeof expression !== "string") throw new TypeError("the expression must be a string");
  const compiled = contentsOf(options.program ?? "");
  const settings = { file: "<expression>", name: "__main__", mode: "expression", classic: compiled.classic } as const;
  const unit = compiling(() => compile(expression.trim(), settings));
  const execution = new Execution(compiled, options);
  const { machine } = execution;
  let ending = await execution.call(execution.link(compiled.unit));
  if (ending.reason === "finished") ending = await execution.call(execution.link(unit));
  try {
    if (ending.reason === "raised") throw await execution.errorFor(ending.exception);
    return toData(machine, ending.value);
  } finally {
    await execution.call(machine.hook("finish_main"), [None]);
  }
}
