// The view of the image: the code at each address, with each unit's constants and each module's attributes.

import { constantText } from "../../isa/constant-text.ts";
import type { Program } from "../../vm/routine.ts";
import type { Module } from "../../vm/values/module.ts";
import { routinesOf } from "../inspection/code.ts";
import { TargetError } from "../target.ts";
import { aligned, omission, sections, type ViewContext } from "./context.ts";
import { userPrograms } from "./table-rows.ts";

const MOST_ROWS = 100;
const MOST_UNITS = 30;
const LONGEST_CONSTANTS = 240;

function codeLayout(program: Program, limit: number): string[] {
  const { unit } = program;
  const rows = routinesOf(program).map(({ address, code }) => {
    const { length } = code.body.instructions;
    return [
      address,
      length,
      code.kind.replace("_", " "),
      code.kind === "module" ? unit.name : code.qualifiedName,
      code.span.line,
    ];
  });
  const constants = [...new Set(unit.codes.flatMap(({ body }) => body.constants.map(constantText)))].join(", ");
  return [
    `Code of ${unit.file}`,
    ...aligned([["address", "size", "kind", "name", "line"], ...rows.slice(0, limit)]),
    ...omission(rows.length, limit, "pieces of code"),
    `  constants: ${constants.length > LONGEST_CONSTANTS ? `${constants.slice(0, LONGEST_CONSTANTS)}…` : constants}`,
  ];
}

function attributes({ text }: ViewContext, module: Module, limit: number): string[] {
  const rows = [...module.addresses].flatMap(([name, { value }], position) => {
    return value === undefined || /^__\w+__$/.test(name) ? [] : [[position, name, text(value)]];
  });
  if (rows.length === 0) return [];
  return [
    `Attributes of module ${text(module.get("__name__") ?? "")}`,
    ...aligned([["place", "name", "value"], ...rows.slice(0, limit)]),
    ...omission(rows.length, limit, "attributes"),
  ];
}

function library(programs: readonly Program[], isListed: boolean): string[] {
  const rows = programs.map(({ unit, addressOf }) => [addressOf(0), unit.codes.length, unit.name, unit.file]);
  const codes = programs.reduce((sum, { unit }) => sum + unit.codes.length, 0);
  return [
    "Library",
    `  ${codes} pieces of code in ${programs.length} units, from address ${programs[0].addressOf(0)}, decoded on first use`,
    ...(isListed ? aligned([["address", "codes", "module", "file"], ...rows]) : []),
  ];
}

export function imageView(context: ViewContext, argument: string): string[] {
  if (argument !== "" && argument !== "all") throw new TargetError("Usage: :image [all]");
  const { machine } = context;
  const isAll = argument === "all";
  const limit = isAll ? Number.POSITIVE_INFINITY : MOST_ROWS;
  const programs = userPrograms(machine);
  const shown = isAll ? programs : programs.slice(-MOST_UNITS);
  return sections(
    shown.length < programs.length
      ? [`The last ${shown.length} of ${programs.length} units; :image all shows every one.`]
      : [],
    ...shown.map((program) => codeLayout(program, limit)),
    ...[...new Set(shown.map(({ module }) => module))].map((module) => attributes(context, module, limit)),
    library(
      machine.image.programs.filter(({ unit }) => unit.library),
      isAll,
    ),
  );
}

/** The layout of a program that has not run, whose module attributes are known only by the stores to them. */
export function staticLayout(program: Program): string[] {
  const instructions = program.unit.codes.flatMap(({ body }) => body.instructions);
  const names = new Set(instructions.flatMap((each) => (each.op === "StoreAddress" ? [each.name] : [])));
  return [...codeLayout(program, Number.POSITIVE_INFINITY), `  module attributes: ${[...names].join(", ") || "none"}`];
}
