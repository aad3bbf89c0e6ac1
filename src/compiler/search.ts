// Finds the file that holds a module.

import { type Stats, statSync } from "node:fs";
import { join } from "node:path";

export interface FoundModule {
  /** Null for a namespace package, which has no code. */
  readonly file: string | null;
  /** Where its submodules are; null unless it is a package. */
  readonly folders: readonly string[] | null;
}

/** A path that cannot be examined, for whatever reason, holds no module. */
function examine(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/**
 * Looks for the last part of a module's name in each folder in turn, where a package wins over a module. Only if no
 * folder has either do the plain folders of that name make up a namespace package.
 */
export function findModule(name: string, folders: readonly string[]): FoundModule | null {
  if (name === "" || /[./\\]/.test(name)) return null;
  const portions: string[] = [];
  for (const folder of folders) {
    const path = join(folder, name);
    const initialiser = join(path, "__init__.py");
    if (examine(initialiser)?.isFile()) return { file: initialiser, folders: [path] };
    if (examine(`${path}.py`)?.isFile()) return { file: `${path}.py`, folders: null };
    if (examine(path)?.isDirectory()) portions.push(path);
  }
  return portions.length === 0 ? null : { file: null, folders: portions };
}
