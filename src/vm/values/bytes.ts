// Binary data.

import { Kind, setKind } from "./kinds.ts";

export class Bytes {
  declare readonly kind: Kind.Bytes;
  id = 0;
  /** One character per byte, so that the string primitives serve bytes too. */
  constructor(readonly text: string) {}
}
setKind(Bytes, Kind.Bytes);

export class ByteArray {
  declare readonly kind: Kind.ByteArray;
  id = 0;
  constructor(
    /** Longer than `length` when there is room to grow. */
    public data: Uint8Array,
    public length: number,
  ) {}
}
setKind(ByteArray, Kind.ByteArray);
