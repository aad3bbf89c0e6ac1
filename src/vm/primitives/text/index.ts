// The primitives for text.

import type { textPrimitives } from "../../../isa/primitives/text.ts";
import type { Implementations } from "../types.ts";

export const textImplementations: Implementations<typeof textPrimitives> = {};
