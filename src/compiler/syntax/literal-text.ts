// Writes a constant the way Python's `repr` does.

import type { Literal } from "./ast.ts";
import { isPrintable } from "./lexical/characters.ts";

const ESCAPES = new Map([
  ["\\", "\\\\"],
  ["\t", "\\t"],
  ["\n", "\\n"],
  ["\r", "\\r"],
]);

export function literalText(literal: Literal): string {
  switch (literal.type) {
    case "none":
      return "None";
    case "ellipsis":
      return "...";
    case "bool":
      return literal.value ? "True" : "False";
    case "int":
      return literal.value.toString();
    case "float":
      return floatText(literal.value).replace(/^\d+$/, "$&.0");
    case "imaginary":
      return `${floatText(literal.value)}j`;
    case "str":
      return quoted(literal.value, isPrintable);
    case "bytes":
      return `b${quoted([...literal.value], (code) => code >= 0x20 && code < 0x7f)}`;
  }
}

/** A literal is never negative. Infinity has no literal of its own, so it is written as one that overflows. */
function floatText(value: number): string {
  if (value === Infinity) return "1e309";
  if (value === 0 || (value >= 1e-4 && value < 1e16)) return value.toString();
  return value.toExponential().replace(/(?<=e[-+])\d$/, "0$&");
}

function quoted(codes: number[], standsForItself: (code: number) => boolean): string {
  const quote = codes.includes(0x27) && !codes.includes(0x22) ? '"' : "'";
  const characters = codes.map((code) => {
    const character = String.fromCodePoint(code);
    if (character === quote) return `\\${quote}`;
    return ESCAPES.get(character) ?? (standsForItself(code) ? character : hexadecimalEscape(code));
  });
  return `${quote}${characters.join("")}${quote}`;
}

function hexadecimalEscape(code: number): string {
  const [letter, width] = code < 0x100 ? ["x", 2] : code < 0x10000 ? ["u", 4] : ["U", 8];
  return `\\${letter}${code.toString(16).padStart(width, "0")}`;
}
