// The C prototypes of the primitives, derived from their declarations.

import type { ParameterType } from "../isa/primitives/declare.ts";
import { primitives } from "../isa/primitives/index.ts";

const C_TYPES: Readonly<Record<ParameterType, string>> = {
  value: "Value",
  bool: "bool",
  int: "Value",
  index: "int64_t",
  float: "double",
  real: "double",
  str: "Str *",
  bytes: "Bytes *",
  bytearray: "ByteArray *",
  list: "List *",
  tuple: "Tuple *",
  dict: "Dict *",
  set: "Set *",
  range: "Range *",
  slice: "Slice *",
  iterator: "Iterator *",
  generator: "Generator *",
  class: "Class *",
  function: "Function *",
  method: "Method *",
  member: "Member *",
  module: "Module *",
  cell: "Cell *",
};

/** The text of primitives.h. */
export function primitivePrototypes(): string {
  const prototypes = Object.entries(primitives).map(([name, { takes }]) => {
    return `Value rs_${name}(${takes.map((type) => C_TYPES[type]).join(", ") || "void"});`;
  });
  return ["// The primitives. Generated from their declarations.", ...prototypes, ""].join("\n");
}
