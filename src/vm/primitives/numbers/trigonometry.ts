// Circular functions and lengths that are nearly always correctly rounded, for the reason given in exponential.ts.

import { exponentialTerms, FIXED_ONE, fixedToPair, LazyTable, productError, sumError } from "./extended.ts";
import { binaryExponent, scale } from "./floats.ts";

/** The table divides the circle into this many steps. */
const STEPS = 512;
const QUARTER = STEPS / 4;
const FIXED_PI = 0x3243f6a8885a308d313198a2e03707344n;
const FIXED_STEP = FIXED_PI / BigInt(STEPS / 2);

/** One step in three parts, the first two short enough for their multiples to be exact. */
const [STEP_UPPER] = fixedToPair((FIXED_STEP >> 96n) << 96n);
const [STEP_MIDDLE] = fixedToPair((BigInt.asUintN(96, FIXED_STEP) >> 70n) << 70n);
const [STEP_LOWER] = fixedToPair(BigInt.asUintN(70, FIXED_STEP));

/** V8's own functions serve for sizes outside this range: below it they are exact, and above it reduction is not. */
const isInRange = (angle: number): boolean => Math.abs(angle) > 2 ** -27 && Math.abs(angle) < 2 ** 20;

function fixedSine(step: number): bigint {
  if (step >= 2 * QUARTER) return -fixedSine(step - 2 * QUARTER);
  if (step > QUARTER) return fixedSine(2 * QUARTER - step);
  if (step === QUARTER) return FIXED_ONE;
  const signs = [0n, 1n, 0n, -1n];
  return exponentialTerms(FIXED_STEP * BigInt(step)).reduce((sum, term, index) => sum + term * signs[index % 4], 0n);
}

const sines = new LazyTable(STEPS, 2, (step) => fixedToPair(fixedSine(step)));

/** What the last call of `shiftedSine` lost in rounding; a second result without an allocation. */
const sineError = new Float64Array(1);

/** The sine of an angle plus a whole number of steps. */
function shiftedSine(angle: number, shift: number): number {
  const steps = Math.round(angle * (STEPS / 2 / Math.PI));
  const first = angle - steps * STEP_UPPER;
  const second = first - steps * STEP_MIDDLE;
  const correction = sumError(first, -steps * STEP_MIDDLE, second) - steps * STEP_LOWER;
  const x = second + correction;
  const square = x * x;
  const sineTail = sumError(second, correction, x) - x * square * (1 / 6 - square * (1 / 120 - square / 5040));
  const cosineTail = -square * (1 / 2 - square * (1 / 24 - square / 720));
  const sineRow = sines.locate((steps + shift) & (STEPS - 1));
  const cosineRow = sines.locate((steps + shift + QUARTER) & (STEPS - 1));
  const sine = sines.cells[sineRow];
  const cosine = sines.cells[cosineRow];
  const linear = cosine * x;
  const sum = sine + linear;
  const errors = sumError(sine, linear, sum) + productError(cosine, x, linear);
  const rest =
    errors + sines.cells[sineRow + 1] + sines.cells[cosineRow + 1] * x + cosine * sineTail + sine * cosineTail;
  const result = sum + rest;
  sineError[0] = sum - result + rest;
  return result;
}

export const sin = (angle: number): number => (isInRange(angle) ? shiftedSine(angle, 0) : Math.sin(angle));
export const cos = (angle: number): number => (isInRange(angle) ? shiftedSine(angle, QUARTER) : Math.cos(angle));

/** `y cos(angle) - x sin(angle)`, which is nearly zero, without the cancellation. */
function misalignment(angle: number, y: number, x: number): number {
  const cosine = shiftedSine(angle, QUARTER);
  const upward = y * cosine;
  const upwardError = productError(y, cosine, upward) + y * sineError[0];
  const sine = shiftedSine(angle, 0);
  const sideways = x * sine;
  return upward - sideways + (upwardError - productError(x, sine, sideways) - x * sineError[0]);
}

// The rest take V8's answer and improve it by one step of Newton's method.

export function tan(angle: number): number {
  const rough = Math.tan(angle);
  return isInRange(angle) ? rough - misalignment(angle, rough, 1) / Math.cos(angle) : rough;
}

export function atan2(y: number, x: number): number {
  const rough = Math.atan2(y, x);
  const squared = x * x + y * y;
  if (!isInRange(rough) || !(squared > 1e-200 && squared < 1e200)) return rough;
  return rough + misalignment(rough, y, x) / Math.sqrt(squared);
}

export const atan = (x: number): number => atan2(x, 1);

export function asin(x: number): number {
  const rough = Math.asin(x);
  if (!isInRange(rough) || Math.abs(x) === 1) return rough;
  return rough + (x - shiftedSine(rough, 0) - sineError[0]) / Math.cos(rough);
}

export function acos(x: number): number {
  const rough = Math.acos(x);
  if (!isInRange(rough) || Math.abs(x) === 1) return rough;
  return rough - (x - shiftedSine(rough, QUARTER) - sineError[0]) / Math.sin(rough);
}

/** The length of a vector. An infinite component wins over a NaN. */
export function norm(components: readonly number[]): number {
  let largest = 0;
  for (const component of components) {
    if (Math.abs(component) === Number.POSITIVE_INFINITY) return Number.POSITIVE_INFINITY;
    largest = Math.max(largest, Math.abs(component));
  }
  if (!(largest > 0)) return largest;
  const exponent = largest < 1e-100 || largest > 1e100 ? binaryExponent(largest) : 0;
  let sum = 0;
  let error = 0;
  for (const component of components) {
    const scaled = exponent === 0 ? component : scale(component, -exponent);
    const square = scaled * scaled;
    error += productError(scaled, scaled, square) + sumError(sum, square, sum + square);
    sum += square;
  }
  return exponent === 0 ? rootOfPair(sum, error) : scale(rootOfPair(sum, error), exponent);
}

/** The square root of `sum + error`, where the error is tiny. */
function rootOfPair(sum: number, error: number): number {
  const root = Math.sqrt(sum);
  return root + (sum - root * root - productError(root, root, root * root) + error) / (2 * root);
}

/** `norm` of two components, without an array unless they need scaling. */
export function hypot(x: number, y: number): number {
  const first = x * x;
  const second = y * y;
  const sum = first + second;
  if (!(sum > 1e-190 && sum < 1e190)) return norm([x, y]);
  return rootOfPair(sum, productError(x, x, first) + (productError(y, y, second) + sumError(first, second, sum)));
}
