// Python's values in the VM.
//
// An int is a JavaScript number while it is a safe integer (never -0) and a bigint only beyond; a bool is a boolean;
// a str is a string unless it has a code point above U+FFFF. Everything else is an object with a `kind`.
// `undefined` is no value: it marks an unbound slot, or an operation that did not complete.
//
// Checkpoints copy heap values field by field and restore them in place. So a field holds only a primitive, a value,
// or an array, typed array or Map of those that belongs to this value alone; never a closure or a JavaScript iterator.
// `id` is 0 until `Machine.identity` first asks for it.

import type { ByteArray, Bytes } from "./bytes.ts";
import type { Class, Member } from "./class.ts";
import type { Dict } from "./dict.ts";
import type { Float } from "./float.ts";
import type { Cell, Closure, Generator, Method } from "./function.ts";
import type { Instance } from "./instance.ts";
import type { KernelIterator } from "./iterator.ts";
import type { Singleton } from "./kinds.ts";
import type { Module } from "./module.ts";
import type { List, Range, Slice, Tuple } from "./sequences.ts";
import type { HashSet } from "./set.ts";
import type { WideText } from "./text.ts";

export type Int = number | bigint;

export type HeapValue =
  | Singleton
  | Float
  | WideText
  | Bytes
  | ByteArray
  | List
  | Tuple
  | Dict
  | HashSet
  | Range
  | Slice
  | KernelIterator
  | Generator
  | Instance
  | Class
  | Closure
  | Method
  | Member
  | Module
  | Cell;

export type Value = Int | boolean | string | HeapValue;

/** A value, or `undefined` if the operation did not complete; the machine's `signal` then says why. */
export type Outcome = Value | undefined;
