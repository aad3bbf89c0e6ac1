// Removes from a program and the library whatever the program cannot reach.

import { type Body, CORE_MODULE, type Code, constantInput, parameterCount, type Unit } from "../../isa/code.ts";
import type { LibraryImage } from "../../isa/image.ts";
import type { Instruction } from "../../isa/instructions.ts";
import { unitsOf } from "../needed-modules.ts";
import type { Program } from "../program.ts";
import { rewrite } from "../rewrite.ts";
import { Reach } from "./reach.ts";
import { Suggestions } from "./suggestions.ts";

export interface Shrunk {
  readonly program: Program;
  /** The library modules that it can import, apart from the core. */
  readonly modules: readonly string[];
  /** Settles what is left of those, and is far quicker to get. */
  readonly selection: string;
  /** What is left of the units of the core, and of each of those modules. */
  readonly library: () => ReadonlyMap<string, readonly Unit[]>;
}

/** The optimiser's expectation of a code that has gone cannot come true, and gives way to the general instruction. */
function renumbered(instruction: Instruction, index: number): Instruction {
  if (index >= 0) return { ...instruction, code: index } as Instruction;
  if (instruction.op === "LoadAddressContext") return { ...instruction, op: "LoadAttrIndexContext" };
  return { op: "JumpWithFrame", span: instruction.span };
}

/** The names of a library function's other variables show only in its code object. */
function withParametersOnly({ signature }: Code, body: Body): Body {
  const hidden = { start: 0, end: 0 };
  const isOther = (slot: number) => slot >= parameterCount(signature);
  return {
    ...body,
    variables: body.variables.map((each, slot) => (isOther(slot) ? { ...each, scope: hidden } : each)),
  };
}

function pruneUnit(unit: Unit, reach: Reach, suggestions: Suggestions): Unit {
  const keepsDocs = !unit.library || reach.reads("__doc__");
  const keepsLocals = !unit.library || reach.reads("co_varnames", "co_nlocals");
  const kept = unit.codes.filter((code) => reach.kept.has(code));
  const indexes = new Map(kept.map((code, index) => [code, index]));
  const codes = kept.map((code): Code => {
    const isKept = new Uint8Array(code.body.instructions.length);
    for (const { start, end } of reach.kept.get(code) ?? []) isKept.fill(1, start, end);
    const constants = [...code.body.constants, { kind: "none" } as const];
    const pruned = rewrite({ ...code.body, constants }, (each, pc) => {
      if (!isKept[pc]) return suggestions.standIn(unit, code, each, constantInput(constants.length - 1));
      return ["code" in each ? renumbered(each, indexes.get(unit.codes[each.code]) ?? -1) : each];
    });
    const { name, qualifiedName, kind, span, signature, builtin, predictedAttributes } = code;
    const [doc, body] = [keepsDocs ? code.doc : null, keepsLocals ? pruned : withParametersOnly(code, pruned)];
    return { name, qualifiedName, kind, span, signature, builtin, predictedAttributes, doc, body };
  });
  return { ...unit, codes };
}

/** `runtime` has the runtime's files by path. */
export function shrink(program: Program, image: LibraryImage, runtime: ReadonlyMap<string, string>): Shrunk {
  // The generated files declare every hook and class, and use none.
  const written = [...runtime].filter(([path]) => /\.[ch]$/.test(path) && !/\bglue\.|\btools\//.test(path));
  const reach = new Reach(program, image, written.map(([, text]) => text).join("\n"));
  const suggestions = new Suggestions(program, reach);
  const prune = (unit: Unit) => pruneUnit(unit, reach, suggestions);
  const modules = program.modules.map((each) => ({ ...each, unit: each.unit && prune(each.unit) }));
  const names = [...reach.modules].filter((name) => name !== CORE_MODULE).sort();
  return {
    program: { ...program, main: program.main.map(prune), modules },
    modules: names,
    selection: JSON.stringify([names, unitsOf(program).map(({ name }) => name), reach.namesAfter("")]),
    library: () => new Map([CORE_MODULE, ...names].map((name) => [name, image.units(name).map(prune)])),
  };
}
