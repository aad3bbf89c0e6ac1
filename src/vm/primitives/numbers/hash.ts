// The hash of a number: its value modulo the prime 2**61 - 1, so that equal numbers of any type hash alike.

import type { Float } from "../../values/float.ts";
import type { Int } from "../../values/index.ts";
import { decompose } from "./floats.ts";
import { normalize } from "./integers.ts";

const MODULUS_BITS = 61;
const MODULUS = (1n << BigInt(MODULUS_BITS)) - 1n;
const INFINITY_HASH = 314159;

export function hashNumber(value: Int | boolean | Float): Int {
  if (typeof value === "number") return value === -1 ? -2 : value;
  if (typeof value === "boolean") return Number(value);
  return typeof value === "bigint" ? hashBig(value) : hashFloat(value.value);
}

function hashBig(value: bigint): Int {
  const rest = normalize(value % MODULUS);
  return rest === -1 ? -2 : rest;
}

function hashFloat(value: number): Int {
  if (Number.isSafeInteger(value)) return hashNumber(value + 0);
  if (!Number.isFinite(value)) return Number.isNaN(value) ? 0 : Math.sign(value) * INFINITY_HASH;
  const [mantissa, exponent] = decompose(value);
  // 2**61 is 1 modulo the prime, so only the exponent's remainder counts.
  return hashBig(mantissa << BigInt(((exponent % MODULUS_BITS) + MODULUS_BITS) % MODULUS_BITS));
}
