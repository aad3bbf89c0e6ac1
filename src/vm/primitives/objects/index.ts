// The primitives of the object model.

import type { objectPrimitives } from "../../../isa/primitives/objects.ts";
import type { Implementations } from "../types.ts";
import { attributeImplementations } from "./attributes.ts";
import { classImplementations } from "./classes.ts";
import { exceptionImplementations } from "./exceptions.ts";
import { functionImplementations } from "./functions.ts";

export type ObjectImplementations = Implementations<typeof objectPrimitives>;

export function objectImplementations(): ObjectImplementations {
  return {
    ...classImplementations,
    ...attributeImplementations,
    ...functionImplementations,
    ...exceptionImplementations,
  };
}
