// Every primitive's implementation. Each group's type makes it cover its declarations.

import type { PrimitiveName } from "../../isa/primitives/index.ts";
import { containerImplementations } from "./containers/index.ts";
import type { Implementation } from "./glue.ts";
import { libraryImplementations } from "./library/index.ts";
import { numberImplementations } from "./numbers/index.ts";
import { objectImplementations } from "./objects/index.ts";
import { systemImplementations } from "./system/index.ts";
import { textImplementations } from "./text/index.ts";

let groups: readonly Partial<Record<PrimitiveName, unknown>>[] | undefined;

export function implementationOf(name: PrimitiveName): Implementation {
  // Gathered on first use, since primitives and the machine import each other.
  groups ??= [
    objectImplementations(),
    numberImplementations,
    textImplementations,
    containerImplementations,
    systemImplementations,
    libraryImplementations,
  ];
  return groups.find((group) => name in group)?.[name] as Implementation;
}
