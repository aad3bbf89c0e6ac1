// Compares engines with the interpreter on many generated programs, and prints each difference. Build first.

import { Command, Option } from "commander";
import { describeDifference, differencesOn, shrink } from "../test/differential/differences.ts";
import { ENGINES } from "../test/differential/engines.ts";

type EngineName = keyof typeof ENGINES;
const OTHERS = Object.keys(ENGINES).filter((name) => name !== "interpreter");

const options = new Command("differential")
  .option("--seed <number>", "the first program's seed", Number, 1)
  .option("--count <number>", "how many programs to run", Number, 20_000)
  .option("--batch <number>", "how many go into one source file", Number, 250)
  .option("--no-shrink", "print programs as they were generated")
  .addOption(new Option("--engines <names...>", "what to compare").choices(OTHERS).default(OTHERS))
  .parse()
  .opts<{ seed: number; count: number; batch: number; shrink: boolean; engines: EngineName[] }>();

const engines = options.engines.map((name) => ENGINES[name]);
let found = 0;
for (let done = 0; done < options.count; ) {
  const [seed, count] = [options.seed + done, Math.min(options.batch, options.count - done)];
  for (const [at, differences] of differencesOn(seed, count, engines).entries()) {
    for (const difference of differences) {
      console.log(`# seed ${seed + difference.index} differs on ${options.engines[at]}`);
      console.log(describeDifference(options.shrink ? shrink(difference, engines[at]) : difference));
    }
    found += differences.length;
  }
  done += count;
  console.log(`# ${done} programs, ${found} differences`);
}
process.exitCode = Number(found > 0);
