// The local target, with this process as its host.

import { readFileSync } from "node:fs";
import { createLocalTarget } from "../../debugger/local-target.ts";
import type { Target } from "../../debugger/target.ts";
import { createSystem, type SystemOptions } from "../system.ts";

/** The library names its files from the package's folder, which holds the bundle's. */
function librarySource(file: string): string | undefined {
  try {
    return readFileSync(new URL(`../${file}`, import.meta.url), "utf8");
  } catch {
    return undefined;
  }
}

export function createTarget(options: Omit<SystemOptions, "host">, programSource?: string): Target {
  const makeSystem = () => createSystem(options);
  const { classic, optimises } = options;
  return createLocalTarget({ classic, optimises, makeSystem, librarySource, programSource });
}
