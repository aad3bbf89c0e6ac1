// Number literals: where one ends, and what it is worth.

import type { Literal } from "../ast.ts";
import { isDigit, isNamePart } from "./characters.ts";
import type { Source } from "./source.ts";

const MAX_DECIMAL_DIGITS = 4300;

const RADIXES = new Map([
  ["x", { name: "hexadecimal", digits: /(?:_?[\da-f])*/iy }],
  ["o", { name: "octal", digits: /(?:_?[0-7])*/y }],
  ["b", { name: "binary", digits: /(?:_?[01])*/y }],
]);
const DECIMAL = /(?:\d+(?:_\d+)*)?(?:\.(?:\d+(?:_\d+)*)?)?(?:e[-+]?\d+(?:_\d+)*)?j?/iy;
/** The keywords that may touch a number, as in `1if x else 2`. */
const ADJACENT_KEYWORD = /i[fns]|(?:and|else|for|not|or)\b/y;

function matchEnd(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : start;
}

/** The offset just past the number that begins at `start`. */
export function scanNumber(source: Source, start: number, classic: boolean): number {
  const { text } = source;
  const radix = text[start] === "0" ? RADIXES.get(text[start + 1].toLowerCase()) : undefined;
  if (radix === undefined) return scanDecimal(source, start, classic);
  const end = matchEnd(radix.digits, text, start + 2);
  const next = text[end] === "_" ? end + 1 : end;
  if (isDigit(text.charCodeAt(next))) {
    throw source.errorAt(`invalid digit '${text[next]}' in ${radix.name} literal`, next);
  }
  if (next > end || end === start + 2) throw source.errorAt(`invalid ${radix.name} literal`, next - 1);
  return finishNumber(source, end, radix.name, classic);
}

function scanDecimal(source: Source, start: number, classic: boolean): number {
  const { text } = source;
  const end = matchEnd(DECIMAL, text, start);
  const written = text.slice(start, end);
  if (/j$/i.test(written)) return finishNumber(source, end, "imaginary", false);
  if (text[end] === "_" && text[end - 1] !== ".") throw source.errorAt("invalid decimal literal", end);
  if (/^e[-+]/i.test(text.slice(end, end + 2))) throw source.errorAt("invalid decimal literal", end + 1);
  const isInteger = !/[.e]/i.test(written);
  const zeros = isInteger ? /^0[0_]*(?=[1-9])/.exec(written) : null;
  if (zeros !== null && !(classic && /^[0-7]+$/.test(written))) {
    throw source.error(
      "leading zeros in decimal integer literals are not permitted; use an 0o prefix for octal integers",
      source.span(start, start + zeros[0].length),
    );
  }
  if (isInteger && written.length > MAX_DECIMAL_DIGITS && written[0] !== "0") checkLength(source, start, written);
  return finishNumber(source, end, "decimal", classic && isInteger);
}

function checkLength(source: Source, start: number, written: string): void {
  const digits = written.replaceAll("_", "").length;
  if (digits <= MAX_DECIMAL_DIGITS) return;
  throw source.error(
    `Exceeds the limit (${MAX_DECIMAL_DIGITS} digits) for integer string conversion: value has ${digits} digits; ` +
      "use sys.set_int_max_str_digits() to increase the limit - " +
      "Consider hexadecimal for huge integer literals to avoid decimal conversion limits.",
    source.wholeLine(start),
  );
}

function finishNumber(source: Source, digitsEnd: number, name: string, allowsLongSuffix: boolean): number {
  const { text } = source;
  const end = allowsLongSuffix && text[digitsEnd].toLowerCase() === "l" ? digitsEnd + 1 : digitsEnd;
  const next = text.charCodeAt(end);
  if (next < 0x80 && isNamePart(next) && matchEnd(ADJACENT_KEYWORD, text, end) === end) {
    throw source.errorAt(`invalid ${name} literal`, end - 1);
  }
  return end;
}

/** The value of text that `scanNumber` accepted. */
export function numberValue(written: string): Literal {
  const text = written.toLowerCase().replace(/[_l]/g, "");
  if (text.endsWith("j")) return { type: "imaginary", value: Number(text.slice(0, -1)) };
  if (!text.startsWith("0x") && /[.e]/.test(text)) return { type: "float", value: Number(text) };
  return { type: "int", value: BigInt(/^0\d/.test(text) ? `0o${text}` : text) };
}
