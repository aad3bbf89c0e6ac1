// Finds a program's attribute and parameter names, and which of them share an instance or a function.

import { type Body, type Code, constantIndex, isConstantInput, type Unit } from "../../isa/code.ts";
import type { Instruction } from "../../isa/instructions.ts";

/** Names that need positions apart from one another. */
export interface Group {
  /** For messages: `class Point (shapes.py:3)`. */
  readonly owner: string;
  readonly names: readonly string[];
}

export interface Names {
  readonly all: ReadonlySet<string>;
  readonly groups: readonly Group[];
}

const ATTRIBUTE_ACCESS = /^(Load|Store)Attr|^Load(Super|Address)Context$/;

const ownerOf = (unit: Unit, { kind, qualifiedName, span }: Code): string =>
  `${kind === "class" ? "class" : "function"} ${qualifiedName} (${unit.file}:${span.line})`;

function textOf({ constants }: Body, input: number): string[] {
  const constant = isConstantInput(input) ? constants[constantIndex(input)] : null;
  return constant?.kind === "str" ? [String(constant.value)] : [];
}

/** The names that the class statement starting here loads, among which are those of its bases. */
function namesInHeader(instructions: readonly Instruction[], start: number): string[] {
  const names: string[] = [];
  for (let pc = start; pc < instructions.length; pc++) {
    const instruction = instructions[pc];
    if (instruction.op === "CallLibrary" && instruction.hook.endsWith("build_class")) break;
    if ("name" in instruction) names.push(instruction.name);
  }
  return names;
}

/** A class's instances also have the attributes of those of its bases that an unambiguous name leads to. */
function instanceGroups(units: readonly Unit[]): Group[] {
  const classes = units.flatMap((unit) =>
    unit.codes.flatMap(({ body: { instructions } }) =>
      instructions.flatMap((instruction, pc) => {
        const code = instruction.op === "MakeFunction" ? unit.codes[instruction.code] : null;
        return code?.kind === "class" ? [{ unit, code, mentions: namesInHeader(instructions, pc) }] : [];
      }),
    ),
  );
  const byName = new Map<string, typeof classes>();
  for (const each of classes) if (!byName.get(each.code.name)?.push(each)) byName.set(each.code.name, [each]);
  return classes.map((cls) => {
    const lineage = new Set([cls]);
    for (const heir of lineage) {
      for (const name of heir.mentions) {
        const named = (byName.get(name) ?? []).filter((each) => each !== heir);
        const base = named.length === 1 ? named[0] : named.find(({ unit }) => unit === heir.unit);
        if (base !== undefined) lineage.add(base);
      }
    }
    const names = new Set([...lineage].reverse().flatMap(({ code }) => code.predictedAttributes));
    return { owner: ownerOf(cls.unit, cls.code), names: [...names] };
  });
}

export function attributeNames(units: readonly Unit[]): Names {
  const mentioned = units.flatMap(({ codes }) =>
    codes.flatMap(({ kind, body }) =>
      body.instructions.flatMap((instruction) => {
        if (ATTRIBUTE_ACCESS.test(instruction.op) && "name" in instruction) return [instruction.name];
        const isDefinition = kind === "class" && instruction.op === "StoreItem" && instruction.object === 0;
        return isDefinition ? textOf(body, instruction.key).filter((name) => /^\p{XIDC}+$/u.test(name)) : [];
      }),
    ),
  );
  const groups = instanceGroups(units);
  return { all: new Set([...groups.flatMap(({ names }) => names), ...mentioned]), groups };
}

export function parameterNames(units: readonly Unit[]): Names {
  const groups = units.flatMap((unit) =>
    unit.codes.map((code) => {
      const { positionalOnly, positional, keywordOnly } = code.signature;
      const names = code.body.variables.slice(positionalOnly, positional + keywordOnly).map(({ name }) => name);
      // The compiler's own parameters start with a dot.
      return { owner: ownerOf(unit, code), names: names.filter((name) => !name.startsWith(".")) };
    }),
  );
  return { all: new Set(groups.flatMap(({ names }) => names)), groups };
}
