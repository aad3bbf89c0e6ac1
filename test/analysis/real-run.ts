// Watches a program run in the interpreter, and reports whatever it does that the analysis ruled out.

import { readFileSync } from "node:fs";
import { dirname } from "node:path";
import { inputsOf } from "../../src/analysis/engine/graph.ts";
import {
  type Analysis,
  analyse,
  type Definition,
  describeTypes,
  type Type,
  type Types,
} from "../../src/analysis/index.ts";
import { loadProgram as loadUnits } from "../../src/cli/load-program.ts";
import { isConstantInput, SECOND_ENTRY, VALUE } from "../../src/isa/code.ts";
import { isFrameCall } from "../../src/isa/flow.ts";
import { instructionSet } from "../../src/isa/instructions.ts";
import type { Frame } from "../../src/vm/frames.ts";
import type { Site } from "../../src/vm/interpreter/site.ts";
import type { Machine } from "../../src/vm/machine.ts";
import type { Program, Routine } from "../../src/vm/routine.ts";
import { run } from "../../src/vm/tasks.ts";
import type { Value } from "../../src/vm/values/index.ts";
import { DONE, Kind, MISSING } from "../../src/vm/values/kinds.ts";
import { isKind } from "../../src/vm/values/tests.ts";
import { loadProgram } from "../support/machine.ts";

export interface Comparison {
  readonly violations: string[];
  /** How many different pairs of an operand and a class were seen, and how many had no `unknown` to hide behind. */
  readonly seen: number;
  readonly exact: number;
}

function covers(machine: Machine, type: Type, value: Value): boolean {
  const { name } = machine.typeOf(value);
  switch (type.kind) {
    case "unknown":
      return true;
    case "builtin":
      return type.name === name || (type.name === "iterator" && /iterator|reversed/.test(name));
    case "instance":
      return type.name === name;
    case "class":
      return isKind(value, Kind.Class) && value.name === type.name;
    case "function":
    case "method":
      // A method that is loaded to be called stays unbound, with its receiver in the context.
      if (!isKind(value, Kind.Function)) return type.kind === "method" && name === "method";
      return value.routine.code.qualifiedName === type.name;
    case "module":
      return name === "module";
    case "library":
      if (isKind(value, Kind.Class)) return type.name.split(".").at(-1) === value.name;
      return type.name.includes(".") || name === "module" || name === "builtin_function_or_method";
  }
}

class Observer {
  readonly violations = new Set<string>();
  seen = 0;
  exact = 0;
  private readonly definitions = new Map<Routine, Definition | undefined>();
  private readonly checked = new Map<Definition, Set<unknown>[]>();

  constructor(
    private readonly machine: Machine,
    private readonly analysis: Analysis,
  ) {}

  /** The machine compiles the program for itself. Code from `exec` has no counterpart. */
  definitionOf(routine: Routine): Definition | undefined {
    if (routine.isLibrary) return undefined;
    if (!this.definitions.has(routine)) {
      const { file, codes } = routine.program.unit;
      const index = codes.indexOf(routine.code);
      const match = this.analysis.definitions.find((each) => each.unit.file === file && each.index === index);
      this.definitions.set(routine, match);
    }
    return this.definitions.get(routine);
  }

  private isNew(definition: Definition, pc: number, what: unknown): boolean {
    const sites = this.checked.get(definition) ?? [];
    this.checked.set(definition, sites);
    sites[pc] ??= new Set();
    return sites[pc].size < sites[pc].add(what).size;
  }

  private report({ unit, code }: Definition, pc: number, message: string): void {
    const { op, span } = code.body.instructions[pc];
    this.violations.add(`${unit.file}:${span.line}: ${op} at ${pc} in ${code.qualifiedName}: ${message}`);
  }

  private checkValue(definition: Definition, pc: number, role: number, value: Value | undefined, types: () => Types) {
    if (value === undefined || value === MISSING || value === DONE) return;
    const { machine } = this;
    const own = isKind(value, Kind.Class) ? value.name : isKind(value, Kind.Function) ? value.routine.code.name : "";
    const { name } = machine.typeOf(value);
    if (!this.isNew(definition, pc, `${role} ${name} ${own}`)) return;
    const inferred = types();
    this.seen++;
    if (inferred.every(({ kind }) => kind !== "unknown")) this.exact++;
    if (!inferred.some((type) => covers(machine, type, value))) {
      this.report(definition, pc, `saw ${name} ${own}, inferred ${describeTypes(inferred)}`);
    }
  }

  /** Checks the instruction that a frame is about to run. Every value is checked as it is used or stored. */
  checkStep({ pc, base }: Frame, definition: Definition): void {
    const { machine } = this;
    const facts = () => this.analysis.factsAt(definition, pc);
    if (this.isNew(definition, pc, "reached") && !facts().isReachable) this.report(definition, pc, "reached");
    const instruction = definition.code.body.instructions[pc];
    const first = Number(instruction.op === "JumpWithArguments");
    for (const [index, input] of inputsOf(instruction).entries()) {
      if (isConstantInput(input)) continue;
      const value = input === VALUE ? machine.value : machine.stack[base + input];
      this.checkValue(definition, pc, index, value, () => facts().operands[first + index]);
    }
    if (instructionSet[instruction.op].reads.includes("source")) {
      this.checkValue(definition, pc, -1, machine.source, () => facts().result);
    }
  }

  /** A function entered straight from a call is among the call's targets, unless the callee was unknown. */
  checkEntry(caller: Frame, callee: Definition): void {
    const definition = this.definitionOf(caller.routine);
    if (definition === undefined || !isFrameCall(definition.code.body.instructions[caller.pc])) return;
    if (!this.isNew(definition, caller.pc, callee)) return;
    const { operands, targets } = this.analysis.factsAt(definition, caller.pc);
    const isVague = operands[0]?.some(({ kind, scope }) => kind === "unknown" || scope?.isEscaped);
    if (!isVague && !targets.includes(callee)) this.report(definition, caller.pc, `entered ${callee.code.name}`);
  }
}

/** An instruction is watched this many times, so that a long loop does not take long. */
const MOST_VISITS = 200;
/** The few programs that run for longer than this many instructions are watched only so far. */
const BUDGET = 2_000_000;

export function compareWithRun(file: string, classic: boolean): Comparison {
  const analysis = analyse(loadUnits(file, [dirname(file)], classic));
  const { machine } = loadProgram(readFileSync(file), Number.POSITIVE_INFINITY, file, classic);
  const observer = new Observer(machine, analysis);
  const watch = (program: Program) => {
    for (const index of program.unit.library ? [] : program.unit.codes.keys()) {
      for (const site of program.routine(index).prepare()) site.breakpoint = true;
    }
  };
  machine.image.programs.forEach(watch);
  machine.image.onAppend = watch;
  const visits = new Map<Site, number>();
  const end = machine.clock + BUDGET;
  while (machine.clock < end && run(machine, end - machine.clock).reason === "breakpoint") {
    const { frame, frames } = machine;
    const site = frame.routine.prepare()[frame.pc];
    visits.set(site, (visits.get(site) ?? 0) + 1);
    site.breakpoint = visits.get(site) !== MOST_VISITS;
    const definition = observer.definitionOf(frame.routine);
    // A call with the wrong arguments gets no further than the first entry.
    if (definition === undefined || frame.pc < SECOND_ENTRY) continue;
    observer.checkStep(frame, definition);
    if (frame.pc === SECOND_ENTRY) observer.checkEntry(frames[frames.length - 2], definition);
  }
  return { violations: [...observer.violations], seen: observer.seen, exact: observer.exact };
}
