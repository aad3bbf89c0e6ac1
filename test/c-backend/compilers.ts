// Stand-ins for the C compiler. They go first on PATH and pass the work on, so builds still share the user's cache.

import { execFileSync } from "node:child_process";
import { chmodSync } from "node:fs";
import { delimiter, join } from "node:path";
import { scratchFolder } from "../support/command.ts";

/** The environment in which `cc` runs some shell text just before it compiles the program's main.c. */
export function beforeCompilingMain(script: string): Record<string, string> {
  const real = execFileSync("/bin/sh", ["-c", "command -v cc"], { encoding: "utf8" }).trim();
  const folder = scratchFolder({ cc: `#!/bin/sh\ncase "$*" in *"-c main.c"*) ${script};; esac\nexec ${real} "$@"\n` });
  chmodSync(join(folder, "cc"), 0o755);
  return { CC: "", PATH: `${folder}${delimiter}${process.env.PATH}` };
}

/** Plants a fault in the generated C: one integer constant becomes another. */
export const withFault = (from: number, to: number): Record<string, string> =>
  beforeCompilingMain(`sed 's/RS_SMALL(${from})/RS_SMALL(${to})/g' main.c > planted && mv planted main.c`);
