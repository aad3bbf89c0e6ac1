// Parses strict JSON. Faults, deep nesting and rare numbers are left to lib/json/decoder.py, which words the errors.

import { hasRoom } from "../../memory.ts";
import { exert } from "../../overtime.ts";
import { Dict, ENTRY_CELLS } from "../../values/dict.ts";
import { Float } from "../../values/float.ts";
import type { Value } from "../../values/index.ts";
import { DECLINED, None } from "../../values/kinds.ts";
import { List, Tuple } from "../../values/sequences.ts";
import { fromHostString, pointAt, sliceText, type Text, textLength, toHostString } from "../../values/text.ts";
import { pick } from "../containers/arrays.ts";
import { normalize } from "../numbers/integers.ts";

export const MAX_JSON_DEPTH = 100;
/** About what a document of many empty containers takes. Without that much room, the library reads it. */
const BYTES_PER_CHARACTER = 32;
/** A float holds any integer of this many digits exactly. */
const EXACT_DIGITS = 15;
const LONGEST_INTEGER = 100;
const POWERS_OF_TEN = Array.from({ length: EXACT_DIGITS + 1 }, (_, power) => Number(`1e${power}`));
const END = -1;

enum Code {
  Tab = 9,
  Newline = 10,
  Return = 13,
  Space = 32,
  Quote = 34,
  Plus = 43,
  Comma = 44,
  Minus = 45,
  Point = 46,
  Zero = 48,
  Nine = 57,
  Colon = 58,
  UpperE = 69,
  OpenArray = 91,
  Backslash = 92,
  CloseArray = 93,
  LowerE = 101,
  LowerF = 102,
  LowerT = 116,
  OpenObject = 123,
  CloseObject = 125,
}

const isDigit = (code: number): boolean => code >= Code.Zero && code <= Code.Nine;

const MOST_MODELS = 256;
const LARGEST_MODEL = 64;
/** A prime, so that each of a few alternating kinds of record gets its turn. */
const SURPRISES_PER_MODEL = 17;
const NEEDS_ESCAPE = /[^ !#-[\]-\ud7ff]/;

/**
 * Objects read earlier, without their values, by their first key. Records repeat their keys, and a copy of a model
 * shares its strings and its index. That changes no value, so this need not be part of the machine's state.
 */
const models = new Map<string, Dict>();
let surprises = 0;

function keepModel(keys: readonly string[]): void {
  if (keys.some((key) => NEEDS_ESCAPE.test(key))) return;
  if (models.size === MOST_MODELS) models.clear();
  const model = new Dict();
  // Parsing makes a string that does not keep the whole document alive.
  for (const key of keys) model.setName(JSON.parse(`"${key}"`), None);
  models.set(model.cells[0] as string, model);
}

/** Each rule starts on its first character and stops after its last, or gives undefined. */
class Reader {
  readonly length: number;
  /** The digits of the number being read, without its point. */
  digits = 0;
  /** The items of the open arrays and objects, so that each can be made at its final size. */
  readonly pending: Value[] = [None];
  top = 0;

  constructor(
    readonly text: Text,
    public position: number,
  ) {
    this.length = textLength(text);
  }

  peek(): number {
    return this.position < this.length ? pointAt(this.text, this.position) : END;
  }

  skipSpace(): number {
    for (; ; this.position++) {
      const code = this.peek();
      if (code > Code.Space) return code;
      if (code !== Code.Space && code !== Code.Newline && code !== Code.Return && code !== Code.Tab) return code;
    }
  }

  accept(code: Code): boolean {
    if (this.skipSpace() !== code) return false;
    this.position++;
    return true;
  }

  value(code: number, depth: number): Value | undefined {
    if (code === Code.Quote) return this.string();
    if (code === Code.Minus || isDigit(code)) return this.number();
    if (code === Code.OpenObject) return depth < MAX_JSON_DEPTH ? this.object(depth + 1) : undefined;
    if (code === Code.OpenArray) return depth < MAX_JSON_DEPTH ? this.array(depth + 1) : undefined;
    if (code === Code.LowerT) return this.word("true") ? true : undefined;
    if (code === Code.LowerF) return this.word("false") ? false : undefined;
    return this.word("null") ? None : undefined;
  }

  /** Passes `word` if it comes next. */
  word(word: string): boolean {
    const { text, position } = this;
    if (position + word.length > this.length) return false;
    for (let at = 0; at < word.length; at++) if (pointAt(text, position + at) !== word.charCodeAt(at)) return false;
    this.position += word.length;
    return true;
  }

  /** Passes digits, and gives their count. */
  takeDigits(): number {
    const start = this.position;
    for (let code = this.peek(); isDigit(code); code = this.peek()) {
      this.digits = this.digits * 10 + (code - Code.Zero);
      this.position++;
    }
    return this.position - start;
  }

  number(): Value | undefined {
    const start = this.position;
    const isNegative = this.peek() === Code.Minus;
    if (isNegative) this.position++;
    const startsWithZero = this.peek() === Code.Zero;
    this.digits = 0;
    const whole = this.takeDigits();
    if (whole === 0 || (startsWithZero && whole > 1) || whole > LONGEST_INTEGER) return undefined;
    let decimals = 0;
    if (this.peek() === Code.Point) {
      this.position++;
      decimals = this.takeDigits();
      if (decimals === 0) return undefined;
    }
    if (this.peek() === Code.LowerE || this.peek() === Code.UpperE) {
      this.position++;
      if (this.peek() === Code.Plus || this.peek() === Code.Minus) this.position++;
      return this.takeDigits() === 0 ? undefined : new Float(Number(this.since(start)));
    }
    if (whole + decimals > EXACT_DIGITS) {
      return decimals === 0 ? normalize(BigInt(this.since(start))) : new Float(Number(this.since(start)));
    }
    const { digits } = this;
    if (decimals > 0) return new Float((isNegative ? -digits : digits) / POWERS_OF_TEN[decimals]);
    return digits < 2 ** 31 ? (isNegative ? 0 - digits : digits) | 0 : isNegative ? -digits : digits;
  }

  since(start: number): string {
    return toHostString(sliceText(this.text, start, this.position));
  }

  string(): Text | undefined {
    const { text, length } = this;
    const start = this.position;
    let hasEscapes = false;
    for (let position = start + 1; position < length; position++) {
      const code = pointAt(text, position);
      if (code === Code.Quote) {
        this.position = position + 1;
        return hasEscapes ? unescaped(this.since(start)) : sliceText(text, start + 1, position);
      }
      if (code < Code.Space || (code >= 0xd800 && code < 0xe000)) break;
      if (code === Code.Backslash) {
        hasEscapes = true;
        position++;
      }
    }
    return undefined;
  }

  /** A key and its colon. It is quicker to find one that is expected. */
  key(expected: Value | undefined): string | undefined {
    if (this.skipSpace() !== Code.Quote) return undefined;
    const start = this.position++;
    if (typeof expected === "string" && this.word(expected) && this.word('"')) {
      return this.accept(Code.Colon) ? expected : undefined;
    }
    this.position = start;
    const key = this.string();
    return typeof key === "string" && this.accept(Code.Colon) ? key : undefined;
  }

  /** Reads a value on to `pending`. */
  item(depth: number): boolean {
    const item = this.value(this.skipSpace(), depth);
    if (item !== undefined) this.pending[this.top++] = item;
    return item !== undefined;
  }

  array(depth: number): List | undefined {
    this.position++;
    if (this.accept(Code.CloseArray)) return new List([]);
    const base = this.top;
    do {
      if (!this.item(depth)) return undefined;
    } while (this.accept(Code.Comma));
    const items = pick(this.pending, base, 1, this.top - base);
    this.top = base;
    return this.accept(Code.CloseArray) ? new List(items) : undefined;
  }

  object(depth: number): Dict | undefined {
    this.position++;
    if (this.accept(Code.CloseObject)) return new Dict();
    const base = this.top;
    let model: Dict | undefined;
    let count = 0;
    do {
      const expected = model?.cells[count * ENTRY_CELLS];
      const key = this.key(expected);
      if (key === undefined) return undefined;
      if (count++ === 0) model = models.get(key);
      else if (key !== expected) model = undefined;
      this.pending[this.top++] = key;
      if (!this.item(depth)) return undefined;
    } while (this.accept(Code.Comma));
    this.top = base;
    if (!this.accept(Code.CloseObject)) return undefined;
    return model?.size === count ? this.likeModel(model, base) : this.unlikeModels(base, count);
  }

  likeModel(model: Dict, base: number): Dict {
    const members = new Dict();
    members.assign(model);
    for (let at = 0; at < model.size; at++) members.cells[at * ENTRY_CELLS + 1] = this.pending[base + 2 * at + 1];
    return members;
  }

  unlikeModels(base: number, count: number): Dict {
    const { pending } = this;
    const members = new Dict();
    for (let at = base; at < base + 2 * count; at += 2) members.setName(pending[at] as string, pending[at + 1]);
    // Where records keep changing, making models would be wasted.
    if (++surprises % SURPRISES_PER_MODEL === 0 && count <= LARGEST_MODEL) {
      keepModel(members.entries().map(([key]) => key as string));
    }
    return members;
  }
}

function unescaped(literal: string): Text | undefined {
  try {
    return fromHostString(JSON.parse(literal));
  } catch {
    return undefined;
  }
}

export function readJson(text: Text, position: number): Value {
  if (position < 0 || !hasRoom(textLength(text) * BYTES_PER_CHARACTER)) return DECLINED;
  const reader = new Reader(text, position);
  const value = reader.value(reader.peek(), 0);
  exert(reader.position - position);
  return value === undefined ? DECLINED : new Tuple([value, reader.position]);
}
