// Identities for numbers and strings, which are the same object whenever they are the same value.

import type { Float } from "./float.ts";
import { Kind } from "./kinds.ts";
import { toHostString, type WideText } from "./text.ts";

/** Above every identity that the machine hands out by counting. */
const FIRST = 2 ** 44;

export function identityOfScalar(value: number | bigint | boolean | string | Float | WideText): number {
  let text: string;
  if (typeof value !== "object") text = `${typeof value} ${value}`;
  else text = value.kind === Kind.Float ? `float ${value.value}` : `string ${toHostString(value)}`;
  let low = 0x811c9dc5;
  let high = 0;
  for (let index = 0; index < text.length; index++) {
    low = Math.imul(low ^ text.charCodeAt(index), 0x01000193);
    high = Math.imul(high + text.charCodeAt(index), 0x9e3779b1) ^ (high >>> 15);
  }
  return FIRST + (high >>> 20) * 2 ** 32 + (low >>> 0);
}
