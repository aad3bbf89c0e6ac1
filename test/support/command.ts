// Runs the built command, and other executables, as a user would.

import { spawn } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { afterAll } from "vitest";
import { ROOT } from "./programs.ts";

export const RSVP = join(ROOT, "dist/rsvp.js");

export interface Result {
  readonly stdout: string;
  readonly stderr: string;
  readonly status: number | null;
}

export interface Options {
  readonly input?: string;
  readonly cwd?: string;
  readonly env?: Record<string, string>;
}

export function execute(
  file: string,
  args: readonly string[],
  { input = "", cwd, env }: Options = {},
): Promise<Result> {
  return new Promise((resolve, reject) => {
    const child = spawn(file, args, { cwd, env: { ...process.env, ...env }, timeout: 170_000 });
    const [stdout, stderr] = [child.stdout, child.stderr].map((stream) => {
      const chunks: Buffer[] = [];
      stream.on("data", (chunk) => chunks.push(chunk));
      return chunks;
    });
    child.on("error", reject);
    child.on("close", (status) =>
      resolve({ stdout: Buffer.concat(stdout).toString(), stderr: Buffer.concat(stderr).toString(), status }),
    );
    child.stdin.on("error", () => {}).end(input);
  });
}

export const rsvp = (args: readonly string[], options?: Options): Promise<Result> =>
  execute(process.execPath, [RSVP, ...args], options);

const folders: string[] = [];
afterAll(() => {
  for (const folder of folders.splice(0)) rmSync(folder, { recursive: true, force: true });
});

/** A new folder holding these files, removed when the test file has run. */
export function scratchFolder(files: Record<string, string | Uint8Array> = {}): string {
  const folder = mkdtempSync(join(tmpdir(), "rsvp-test-"));
  folders.push(folder);
  for (const [name, contents] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), contents);
  }
  return folder;
}
