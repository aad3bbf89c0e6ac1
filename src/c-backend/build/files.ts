// Writing files so that neither an interruption nor another build at the same time can leave a wrong one.

import { createHash, randomUUID } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

export function digestOf(...parts: readonly (string | Uint8Array)[]): string {
  const hash = createHash("sha256");
  for (const part of parts) hash.update(`${part.length}:`).update(part);
  return hash.digest("hex").slice(0, 24);
}

export function readIfPresent(path: string): Buffer | null {
  try {
    return readFileSync(path);
  } catch {
    return null;
  }
}

/** The paths of the files in a folder and below it, relative to it and in order. */
export function filesUnder(folder: string, prefix = ""): string[] {
  return readdirSync(join(folder, prefix), { withFileTypes: true })
    .flatMap((entry) => (entry.isDirectory() ? filesUnder(folder, `${prefix}${entry.name}/`) : [prefix + entry.name]))
    .sort();
}

export const temporaryName = (): string => `.${randomUUID()}.tmp`;
export const isTemporary = (name: string): boolean => /^\.[0-9a-f-]{36}\.tmp$/.test(name);

export function writeAtomically(path: string, contents: string | Uint8Array, mode?: number): void {
  const temporary = join(dirname(path), temporaryName());
  try {
    writeFileSync(temporary, contents, { mode });
    renameSync(temporary, path);
  } finally {
    rmSync(temporary, { force: true });
  }
}

/** An unchanged file keeps its time, so that make leaves alone what was built from it. */
export function writeIfChanged(path: string, contents: string | Uint8Array): void {
  if (readIfPresent(path)?.equals(typeof contents === "string" ? Buffer.from(contents) : contents)) return;
  mkdirSync(dirname(path), { recursive: true });
  writeAtomically(path, contents);
}
