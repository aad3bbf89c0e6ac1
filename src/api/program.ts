// `compile`, and the handle that hides its result.

import { dirname, resolve } from "node:path";
import { compile as compileUnit } from "../compiler/index.ts";
import type { Unit } from "../isa/code.ts";
import { disassemble } from "../isa/disassemble.ts";
import type { CompileOptions, Program, ProgramOptions } from "./declarations.d.ts";
import { compiling } from "./errors.ts";

export interface Compiled {
  readonly unit: Unit;
  readonly classic: boolean;
  /** Null for source that stands for no file. */
  readonly path: string | null;
}

const contents = new WeakMap<Program, Compiled>();

export function compile(source: string | Uint8Array, { file, classic = false }: CompileOptions = {}): Program {
  if (typeof source !== "string" && !(source instanceof Uint8Array)) {
    throw new TypeError("the source must be a string or a Uint8Array");
  }
  const path = file === undefined ? null : resolve(file);
  const options = { file: path ?? "<string>", name: "__main__", mode: "module", classic } as const;
  const unit = compiling(() => compileUnit(source, options));
  const program = Object.freeze({ file: unit.file, disassemble: () => disassemble(unit, { base: 0 }) }) as Program;
  contents.set(program, { unit, classic, path });
  return program;
}

export function contentsOf(program: Program | string): Compiled {
  const compiled = contents.get(typeof program === "string" ? compile(program) : program);
  if (compiled === undefined) throw new TypeError("the program must be a string or a result of compile()");
  return compiled;
}

/** The `sys.argv` and `sys.path[0]` that `rsvp FILE` or `rsvp -c` would give. */
export function surroundingsOf({ path, classic }: Compiled, { args = [] }: ProgramOptions) {
  return { argv: [path ?? "-c", ...args], scriptFolder: path === null ? "" : dirname(path), classic };
}
