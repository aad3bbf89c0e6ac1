// The interpreter and the translated tier take the same steps, and checkpoints bring any of them back.

import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { optimiseQuickly } from "../../src/analysis/optimiser/quick.ts";
import { Checkpoint } from "../../src/vm/checkpoint/index.ts";
import { run } from "../../src/vm/tasks.ts";
import { loadProgram, stateOf } from "../support/machine.ts";
import { testPrograms } from "../support/programs.ts";
import { randomFrom } from "../support/random.ts";

// Programs under system/ touch files, which two separate runs cannot share.
const programs = testPrograms().filter(({ name }) => !name.startsWith("system"));
process.env.RSVP_SEED = "1";

test.each(programs)("both tiers reach the same state at the same clock value in $name", ({ file, classic }) => {
  const source = readFileSync(file);
  const machines = [Number.POSITIVE_INFINITY, 2].map(
    (threshold) => loadProgram(source, threshold, file, classic, optimiseQuickly).machine,
  );
  const random = randomFrom(source.length);
  for (let scale = 2000, isRunning = true; isRunning; scale *= 1.5) {
    const budget = Math.ceil(random() * scale);
    const [interpreted, translated] = machines.map((machine) => ({
      reason: run(machine, budget).reason,
      ...stateOf(machine),
    }));
    expect(translated).toEqual(interpreted);
    isRunning = interpreted.reason === "budget";
  }
});

test.each(programs.filter((_, index) => index % 4 === 0))(
  "checkpoints of $name restore in any order",
  ({ file, classic }) => {
    const { machine, output } = loadProgram(readFileSync(file), 2, file, classic);
    machine.system.startRecording();
    const random = randomFrom(7);
    const stops = [];
    for (let scale = 3000; machine.tasks.length > 0; scale *= 3) {
      stops.push({ checkpoint: new Checkpoint(machine), state: stateOf(machine) });
      run(machine, Math.ceil(random() * scale));
    }
    const printed = output.join("");
    const end = stateOf(machine);
    for (const index of [...stops.keys()].sort(() => random() - 0.5)) {
      stops[index].checkpoint.restore();
      expect(stateOf(machine)).toEqual(stops[index].state);
      const next = stops[index + 1]?.state ?? end;
      run(machine, next.clock - machine.clock);
      expect(stateOf(machine)).toEqual(next);
    }
    expect(output.join("")).toBe(printed);
  },
);
