// The Python programs under test/programs, each with the output that CPython gives beside it.

import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const PROGRAMS = join(ROOT, "test/programs");

export interface TestProgram {
  readonly name: string;
  readonly file: string;
  readonly outputFile: string;
  readonly classic: boolean;
}

export function testPrograms(): TestProgram[] {
  return readdirSync(PROGRAMS, { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".py"))
    .sort()
    .map((name) => ({
      name,
      file: join(PROGRAMS, name),
      outputFile: join(PROGRAMS, name.replace(/\.py$/, ".out")),
      classic: name.startsWith("classic"),
    }))
    .filter(({ outputFile }) => existsSync(outputFile));
}
