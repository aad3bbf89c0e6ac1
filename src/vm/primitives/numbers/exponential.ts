// Exponentials, logarithms and powers that are nearly always correctly rounded.
//
// The C library's are too, and V8's are not, so this is what makes the VM print the same last digit as CPython and
// native code. Each function reduces its argument with a table, sums a short series and rounds once at the end.

import { exponentialTerms, FIXED_BITS, FIXED_ONE, fixedToPair, LazyTable, productError, sumError } from "./extended.ts";
import { binaryExponent, copySign, scale } from "./floats.ts";

const STEPS = 128;

/** The logarithm of a ratio near one, in fixed point, as twice the series for atanh. */
function fixedLog(numerator: bigint, denominator: bigint): bigint {
  const above = numerator - denominator;
  const below = numerator + denominator;
  let sum = 0n;
  let power = (FIXED_ONE * above) / below;
  for (let odd = 1n; power !== 0n; odd += 2n) {
    sum += power / odd;
    power = (power * above * above) / (below * below);
  }
  return 2n * sum;
}

const FIXED_LN2 = 0xb17217f7d1cf79abc9e3b39803f2f6afn;
/** log(2) in two parts, the first short enough for its multiples to be exact. */
const LN2_UPPER = Math.floor(Math.LN2 * 2 ** 32) / 2 ** 32;
const LN2_LOWER = fixedToPair(BigInt.asUintN(Number(FIXED_BITS) - 32, FIXED_LN2))[0];
const LOG2E_LOW = fixedToPair((FIXED_ONE * FIXED_ONE) / FIXED_LN2)[1];

const rootsOfTwo = new LazyTable(STEPS, 2, (step) =>
  fixedToPair(exponentialTerms((FIXED_LN2 * BigInt(step)) / BigInt(STEPS)).reduce((sum, term) => sum + term)),
);
const logarithms = new LazyTable(2 * STEPS, 2, (step) => fixedToPair(fixedLog(BigInt(step), BigInt(STEPS))));

/** `e ** (high + low)`, where `low` is tiny. */
function expOfPair(high: number, low: number): number {
  if (!(Math.abs(high) < 750)) return Math.exp(high);
  const steps = Math.round(high * (STEPS / Math.LN2));
  const reduced = high - steps * (LN2_UPPER / STEPS);
  const correction = low - steps * (LN2_LOWER / STEPS);
  const x = reduced + correction;
  const series = x * x * (1 / 2 + x * (1 / 6 + x * (1 / 24 + x * (1 / 120 + x / 720))));
  const tail = sumError(reduced, correction, x) + series;
  const row = rootsOfTwo.locate(steps & (STEPS - 1));
  const root = rootsOfTwo.cells[row];
  const linear = root * x;
  const sum = root + linear;
  const rest = root - sum + linear + productError(root, x, linear) + root * tail + rootsOfTwo.cells[row + 1] * (1 + x);
  return scale(sum + rest, Math.floor(steps / STEPS));
}

export const exp = (x: number): number => expOfPair(x, 0);

/** What the last call of `logOfPositive` lost in rounding; a second result without an allocation. */
const logError = new Float64Array(1);

function logOfPositive(value: number): number {
  let exponent = binaryExponent(value);
  let fraction = scale(value, -exponent);
  if (fraction < Math.SQRT1_2) {
    fraction *= 2;
    exponent--;
  }
  const step = Math.round(fraction * STEPS);
  const centre = step / STEPS;
  const row = logarithms.locate(step);
  // log(fraction / centre) is 2 atanh(x) for x = above / below.
  const above = fraction - centre;
  const below = fraction + centre;
  const x = above / below;
  const back = x * below;
  const xError = (above - back - productError(x, below, back) - x * sumError(fraction, centre, below)) / below;
  const square = x * x;
  const series = x * square * (2 / 3 + square * (2 / 5 + square * (2 / 7 + (square * 2) / 9)));
  const octaves = exponent * LN2_UPPER;
  const coarse = octaves + logarithms.cells[row];
  const sum = coarse + 2 * x;
  const errors = sumError(octaves, logarithms.cells[row], coarse) + sumError(coarse, 2 * x, sum) + 2 * xError;
  const rest = errors + logarithms.cells[row + 1] + exponent * LN2_LOWER + series;
  const result = sum + rest;
  logError[0] = sum - result + rest;
  return result;
}

const isPositive = (x: number): boolean => x > 0 && x < Number.POSITIVE_INFINITY;

export const log = (x: number): number => (isPositive(x) ? logOfPositive(x) : Math.log(x));

export function log2(x: number): number {
  if (!isPositive(x)) return Math.log2(x);
  const natural = logOfPositive(x);
  const product = natural * Math.LOG2E;
  return product + (productError(natural, Math.LOG2E, product) + logError[0] * Math.LOG2E + natural * LOG2E_LOW);
}

/** As C's `pow`. A power that a float can hold exactly comes out exact. */
export function pow(base: number, exponent: number): number {
  if (exponent === 2) return base * base;
  if (base === 1 || (base === -1 && Math.abs(exponent) === Number.POSITIVE_INFINITY)) return 1;
  if (!isPositive(Math.abs(base)) || !(Math.abs(exponent) < 2 ** 64)) return base ** exponent;
  if (exponent === 0.5) return Math.sqrt(base);
  if (base < 0 && !Number.isInteger(exponent)) return Number.NaN;
  const logarithm = logOfPositive(Math.abs(base));
  const product = logarithm * exponent;
  const size = expOfPair(product, productError(logarithm, exponent, product) + logError[0] * exponent);
  return base < 0 && exponent % 2 !== 0 ? -size : size;
}

// The C library does not round the rest correctly, but builds them from `exp` and `log` by the usual identities.
// Taking the same identities over the same ranges gives the same digits.

const LOG10_2_UPPER = 0.30102999566361177;
const LOG10_2_LOWER = 3.694239077158931e-13;
/** Beyond this, `exp(-x)` is lost beside `exp(x)`. */
const ONE_SIDED = 22;
/** Beyond this, one is lost beside the square. */
const HUGE = 2 ** 28;

export function log10(x: number): number {
  if (!isPositive(x)) return Math.log10(x);
  const exponent = binaryExponent(x) - (x < 1 ? 0 : 1);
  return exponent * LOG10_2_LOWER + Math.LOG10E * log(scale(x, -exponent)) + exponent * LOG10_2_UPPER;
}

function halfExp(size: number): number {
  const whole = exp(size);
  return Number.isFinite(whole) ? 0.5 * whole : 0.5 * exp(size / 2) * exp(size / 2);
}

export function sinh(x: number): number {
  const size = Math.abs(x);
  if (!(size < ONE_SIDED)) return copySign(halfExp(size), x);
  const grown = Math.expm1(size);
  return copySign(0.5, x) * (size < 1 ? 2 * grown - (grown * grown) / (grown + 1) : grown + grown / (grown + 1));
}

export function cosh(x: number): number {
  const size = Math.abs(x);
  if (size < Math.LN2 / 2) return Math.cosh(x);
  return size < ONE_SIDED ? 0.5 * exp(size) + 0.5 / exp(size) : halfExp(size);
}

export function asinh(x: number): number {
  const size = Math.abs(x);
  if (!(size > 2)) return Math.asinh(x);
  return copySign(size > HUGE ? log(size) + Math.LN2 : log(2 * size + 1 / (Math.sqrt(x * x + 1) + size)), x);
}

export function acosh(x: number): number {
  if (!(x > 2)) return Math.acosh(x);
  return x >= HUGE ? log(x) + Math.LN2 : log(2 * x - 1 / (x + Math.sqrt(x * x - 1)));
}
