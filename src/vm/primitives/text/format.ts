// The everyday part of `str`, `repr`, `format`, `%` and `str.format`. Every function here gives undefined for what
// it does not cover, errors included, and the library takes over.

import { exert } from "../../overtime.ts";
import { Dict } from "../../values/dict.ts";
import { Float } from "../../values/float.ts";
import type { Value } from "../../values/index.ts";
import { None } from "../../values/kinds.ts";
import { List, Tuple } from "../../values/sequences.ts";
import { MAX_TEXT_LENGTH, type Text, WideText } from "../../values/text.ts";
import { fixedText, floatRepr } from "../numbers/digits.ts";
import { quoteAscii } from "./ascii.ts";
import { parsePercent, parseSpec, parseTemplate, type Spec, type Template } from "./format-syntax.ts";

export function plainStr(value: Value): Text | undefined {
  if (typeof value === "string") return value;
  if (typeof value === "number") return `${value}`;
  if (typeof value === "boolean") return value ? "True" : "False";
  if (value instanceof Float) return floatRepr(value.value);
  if (value instanceof WideText) return value;
  return value === None ? "None" : containerRepr(value, 0);
}

export function plainRepr(value: Value): Text | undefined {
  return typeof value === "string" || value instanceof WideText ? quoteAscii(value) : plainStr(value);
}

/** A container that holds itself is too deep. */
const DEEPEST_CONTAINER = 4;
const LONGEST_CONTAINER_TEXT = 1 << 16;

const isContainer = (value: Value): boolean => value instanceof List || value instanceof Tuple || value instanceof Dict;

/** The items' texts with commas between them, or with a colon after each key. */
function itemsRepr(items: readonly Value[], arePairs: boolean, depth: number): string | undefined {
  let text = "";
  for (let index = 0; index < items.length; index++) {
    const item = items[index];
    const piece = isContainer(item) ? containerRepr(item, depth + 1) : plainRepr(item);
    if (typeof piece !== "string" || text.length + piece.length > LONGEST_CONTAINER_TEXT) return undefined;
    text += index === 0 ? piece : (arePairs && index % 2 === 1 ? ": " : ", ") + piece;
  }
  exert(text.length);
  return text;
}

function containerRepr(value: Value, depth: number): string | undefined {
  if (depth > DEEPEST_CONTAINER) return undefined;
  if (value instanceof Dict) {
    if (value.size > LONGEST_CONTAINER_TEXT) return undefined;
    const items: Value[] = [];
    for (const entry of value.entries()) items.push(entry[0], entry[1]);
    const text = itemsRepr(items, true, depth);
    return text === undefined ? text : `{${text}}`;
  }
  if (!(value instanceof List || value instanceof Tuple)) return undefined;
  const text = itemsRepr(value.items, false, depth);
  if (text === undefined) return undefined;
  return value instanceof List ? `[${text}]` : value.items.length === 1 ? `(${text},)` : `(${text})`;
}

function pad(text: string, { fill, width }: Spec, align: string): string {
  if (text.length >= width) return text;
  if (align === "<") return text.padEnd(width, fill);
  return align === "^"
    ? text.padStart((width + text.length) >> 1, fill).padEnd(width, fill)
    : text.padStart(width, fill);
}

function formatString(text: Text | undefined, spec: Spec): string | undefined {
  if (typeof text !== "string" || spec.sign !== "" || spec.grouped) return undefined;
  if (spec.kind !== "" && spec.kind !== "s") return undefined;
  return pad(spec.precision < 0 ? text : text.slice(0, spec.precision), spec, spec.align || "<");
}

function groupThousands(digits: string): string {
  const point = digits.indexOf(".");
  let end = point < 0 ? digits.length : point;
  let tail = digits.slice(end);
  for (; end > 3; end -= 3) tail = `,${digits.slice(end - 3, end)}${tail}`;
  return digits.slice(0, end) + tail;
}

function layOutNumber(negative: boolean, digits: string, spec: Spec): string {
  const sign = negative ? "-" : spec.sign;
  if (spec.zero && spec.align === "") return sign + digits.padStart(spec.width - sign.length, "0");
  return pad(sign + (spec.grouped ? groupThousands(digits) : digits), spec, spec.align || ">");
}

function formatFloat(value: number, spec: Spec): string | undefined {
  if (!Number.isFinite(value)) return undefined;
  const negative = value < 0 || Object.is(value, -0);
  const size = Math.abs(value);
  if (spec.kind === "f") return layOutNumber(negative, fixedText(size, spec.precision < 0 ? 6 : spec.precision), spec);
  const shortest = spec.kind === "" && spec.precision < 0 && !spec.grouped;
  return shortest ? layOutNumber(negative, floatRepr(size), spec) : undefined;
}

const BASES: Readonly<Record<string, number>> = { b: 2, o: 8, x: 16, X: 16 };

function formatInt(value: number, spec: Spec): string | undefined {
  if (spec.kind === "f") return formatFloat(value, spec);
  if (spec.precision >= 0 || spec.kind === "s") return undefined;
  if (spec.kind === "" || spec.kind === "d") return layOutNumber(value < 0, `${Math.abs(value)}`, spec);
  if (spec.grouped) return undefined;
  const digits = Math.abs(value).toString(BASES[spec.kind]);
  return layOutNumber(value < 0, spec.kind === "X" ? digits.toUpperCase() : digits, spec);
}

function formatBySpec(value: Value, spec: Spec): string | undefined {
  if (typeof value === "number") return formatInt(value, spec);
  if (typeof value === "string") return formatString(value, spec);
  return value instanceof Float ? formatFloat(value.value, spec) : undefined;
}

export function plainFormat(value: Value, specText: Text): Text | undefined {
  if (specText === "") return plainStr(value);
  const spec = parseSpec(specText);
  return spec && formatBySpec(value, spec);
}

function fill({ fields, tail }: Template, values: readonly Value[], keywords?: Dict): string | undefined {
  let text = "";
  for (const { before, key, conversion, spec } of fields) {
    const given = typeof key === "number" ? values[key] : keywords?.getName(key);
    if (given === undefined) return undefined;
    const value = conversion === "" ? given : conversion === "r" ? plainRepr(given) : plainStr(given);
    if (value === undefined) return undefined;
    const piece = spec === undefined ? plainStr(value) : formatBySpec(value, spec);
    if (typeof piece !== "string") return undefined;
    if (text.length + before.length + piece.length + tail.length > MAX_TEXT_LENGTH) return undefined;
    text += before + piece;
  }
  return text + tail;
}

export function plainPercent(text: Text, values: readonly Value[]): string | undefined {
  const template = parsePercent(text);
  return template?.fields.length === values.length ? fill(template, values) : undefined;
}

export function plainTemplate(text: Text, values: readonly Value[], keywords: Dict): string | undefined {
  const template = parseTemplate(text);
  return template && fill(template, values, keywords);
}
