// Loads the bundle behind `rsvp run` together with V8's bytecode for it, which the build saved after a trial run.

import { readFileSync, writeFileSync } from "node:fs";
import { Script } from "node:vm";
import type { RunOptions } from "../execute.ts";

export interface RunBundle {
  start(options: RunOptions): void;
  saveBytecode(): void;
}

function savedBytecode(file: string): Buffer | undefined {
  try {
    return readFileSync(file);
  } catch {
    return undefined;
  }
}

/** Bytecode that is missing, or is from another version of Node, only costs the time to compile. */
export function loadRunBundle(folder: string): RunBundle {
  const filename = `${folder}/run.js`;
  const cacheFile = `${folder}/run.bytecode`;
  const script = new Script(readFileSync(filename, "latin1"), { filename, cachedData: savedBytecode(cacheFile) });
  const module = { exports: {} as Pick<RunBundle, "start"> };
  script.runInThisContext()(module, require, filename);
  return { start: module.exports.start, saveBytecode: () => writeFileSync(cacheFile, script.createCachedData()) };
}
