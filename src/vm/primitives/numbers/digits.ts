// Numbers to and from text. All rounding is to the nearest, and to even on an exact tie.

import { UNCHECKED_DIGITS } from "../../../isa/primitives/numbers.ts";
import { exert } from "../../overtime.ts";
import type { Int } from "../../values/index.ts";
import { decompose, scale } from "./floats.ts";
import { divideToEven, magnitude, negate } from "./integers.ts";

/** No float has a digit other than zero this far after its point or its first digit. */
const EXACT_DECIMALS = 1100;
/** This many digits make a safe integer in any base. */
const SAFE_DIGITS = 10;
const LITERAL_PREFIXES: Readonly<Record<number, string>> = { 2: "0b", 8: "0o", 10: "", 16: "0x" };
const UNCHECKED_BOUND = 10n ** BigInt(UNCHECKED_DIGITS);

/** The text of an int, or undefined if a limit on digits could apply. */
export function shortIntRepr(value: Int): string | undefined {
  return typeof value === "number" || (value < UNCHECKED_BOUND && -value < UNCHECKED_BOUND) ? `${value}` : undefined;
}

/** The digits of an int's size. */
export function digitsOf(value: Int, base: number): string {
  const text = magnitude(value).toString(base);
  exert(text.length);
  return text;
}

/** The shortest text that reads back as the same float, laid out as Python does. */
export function floatRepr(value: number): string {
  const size = Math.abs(value);
  if (size >= 1e-4 && size < 1e16) return Number.isInteger(value) ? `${value}.0` : `${value}`;
  if (value === 0) return Object.is(value, 0) ? "0.0" : "-0.0";
  if (Number.isFinite(value)) return widenExponent(value.toExponential());
  if (Number.isNaN(value)) return "nan";
  return value > 0 ? "inf" : "-inf";
}

const widenExponent = (text: string): string => (text.at(-3) === "e" ? `${text.slice(0, -1)}0${text.at(-1)}` : text);

/** The digits of the integer nearest to `size * 10**power`. */
function scaledDigits(size: number, power: number): string {
  const [mantissa, exponent] = decompose(size);
  const factor = (twos: number, tens: number) => (10n ** BigInt(Math.max(tens, 0))) << BigInt(Math.max(twos, 0));
  return divideToEven(mantissa * factor(exponent, power), factor(-exponent, -power)).toString();
}

/** `%f` for a finite float that is not negative. */
export function fixedText(size: number, decimals: number): string {
  // toFixed is exact within its range, except that it rounds a tie upwards.
  if (size < 1e21 && decimals <= 100 && scale(size, decimals + 1) % 2 !== 1) return size.toFixed(decimals);
  const exact = Math.min(decimals, EXACT_DECIMALS);
  const digits = scaledDigits(size, exact).padStart(exact + 1, "0");
  return decimals === 0 ? digits : `${digits.slice(0, -exact)}.${digits.slice(-exact).padEnd(decimals, "0")}`;
}

/** `%e` for a finite float that is not negative. */
export function scientificText(size: number, decimals: number): string {
  // toExponential is exact too, and rounds a tie upwards. The digit after the last is 5 in any tie.
  if (decimals < 100 && !size.toExponential(decimals + 1).includes("5e")) {
    return widenExponent(size.toExponential(decimals));
  }
  const exact = Math.min(decimals, EXACT_DECIMALS);
  let exponent = Number(size.toExponential(30).split("e")[1]);
  const digits = scaledDigits(size, exact - exponent);
  if (digits.length > exact + 1) exponent++;
  const fraction = decimals === 0 ? "" : `.${digits.slice(1, exact + 1).padEnd(decimals, "0")}`;
  return widenExponent(`${digits[0]}${fraction}e${exponent < 0 ? "" : "+"}${exponent}`);
}

export function roundToDecimals(value: number, decimals: number): number {
  if (decimals > EXACT_DECIMALS || value === 0) return value;
  return Math.sign(value) * Number(fixedText(Math.abs(value), decimals));
}

export function parseFloatText(text: string): number | undefined {
  return /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(text) ? Number(text) : undefined;
}

/** The value of a sign and digits, or undefined for other text or if a limit on digits could apply. */
export function parseShortInt(text: string, base: number): Int | undefined {
  if (text.length > UNCHECKED_DIGITS) return undefined;
  const negative = text[0] === "-";
  const size = parseDigits(negative || text[0] === "+" ? text.slice(1) : text, base);
  return negative && size !== undefined ? negate(size) : size;
}

function digitValue(code: number): number {
  if (code >= 0x30 && code <= 0x39) return code - 0x30;
  const lower = code | 0x20;
  return lower >= 0x61 && lower <= 0x7a ? lower - 0x61 + 10 : Number.POSITIVE_INFINITY;
}

export function parseDigits(text: string, base: number): Int | undefined {
  if (text === "" || base < 2 || base > 36) return undefined;
  exert(text.length);
  let value = 0;
  for (let index = 0; index < text.length; index++) {
    const digit = digitValue(text.charCodeAt(index));
    if (digit >= base) return undefined;
    value = value * base + digit;
  }
  return Number.isSafeInteger(value) ? value : parseBig(text, base);
}

function parseBig(text: string, base: number): bigint {
  if (base in LITERAL_PREFIXES) return BigInt(LITERAL_PREFIXES[base] + text);
  if (text.length <= SAFE_DIGITS) return BigInt(Number.parseInt(text, base));
  const half = text.length >> 1;
  return parseBig(text.slice(0, -half), base) * BigInt(base) ** BigInt(half) + parseBig(text.slice(-half), base);
}
