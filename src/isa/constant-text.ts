// Constants as Python would write them.

import type { Constant } from "./code.ts";

const ESCAPES: Readonly<Record<string, string>> = { "\\": "\\\\", "\n": "\\n", "\r": "\\r", "\t": "\\t" };

export function constantText(constant: Constant): string {
  switch (constant.kind) {
    case "none":
      return "None";
    case "ellipsis":
      return "...";
    case "sentinel":
      return constant.value;
    case "bool":
      return constant.value ? "True" : "False";
    case "int":
      return String(constant.value);
    case "float":
      return floatText(constant.value);
    case "str": {
      const { value } = constant;
      const characters =
        typeof value === "string" ? value.split("") : value.map((point) => String.fromCodePoint(point));
      return quote(characters, /[^\p{C}\p{Z}]| /u);
    }
    case "bytes":
      return `b${quote(constant.value.split(""), /[ -~]/)}`;
    case "tuple":
      return `(${constant.value.map(constantText).join(", ")}${constant.value.length === 1 ? "," : ""})`;
  }
}

function floatText(value: number): string {
  if (!Number.isFinite(value)) return value < 0 ? "-inf" : "inf";
  const size = Math.abs(value);
  if (size >= 1e16 || (size < 1e-4 && size > 0)) return value.toExponential().replace(/e([+-])(\d)$/, "e$10$2");
  const digits = Object.is(value, -0) ? "-0" : String(value);
  return Number.isInteger(value) ? `${digits}.0` : digits;
}

function quote(characters: readonly string[], printable: RegExp): string {
  const mark = characters.includes("'") && !characters.includes('"') ? '"' : "'";
  const escaped = characters.map((character) => {
    if (character === mark) return `\\${mark}`;
    return ESCAPES[character] ?? (printable.test(character) ? character : numericEscape(character.codePointAt(0) ?? 0));
  });
  return mark + escaped.join("") + mark;
}

function numericEscape(point: number): string {
  const digits = point.toString(16);
  if (point <= 0xff) return `\\x${digits.padStart(2, "0")}`;
  return point <= 0xffff ? `\\u${digits.padStart(4, "0")}` : `\\U${digits.padStart(8, "0")}`;
}
