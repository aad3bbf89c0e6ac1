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
