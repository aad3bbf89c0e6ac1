// Measures how long a one-line program takes to build, beside `cc -O2` on a line of C, and how large it comes out.
//
// Usage: tsx bench/build.ts [RUNS]. It uses a cache of its own, so that its first build is a first build ever.

import { rmSync, statSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { measure, median, table } from "./measure.ts";
import { RSVP, scratch } from "./runners.ts";

const runs = Number(process.argv[2] ?? 5);
process.env.RSVP_CACHE = join(scratch, "cache");

/** The median time to make an executable afresh from a source file, and that executable's size. */
function timed(count: number, file: string, line: string, command: (source: string, output: string) => string[]) {
  const [source, output] = [join(scratch, file), join(scratch, "hello")];
  writeFileSync(source, `${line}\n`);
  const times = Array.from({ length: count }, () => {
    for (const path of [output, `${output}.lplc`]) rmSync(path, { recursive: true, force: true });
    const { seconds, succeeded } = measure(command(source, output));
    if (!succeeded || measure([output]).output !== "hello\n") {
      throw new Error(`${command(source, output).join(" ")} failed`);
    }
    return seconds;
  });
  return { seconds: median(times), bytes: statSync(output).size };
}

const python = (count: number, ...options: string[]) =>
  timed(count, "hello.py", 'print("hello")', (source, output) => [
    process.execPath,
    RSVP,
    "build",
    "-q",
    ...options,
    "-o",
    output,
    source,
  ]);

const inC = 'int puts(const char *); int main(void) { puts("hello"); }';
const c = timed(runs, "hello.c", inC, (source, output) => ["cc", "-O2", source, "-o", output]);
const results = [
  ["cc -O2", c],
  ["rsvp build, the first ever", python(1)],
  ["rsvp build", python(runs)],
  ["rsvp build -G, the first", python(1, "-G")],
  ["rsvp build -G", python(runs, "-G")],
] as const;
const rows = results.map(([name, { seconds, bytes }]) => [
  name,
  seconds.toFixed(2),
  (seconds / c.seconds).toFixed(0),
  (bytes / 1000).toFixed(0),
]);
console.log(table([[`On ${availableParallelism()} cores`, "seconds", "times cc", "KB"], ...rows]));
