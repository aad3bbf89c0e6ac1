// Every primitive's implementation. One that is declared and not implemented is a type error here.

import type { PrimitiveName } from "../../isa/primitives/index.ts";
import { containerImplementations } from "./containers/index.ts";
import type { Implementation } from "./glue.ts";
import { numberImplementations } from "./numbers/index.ts";
import { objectImplementations } from "./objects/index.ts";
import { systemImplementations } from "./system/index.ts";
import { textImplementations } from "./text/index.ts";

let implementations: Record<PrimitiveName, unknown> | undefined;

export function implementationOf(name: PrimitiveName): Implementation {
  // Gathered on first use, since primitives and the machine import each other.
  implementations ??= {
    ...objectImplementations(),
    ...numberImplementations,
    ...textImplementations,
    ...containerImplementations,
    ...systemImplementations,
  };
  return implementations[name] as Implementation;
}
