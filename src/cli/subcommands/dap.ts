// `rsvp dap`: the Debug Adapter Protocol on standard streams, for editors.

import { dirname } from "node:path";
import type { Launcher } from "../../debugger/dap/debuggee.ts";
import { serveStreams } from "../../debugger/dap/transports/streams.ts";
import { TargetError } from "../../debugger/target.ts";
import { createTarget } from "../targets/target.ts";

/** The adapter has one program in its life, so that program's surroundings can be the process's own. */
const launcher: Launcher = {
  prepare(cwd, environment) {
    try {
      if (cwd) process.chdir(cwd);
    } catch {
      throw new TargetError(`cannot work in ${cwd}: it is not a folder that can be entered`);
    }
    for (const [name, value] of Object.entries(environment)) {
      if (value === undefined) delete process.env[name];
      else process.env[name] = value;
    }
  },
  async open({ program, args, native, classic }) {
    if (native) return (await import("../targets/native-target.ts")).createNativeTarget({ args, classic });
    return createTarget({ argv: [program, ...args], scriptFolder: dirname(program), classic });
  },
};

export async function main(args: readonly string[]): Promise<number> {
  if (args.length > 0) {
    const { parseArguments, subcommand } = await import("./arguments.ts");
    parseArguments(subcommand("dap", "Speak the Debug Adapter Protocol on standard input and output."), args);
  }
  // Editors end an adapter with a signal, and a native program has files to be removed.
  const ending = new AbortController();
  for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => ending.abort());
  await serveStreams(process.stdin, process.stdout, launcher, ending.signal);
  return 0;
}
