// Records of numbers, for `struct`. Each item passes through a small array, in which it has the layout of `array`.

import { exert } from "../../overtime.ts";
import { ByteArray, Bytes } from "../../values/bytes.ts";
import { Float } from "../../values/float.ts";
import type { Value } from "../../values/index.ts";
import { DECLINED } from "../../values/kinds.ts";
import { Tuple } from "../../values/sequences.ts";
import type { Text } from "../../values/text.ts";
import { itemSize, loadPacked, storePacked } from "../numbers/packed.ts";

const PADDING = "x";
const LARGEST_SINGLE = 3.4e38;

const scratch = new ByteArray(new Uint8Array(8), 8);

export function packRecord(codes: Text, highestFirst: boolean, items: readonly Value[]): Value {
  if (typeof codes !== "string") return DECLINED;
  exert(codes.length);
  let text = "";
  let taken = 0;
  for (const code of codes) {
    if (code === PADDING) {
      text += "\0";
      continue;
    }
    const item = items[taken++];
    const size = itemSize(code);
    if (size === undefined || item === undefined || storePacked(scratch, code, 0, item) === DECLINED) return DECLINED;
    if (code === "f" && item instanceof Float && Math.abs(item.value) > LARGEST_SINGLE) return DECLINED;
    for (let byte = 0; byte < size; byte++) {
      text += String.fromCharCode(scratch.data[highestFirst ? size - 1 - byte : byte]);
    }
  }
  return taken === items.length ? new Bytes(text) : DECLINED;
}

export function unpackRecord(codes: Text, highestFirst: boolean, { text }: Bytes): Value {
  if (typeof codes !== "string") return DECLINED;
  exert(codes.length);
  const items: Value[] = [];
  let position = 0;
  for (const code of codes) {
    const size = code === PADDING ? 1 : itemSize(code);
    if (size === undefined || position + size > text.length) return DECLINED;
    for (let byte = 0; byte < size; byte++) {
      scratch.data[highestFirst ? size - 1 - byte : byte] = text.charCodeAt(position++);
    }
    if (code !== PADDING) items.push(loadPacked(scratch, code, 0));
  }
  return position === text.length ? new Tuple(items) : DECLINED;
}
