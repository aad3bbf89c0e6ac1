// Bytes, bytearrays and UTF-8.

import { Buffer, isUtf8 } from "node:buffer";
import type { Machine } from "../../machine.ts";
import { exert } from "../../overtime.ts";
import { ByteArray, Bytes } from "../../values/bytes.ts";
import type { Outcome, Value } from "../../values/index.ts";
import { DECLINED, None } from "../../values/kinds.ts";
import { List, type Slice } from "../../values/sequences.ts";
import { fromHostString, MAX_TEXT_LENGTH, type Text, textLength, toHostString } from "../../values/text.ts";
import { positionOf, sliceBounds } from "../containers/slices.ts";
import { isAscii } from "./ascii.ts";
import { joinText, plainSlice, tooLong } from "./build.ts";

/** Up to this many bytes, making a Buffer costs more than it saves. */
export const FEW_BYTES = 32;

export const isByte = (value: Value): value is number => typeof value === "number" && value >= 0 && value <= 0xff;

const SURROGATE = /[\ud800-\udfff]/;
const isSurrogate = (point: number): boolean => point >= 0xd800 && point <= 0xdfff;

/** Such text has no UTF-8. */
export const hasSurrogates = (text: Text): boolean =>
  typeof text === "string" ? SURROGATE.test(text) : text.points.some(isSurrogate);

export function encodeUtf8(machine: Machine, text: Text): Outcome {
  if (isAscii(text)) return new Bytes(text);
  exert(textLength(text));
  if (hasSurrogates(text)) return DECLINED;
  if (textLength(text) * 4 > MAX_TEXT_LENGTH) return tooLong(machine);
  return new Bytes(Buffer.from(toHostString(text), "utf8").toString("latin1"));
}

export function decodeUtf8(bytes: Bytes): Value {
  if (isAscii(bytes.text)) return bytes.text;
  const data = Buffer.from(bytes.text, "latin1");
  return isUtf8(data) ? fromHostString(data.toString("utf8")) : DECLINED;
}

export function bytesItem(bytes: Bytes, key: Value): Value {
  if (typeof key === "number") {
    const position = positionOf(key, bytes.text.length);
    return position < 0 ? DECLINED : bytes.text.charCodeAt(position);
  }
  const part = plainSlice(bytes.text, key);
  return typeof part === "string" ? new Bytes(part) : DECLINED;
}

export function joinBytes(machine: Machine, separator: Bytes, pieces: Value): Outcome {
  if (!(pieces instanceof List)) return DECLINED;
  const texts = pieces.items.map((piece) => (piece instanceof Bytes ? piece.text : None));
  const joined = joinText(machine, separator.text, texts);
  return typeof joined === "string" ? new Bytes(joined) : joined;
}

export function splitBytes({ text }: Bytes): List {
  exert(text.length);
  return new List((text.match(/[^ \t-\r]+/g) ?? []).map((word) => new Bytes(word)));
}

export function toHexadecimal(machine: Machine, { text }: Bytes): Outcome {
  exert(text.length);
  return text.length * 2 > MAX_TEXT_LENGTH ? tooLong(machine) : Buffer.from(text, "latin1").toString("hex");
}

export function plainBytes(source: Value): Value {
  if (source instanceof ByteArray) return new Bytes(readBetween(source, 0, source.length));
  if (!(source instanceof List)) return DECLINED;
  const { items } = source;
  exert(items.length);
  if (!items.every(isByte)) return DECLINED;
  return new Bytes(items.length > FEW_BYTES ? Buffer.from(items).toString("latin1") : String.fromCharCode(...items));
}

const viewOf = ({ data }: ByteArray): Buffer => Buffer.from(data.buffer, data.byteOffset, data.length);

const clamp = (position: number, lowest: number, highest: number): number =>
  Math.max(lowest, Math.min(position, highest));

export function readBetween(array: ByteArray, start: number, stop: number): string {
  const first = clamp(start, 0, array.length);
  const end = clamp(stop, first, array.length);
  exert(end - first);
  if (end - first > FEW_BYTES) return viewOf(array).toString("latin1", first, end);
  let text = "";
  for (let index = first; index < end; index++) text += String.fromCharCode(array.data[index]);
  return text;
}

export function sliceArray(array: ByteArray, slice: Slice): Value {
  const bounds = sliceBounds(slice, array.length);
  if (bounds === undefined) return DECLINED;
  const { start, step, count } = bounds;
  exert(count);
  if (step === 1 && count > FEW_BYTES) return new ByteArray(array.data.slice(start, start + count), count);
  const data = new Uint8Array(count);
  for (let index = 0; index < count; index++) data[index] = array.data[start + index * step];
  return new ByteArray(data, count);
}

/** Makes room for a length; false if it is too great. */
function reserve(array: ByteArray, length: number): boolean {
  if (length <= array.data.length) return true;
  if (length > MAX_TEXT_LENGTH) return false;
  const data = new Uint8Array(clamp(array.length * 2 + 16, length, MAX_TEXT_LENGTH));
  data.set(array.data.subarray(0, array.length));
  array.data = data;
  return true;
}

export function appendByte(machine: Machine, array: ByteArray, byte: number): Outcome {
  if (!isByte(byte)) return DECLINED;
  if (!reserve(array, array.length + 1)) return tooLong(machine);
  array.data[array.length++] = byte;
  return None;
}

export function splice(machine: Machine, array: ByteArray, from: number, to: number, { text }: Bytes): Outcome {
  const start = clamp(from, 0, array.length);
  const stop = clamp(to, start, array.length);
  const length = array.length + text.length - (stop - start);
  if (!reserve(array, length)) return tooLong(machine);
  exert(length === array.length ? text.length : length - start);
  if (length !== array.length && stop < array.length) array.data.copyWithin(start + text.length, stop, array.length);
  if (text.length > FEW_BYTES) viewOf(array).write(text, start, "latin1");
  else for (let index = 0; index < text.length; index++) array.data[start + index] = text.charCodeAt(index);
  array.length = length;
  return None;
}

export function scatter(machine: Machine, array: ByteArray, start: number, step: number, { text }: Bytes): Outcome {
  const last = start + (text.length - 1) * step;
  if (text !== "" && (Math.min(start, last) < 0 || Math.max(start, last) >= array.length)) {
    return machine.fail("IndexError", "bytearray index out of range");
  }
  for (let index = 0; index < text.length; index++) array.data[start + index * step] = text.charCodeAt(index);
  return None;
}
