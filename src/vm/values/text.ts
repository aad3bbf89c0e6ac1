// Strings, indexed by code point in constant time.

import { Kind, setKind } from "./kinds.ts";

/** A str with a code point above U+FFFF. Every other str is a JavaScript string with one unit per code point. */
export class WideText {
  declare readonly kind: Kind.WideText;
  constructor(readonly points: Uint32Array) {}
}
setKind(WideText, Kind.WideText);

export type Text = string | WideText;

/** The str for ordinary JavaScript text, in which a surrogate pair is one character. */
export function fromHostString(text: string): Text {
  if (!/[\ud800-\udbff][\udc00-\udfff]/.test(text)) return text;
  return new WideText(Uint32Array.from(text, (character) => character.codePointAt(0) ?? 0));
}

export function toHostString(text: Text): string {
  if (typeof text === "string") return text;
  return Array.from(text.points, (point) => String.fromCodePoint(point)).join("");
}

/** V8's limit on a string, which is ours for every kind of text and binary data. */
export const MAX_TEXT_LENGTH = 2 ** 29 - 24;

export const isText = (value: unknown): value is Text => typeof value === "string" || value instanceof WideText;

export const textLength = (text: Text): number => (typeof text === "string" ? text.length : text.points.length);

export function pointAt(text: Text, index: number): number {
  return typeof text === "string" ? text.charCodeAt(index) : text.points[index];
}

export function fromPoint(point: number): Text {
  return point <= 0xffff ? String.fromCharCode(point) : new WideText(Uint32Array.of(point));
}

/** How many arguments it is safe to spread into one call. */
const SPREAD_LIMIT = 8192;

/** The str of some code points. It may keep the array, which must not change afterwards. */
export function fromPoints(points: Uint32Array): Text {
  if (points.some((point) => point > 0xffff)) return new WideText(points);
  let text = "";
  for (let start = 0; start < points.length; start += SPREAD_LIMIT) {
    text += Reflect.apply(String.fromCharCode, null, points.subarray(start, start + SPREAD_LIMIT));
  }
  return text;
}

/** The characters from `start` up to `stop`, neither of which is negative. */
export function sliceText(text: Text, start: number, stop: number): Text {
  return typeof text === "string" ? text.slice(start, stop) : fromPoints(text.points.slice(start, stop));
}

/** Negative, zero or positive as the first text sorts before, with or after the second. */
export function compareText(left: Text, right: Text): number {
  if (typeof left === "string" && typeof right === "string") return left < right ? -1 : left === right ? 0 : 1;
  const shared = Math.min(textLength(left), textLength(right));
  for (let index = 0; index < shared; index++) {
    const difference = pointAt(left, index) - pointAt(right, index);
    if (difference !== 0) return difference;
  }
  return textLength(left) - textLength(right);
}

export function equalText(left: Text, right: Text): boolean {
  if (typeof left === "string" || typeof right === "string") return left === right;
  return left.points.length === right.points.length && compareText(left, right) === 0;
}
