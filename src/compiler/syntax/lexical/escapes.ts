// Turns the text between a string's quotes into code points or bytes.

import { characterNamed } from "./character-names.ts";

/** Carries the message for a malformed escape; the caller knows where the string is. */
export class EscapeError extends Error {}

const SIMPLE_ESCAPES = new Map([
  ["\\", 0x5c],
  ["'", 0x27],
  ['"', 0x22],
  ["a", 7],
  ["b", 8],
  ["t", 9],
  ["n", 10],
  ["v", 11],
  ["f", 12],
  ["r", 13],
]);

const HEXADECIMAL_WIDTHS = new Map([
  ["x", 2],
  ["u", 4],
  ["U", 8],
]);

/** Appends the values that `text` stands for in a literal with the given lower-case prefix. */
export function appendDecoded(output: number[], text: string, prefix: string): void {
  // The classic `ur` prefix leaves every escape alone but `\u` and `\U`.
  const isRaw = prefix.includes("r");
  let offset = 0;
  while (offset < text.length) {
    const code = text.codePointAt(offset) ?? 0;
    if (code === 0x5c && (!isRaw || (prefix === "ur" && /u/i.test(text.charAt(offset + 1))))) {
      offset = appendEscape(output, text, offset, prefix.includes("b"));
    } else {
      output.push(code);
      offset += code > 0xffff ? 2 : 1;
    }
  }
}

/** Decodes the escape whose backslash is at `start`, and returns the offset after it. */
function appendEscape(output: number[], text: string, start: number, isBytes: boolean): number {
  const letter = text.charAt(start + 1);
  if (letter === "\n") return start + 2;
  const simple = SIMPLE_ESCAPES.get(letter);
  if (simple !== undefined) {
    output.push(simple);
    return start + 2;
  }
  const octal = /^[0-7]+/.exec(text.slice(start + 1, start + 4));
  if (octal !== null) {
    output.push(Number.parseInt(octal[0], 8));
    return start + 1 + octal[0].length;
  }
  const width = HEXADECIMAL_WIDTHS.get(letter);
  if (width !== undefined && (letter === "x" || !isBytes)) {
    output.push(hexadecimalEscape(text, start, width, isBytes));
    return start + 2 + width;
  }
  if (letter === "N" && !isBytes) return appendNamed(output, text, start);
  output.push(0x5c);
  return start + 1;
}

function hexadecimalEscape(text: string, start: number, width: number, isBytes: boolean): number {
  const digits = text.slice(start + 2, start + 2 + width).replace(/[^\da-f].*/is, "");
  const end = start + 2 + digits.length;
  if (digits.length < width) {
    if (isBytes) throw new EscapeError(`(value error) invalid \\x escape at position ${start}`);
    throw unicodeError(start, end, `truncated \\${text[start + 1]}${"X".repeat(width)} escape`);
  }
  const value = Number.parseInt(digits, 16);
  if (value > 0x10ffff) throw unicodeError(start, end, "illegal Unicode character");
  return value;
}

function appendNamed(output: number[], text: string, start: number): number {
  const malformed = "malformed \\N character escape";
  if (text[start + 2] !== "{") throw unicodeError(start, start + 2, malformed);
  const close = text.indexOf("}", start);
  if (close < 0 || close === start + 3) throw unicodeError(start, close < 0 ? text.length : close, malformed);
  const code = characterNamed(text.slice(start + 3, close));
  if (code === null) throw unicodeError(start, close + 1, "unknown Unicode character name");
  output.push(code);
  return close + 1;
}

function unicodeError(start: number, end: number, reason: string): EscapeError {
  return new EscapeError(
    `(unicode error) 'unicodeescape' codec can't decode bytes in position ${start}-${end - 1}: ${reason}`,
  );
}
