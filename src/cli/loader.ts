// The compiler, as a host offers it to a running program for `import` and `exec`.

import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { optimiseQuickly } from "../analysis/optimiser/quick.ts";
import { CompileError, type CompileOptions, compile } from "../compiler/index.ts";
import { findModule } from "../compiler/search.ts";
import type { Compiled, FoundModule, Loader } from "../vm/host/host.ts";

/** How many of the latest texts given to `exec` and `eval` stay compiled. */
const CACHE_SIZE = 256;

function compileOrDescribe(source: string | Uint8Array, options: CompileOptions): Compiled {
  try {
    return { unit: compile(source, options) };
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    const { type, message, hint, file, span, sourceLine } = error;
    const place = { line: span.line, offset: span.column + 1, endLine: span.endLine, endOffset: span.endColumn + 1 };
    const ending = options.mode === "eval" ? "" : "\n";
    return { fault: { type, message, hint, file, text: sourceLine === null ? null : sourceLine + ending, ...place } };
  }
}

function readSource(file: string): Uint8Array | null {
  try {
    return readFileSync(file);
  } catch {
    return null;
  }
}

function loadModule(
  name: string,
  searched: readonly string[],
  classic: boolean,
  optimises: boolean,
): FoundModule | null {
  const lastDot = name.lastIndexOf(".");
  const found = findModule(name.slice(lastDot + 1), searched.map(absolute));
  if (found === null) return null;
  const { file, folders } = found;
  if (file === null) return { file, folders, compiled: null };
  const source = readSource(file);
  if (source === null) return null;
  const packageName = folders === null ? name.slice(0, Math.max(lastDot, 0)) : name;
  const compiled = compileOrDescribe(source, { file, name, mode: "module", classic, packageName });
  return {
    file,
    folders,
    compiled: optimises && "unit" in compiled ? { unit: optimiseQuickly(compiled.unit) } : compiled,
  };
}

/** A relative folder stays so if the working folder has been deleted. */
function absolute(folder: string): string {
  try {
    return resolve(folder);
  } catch {
    return folder;
  }
}

export function createLoader(classic: boolean, optimises: boolean): Loader {
  const cache = new Map<string, Compiled>();
  return {
    findModule: (name, folders) => loadModule(name, folders, classic, optimises),
    compile(source, file, mode) {
      const options = { file, name: "__main__", mode, classic };
      if (typeof source !== "string") return compileOrDescribe(source, options);
      const key = `${mode} ${file.length} ${file}${source}`;
      const compiled = cache.get(key) ?? compileOrDescribe(source, options);
      cache.delete(key);
      cache.set(key, compiled);
      if (cache.size > CACHE_SIZE) cache.delete(cache.keys().next().value as string);
      return compiled;
    },
  };
}
