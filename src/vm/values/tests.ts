// Type tests on values, and Python's `is`.

import type { Closure } from "./function.ts";
import type { HeapValue, Value } from "./index.ts";
import { Kind } from "./kinds.ts";

export type OfKind<K extends Kind> = Extract<HeapValue, { readonly kind: K }>;

export function isKind<K extends Kind>(value: Value | undefined, kind: K): value is OfKind<K> {
  return typeof value === "object" && value.kind === kind;
}

export function isFunction(value: Value | undefined): value is Closure {
  return typeof value === "object" && value.kind === Kind.Function;
}

/** Numbers and strings have no identity of their own, so that boxing a float again cannot be observed. */
export function isSame(left: Value, right: Value): boolean {
  if (left === right) return true;
  if (typeof left !== "object" || typeof right !== "object") return false;
  if (left.kind === Kind.Float) return right.kind === Kind.Float && Object.is(left.value, right.value);
  if (left.kind !== Kind.WideText || right.kind !== Kind.WideText) return false;
  return left.points.length === right.points.length && left.points.every((point, at) => point === right.points[at]);
}
