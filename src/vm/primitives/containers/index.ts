// The primitives for containers.

import type { containerPrimitives } from "../../../isa/primitives/containers.ts";
import type { Implementations } from "../types.ts";

export const containerImplementations: Implementations<typeof containerPrimitives> = {};
