// The TypeScript signature of a primitive, derived from its declaration.

import type { ParameterType, Primitive } from "../../isa/primitives/declare.ts";
import type { Machine } from "../machine.ts";
import type { ByteArray, Bytes } from "../values/bytes.ts";
import type { Class, Member } from "../values/class.ts";
import type { Dict } from "../values/dict.ts";
import type { Cell, Closure, Generator, Method } from "../values/function.ts";
import type { Int, Outcome, Value } from "../values/index.ts";
import type { KernelIterator } from "../values/iterator.ts";
import type { Module } from "../values/module.ts";
import type { List, Range, Slice, Tuple } from "../values/sequences.ts";
import type { HashSet } from "../values/set.ts";
import type { Text } from "../values/text.ts";

export interface ArgumentTypes {
  value: Value;
  bool: boolean;
  int: Int;
  index: number;
  float: number;
  real: number;
  str: Text;
  bytes: Bytes;
  bytearray: ByteArray;
  list: List;
  tuple: Tuple;
  dict: Dict;
  set: HashSet;
  range: Range;
  slice: Slice;
  iterator: KernelIterator;
  generator: Generator;
  class: Class;
  function: Closure;
  method: Method;
  member: Member;
  module: Module;
  cell: Cell;
}

type Arguments<Takes extends readonly ParameterType[]> = { -readonly [I in keyof Takes]: ArgumentTypes[Takes[I]] };

export type Implementations<Table extends Record<string, Primitive>> = {
  readonly [Name in keyof Table]: (machine: Machine, ...args: Arguments<Table[Name]["takes"]>) => Outcome;
};
