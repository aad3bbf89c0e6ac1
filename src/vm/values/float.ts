// Floats, boxed so that they stay distinct from ints. Translated code keeps them unboxed in its local variables.

import { Kind, setKind } from "./kinds.ts";

export class Float {
  declare readonly kind: Kind.Float;
  constructor(readonly value: number) {}
}
setKind(Float, Kind.Float);
