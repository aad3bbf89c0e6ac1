// One C file: a module's units, which share its globals, or one part of the core.

import type { Code, Unit } from "../../isa/code.ts";
import { comment, stringLiteral } from "../c-text.ts";
import { type CLine, type EmittedFunction, emitFunction, type UnitPlan } from "./function.ts";
import { Guesses } from "./guesses.ts";
import { busyFunctionsOf, heatOf } from "./heat.ts";
import type { Probes } from "./probes.ts";
import { ModuleScope, type Style, UnitScope } from "./scope.ts";

export interface CSource {
  readonly text: string;
  /** For each line of the text, the line of Python that it comes from, or null. */
  readonly sourceLines: readonly (number | null)[];
}

function toSource(lines: readonly (CLine | string)[]): CSource {
  const all = lines.flatMap((line): CLine[] =>
    typeof line === "string" ? line.split("\n").map((text) => ({ text, line: null })) : [line],
  );
  return { text: `${all.map(({ text }) => text).join("\n")}\n`, sourceLines: all.map(({ line }) => line) };
}

function planUnit(unit: Unit, module: ModuleScope, name: string): UnitPlan {
  const scope = new UnitScope(unit, module);
  if (module.style !== "fast") return { unit: scope, name, heat: () => false, guesses: null };
  return {
    unit: scope,
    name,
    heat: heatOf(scope),
    guesses: unit.library && busyFunctionsOf(unit) === undefined ? null : new Guesses(scope),
  };
}

function namespace(module: ModuleScope): string[] {
  if (module.isCore) return [];
  const globals = [...module.globals];
  return [
    ...globals.map(([, variable]) => `static Value ${variable};`),
    "static const Global globals[] = {",
    ...globals.map(([name, variable]) => `  {${stringLiteral(name)}, &${variable}},`),
    "  {NULL, NULL},",
    "};",
    `static Namespace space = {.globals = globals, .is_library = ${module.isLibrary}};`,
  ];
}

function unitDefinition({ unit: { unit, module, constants, codes, sourceLines }, name }: UnitPlan): string[] {
  return [
    `Unit ${name} = {`,
    `  .file = ${stringLiteral(unit.file)},`,
    `  .space = ${module.namespace},`,
    `  .body = &code_${codes[0].stem},`,
    ...(constants.isEmpty ? [] : [`  .recipes = ${constants.recipesName},`, `  .constants = ${constants.arrayName},`]),
    ...(unit.source === "" ? [] : ["  .source =", ...sourceLines.map((line) => `    ${stringLiteral(`${line}\n`)}`)]),
    "};",
  ];
}

/** `names` gives the C name of each unit's description, by which the program links to it. */
export function emitModule(
  units: readonly Unit[],
  names: readonly string[],
  core: ReadonlySet<string>,
  probes: Probes | null = null,
  style: Style = "fast",
): CSource {
  const module = new ModuleScope(units, core, probes, style);
  const plans = units.map((unit, index) => planUnit(unit, module, names[index]));
  const functions: EmittedFunction[] = plans.flatMap((plan) => plan.unit.codes.map((code) => emitFunction(plan, code)));
  return toSource([
    comment(`Compiled from ${units[0].file}.`),
    '#include "compiled.h"',
    ...(probes === null ? [] : ['#include "debug/probe.h"']),
    // Parameters, labels and variables are declared before it is known whether the body will need them.
    ...["label", "parameter", "variable", "but-set-variable"].map(
      (what) => `#pragma GCC diagnostic ignored "-Wunused-${what}"`,
    ),
    "",
    ...namespace(module),
    ...module.declarations(),
    ...plans.flatMap(({ unit, name }) => [...unit.constants.declarations(), `extern Unit ${name};`]),
    ...functions.flatMap(({ prototypes }) => prototypes),
    ...functions.flatMap(({ lines }) => ["", ...lines]),
    "",
    ...functions.flatMap(({ description }) => description),
    ...plans.flatMap(unitDefinition),
  ]);
}

/** Just the functions for some of the last unit's codes, as they would be in the module's file. */
export function emitFunctions(
  units: readonly Unit[],
  unit: Unit,
  codes: readonly Code[],
  core: ReadonlySet<string>,
): CSource {
  const plan = planUnit(unit, new ModuleScope(units, core), "unit");
  const chosen = plan.unit.codes.filter(({ routine }) => codes.includes(routine.code));
  return toSource(chosen.flatMap((code, index) => [...(index > 0 ? [""] : []), ...emitFunction(plan, code).lines]));
}

/** The function for each of a unit's codes, in their order. */
export function emitEachFunction(unit: Unit, core: ReadonlySet<string>): string[] {
  const plan = planUnit(unit, new ModuleScope([unit], core), "unit");
  return plan.unit.codes.map((code) => toSource(emitFunction(plan, code).lines).text);
}
