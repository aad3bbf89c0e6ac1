// What history costs: a run under `rsvp debug` with an unreached breakpoint beside a plain one, and a step back after it.
//
//   npx tsx bench/history.ts [ROUNDS]

import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { geometricMean, median, table } from "./measure.ts";

const RSVP = fileURLToPath(new URL("../dist/rsvp.js", import.meta.url));
const PROGRAMS = fileURLToPath(new URL("./programs", import.meta.url));
const UNREACHED = "\ndef unreached():\n    pass\n";
/** It runs for several seconds, with its breakpoint inside the function that takes them. */
const RECURSIVE = `def fib(n):
    if n < 0:
        raise ValueError(n)
    return n if n < 2 else fib(n - 1) + fib(n - 2)
print(fib(42))
`;
const ANSWER = "'answered'";

interface Figures {
  readonly plain: number;
  readonly debugged: number;
  readonly stepBack: number;
}

/** In milliseconds, the whole process. */
async function runPlain(file: string): Promise<number> {
  const start = performance.now();
  await once(spawn(process.execPath, [RSVP, "run", file], { stdio: "ignore" }), "close");
  return performance.now() - start;
}

/** In milliseconds: from starting the process to the program's end, and then one step back. */
async function runDebugged(file: string, breakpoint: string): Promise<Omit<Figures, "plain">> {
  const start = performance.now();
  const child = spawn(process.execPath, [RSVP, "debug", file], { stdio: ["pipe", "pipe", "inherit"] });
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  const send = async (commands: string): Promise<number> => {
    child.stdin.write(`${commands}\n:print ${ANSWER}\n`);
    for (let line = await lines.next(); !line.done; line = await lines.next()) {
      if (line.value.includes(ANSWER)) return performance.now();
    }
    throw new Error(`rsvp debug ended early on ${file}`);
  };
  const ended = await send(`:break ${breakpoint}\n:continue`);
  const stepped = await send(":back");
  child.stdin.end();
  await once(child, "close");
  return { debugged: ended - start, stepBack: stepped - ended };
}

async function measureProgram(file: string, breakpoint: string, rounds: number): Promise<Figures> {
  const all: Figures[] = [];
  while (all.length < rounds) all.push({ plain: await runPlain(file), ...(await runDebugged(file, breakpoint)) });
  const middle = (name: keyof Figures) => median(all.map((figures) => figures[name]));
  return { plain: middle("plain"), debugged: middle("debugged"), stepBack: middle("stepBack") };
}

const rounds = Number(process.argv[2] ?? 3);
// Reading extra certificates slows Node's own start, which would flatter the ratios.
delete process.env.NODE_EXTRA_CA_CERTS;
const sources = readdirSync(PROGRAMS)
  .filter((name) => name.endsWith(".py"))
  .map((name) => [name, readFileSync(join(PROGRAMS, name), "utf8") + UNREACHED, "unreached"]);
const folder = mkdtempSync(join(tmpdir(), "rsvp-bench-"));
try {
  const rows = [["program", "plain (s)", "with history (s)", "ratio", "step back (ms)"]];
  const ratios = [];
  for (const [name, source, breakpoint] of [["recursive.py", RECURSIVE, "3"], ...sources]) {
    writeFileSync(join(folder, name), source);
    const { plain, debugged, stepBack } = await measureProgram(join(folder, name), breakpoint, rounds);
    ratios.push(debugged / plain);
    const figures = [plain / 1000, debugged / 1000, debugged / plain].map((figure) => figure.toFixed(2));
    rows.push([name, ...figures, stepBack.toFixed(0)]);
  }
  console.log(table([...rows, ["geometric mean", "", "", geometricMean(ratios).toFixed(2), ""]]));
} finally {
  rmSync(folder, { recursive: true, force: true });
}
