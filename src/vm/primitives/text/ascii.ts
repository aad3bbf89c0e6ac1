// Character classes and quoting for ASCII text. Everything beyond ASCII is left to the library's Unicode tables.

import { exert } from "../../overtime.ts";
import type { Value } from "../../values/index.ts";
import { DECLINED } from "../../values/kinds.ts";
import type { Text } from "../../values/text.ts";

export const DIGIT = 1;
export const LOWER = 2;
export const UPPER = 4;
const OTHER = 8;
const BEYOND_ASCII = 16;

function classOf(point: number): number {
  if (point >= 0x61) return point <= 0x7a ? LOWER : point < 0x80 ? OTHER : BEYOND_ASCII;
  if (point >= 0x41) return point <= 0x5a ? UPPER : OTHER;
  return point >= 0x30 && point <= 0x39 ? DIGIT : OTHER;
}

/** The union of the classes of the characters. */
function classesIn(text: Text): number {
  if (typeof text !== "string") return BEYOND_ASCII;
  let classes = 0;
  for (let index = 0; index < text.length; index++) classes |= classOf(text.charCodeAt(index));
  return classes;
}

/** Beyond this length, measuring the UTF-8 is quicker than searching. */
const LONG_TEXT = 256;
export const NOT_ASCII = /[\x80-\uffff]/;
const BEYOND_LATIN1 = /[\u0100-\uffff]/;

export const isLatin1 = (text: Text): text is string => typeof text === "string" && !BEYOND_LATIN1.test(text);

export function isAscii(text: Text): text is string {
  if (typeof text !== "string") return false;
  exert(text.length);
  if (text.length > LONG_TEXT) return Buffer.byteLength(text) === text.length;
  return text.length === 1 ? text.charCodeAt(0) < 0x80 : !NOT_ASCII.test(text);
}

export function titleAscii(text: Text): Value {
  if (!isAscii(text)) return DECLINED;
  const [lower, upper] = [text.toLowerCase(), text.toUpperCase()];
  let result = "";
  let done = 0;
  let wasLetter = false;
  for (let index = 0; index < text.length; index++) {
    const isLetter = classOf(lower.charCodeAt(index)) === LOWER;
    if (isLetter && !wasLetter) {
      result += lower.slice(done, index) + upper[index];
      done = index + 1;
    }
    wasLetter = isLetter;
  }
  return result + lower.slice(done);
}

/** Whether there are characters, all of them in the allowed classes. */
export function consistsOf(text: Text, allowed: number): Value {
  const classes = classesIn(text);
  return classes & BEYOND_ASCII ? DECLINED : classes !== 0 && (classes & ~allowed) === 0;
}

/** Whether there are letters, all of them in one case. */
export function hasOnlyCase(text: Text, wanted: number): Value {
  const classes = classesIn(text);
  return classes & BEYOND_ASCII ? DECLINED : (classes & (LOWER | UPPER)) === wanted;
}

const NAMED_ESCAPES: Readonly<Record<string, string>> = { "\t": "\\t", "\n": "\\n", "\r": "\\r", "\\": "\\\\" };

const escapeCharacter = (character: string): string =>
  NAMED_ESCAPES[character] ?? `\\x${character.charCodeAt(0).toString(16).padStart(2, "0")}`;

const NOT_VERBATIM = /[^ -&(-[\]-~]/;

/** Beyond this length, escaping could outgrow the longest string. */
const LONGEST_QUOTED = 2 ** 26;

/** The `repr` of ASCII text; undefined for any other. */
export function quoteAscii(text: Text): string | undefined {
  if (typeof text !== "string" || text.length > LONGEST_QUOTED) return undefined;
  if (!NOT_VERBATIM.test(text)) return `'${text}'`;
  if (!isAscii(text)) return undefined;
  const escaped = text.replace(/[^ -[\]-~]/g, escapeCharacter);
  if (!text.includes("'")) return `'${escaped}'`;
  return text.includes('"') ? `'${escaped.replaceAll("'", "\\'")}'` : `"${escaped}"`;
}
