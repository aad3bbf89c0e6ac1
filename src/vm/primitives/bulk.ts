// The primitives whose time grows with the size of their operands or their result, and the effort that they report.

import type { PrimitiveName } from "../../isa/primitives/index.ts";
import { EFFORT_BETWEEN_LOOKS, exert } from "../overtime.ts";
import type { Value } from "../values/index.ts";
import { Kind } from "../values/kinds.ts";
import type { Implementation } from "./glue.ts";

// biome-ignore format: a name to a line would fill two screens
const BULK = new Set<PrimitiveName>([
  "str_repeat", "str_join", "str_contains", "str_count", "str_words", "str_split", "str_replace",
  "str_split_limited", "ascii_lower", "ascii_upper", "ascii_repr", "utf8_encode", "utf8_decode", "plain_bytes",
  "int_power_modulo", "int_gcd", "int_digits", "int_parse", "int_to_bytes", "int_from_bytes",
]);

/** These seldom go through the whole of their first operand, which therefore counts for less. */
// biome-ignore format: a name to a line would fill two screens
const PARTIAL = new Set<PrimitiveName>([
  "str_search", "str_find", "str_find_from", "str_index", "bytearray_extend", "bytearray_text", "bytearray_splice",
]);
const MOST_FOR_PARTIAL = EFFORT_BETWEEN_LOOKS / 32;

function sizeOf(value: Value | undefined): number {
  if (typeof value === "string") return value.length;
  if (typeof value !== "object") return typeof value === "bigint" ? EFFORT_BETWEEN_LOOKS : 0;
  switch (value.kind) {
    case Kind.List:
    case Kind.Tuple:
      return value.items.length;
    case Kind.Dict:
    case Kind.Set:
      return value.size;
    case Kind.Bytes:
      return value.text.length;
    case Kind.ByteArray:
      return value.length;
    case Kind.WideText:
      return value.points.length;
    case Kind.Range:
      // Not worth measuring, and a guess that is too high costs only a look at the time.
      return EFFORT_BETWEEN_LOOKS / 16;
    default:
      return 0;
  }
}

/** The implementation itself, or one that also reports its effort if it works in bulk. */
export function metered(name: PrimitiveName, run: Implementation): Implementation {
  if (!BULK.has(name) && !PARTIAL.has(name)) return run;
  const most = PARTIAL.has(name) ? MOST_FOR_PARTIAL : EFFORT_BETWEEN_LOOKS;
  return (machine, ...args) => {
    const outcome = run(machine, ...args);
    exert(Math.min(sizeOf(args[0] as Value), most) + sizeOf(outcome));
    return outcome;
  };
}
