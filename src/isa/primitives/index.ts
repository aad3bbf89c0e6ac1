// The whole kernel of primitives, and which of them stand in front of library functions and instructions.

import { containerPrimitives } from "./containers.ts";
import type { Primitive } from "./declare.ts";
import { libraryPrimitives } from "./library.ts";
import { numberPrimitives } from "./numbers.ts";
import { objectPrimitives } from "./objects.ts";
import { systemPrimitives } from "./system.ts";
import { textPrimitives } from "./text.ts";

const declarations = {
  ...objectPrimitives,
  ...numberPrimitives,
  ...textPrimitives,
  ...containerPrimitives,
  ...systemPrimitives,
  ...libraryPrimitives,
};

export type PrimitiveName = keyof typeof declarations;
export const primitives: Readonly<Record<PrimitiveName, Primitive>> = declarations;

export const isPrimitiveName = (name: string): name is PrimitiveName => Object.hasOwn(primitives, name);

let served: Map<string, PrimitiveName[]> | undefined;

/** The primitives that serve a library function, class or instruction, in the order in which they are tried. */
export function shortcutsFor(name: string): readonly PrimitiveName[] {
  if (served === undefined) {
    served = new Map();
    for (const primitive of Object.keys(primitives) as PrimitiveName[]) {
      for (const client of primitives[primitive].serves ?? []) {
        served.set(client, [...(served.get(client) ?? []), primitive]);
      }
    }
  }
  return served.get(name) ?? [];
}
