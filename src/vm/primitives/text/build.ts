// Making strings out of other strings: concatenation, repetition, joining and slicing.

import type { Machine } from "../../machine.ts";
import { exert } from "../../overtime.ts";
import type { Value } from "../../values/index.ts";
import { DECLINED, None } from "../../values/kinds.ts";
import { Slice } from "../../values/sequences.ts";
import {
  fromPoint,
  fromPoints,
  isText,
  MAX_TEXT_LENGTH,
  pointAt,
  sliceText,
  type Text,
  textLength,
  WideText,
} from "../../values/text.ts";
import { positionOf, sliceBounds } from "../containers/slices.ts";
import { isLatin1 } from "./ascii.ts";
import { appendToRope, characterAt, LONG_ROPE, sliceOfRope } from "./ropes.ts";

export const tooLong = (machine: Machine): undefined => machine.failWith("MemoryError", []);

function copyInto(target: Uint32Array, offset: number, text: Text): number {
  if (typeof text !== "string") target.set(text.points, offset);
  else for (let index = 0; index < text.length; index++) target[offset + index] = text.charCodeAt(index);
  return offset + textLength(text);
}

/**
 * How many points of a roomy buffer belong to some string. The string that ends there may be extended in place, since
 * no other can see what lies beyond. That changes no value, so this need not be part of the machine's state.
 */
const pointsInUse = new WeakMap<ArrayBufferLike, number>();

/** Below this length, copying costs less than keeping track of spare room. */
const SHORTEST_WITH_ROOM = 256;

function concatWide(left: Text, right: Text, length: number): WideText {
  const offset = textLength(left);
  let points: Uint32Array;
  const buffer = typeof left === "string" ? undefined : left.points.buffer;
  if (buffer !== undefined && pointsInUse.get(buffer) === offset && length * 4 <= buffer.byteLength) {
    points = new Uint32Array(buffer, 0, length);
  } else {
    points =
      length < SHORTEST_WITH_ROOM
        ? new Uint32Array(length)
        : new Uint32Array(length + (length >> 1)).subarray(0, length);
    copyInto(points, 0, left);
  }
  copyInto(points, offset, right);
  if (length >= SHORTEST_WITH_ROOM) pointsInUse.set(points.buffer, length);
  return new WideText(points);
}

export function concatText(machine: Machine, left: Text, right: Text): Text | undefined {
  const length = textLength(left) + textLength(right);
  if (length > MAX_TEXT_LENGTH) return tooLong(machine);
  return typeof left === "string" && typeof right === "string"
    ? appendToRope(left, right)
    : concatWide(left, right, length);
}

export function repeatText(machine: Machine, text: Text, count: number): Text | undefined {
  if (count <= 0 || text === "") return "";
  const length = textLength(text);
  if (length * count > MAX_TEXT_LENGTH) return tooLong(machine);
  exert(length * count);
  if (typeof text === "string") return text.repeat(count);
  const points = new Uint32Array(length * count);
  points.set(text.points);
  for (let filled = length; filled < points.length; filled *= 2) points.copyWithin(filled, 0, filled);
  return new WideText(points);
}

/** Up to this many pieces, `+` beats `Array.prototype.join`. */
const FEW_PIECES = 8;

function joinNarrow(separator: string, pieces: readonly string[]): string {
  if (pieces.length > FEW_PIECES) return pieces.join(separator);
  let text = pieces[0];
  for (let index = 1; index < pieces.length; index++) text += separator + pieces[index];
  return text;
}

export function joinText(machine: Machine, separator: Text, pieces: readonly Value[]): Value | undefined {
  if (pieces.length === 0) return "";
  let length = textLength(separator) * (pieces.length - 1);
  let narrow = typeof separator === "string";
  for (const piece of pieces) {
    if (!isText(piece)) return DECLINED;
    narrow &&= typeof piece === "string";
    length += textLength(piece);
  }
  if (pieces.length === 1) return pieces[0];
  if (length > MAX_TEXT_LENGTH) return tooLong(machine);
  exert(length + pieces.length);
  if (narrow) return joinNarrow(separator as string, pieces as readonly string[]);
  const points = new Uint32Array(length);
  let offset = 0;
  (pieces as readonly Text[]).forEach((piece, index) => {
    offset = copyInto(points, index === 0 ? offset : copyInto(points, offset, separator), piece);
  });
  return new WideText(points);
}

/** Below this many characters, adding them one by one costs less than making an array. */
const FEW_CHARACTERS = 256;

function gather(text: Text, start: number, step: number, count: number): Text {
  if (typeof text === "string" && count < FEW_CHARACTERS) {
    let result = "";
    for (let index = 0; index < count; index++) result += text[start + index * step];
    return result;
  }
  exert(count);
  if (step === -1 && isLatin1(text)) {
    return Buffer.from(text.slice(start + 1 - count, start + 1), "latin1")
      .reverse()
      .toString("latin1");
  }
  const points = new Uint32Array(count);
  for (let index = 0; index < count; index++) points[index] = pointAt(text, start + index * step);
  return fromPoints(points);
}

/** `text[key]` for a slice made of ints and None; otherwise undefined. */
export function plainSlice(text: Text, key: Value): Text | undefined {
  if (!(key instanceof Slice)) return undefined;
  const { start: from, stop: to } = key;
  const isSimple = typeof from === "number" && typeof to === "number" && key.step === None;
  // Without a step, JavaScript reads the bounds as Python does.
  if (isSimple && typeof text === "string" && (text.length < LONG_ROPE || (from >= 0 && to < text.length))) {
    return text.slice(from, to);
  }
  const bounds = sliceBounds(key, textLength(text));
  if (bounds === undefined) return undefined;
  const { start, stop, step, count } = bounds;
  if (step !== 1) return gather(text, start, step, count);
  if (typeof text !== "string") return sliceText(text, start, stop);
  return sliceOfRope(text, start, count);
}

export function textItem(text: Text, key: Value): Value {
  if (typeof key !== "number") return plainSlice(text, key) ?? DECLINED;
  const position = positionOf(key, textLength(text));
  if (position < 0) return DECLINED;
  return typeof text === "string" ? characterAt(text, position) : fromPoint(text.points[position]);
}
