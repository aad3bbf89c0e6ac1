// The folders of src/ import each other only as docs/architecture.md allows.

import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "./support/programs.ts";

const SOURCE = join(ROOT, "src");
const STAGES = ["isa", "compiler", "analysis", "vm", "c-backend"];

/** For each folder, the others that it may import besides `text`. The longest match counts. */
const ALLOWED: Record<string, string[]> = {
  text: [],
  isa: [],
  compiler: ["isa"],
  analysis: ["isa"],
  vm: ["isa"],
  "c-backend": ["isa"],
  debugger: STAGES,
  "debugger/dap": [...STAGES, "debugger"],
  repl: [...STAGES, "debugger"],
  "repl/ui": [...STAGES, "debugger", "repl"],
  cli: [...STAGES, "debugger", "debugger/dap", "repl", "repl/ui"],
  api: [...STAGES, "debugger", "cli"],
};

function layerOf(path: string): string {
  const [first, second] = relative(SOURCE, path).split(sep);
  return `${first}/${second}` in ALLOWED ? `${first}/${second}` : first;
}

test("imports point one way", () => {
  const files = readdirSync(SOURCE, { recursive: true, encoding: "utf8" }).filter((name) => /\.tsx?$/.test(name));
  const wrong = files.flatMap((name) => {
    const file = join(SOURCE, name);
    const layer = layerOf(file);
    const imports = [...readFileSync(file, "utf8").matchAll(/(?:from |import\()"(\.[^"]+\.tsx?)"/g)];
    return imports
      .map(([, path]) => layerOf(join(dirname(file), path)))
      .filter((other) => other !== layer && other !== "text" && !ALLOWED[layer]?.includes(other))
      .map((other) => `${name} imports ${other}`);
  });
  expect(files.length).toBeGreaterThan(100);
  expect(wrong).toEqual([]);
});
