// Each primitive that needs nothing but plain values does the same in TypeScript and in C. PRIMITIVE_TRIALS sets how
// many calls each gets.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { build } from "../../src/c-backend/index.ts";
import { compile } from "../../src/compiler/index.ts";
import { containerPrimitives } from "../../src/isa/primitives/containers.ts";
import type { Primitive } from "../../src/isa/primitives/declare.ts";
import { numberPrimitives } from "../../src/isa/primitives/numbers.ts";
import { textPrimitives } from "../../src/isa/primitives/text.ts";
import { run } from "../../src/vm/tasks.ts";
import { execute, scratchFolder } from "../support/command.ts";
import { loadUnit } from "../support/machine.ts";
import { ROOT } from "../support/programs.ts";

const TRIALS = Number(process.env.PRIMITIVE_TRIALS ?? 60);

const declared: Record<string, Primitive> = { ...numberPrimitives, ...textPrimitives, ...containerPrimitives };
/** Its result is an address in an executable. */
const UNREPEATABLE = ["identity_hash"];
/** Their second operand sets the size of the result, and the back ends have different limits. */
const GROWING = ["number_power", "number_shift_left"];

/** The VM has its own mathematical functions, whose last digit may differ from the C library's. */
function differOnlyInRounding(lines: readonly string[]): boolean {
  const [one, other] = lines.map((line) => Number(/^(?:math_\w+|number_power) .* gave (\S+\.\S+) /.exec(line)?.[1]));
  return Math.abs(one - other) <= Math.abs(one) * 4 * Number.EPSILON;
}

function trialsOf([name, { takes }]: [string, Primitive]): string {
  const pools = takes.map((type, index) => {
    if (index === 1 && GROWING.includes(name)) return "exponent";
    return type === "value" && name in numberPrimitives ? "number" : type;
  });
  const parameters = takes.map((_, index) => `a${index}`).join(", ");
  return `trials("${name}", ${TRIALS}, lambda ${parameters}: kernel.${name}(${parameters}), *${JSON.stringify(pools)})\n`;
}

test("primitives agree between the back ends on seeded arguments", async () => {
  const tried = Object.entries(declared).filter(([name]) => !UNREPEATABLE.includes(name));
  const source = readFileSync(join(import.meta.dirname, "primitive_trials.py"), "utf8") + tried.map(trialsOf).join("");
  const unit = compile(source, { file: "/trials.py", name: "__main__", mode: "module", library: true });

  const { machine, output } = loadUnit(unit);
  run(machine, Number.POSITIVE_INFINITY);
  const onVm = output.join("").trimEnd().split("\n");
  expect(onVm, onVm.at(-1)).toHaveLength(tried.length * TRIALS);

  const executable = join(scratchFolder(), "trials");
  const folders = { library: join(ROOT, "dist/lib"), runtime: join(ROOT, "dist/runtime") };
  await build({ main: [unit], modules: [], output: executable, ...folders });
  const { stdout, stderr, status } = await execute(executable, []);
  const natively = stdout.trimEnd().split("\n");
  expect(status, `after ${natively.at(-1)}\n${stderr}`).toBe(0);

  // Either back end may leave any case to the library.
  const differences = onVm
    .map((line, index) => [line, natively[index]])
    .filter((lines) => lines[0] !== lines[1] && !lines.some((line) => line.includes(" gave declined ")))
    .filter((lines) => !differOnlyInRounding(lines));
  expect(differences).toEqual([]);
});
