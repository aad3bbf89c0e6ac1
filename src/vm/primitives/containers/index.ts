// The primitives for containers.

import type { containerPrimitives } from "../../../isa/primitives/containers.ts";
import type { Implementations } from "../types.ts";
import { collectionImplementations } from "./collections.ts";
import { dictImplementations } from "./dicts.ts";
import { heapImplementations } from "./heaps.ts";
import { iteratorImplementations } from "./iterators.ts";
import { sequenceImplementations } from "./sequences.ts";
import { setImplementations } from "./sets.ts";

export const containerImplementations: Implementations<typeof containerPrimitives> = {
  ...collectionImplementations,
  ...sequenceImplementations,
  ...dictImplementations,
  ...setImplementations,
  ...iteratorImplementations,
  ...heapImplementations,
};
