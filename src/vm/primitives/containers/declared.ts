// The type that gives each file's share of the primitives its signatures.

import type { containerPrimitives } from "../../../isa/primitives/containers.ts";
import type { Implementations } from "../types.ts";

export type Implemented = Partial<Implementations<typeof containerPrimitives>>;
