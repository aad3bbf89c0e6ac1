// The primitives for numbers.

import type { numberPrimitives } from "../../../isa/primitives/numbers.ts";
import type { Implementations } from "../types.ts";

export const numberImplementations: Implementations<typeof numberPrimitives> = {};
