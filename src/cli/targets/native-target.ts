// Makes the target for `--native`: each debug build goes in a temporary folder, which lasts until it has started.

import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { explained } from "../../c-backend/build/errors.ts";
import { BuildError, build } from "../../c-backend/index.ts";
import { CompileError, formatCompileError } from "../../compiler/index.ts";
import { type Builder, NativeTarget } from "../../debugger/native/native-target.ts";
import { type Target, TargetError } from "../../debugger/target.ts";
import { installedFolders, loadProgram } from "../load-program.ts";
import { UsageError } from "../outcome.ts";
import { searchPathFor } from "../search-path.ts";

/** A build that is over sooner than this is not worth a word. */
const QUIET_FOR_MS = 3000;

/** Each message is a line that stays, so a slow phase is named once, without its running count. */
function sparingly(progress: (message: string) => void): (message: string) => void {
  const startedAt = Date.now();
  let shown = "";
  return (message) => {
    const [phase] = message.split(":");
    if (phase === shown || Date.now() - startedAt < QUIET_FOR_MS) return;
    shown = phase;
    progress(`${phase}…`);
  };
}

function temporaryFolder(): string {
  try {
    return mkdtempSync(join(tmpdir(), "rsvp-debug-"));
  } catch (error) {
    throw new TargetError(`${(explained(error) as Error).message}. TMPDIR can name another folder.`);
  }
}

function temporaryBuilder(classic: boolean): Builder {
  return async (file, progress, signal) => {
    const folder = temporaryFolder();
    const output = join(folder, "program");
    const remove = () => rmSync(folder, { recursive: true, force: true });
    try {
      const program = { ...loadProgram(resolve(file), searchPathFor(dirname(file)), classic), debuggable: true };
      await build({ ...program, ...installedFolders, output, progress: sparingly(progress), signal });
      return { program, executable: output, remove };
    } catch (error) {
      remove();
      if (error instanceof CompileError) return `${formatCompileError(error).trimEnd()}\n`;
      throw error instanceof BuildError || error instanceof UsageError ? new TargetError(error.message) : error;
    }
  };
}

export function createNativeTarget({ args, classic }: { args: readonly string[]; classic: boolean }): Target {
  return new NativeTarget(temporaryBuilder(classic), args, classic);
}
