// The primitives for system.

import type { systemPrimitives } from "../../../isa/primitives/system.ts";
import type { Implementations } from "../types.ts";

export const systemImplementations: Implementations<typeof systemPrimitives> = {};
