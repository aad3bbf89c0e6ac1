// Optimised code keeps the invariants that the back ends rely on.

import { dirname } from "node:path";
import { expect, test } from "vitest";
import { optimiseQuickly } from "../../../src/analysis/optimiser/quick.ts";
import { optimiseProgram } from "../../../src/analysis/optimiser/whole.ts";
import { loadProgram } from "../../../src/cli/load-program.ts";
import type { Unit } from "../../../src/isa/code.ts";
import { verifyUnit } from "../../support/invariants.ts";
import { testPrograms } from "../../support/programs.ts";

/** What a debugger shows of a unit: its variables, the stores into them, and the lines at which it stops. */
function outline({ codes }: Unit): string[] {
  return codes.map(({ body: { variables, instructions, lineStarts } }) =>
    [
      variables.map(({ name }) => name),
      instructions.flatMap((each) => (each.op === "StoreName" ? [each.slot] : [])),
      lineStarts.map((pc) => instructions[pc].span.line),
    ].join(" / "),
  );
}

test.each(testPrograms())("$name keeps its invariants, variables and lines", ({ file, classic }) => {
  const program = loadProgram(file, [dirname(file)], classic);
  const [compiled] = program.main;
  for (const unit of [optimiseQuickly(compiled), optimiseProgram(program).main[0]]) {
    expect(verifyUnit(unit)).toEqual([]);
    expect(outline(unit)).toEqual(outline(compiled));
  }
});
