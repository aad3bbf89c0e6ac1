// Arithmetic on ints. Every result is in its one normal form: a number if it is safe, never -0, and else a bigint.
//
// The functions named `...Small` take safe integers, and are what translated code calls.

import { exert } from "../../overtime.ts";
import type { Int } from "../../values/index.ts";
import { scale } from "./floats.ts";

const SAFE = Number.MAX_SAFE_INTEGER;
const BIG_SAFE = BigInt(SAFE);
const BIG_NEGATIVE_SAFE = -BIG_SAFE;
const WORD = 2 ** 32;
const TWO_TO_THE_64 = 1n << 64n;
/** A bigint does not tell its size cheaply, so effort is reckoned by kind: more to multiply or divide a long one. */
const BIG_EFFORT = 128;
const LONG_EFFORT = 4096;
const LONG = 1n << 2048n;

// V8 converts between bigints and numbers in its runtime, which costs several times a trip through a typed array.
const wide = new BigInt64Array(1);
const halves = new Int32Array(wide.buffer);
const LOW = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1 ? 0 : 1;
const HIGH = 1 - LOW;

const isSafe = (value: number): boolean => value <= SAFE && value >= -SAFE;
const highHalf = (value: number): number => Math.floor(value / WORD);
const joinHalves = (high: number, low: number): number => high * WORD + (low >>> 0);

export function toBig(value: Int): bigint {
  if (typeof value === "bigint") return value;
  halves[LOW] = value;
  halves[HIGH] = highHalf(value);
  return wide[0];
}

export function normalize(value: bigint): Int {
  exert(BIG_EFFORT);
  if (value > BIG_SAFE || value < BIG_NEGATIVE_SAFE) return value;
  wide[0] = value;
  return joinHalves(halves[HIGH], halves[LOW]);
}

/** The low 64 bits of a bigint, as two signed words. */
export function splitWords(value: bigint, words: { low: number; high: number }): void {
  wide[0] = value;
  words.low = halves[LOW];
  words.high = halves[HIGH];
}

/** The int whose 64 bits are two signed words. */
export function joinWords(low: number, high: number): Int {
  const value = joinHalves(high, low);
  if (isSafe(value)) return value;
  halves[LOW] = low;
  halves[HIGH] = high;
  return wide[0];
}

function weigh(value: bigint): void {
  if (value > LONG || value < 0n) exert(LONG_EFFORT);
}

/** The int equal to a finite float without a fraction. */
export const fromWhole = (value: number): Int => (isSafe(value) ? value + 0 : BigInt(value));

export const negate = (value: Int): Int => (typeof value === "number" ? 0 - value : -value);
export const magnitude = (value: Int): Int => (value < 0 ? negate(value) : value);

export function add(left: Int, right: Int): Int {
  if (typeof left === "number" && typeof right === "number" && isSafe(left + right)) return left + right;
  return normalize(toBig(left) + toBig(right));
}

export function subtract(left: Int, right: Int): Int {
  if (typeof left === "number" && typeof right === "number" && isSafe(left - right)) return left - right;
  return normalize(toBig(left) - toBig(right));
}

export function multiply(left: Int, right: Int): Int {
  if (typeof left === "number" && typeof right === "number" && isSafe(left * right)) return left * right + 0;
  const product = toBig(left) * toBig(right);
  if (typeof left === "bigint" && typeof right === "bigint") weigh(product);
  return normalize(product);
}

/** The divisor must not be zero. A quotient of safe integers is never close enough to an integer to round up to it. */
export const floorDivideSmall = (left: number, right: number): number => Math.floor(left / right) + 0;

/** The divisor must not be zero. */
export function moduloSmall(left: number, right: number): number {
  // Once it has met a large number `%` is a slow call of fmod. This product is exact because it is at most `left`.
  if (left >= 0 && right > 0) return left - Math.floor(left / right) * right;
  const rest = left % right;
  return rest !== 0 && rest < 0 !== right < 0 ? rest + right : rest + 0;
}

/** How far the last long divisor was shifted to leave its leading bits. The next is usually about as long. */
let leadingShift = 0n;
const [FEWEST_LEADING, MOST_LEADING] = [1n << 128n, 1n << 1024n];

/** A short quotient of long positive numbers, if their leading bits settle it. V8 would divide them in full. */
function shortQuotient(dividend: bigint, divisor: bigint): bigint | undefined {
  let bottom = divisor >> leadingShift;
  if (bottom < FEWEST_LEADING || bottom > MOST_LEADING) {
    leadingShift = BigInt(bitLength(divisor) - 256);
    bottom = divisor >> leadingShift;
  }
  const top = dividend >> leadingShift;
  if (top > bottom << 64n) return undefined;
  const least = top / (bottom + 1n);
  return least === (top + 1n) / bottom ? least : undefined;
}

export function floorDivide(left: Int, right: Int): Int {
  if (typeof left === "number" && typeof right === "number") return floorDivideSmall(left, right);
  const dividend = toBig(left);
  const divisor = toBig(right);
  weigh(dividend);
  const short = divisor > LONG && dividend > 0n ? shortQuotient(dividend, divisor) : undefined;
  if (short !== undefined) return normalize(short);
  if (dividend < 0n === divisor < 0n || dividend === 0n) return normalize(dividend / divisor);
  return normalize((dividend < 0n ? dividend + 1n : dividend - 1n) / divisor - 1n);
}

export function modulo(left: Int, right: Int): Int {
  if (typeof left === "number" && typeof right === "number") return moduloSmall(left, right);
  const divisor = toBig(right);
  const dividend = toBig(left);
  if (divisor === TWO_TO_THE_64) return normalize(BigInt.asUintN(64, dividend));
  weigh(dividend);
  const rest = dividend % divisor;
  return normalize(rest !== 0n && rest < 0n !== divisor < 0n ? rest + divisor : rest);
}

/** The nearest float to a quotient, or an infinity. The divisor must not be zero. */
export function trueDivide(left: Int, right: Int): number {
  if (typeof left === "number" && typeof right === "number") return left / right;
  const sign = left < 0 !== right < 0 ? -1 : 1;
  let dividend = toBig(magnitude(left));
  let divisor = toBig(magnitude(right));
  // Take at least two bits more than the float keeps, and fold the remainder into the last.
  const exponent = Math.max(bitLength(left) - bitLength(right) - 55, -1076);
  if (exponent < 0) dividend <<= BigInt(-exponent);
  else divisor <<= BigInt(exponent);
  const quotient = (dividend / divisor) | (dividend % divisor === 0n ? 0n : 1n);
  const surplus = Math.max(bitLength(quotient) - 53, 2);
  return sign * scale(Number(divideToEven(quotient, 1n << BigInt(surplus))), exponent + surplus);
}

/** The integer nearest to a quotient of positive numbers, the even one of two. */
export function divideToEven(dividend: bigint, divisor: bigint): bigint {
  const quotient = dividend / divisor;
  const twiceRest = (dividend - quotient * divisor) * 2n;
  return twiceRest > divisor || (twiceRest === divisor && quotient % 2n === 1n) ? quotient + 1n : quotient;
}

/** The exponent must not be negative. Gives undefined if the power is not a safe integer. */
export function powerSmall(base: number, exponent: number): number | undefined {
  let result = 1;
  let square = base;
  for (let rest = exponent; rest > 0; rest = Math.floor(rest / 2)) {
    if (rest & 1) result *= square;
    square *= square;
  }
  return isSafe(result) ? result + 0 : undefined;
}

/** `(left * right) % modulus` for a positive modulus, without a bigint where the factors allow. */
export function multiplyModuloSmall(left: number, right: number, modulus: number): number {
  if (isSafe(left * right)) return moduloSmall(left * right + 0, modulus);
  if (modulus > 2 ** 34 || left < 0 || right < 0) return Number(modulo(multiply(left, right), modulus));
  const factor = moduloSmall(left, modulus);
  const other = moduloSmall(right, modulus);
  const upper = Math.floor(other / 2 ** 17);
  return moduloSmall(moduloSmall(factor * upper, modulus) * 2 ** 17 + factor * (other - upper * 2 ** 17), modulus);
}

/** The exponent must not be negative, and the modulus must be positive. */
export function powerModulo(base: Int, exponent: Int, modulus: Int): Int {
  const reduced = modulo(base, modulus);
  if (typeof reduced === "number" && typeof exponent === "number" && typeof modulus === "number" && modulus <= WORD) {
    let result = 1 % modulus;
    let square = reduced;
    for (let rest = exponent; rest > 0; rest = Math.floor(rest / 2)) {
      if (rest & 1) result = multiplyModuloSmall(result, square, modulus);
      square = multiplyModuloSmall(square, square, modulus);
    }
    return result;
  }
  const factor = toBig(reduced);
  const divisor = toBig(modulus);
  let result = 1n;
  for (const bit of exponent.toString(2)) {
    result = (result * result) % divisor;
    if (bit === "1") result = (result * factor) % divisor;
  }
  exert(LONG_EFFORT);
  return normalize(result);
}

export function bitLength(value: Int): number {
  if (typeof value === "number") {
    const size = Math.abs(value);
    return size < WORD ? 32 - Math.clz32(size) : 64 - Math.clz32(size / WORD);
  }
  const size = value < 0n ? -value : value;
  if (size < TWO_TO_THE_64) {
    wide[0] = size;
    return 64 - Math.clz32(halves[HIGH]) - (halves[HIGH] === 0 ? Math.clz32(halves[LOW]) : 0);
  }
  const digits = size.toString(16);
  exert(digits.length);
  return (digits.length - 1) * 4 + bitLength(Number.parseInt(digits[0], 16));
}

const fitWords = (left: number, right: number): boolean => (left | 0) === left && (right | 0) === right;

export function andSmall(left: number, right: number): Int {
  if (right >>> 0 === right) return (left & right) >>> 0;
  return joinWords(left & right, highHalf(left) & highHalf(right));
}

export function orSmall(left: number, right: number): number {
  return fitWords(left, right) ? left | right : joinHalves(highHalf(left) | highHalf(right), left | right);
}

export function xorSmall(left: number, right: number): Int {
  return fitWords(left, right) ? left ^ right : joinWords(left ^ right, highHalf(left) ^ highHalf(right));
}

export function and(left: Int, right: Int): Int {
  if (typeof right === "bigint") return typeof left === "number" ? and(right, left) : normalize(left & right);
  if (typeof left === "number") return andSmall(left, right);
  if (right < 0) return normalize(left & toBig(right));
  wide[0] = left;
  return joinHalves(halves[HIGH] & highHalf(right), halves[LOW] & right);
}

export function or(left: Int, right: Int): Int {
  if (typeof left === "number" && typeof right === "number") return orSmall(left, right);
  return normalize(toBig(left) | toBig(right));
}

export function xor(left: Int, right: Int): Int {
  if (typeof left === "number" && typeof right === "number") return xorSmall(left, right);
  return normalize(toBig(left) ^ toBig(right));
}

const POWERS_OF_TWO = Float64Array.from({ length: 64 }, (_, exponent) => Number(1n << BigInt(exponent)));

const SHIFT_COUNTS = Array.from({ length: 65 }, (_, count) => BigInt(count));
const bigCount = (count: number): bigint => (count < SHIFT_COUNTS.length ? SHIFT_COUNTS[count] : toBig(count));

/** The count must be from 0 to 63. */
export function shiftLeftSmall(value: number, count: number): Int {
  const shifted = value * POWERS_OF_TWO[count];
  return isSafe(shifted) ? shifted : toBig(value) << SHIFT_COUNTS[count];
}

/** The count must not be negative. */
export function shiftRightSmall(value: number, count: number): number {
  if ((value | 0) === value && count < 32) return value >> count;
  return Math.floor(value / POWERS_OF_TWO[Math.min(count, 63)]);
}

export function shiftLeft(value: Int, count: number): Int {
  if (typeof value === "number" && count < 64) return shiftLeftSmall(value, count);
  return normalize(toBig(value) << bigCount(count));
}

export function shiftRight(value: Int, count: Int): Int {
  if (typeof count === "bigint") return value < 0 ? -1 : 0;
  return typeof value === "number" ? shiftRightSmall(value, count) : normalize(value >> bigCount(count));
}
