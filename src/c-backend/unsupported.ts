// Finds the uses of what only the VM has, so that a build can warn of them before the executable fails there.

import { boundNames } from "./emit/scope.ts";
import { unitsOf } from "./needed-modules.ts";
import type { Program } from "./program.ts";

export interface UnsupportedUse {
  readonly file: string;
  readonly line: number;
  readonly message: string;
}

const NEED_THE_COMPILER = ["eval", "exec", "compile", "execfile"];

export function unsupportedUses(program: Program): UnsupportedUse[] {
  return unitsOf(program).flatMap((unit) => {
    const own = boundNames([unit]);
    const uses = unit.codes.flatMap(({ body }) =>
      body.instructions.flatMap((each) =>
        each.op === "LoadAddress" && NEED_THE_COMPILER.includes(each.name) && !own.has(each.name) ? [each] : [],
      ),
    );
    const byPlace = new Map(uses.map((use) => [`${use.span.line} ${use.name}`, use]));
    return [...byPlace.values()]
      .sort((a, b) => a.span.line - b.span.line)
      .map(({ name, span }) => ({
        file: unit.file,
        line: span.line,
        message: `${name}() needs the compiler, which an executable lacks; it will raise NotImplementedError here`,
      }));
  });
}
