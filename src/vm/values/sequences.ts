// Lists, tuples, ranges and slices.

import type { Int, Value } from "./index.ts";
import { Kind, setKind } from "./kinds.ts";

export class List {
  declare readonly kind: Kind.List;
  id = 0;
  constructor(public items: Value[]) {}
}
setKind(List, Kind.List);

export class Tuple {
  declare readonly kind: Kind.Tuple;
  id = 0;
  constructor(readonly items: readonly Value[]) {}
}
setKind(Tuple, Kind.Tuple);

export class Range {
  declare readonly kind: Kind.Range;
  id = 0;
  constructor(
    readonly start: Int,
    readonly stop: Int,
    readonly step: Int,
  ) {}
}
setKind(Range, Kind.Range);

export class Slice {
  declare readonly kind: Kind.Slice;
  id = 0;
  constructor(
    readonly start: Value,
    readonly stop: Value,
    readonly step: Value,
  ) {}
}
setKind(Slice, Kind.Slice);
