// The local target, with this process as its host.

import { createLocalTarget } from "../debugger/local-target.ts";
import type { Target } from "../debugger/target.ts";
import { createSystem, type SystemOptions } from "./system.ts";

export function createTarget(options: Omit<SystemOptions, "host">): Target {
  const makeSystem = () => createSystem(options);
  return createLocalTarget({ classic: options.classic, makeSystem });
}
