// Builds one source file into an executable, in a folder of its own.

import { join } from "node:path";
import { expect } from "vitest";
import { rsvp, scratchFolder } from "./command.ts";

/** The source is p.py in `cwd`. */
export async function built(source: string, ...options: string[]): Promise<{ cwd: string; executable: string }> {
  const cwd = scratchFolder({ "p.py": source });
  const { status, stderr } = await rsvp(["build", "-q", "p.py", ...options], { cwd });
  expect(status, stderr).toBe(0);
  return { cwd, executable: join(cwd, "_main") };
}
