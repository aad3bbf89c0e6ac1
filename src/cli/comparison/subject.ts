// What is compared: a file, or everything that was entered in a session.

import { dirname, isAbsolute } from "node:path";
import { compile } from "../../compiler/index.ts";
import type { Unit } from "../../isa/code.ts";
import { readSource } from "../source.ts";

/** Plain data, since the VM's side runs in a process of its own. */
export interface Subject {
  /** A path is absolute, and anything else names a snippet. */
  readonly entries: readonly { readonly file: string; readonly source?: string }[];
  readonly isSession: boolean;
  readonly classic: boolean;
  /** By default, both sides are optimised. */
  readonly optimises?: boolean;
}

/** Throws a CompileError for a fault in the source. */
export function compileEntries({ entries, classic }: Subject): Unit[] {
  return entries.map(({ file, source }) =>
    compile(source ?? readSource(file), {
      file,
      name: "__main__",
      mode: isAbsolute(file) ? "module" : "interactive",
      classic,
    }),
  );
}

/** The first entry of `sys.path`. */
export function scriptFolderOf({ entries }: Subject): string {
  const script = entries.find(({ file }) => isAbsolute(file));
  return script === undefined ? "" : dirname(script.file);
}

export const programNameOf = ({ entries, isSession }: Subject): string => (isSession ? "" : entries[0].file);
