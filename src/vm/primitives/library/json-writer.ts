// Writes data of exact types as JSON. Cycles, subclasses and rare numbers are left to lib/json/encoder.py.

import { exert } from "../../overtime.ts";
import { Dict, ENTRY_CELLS } from "../../values/dict.ts";
import { Float } from "../../values/float.ts";
import type { Value } from "../../values/index.ts";
import { DECLINED, None } from "../../values/kinds.ts";
import { List, Tuple } from "../../values/sequences.ts";
import { isText, pointAt, type Text, textLength } from "../../values/text.ts";
import { floatRepr, shortIntRepr } from "../numbers/digits.ts";
import { MAX_JSON_DEPTH } from "./json-reader.ts";

/** It bounds the time of a call, even for data that shares its parts many times over. */
const LONGEST_DOCUMENT = 1 << 26;
const QUOTE = 34;
const BACKSLASH = 92;

/** The buffer of short documents, whose contents mean nothing between calls. */
let sharedBuffer: Buffer | undefined;

/** Each method says whether it could write its part. The output has one byte to a character. */
class Writer {
  length = 0;

  constructor(
    public buffer: Buffer,
    readonly comma: string,
    readonly colon: string,
    readonly indent: string | undefined,
    readonly keepsToAscii: boolean,
    readonly sortsKeys: boolean,
  ) {}

  reserve(count: number): boolean {
    const needed = this.length + count;
    if (needed <= this.buffer.length) return true;
    if (needed > LONGEST_DOCUMENT) return false;
    const larger = Buffer.allocUnsafeSlow(2 * needed);
    this.buffer.copy(larger, 0, 0, this.length);
    this.buffer = larger;
    return true;
  }

  put(text: string | undefined): boolean {
    if (text === undefined || !this.reserve(text.length)) return false;
    const { buffer, length } = this;
    let bound = 0;
    for (let at = 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      buffer[length + at] = code;
      bound |= code;
    }
    this.length += text.length;
    return bound < 0x100;
  }

  escaped(point: number): boolean {
    if (point < 0x7f) return this.put(JSON.stringify(String.fromCharCode(point)).slice(1, -1));
    if (!this.keepsToAscii) return point < 0x100 && this.put(String.fromCharCode(point));
    if (point <= 0xffff) return this.put(`\\u${point.toString(16).padStart(4, "0")}`);
    return this.escaped(0xd800 + ((point - 0x10000) >> 10)) && this.escaped(0xdc00 + (point & 0x3ff));
  }

  string(text: Text): boolean {
    const count = textLength(text);
    if (!this.reserve(count + 2)) return false;
    let { buffer, length } = this;
    buffer[length++] = QUOTE;
    for (let at = 0; at < count; at++) {
      const point = pointAt(text, at);
      if (point >= 0x20 && point < 0x7f && point !== QUOTE && point !== BACKSLASH) buffer[length++] = point;
      else {
        this.length = length;
        if (!this.escaped(point) || !this.reserve(count - at)) return false;
        ({ buffer, length } = this);
      }
    }
    buffer[length] = QUOTE;
    this.length = length + 1;
    return true;
  }

  lineBreak(depth: number): boolean {
    return this.indent === undefined || (this.put("\n") && this.put(this.indent.repeat(depth)));
  }

  value(value: Value, depth: number): boolean {
    if (isText(value)) return this.string(value);
    if (typeof value === "number" || typeof value === "bigint") return this.put(shortIntRepr(value));
    if (typeof value === "boolean") return this.put(value ? "true" : "false");
    if (value instanceof Float) return Number.isFinite(value.value) && this.put(floatRepr(value.value));
    if (depth >= MAX_JSON_DEPTH) return false;
    if (value instanceof Dict) return this.object(value, depth);
    if (value instanceof List || value instanceof Tuple) return this.array(value.items, depth);
    return value === None && this.put("null");
  }

  array(items: readonly Value[], depth: number): boolean {
    if (items.length === 0) return this.put("[]");
    for (let at = 0; at < items.length; at++) {
      if (!this.put(at === 0 ? "[" : this.comma) || !this.lineBreak(depth + 1)) return false;
      if (!this.value(items[at], depth + 1)) return false;
    }
    return this.lineBreak(depth) && this.put("]");
  }

  object(members: Dict, depth: number): boolean {
    if (members.size === 0) return this.put("{}");
    const { cells } = members;
    const sorted = this.sortsKeys ? positionsByKey(members) : undefined;
    if (this.sortsKeys && sorted === undefined) return false;
    let position = members.first;
    for (let count = 0; count < members.size; count++, position += ENTRY_CELLS) {
      if (sorted !== undefined) position = sorted[count];
      while (cells[position] === undefined) position += ENTRY_CELLS;
      const key = cells[position];
      const name = typeof key === "number" ? `${key}` : key;
      if (!isText(name) || !this.put(count === 0 ? "{" : this.comma) || !this.lineBreak(depth + 1)) return false;
      if (!this.string(name) || !this.put(this.colon) || !this.value(members.valueAt(position), depth + 1)) {
        return false;
      }
    }
    return this.lineBreak(depth) && this.put("}");
  }
}

/** The positions of the entries in the order of their keys, if all are narrow strings. */
function positionsByKey({ cells, first }: Dict): number[] | undefined {
  const positions: number[] = [];
  for (let position = first; position < cells.length; position += ENTRY_CELLS) {
    if (typeof cells[position] === "string") positions.push(position);
    else if (cells[position] !== undefined) return undefined;
  }
  const keys = cells as readonly string[];
  return positions.sort((left, right) => (keys[left] < keys[right] ? -1 : 1));
}

export function writeJson(
  value: Value,
  comma: Text,
  colon: Text,
  indent: Value,
  keepsToAscii: boolean,
  sortsKeys: boolean,
): Value {
  const unit = typeof indent === "string" && indent.length < 0x100 ? indent : undefined;
  if (typeof comma !== "string" || typeof colon !== "string" || (unit === undefined && indent !== None)) {
    return DECLINED;
  }
  sharedBuffer ??= Buffer.allocUnsafeSlow(1 << 16);
  const writer = new Writer(sharedBuffer, comma, colon, unit, keepsToAscii, sortsKeys);
  const isComplete = writer.value(value, 0);
  exert(writer.length);
  return isComplete ? writer.buffer.toString("latin1", 0, writer.length) : DECLINED;
}
