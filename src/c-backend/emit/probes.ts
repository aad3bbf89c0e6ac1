// What a debug build adds to the user's functions: calls to runtime/debug/probe.h that report frames and lines.

import type { Code, Unit } from "../../isa/code.ts";
import type { Program } from "../program.ts";
import { isOperation, type Step, slotVariable } from "./steps.ts";
import type { Writer } from "./writer.ts";

/** A place that a debug build can report being at: the start of a function, or of one of its lines. */
export interface Site {
  readonly unit: Unit;
  readonly code: Code;
  readonly pc: number;
  readonly isLineStart: boolean;
}

/** Numbers the sites of a program, for the emitter and for the debugger alike. */
export class Probes {
  readonly sites: Site[] = [];
  /** The site of each function's start. Those of its lines follow it. */
  private readonly firsts = new Map<Code, number>();

  constructor({ main, modules }: Program) {
    for (const unit of [...main, ...modules.flatMap(({ unit }) => unit ?? [])]) {
      for (const code of unit.codes) {
        this.firsts.set(code, this.sites.length);
        this.sites.push({ unit, code, pc: 0, isLineStart: false });
        for (const pc of code.body.lineStarts) this.sites.push({ unit, code, pc, isLineStart: true });
      }
    }
  }

  /** The site at or last before an instruction. */
  siteOf(code: Code, pc: number): number {
    return (this.firsts.get(code) ?? 0) + 1 + code.body.lineStarts.findLastIndex((start) => start <= pc);
  }
}

/** The statement that opens a function. Not part of its steps, since a resumed generator jumps over those. */
export function frameProbe({ module: { probes }, scope: { routine, locals } }: Writer): string[] {
  if (probes === null) return [];
  const addresses = routine.code.body.variables.map((_, slot) => `&${locals.value(slotVariable(slot))}`);
  return [`RS_PROBE_FRAME(${[probes.siteOf(routine.code, 0), ...addresses, "NULL"].join(", ")});`];
}

export const raiseProbe = ({ module }: Writer): string[] =>
  module.probes === null ? [] : ["rs_probe_raised(&probe);"];

/** What comes before a step. */
export function writeProbes(writer: Writer, step: Step): void {
  const { probes } = writer.module;
  if (probes === null) return;
  const { code, steps } = writer.scope.routine;
  const site = probes.siteOf(code, step.pc);
  if (probes.sites[site].isLineStart && probes.sites[site].pc === step.pc)
    writer.write(`rs_probe_line(&probe, ${site});`);
  else if (isOperation(steps[step.pc - 1], "Yield")) writer.write(`probe.site = ${site};`);
  if (isOperation(step, "Return", "Yield")) writer.write(`probe.result = ${writer.value(step.inputs[0])};`);
  else if (isOperation(step, "MakeGenerator")) writer.write("probe.result = RS_NONE;");
}
