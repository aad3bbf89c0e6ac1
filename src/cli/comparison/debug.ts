// Opens the debugger on the VM, stopped where it first differs from the executable.

import { dirname } from "node:path";
import type { Divergence } from "../../c-backend/compare/divergence.ts";
import { startRepl } from "../subcommands/repl.ts";
import { createTarget } from "../targets/target.ts";

export interface Rerun {
  readonly file: string;
  readonly classic: boolean;
  readonly input: Uint8Array;
  readonly seed: string;
}

export async function debugAt({ file, line, visit }: Divergence, rerun: Rerun): Promise<void> {
  process.env.RSVP_SEED = rerun.seed;
  const target = createTarget({ argv: [rerun.file], scriptFolder: dirname(rerun.file), classic: rerun.classic });
  const lines = Buffer.from(rerun.input)
    .toString()
    .split(/(?<=\n)/);
  const stopListening = target.listen((event) => {
    if (event.kind === "input") void target.provideInput(lines.shift() || null);
  });
  await target.addBreakpoint({ kind: "line", file, line }, { hitCondition: `==${visit}`, isTemporary: true });
  await target.launch(rerun.file, { stopOnEntry: false, isProgram: true });
  stopListening();
  await startRepl(target);
}
