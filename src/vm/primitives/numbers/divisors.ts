// Greatest common divisors.

import type { Int } from "../../values/index.ts";
import { bitLength, magnitude, modulo, normalize, toBig } from "./integers.ts";

/** Few enough that the sums and products of leading bits and cofactors stay exact. */
const LEADING_BITS = 50;

export function greatestCommonDivisor(left: Int, right: Int): Int {
  let larger = magnitude(left);
  let smaller = magnitude(right);
  if (typeof larger === "bigint" && typeof smaller === "bigint") {
    [larger, smaller] = larger > smaller ? shorten(larger, smaller) : shorten(smaller, larger);
  }
  while (smaller !== 0) {
    const rest = modulo(larger, smaller);
    larger = smaller;
    smaller = rest;
  }
  return larger;
}

/** Two numbers with the same divisors in common, of which the second is small. */
function shorten(first: bigint, second: bigint): [Int, Int] {
  let [larger, smaller] = [first, second];
  let bits = bitLength(larger);
  while (smaller > Number.MAX_SAFE_INTEGER) {
    // Measuring a bigint is slow, but the length only falls, and the leading bits show by how much.
    const dropped = toBig(bits - LEADING_BITS);
    const leading = Number(larger >> dropped);
    const shortfall = LEADING_BITS - bitLength(leading);
    if (shortfall > 0) {
      bits -= shortfall;
      continue;
    }
    const [a, b, c, d] = leadingSteps(leading, Number(smaller >> dropped)).map(toBig);
    if (b === 0n) [larger, smaller] = [smaller, larger % smaller];
    else [larger, smaller] = [a * larger + b * smaller, c * larger + d * smaller];
  }
  return [normalize(larger), normalize(smaller)];
}

/** Lehmer's shortcut: the matrix of all the steps of Euclid's algorithm that the leading bits alone decide. */
function leadingSteps(larger: number, smaller: number): number[] {
  let [x, y, a, b, c, d] = [larger, smaller, 1, 0, 0, 1];
  while (y + c !== 0 && y + d !== 0) {
    const quotient = Math.floor((x + a) / (y + c));
    if (quotient !== Math.floor((x + b) / (y + d))) break;
    [x, y, a, b, c, d] = [y, x - quotient * y, c, d, a - quotient * c, b - quotient * d];
  }
  return [a, b, c, d];
}
