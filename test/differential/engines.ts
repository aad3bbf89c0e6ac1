// The ways of running a program. Each gives what it printed, followed by whatever else went wrong.

import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { run } from "../../src/vm/tasks.ts";
import { loadProgram } from "../support/machine.ts";
import { ROOT } from "../support/programs.ts";
import { randomFrom } from "../support/random.ts";

export type Engine = (source: string) => string;

const RSVP = [process.execPath, join(ROOT, "dist/rsvp.js")];
const MOST_INSTRUCTIONS = 1e9;
/** Low enough for every generated loop to be translated, and high enough for the first turns to leave notes. */
const THRESHOLD = 4;

/** In this process, unoptimised, stopping at random budgets. Each line is followed by a tab and its stop's clock. */
function machineWith(threshold: number): Engine {
  return (source) => {
    const { machine, output } = loadProgram(source, threshold);
    const random = randomFrom(source.length);
    let printed = "";
    for (let reason = "budget"; reason === "budget" && machine.clock < MOST_INSTRUCTIONS; ) {
      ({ reason } = run(machine, Math.ceil(random() ** 2 * 10_000)));
      const { clock, frames } = machine;
      const place = frames.map(({ pc }) => pc).join();
      printed += output.splice(0).join("").replaceAll("\n", `\t${clock}@${place}\n`);
    }
    return printed;
  };
}

/** Runs commands, in a folder that holds the source as p.py, until one fails. */
function commands(lines: readonly (readonly string[])[], variables: Record<string, string> = {}): Engine {
  return (source) => {
    const cwd = mkdtempSync(join(tmpdir(), "rsvp-differential-"));
    const env = { ...process.env, ...variables };
    try {
      writeFileSync(join(cwd, "p.py"), source);
      let printed = "";
      for (const [file, ...args] of lines) {
        const result = spawnSync(file, args, { cwd, env, encoding: "utf8", maxBuffer: 1 << 30, timeout: 600_000 });
        if (result.error !== undefined) throw result.error;
        printed += result.stdout;
        if (result.status !== 0) return `${printed}ended with ${result.signal ?? result.status}: ${result.stderr}`;
      }
      return printed;
    } finally {
      rmSync(cwd, { recursive: true });
    }
  };
}

export const ENGINES = {
  interpreter: machineWith(Number.POSITIVE_INFINITY),
  translated: machineWith(THRESHOLD),
  optimised: commands([[...RSVP, "run", "p.py"]], { RSVP_TIER: "eager" }),
  native: commands([[...RSVP, "build", "-q", "-o", "p", "p.py"], ["./p"]]),
  cpython: commands([["python3", "-W", "ignore", "p.py"]]),
} satisfies Record<string, Engine>;
