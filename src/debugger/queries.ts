// Questions to the analysis about what a machine has been given so far. Nothing is analysed until one is asked.

import { basename } from "node:path";
import {
  type Analysis,
  analyse,
  className,
  type Denotation,
  describeTypes,
  type Name,
  type Reference,
  referencesTo,
  resolvePath,
  type SourceModule,
  UnknownName,
} from "../analysis/index.ts";
import { unoptimised } from "../analysis/optimiser/quick.ts";
import type { Unit } from "../isa/code.ts";
import { splitLines } from "../text/lines.ts";
import { didYouMean, nearest } from "../text/suggest.ts";
import type { Answer } from "../vm/host/host.ts";
import type { Machine } from "../vm/machine.ts";
import { TargetError } from "./target.ts";

/** What typed code can use without binding it. A program's own files get a NameError, as they would when run. */
const PROMPT_NAMES = new Set(["m", "ldir", "lref", "ltype", "ltypes", "lname"]);
export const isOffered = ({ file }: Unit, name: string): boolean =>
  PROMPT_NAMES.has(name) && file.startsWith("<snippet ");

const latest = new WeakMap<Machine, { readonly units: readonly Unit[]; readonly analysis: Analysis }>();

/** The modules that have been imported, as they were then, and those that could be. */
function modulesOf({ system: { host } }: Machine, units: readonly Unit[]): SourceModule[] {
  const loaded = new Map(units.filter(({ name }) => name !== "__main__").map((unit) => [unit.name, unit]));
  const folders = new Map<string, readonly string[]>([["", host.process().searchPath]]);
  const modules: SourceModule[] = [];
  const wanted = new Set(units.flatMap(({ imports }) => imports));
  for (const name of loaded.keys()) wanted.add(name);
  for (const name of wanted) {
    const found = host.findModule(name, folders.get(name.slice(0, Math.max(name.lastIndexOf("."), 0))) ?? []);
    const unit =
      loaded.get(name) ??
      (found?.compiled != null && "unit" in found.compiled ? unoptimised(found.compiled.unit) : null);
    if (unit === null && found?.folders == null) continue;
    if (found?.folders != null) folders.set(name, found.folders);
    modules.push({ name, unit, isPackage: found?.folders != null });
    for (const each of unit?.imports ?? []) wanted.add(each);
  }
  return modules;
}

export function analysisOf(machine: Machine): Analysis {
  const units = [
    ...new Set(machine.image.programs.map(({ unit }) => unoptimised(unit)).filter(({ library }) => !library)),
  ];
  const known = latest.get(machine);
  if (known?.units.length === units.length && known.units.every((unit, index) => unit === units[index])) {
    return known.analysis;
  }
  const analysis = analyse({
    main: units.filter(({ name }) => name === "__main__"),
    modules: modulesOf(machine, units),
  });
  latest.set(machine, { units, analysis });
  return analysis;
}

/** Throws a TargetError, with a suggestion, for a name that is not there. */
export function denotationOf(machine: Machine, module: string, path: string): Denotation {
  const analysis = analysisOf(machine);
  const start = analysis.modules.get(module);
  if (start === undefined) throw new TargetError(`${module} is not one of the program's own modules.`);
  try {
    return resolvePath(analysis, start, path);
  } catch (error) {
    if (!(error instanceof UnknownName)) throw error;
    throw new TargetError(error.message + didYouMean(nearest(error.part, error.candidates).map((name) => `'${name}'`)));
  }
}

export type Place = Pick<Reference, "definition" | "span">;

const sourceLines = new WeakMap<Unit, readonly string[]>();

export function sourceLineOf({ definition: { unit }, span }: Place): string {
  const lines = sourceLines.get(unit) ?? splitLines(unit.source);
  sourceLines.set(unit, lines);
  return lines[span.line - 1] ?? "";
}

export const placeText = ({ definition, span }: Place): string => `${basename(definition.unit.file)}:${span.line}`;

/** The fields of `Binding` in lib/_queries.py. */
function bindingAnswer({ name }: Name, binding: Reference): Answer {
  const { kind, span, types } = binding;
  const isQuoted = kind === "attribute" && span.line === span.endLine;
  const text = isQuoted ? [...sourceLineOf(binding)].slice(span.column, span.endColumn).join("") : name;
  const classes = [...new Set(types.map(className))].sort();
  const described = classes.map((each) => [each, describeTypes(types.filter((type) => className(type) === each))]);
  return [kind === "attribute" ? "AssAttr" : "AssName", name, text, placeText(binding), described];
}

/** Answers lib/_queries.py: with a message if the path is wrong, and otherwise with a list. */
export function answerQuestion(machine: Machine, question: string, module: string, path: string): Answer {
  try {
    const { names, things } = denotationOf(machine, module, path);
    if (question === "names") return things.map((thing) => thing.names);
    return referencesTo(names, "bindings").map(([name, binding]) => bindingAnswer(name, binding));
  } catch (error) {
    if (error instanceof TargetError) return error.message;
    throw error;
  }
}
