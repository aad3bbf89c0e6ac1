// Writing files so that neither an interruption nor another build at the same time can leave a wrong one.

import { createHash, randomUUID } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { errorCode } from "./errors.ts";

/** A claim this old was left by a process that died, and whose number another now has. */
const LONGEST_CLAIM_MS = 10 * 60 * 1000;
const POLL_MS = 50;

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

function isAbandoned(claim: string): boolean {
  const age = Date.now() - (statSync(claim, { throwIfNoEntry: false })?.mtimeMs ?? Date.now());
  const owner = Number(readIfPresent(claim)?.toString());
  if (!(owner > 0)) return age > 1000;
  try {
    process.kill(owner, 0);
  } catch (error) {
    if (errorCode(error) === "ESRCH") return true;
  }
  return age > LONGEST_CLAIM_MS;
}

/** Takes a claim unless a living process holds it, and gives the function that releases it. */
export function tryClaim(claim: string): (() => void) | null {
  try {
    writeFileSync(claim, String(process.pid), { flag: "wx" });
    return () => rmSync(claim, { force: true });
  } catch (error) {
    if (errorCode(error) !== "EEXIST") throw error;
    if (isAbandoned(claim)) rmSync(claim, { force: true });
    return null;
  }
}

export const waitForClaims = (signal?: AbortSignal): Promise<void> => sleep(POLL_MS, undefined, { signal });

export async function takeClaim(claim: string, onWait: () => void, signal?: AbortSignal): Promise<() => void> {
  for (let tries = 1; ; tries++) {
    const release = tryClaim(claim);
    if (release !== null) return release;
    // The first try may only have cleared away an abandoned claim.
    if (tries === 2) onWait();
    await waitForClaims(signal);
  }
}
