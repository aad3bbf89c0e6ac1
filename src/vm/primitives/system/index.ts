// The primitives that reach outside the machine. All of them go through its `System`.

import type { systemPrimitives } from "../../../isa/primitives/system.ts";
import type { Implementations } from "../types.ts";
import { fileImplementations } from "./files.ts";
import { loadingImplementations } from "./loading.ts";
import { processImplementations } from "./process.ts";
import { streamImplementations } from "./streams.ts";

export type SystemImplementations = Implementations<typeof systemPrimitives>;

export const systemImplementations: SystemImplementations = {
  ...streamImplementations,
  ...fileImplementations,
  ...processImplementations,
  ...loadingImplementations,
};
