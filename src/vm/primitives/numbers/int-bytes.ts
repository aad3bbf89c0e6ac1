// Ints to and from bytes, which are strings with one character to a byte. Up to eight bytes need no Buffer.

import { exert } from "../../overtime.ts";
import type { Int } from "../../values/index.ts";
import { normalize, toBig } from "./integers.ts";

/** This many bytes make a safe integer. */
const SAFE_BYTES = 6;

const word = new DataView(new ArrayBuffer(8));

/** The low bytes of an int in two's complement. */
export function intToBytes(value: Int, count: number, lowestFirst: boolean): string {
  if (count === 0) return "";
  if (count <= 8) return shortToBytes(value, count, lowestFirst);
  const digits = BigInt.asUintN(Math.min(count * 8, Number.MAX_SAFE_INTEGER), toBig(value)).toString(16);
  const bytes = Buffer.from(digits.padStart(count * 2, "0"), "hex");
  return (lowestFirst ? bytes.reverse() : bytes).toString("latin1");
}

function shortToBytes(value: Int, count: number, lowestFirst: boolean): string {
  word.setBigInt64(0, toBig(value), true);
  let text = "";
  for (let index = 0; index < count; index++) {
    text += String.fromCharCode(word.getUint8(lowestFirst ? index : count - 1 - index));
  }
  return text;
}

function shortFromBytes(text: string, lowestFirst: boolean): Int {
  if (text.length <= SAFE_BYTES) {
    let value = 0;
    for (let index = 0; index < text.length; index++) {
      value = value * 256 + text.charCodeAt(lowestFirst ? text.length - 1 - index : index);
    }
    return value;
  }
  for (let index = 0; index < 8; index++) {
    word.setUint8(index, index < text.length ? text.charCodeAt(lowestFirst ? index : text.length - 1 - index) : 0);
  }
  return normalize(word.getBigUint64(0, true));
}

export function intFromBytes(text: string, lowestFirst: boolean): Int {
  if (text.length <= 8) return shortFromBytes(text, lowestFirst);
  exert(text.length);
  const bytes = Buffer.from(text, "latin1");
  return normalize(BigInt(`0x0${(lowestFirst ? bytes.reverse() : bytes).toString("hex")}`));
}
