// Everything that the project compiles keeps the invariants, and the verifier notices when code does not.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { compileLibraryFile } from "../../scripts/build/library.ts";
import { filesUnder, libraryModules, PROJECT_ROOT } from "../../scripts/build/library-sources.ts";
import { compile } from "../../src/compiler/index.ts";
import type { Instruction } from "../../src/isa/instructions.ts";
import { verifyUnit } from "../support/invariants.ts";

const read = (file: string) => readFileSync(join(PROJECT_ROOT, file));

test.each(libraryModules())("library module $name", { timeout: 60_000 }, (module) => {
  expect(module.files.flatMap((file) => verifyUnit(compileLibraryFile(module, file, read(file))))).toEqual([]);
});

test.each(filesUnder(PROJECT_ROOT, "test/programs", ".py"))("%s", (file) => {
  const unit = compile(read(file), { file, name: "__main__", mode: "module", classic: file.includes("/classic/") });
  expect(verifyUnit(unit)).toEqual([]);
});

/** The problems of a function in which the first instruction of one kind is replaced. */
function problemsAfter(op: Instruction["op"], replacement: object): string {
  const unit = compile("def f(a):\n  b = g(a)\n  while b: a.x = b\n", { file: "f.py", name: "f", mode: "module" });
  const code = unit.codes[1];
  const position = code.body.instructions.findIndex((instruction) => instruction.op === op);
  const instructions = code.body.instructions.with(position, { ...code.body.instructions[position], ...replacement });
  return verifyUnit({ ...unit, codes: [{ ...code, body: { ...code.body, instructions } }] }).join("\n");
}

test.each([
  ["LoadResult", { op: "ExtendFrame" }, "reads value, which may hold nothing"],
  ["StoreName", { op: "ExtendFrame" }, "reads slot 1, which may be unbound"],
  ["DropFrame", { op: "ExtendFrame" }, "leaves a frame half made"],
  ["LoadSource", { op: "ExtendFrame" }, "does not follow LoadSource"],
  ["Jump", { op: "JumpIfTrue" }, "goes backwards"],
  ["JumpIfFalse", { op: "Jump" }, "cannot be reached"],
  ["Return", { op: "ExtendFrame" }, "runs off the end"],
] as const)("a spoilt %s is noticed", (op, replacement, problem) => {
  expect(problemsAfter(op, replacement)).toContain(problem);
});
