// What the C back end is given to compile.

import type { Unit } from "../isa/code.ts";

export interface UserModule {
  readonly name: string;
  /** Null for a namespace package. */
  readonly unit: Unit | null;
  readonly isPackage: boolean;
}

export interface Program {
  /** The units of `__main__`: one for a file, or snippets that run in order. */
  readonly main: readonly Unit[];
  /** Whether they are snippets, after an uncaught exception in one of which the next still runs. */
  readonly isSession?: boolean;
  /** Whether its own modules report their lines and frames to a debugger. */
  readonly debuggable?: boolean;
  /** The user's modules that it can import. */
  readonly modules: readonly UserModule[];
}

/** A program that computes a module's name most likely has it written somewhere as a string. */
export function importsOf(unit: Unit): readonly string[] {
  const bodies = unit.codes.map(({ body }) => body);
  const isDynamic =
    unit.imports.includes("importlib") ||
    bodies.some(({ instructions }) =>
      instructions.some((each) => each.op === "LoadAddress" && each.name === "__import__"),
    );
  const texts = bodies
    .flatMap(({ constants }) => (isDynamic ? constants : []))
    .flatMap((constant) => (constant.kind === "tuple" ? constant.value : [constant]))
    .flatMap((constant) => (constant.kind === "str" && typeof constant.value === "string" ? [constant.value] : []));
  return [...unit.imports, ...texts.filter((text) => /^\w+(\.\w+)*$/.test(text))];
}
