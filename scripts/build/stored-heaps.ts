// Stores the heaps of the core and of the commonest modules beside the library's image.

import { readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createSystem } from "../../src/cli/system.ts";
import { CORE_MODULE } from "../../src/isa/code.ts";
import { heapFileName, LibraryImage } from "../../src/isa/image.ts";
import type { Machine } from "../../src/vm/machine.ts";
import { storeCoreHeap, Unstorable } from "../../src/vm/stored-heap/store.ts";
import { callCore, storeImport } from "../../src/vm/stored-heap/store-import.ts";
import { buildMachine, startMachine } from "../../src/vm/tasks.ts";
import type { Dict } from "../../src/vm/values/dict.ts";

/** Those that many programs import and that take long to run. What they import is stored too. */
export const STORED_MODULES = [
  "array",
  "bisect",
  "collections",
  "collections.abc",
  "contextlib",
  "copy",
  "csv",
  "dataclasses",
  "datetime",
  "enum",
  "fractions",
  "functools",
  "hashlib",
  "heapq",
  "io",
  "itertools",
  "json",
  "operator",
  "re",
  "re._flags",
  "statistics",
  "string",
  "struct",
  "typing",
  "typing._standard",
];

/** These are never stored. Others may import them, if they keep no object but the module itself. */
const ALWAYS_RUN = ["sys", "builtins"];

const systemOn = (library: LibraryImage) => createSystem({ argv: [], scriptFolder: "", classic: false, library });

export function machineWith(library: LibraryImage, imports: readonly string[], lastId?: number): Machine {
  const machine = startMachine(systemOn(library));
  machine.translationThreshold = Number.POSITIVE_INFINITY;
  machine.lastId = lastId ?? machine.lastId;
  for (const name of imports) callCore(machine, "find_module", name, true);
  return machine;
}

class HeapBuilder {
  private readonly library: LibraryImage;
  private readonly begun = new Set(ALWAYS_RUN);

  constructor(private readonly folder: string) {
    this.library = new LibraryImage(folder);
    this.write(CORE_MODULE, storeCoreHeap(buildMachine(systemOn(this.library))));
  }

  /** A module that cannot be stored is run at each import, and so are those that need it. */
  store(name: string): void {
    if (this.begun.has(name)) return;
    const registered = machineWith(this.library, [name]).core.get("LIBRARY_MODULES") as Dict;
    const linked = registered.entries().map(([other]) => other as string);
    const own = linked.filter((other) => other === name || other.startsWith(`${name}.`));
    const needs = linked.filter((other) => !own.includes(other));
    for (const member of own) this.begun.add(member);
    for (const need of needs) this.store(need);
    try {
      this.write(name, storeImport(machineWith(this.library, needs), name, needs));
    } catch (error) {
      if (!(error instanceof Unstorable)) throw error;
      console.warn(`${name} will be slower to import, because ${error.message}`);
    }
  }

  private write(name: string, text: string): void {
    writeFileSync(join(this.folder, heapFileName(name)), text);
  }
}

export function buildStoredHeaps(folder: string): void {
  for (const file of readdirSync(folder)) if (file.endsWith(heapFileName(""))) rmSync(join(folder, file));
  const builder = new HeapBuilder(folder);
  for (const name of STORED_MODULES) builder.store(name);
}
