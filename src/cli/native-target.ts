// Makes the target for `--native`: debug builds go in a temporary folder that lasts as long as it does.

import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { BuildError, build } from "../c-backend/index.ts";
import { CompileError, formatCompileError } from "../compiler/index.ts";
import { type Builder, NativeTarget } from "../debugger/native/native-target.ts";
import { type Target, TargetError } from "../debugger/target.ts";
import { installedFolders, loadProgram, searchPathFor } from "./load-program.ts";
import { UsageError } from "./outcome.ts";

/** A build that is over sooner than this is not worth a word. */
const QUIET_FOR_MS = 3000;

function occasionally(progress: (message: string) => void): (message: string) => void {
  let shownAt = Date.now();
  return (message) => {
    if (Date.now() - shownAt < QUIET_FOR_MS) return;
    shownAt = Date.now();
    progress(message);
  };
}

function temporaryBuilder(classic: boolean): Builder {
  const folder = mkdtempSync(join(tmpdir(), "rsvp-debug-"));
  const output = join(folder, "program");
  return {
    async build(file, progress, signal) {
      try {
        const program = { ...loadProgram(resolve(file), searchPathFor(dirname(file)), classic), debuggable: true };
        await build({ ...program, ...installedFolders, output, progress: occasionally(progress), signal });
        return { program, executable: output };
      } catch (error) {
        if (error instanceof CompileError) return `${formatCompileError(error).trimEnd()}\n`;
        throw error instanceof BuildError || error instanceof UsageError ? new TargetError(error.message) : error;
      }
    },
    clean: () => rmSync(folder, { recursive: true, force: true }),
  };
}

export function createNativeTarget({ args, classic }: { args: readonly string[]; classic: boolean }): Target {
  return new NativeTarget(temporaryBuilder(classic), args, classic);
}
