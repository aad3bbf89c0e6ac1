// How long each way of starting takes, beside Node's own start.
//
//   npx tsx bench/start.ts [ROUNDS]

import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { isInstalled, measure, median, table } from "./measure.ts";

const RSVP = [process.execPath, fileURLToPath(new URL("../dist/rsvp.js", import.meta.url))];
const PROMPT = ">>>";

const functionNumber = (number: number) => `def scaled${number}(items, limit=${number}):
    total = 0
    for index, item in enumerate(items):
        if item > limit and index % 2 == 0:
            total += item * ${number}
        else:
            print(f"skipped {item}")
    return [total, limit]

`;

const PROGRAMS = {
  "line.py": "print(1)\n",
  "imports.py": "import collections, dataclasses, enum, functools, itertools, json, math, re, typing\n",
  "long.py": Array.from({ length: 56 }, (_, number) => functionNumber(number)).join(""),
};

interface Start {
  readonly name: string;
  readonly command: readonly string[];
  /** It is timed until it has written this, instead of until it ends. */
  readonly until?: string;
}

/** In milliseconds. */
async function time({ name, command: [file, ...args], until }: Start): Promise<number> {
  const start = performance.now();
  const child = spawn(file, args, { stdio: [until === undefined ? "ignore" : "pipe", "pipe", "inherit"] });
  let elapsed: number | undefined;
  child.stdout?.on("data", (data) => {
    if (until === undefined || elapsed !== undefined || !String(data).includes(until)) return;
    elapsed = performance.now() - start;
    child.stdin?.end("\x04");
  });
  const [status] = await once(child, "close");
  if (status !== 0) throw new Error(`${name} ended with status ${status}`);
  return elapsed ?? performance.now() - start;
}

function startsIn(folder: string): Start[] {
  const [line, imports, long, executable] = [...Object.keys(PROGRAMS), "line"].map((name) => join(folder, name));
  const starts: Start[] = [
    { name: "node -e 0", command: [process.execPath, "-e", "0"] },
    { name: "rsvp run, one line", command: [...RSVP, "run", line] },
    { name: "rsvp run, nine imports", command: [...RSVP, "run", imports] },
    { name: "rsvp run, 500 lines", command: [...RSVP, "run", long] },
    { name: "rsvp debug, one line", command: [...RSVP, "debug", line] },
  ];
  // util-linux's `script` gives the REPL a terminal.
  if (isInstalled("script")) {
    const repl = `exec ${RSVP.map((word) => `'${word}'`).join(" ")}`;
    starts.push({ name: "the REPL's first prompt", command: ["script", "-qec", repl, "/dev/null"], until: PROMPT });
  }
  if (isInstalled("cc")) {
    execFileSync(RSVP[0], [RSVP[1], "build", "-q", "-o", executable, line]);
    starts.push({ name: "a native executable", command: [executable] }, { name: "true", command: ["true"] });
  }
  return starts;
}

const rounds = Number(process.argv[2] ?? 21);
const folder = mkdtempSync(join(tmpdir(), "rsvp-bench-"));
// Reading extra certificates more than doubles Node's own start, which would flatter the ratios.
delete process.env.NODE_EXTRA_CA_CERTS;
Object.assign(process.env, { TERM: "xterm", XDG_DATA_HOME: folder });
try {
  for (const [name, source] of Object.entries(PROGRAMS)) writeFileSync(join(folder, name), source);
  const starts = startsIn(folder);
  const times = starts.map((): number[] => []);
  for (let round = 0; round < rounds; round++) {
    for (const [index, start] of starts.entries()) times[index].push(await time(start));
  }
  const rows = starts.map(({ name, command, until }, index) => [
    name,
    median(times[index]).toFixed(1),
    (median(times[index]) / median(times[0])).toFixed(2),
    (until === undefined ? measure(command).megabytes?.toFixed(0) : undefined) ?? "",
  ]);
  console.log(table([["start", "time (ms)", "times Node's", "memory (MB)"], ...rows]));
} finally {
  rmSync(folder, { recursive: true, force: true });
}
