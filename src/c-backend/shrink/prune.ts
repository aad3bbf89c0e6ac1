// Removes from a program and the library whatever the program cannot reach.

import { CORE_MODULE, type Code, type Unit } from "../../isa/code.ts";
import type { LibraryImage } from "../../isa/image.ts";
import type { Instruction } from "../../isa/instructions.ts";
import type { Program } from "../program.ts";
import { rewrite } from "../rewrite.ts";
import { Reach } from "./reach.ts";

export interface Shrunk {
  readonly program: Program;
  /** The units of the core, and of each library module that can be imported. */
  readonly library: ReadonlyMap<string, readonly Unit[]>;
}

/** The optimiser's expectation of a code that has gone cannot come true, and gives way to the general instruction. */
function renumbered(instruction: Instruction, index: number): Instruction {
  if (index >= 0) return { ...instruction, code: index } as Instruction;
  if (instruction.op === "LoadAddressContext") return { ...instruction, op: "LoadAttrIndexContext" };
  return { op: "JumpWithFrame", span: instruction.span };
}

function pruneUnit(unit: Unit, reach: Reach): Unit {
  const kept = unit.codes.filter((code) => reach.kept.has(code));
  const indexes = new Map(kept.map((code, index) => [code, index]));
  const codes = kept.map((code): Code => {
    const isKept = new Uint8Array(code.body.instructions.length);
    for (const { start, end } of reach.kept.get(code) ?? []) isKept.fill(1, start, end);
    const body = rewrite(code.body, (each, pc) => {
      if (!isKept[pc]) return [];
      return ["code" in each ? renumbered(each, indexes.get(unit.codes[each.code]) ?? -1) : each];
    });
    const { name, qualifiedName, kind, span, signature, builtin, predictedAttributes } = code;
    const doc = unit.library && !reach.readsDocs ? null : code.doc;
    return { name, qualifiedName, kind, span, signature, builtin, predictedAttributes, doc, body };
  });
  return { ...unit, codes };
}

/** `runtime` has the runtime's files by path. */
export function shrink(program: Program, image: LibraryImage, runtime: ReadonlyMap<string, string>): Shrunk {
  // The generated files declare every hook and class, and use none.
  const written = [...runtime].filter(([path]) => /\.[ch]$/.test(path) && !/\bglue\.|\btools\//.test(path));
  const reach = new Reach(program, image, written.map(([, text]) => text).join("\n"));
  const prune = (unit: Unit) => pruneUnit(unit, reach);
  const modules = program.modules.map((each) => ({ ...each, unit: each.unit && prune(each.unit) }));
  const names = [CORE_MODULE, ...[...reach.modules].sort()];
  return {
    program: { ...program, main: program.main.map(prune), modules },
    library: new Map(names.map((name) => [name, image.units(name).map(prune)])),
  };
}
