// The primitives for str, bytes and bytearray.

import type { textPrimitives } from "../../../isa/primitives/text.ts";
import type { Machine } from "../../machine.ts";
import { ByteArray, Bytes } from "../../values/bytes.ts";
import type { Outcome } from "../../values/index.ts";
import { DECLINED, None } from "../../values/kinds.ts";
import { List, Tuple } from "../../values/sequences.ts";
import { fromPoint, MAX_TEXT_LENGTH, pointAt, type Text, textLength } from "../../values/text.ts";
import { positionOf } from "../containers/slices.ts";
import type { Implementations } from "../types.ts";
import { consistsOf, DIGIT, hasOnlyCase, isAscii, isLatin1, LOWER, quoteAscii, titleAscii, UPPER } from "./ascii.ts";
import {
  appendByte,
  bytesItem,
  decodeUtf8,
  encodeUtf8,
  isByte,
  joinBytes,
  plainBytes,
  readBetween,
  scatter,
  sliceArray,
  splice,
  splitBytes,
  toHexadecimal,
} from "./binary.ts";
import { concatText, joinText, repeatText, textItem, tooLong } from "./build.ts";
import { plainFormat, plainPercent, plainRepr, plainStr, plainTemplate } from "./format.ts";
import { translateBytes, translateText } from "./mapping.ts";
import {
  canSplit,
  countOccurrences,
  endsWith,
  findFrom,
  isAllSpace,
  matchesAt,
  replaceAll,
  searchBetween,
  splitOn,
  splitWords,
  trim,
} from "./search.ts";

function split(machine: Machine, text: Text, separator: Text, limit: number): Outcome {
  if (separator === "") return machine.fail("ValueError", "empty separator");
  return limit >= 0 || canSplit(text, separator) ? new List(splitOn(text, separator, limit)) : tooLong(machine);
}

export const textImplementations: Implementations<typeof textPrimitives> = {
  str_exact: (_, text) => text,
  str_item: (_, text, key) => textItem(text, key),
  str_concat: concatText,
  str_repeat: repeatText,
  str_join: (machine, separator, pieces) =>
    pieces instanceof List || pieces instanceof Tuple ? joinText(machine, separator, pieces.items) : DECLINED,
  str_ord: (_, text) => (textLength(text) === 1 ? pointAt(text, 0) : DECLINED),
  str_chr: (_, point) => (point >= 0 && point <= 0x10ffff ? fromPoint(point) : DECLINED),

  str_search: (_, text, part, start, stop, backwards) => searchBetween(text, part, start, stop, backwards),
  str_contains: (_, text, part) => findFrom(text, part, 0) >= 0,
  str_find: (_, text, part) => findFrom(text, part, 0),
  str_find_from: (_, text, part, start) =>
    start < 0 ? DECLINED : searchBetween(text, part, start, textLength(text), false),
  str_index(_, text, part) {
    const found = findFrom(text, part, 0);
    return found < 0 ? DECLINED : found;
  },
  str_count: (_, text, part) => countOccurrences(text, part),
  str_starts: (_, text, part) => matchesAt(text, part, 0),
  str_starts_at: (_, text, part, position) => (position < 0 ? DECLINED : matchesAt(text, part, position)),
  str_ends: (_, text, part) => endsWith(text, part),

  str_words: (machine, text) => (canSplit(text) ? new List(splitWords(text)) : tooLong(machine)),
  str_split: (machine, text, separator) => split(machine, text, separator, -1),
  str_split_limited: split,
  str_replace: replaceAll,
  str_translate: translateText,
  str_strip: (_, text) => trim(text, true, true),
  str_strip_left: (_, text) => trim(text, true, false),
  str_strip_right: (_, text) => trim(text, false, true),
  str_trim: (_, text, characters) => trim(text, true, true, characters),
  str_trim_left: (_, text, characters) => trim(text, true, false, characters),
  str_trim_right: (_, text, characters) => trim(text, false, true, characters),

  str_is_ascii: (_, text) => isAscii(text),
  str_is_space: (_, text) => isAllSpace(text),
  ascii_is_digit: (_, text) => consistsOf(text, DIGIT),
  ascii_is_alpha: (_, text) => consistsOf(text, LOWER | UPPER),
  ascii_is_alnum: (_, text) => consistsOf(text, DIGIT | LOWER | UPPER),
  ascii_is_lower: (_, text) => hasOnlyCase(text, LOWER),
  ascii_is_upper: (_, text) => hasOnlyCase(text, UPPER),
  ascii_lower: (_, text) => (isAscii(text) ? text.toLowerCase() : DECLINED),
  ascii_upper: (_, text) => (isAscii(text) ? text.toUpperCase() : DECLINED),
  ascii_title: (_, text) => titleAscii(text),
  ascii_repr: (_, text) => quoteAscii(text) ?? DECLINED,

  plain_str: (_, value) => plainStr(value) ?? DECLINED,
  plain_repr: (_, value) => plainRepr(value) ?? DECLINED,
  plain_convert: (_, value, conversion) => (conversion === "s" ? plainStr(value) : plainRepr(value)) ?? DECLINED,
  plain_format: (_, value, spec) => plainFormat(value, spec) ?? DECLINED,
  plain_percent: (_, template, values) =>
    plainPercent(template, values instanceof Tuple ? values.items : [values]) ?? DECLINED,
  plain_template: (_, template, values, keywords) => plainTemplate(template, values.items, keywords) ?? DECLINED,

  utf8_encode: encodeUtf8,
  utf8_decode: (_, bytes) => decodeUtf8(bytes),
  bytes_text: (_, bytes) => bytes.text,
  bytes_from_text: (_, text) => (isLatin1(text) ? new Bytes(text) : DECLINED),
  plain_bytes: (_, source) => plainBytes(source),
  bytes_concat: (machine, { text: left }, { text: right }) =>
    left.length + right.length > MAX_TEXT_LENGTH ? tooLong(machine) : new Bytes(left + right),
  bytes_join: joinBytes,
  bytes_words: (machine, bytes) => (canSplit(bytes.text) ? splitBytes(bytes) : tooLong(machine)),
  bytes_translate: (_, bytes, table) => translateBytes(bytes, table),
  bytes_hex: toHexadecimal,
  bytes_item: (_, bytes, key) => bytesItem(bytes, key),

  bytearray_new: () => new ByteArray(new Uint8Array(0), 0),
  bytearray_item(_, array, index) {
    const position = positionOf(index, array.length);
    return position < 0 ? DECLINED : array.data[position];
  },
  bytearray_slice: (_, array, slice) => sliceArray(array, slice),
  bytearray_store(_, array, index, byte) {
    const position = positionOf(index, array.length);
    if (position < 0 || !isByte(byte)) return DECLINED;
    array.data[position] = byte;
    return None;
  },
  bytearray_append: appendByte,
  bytearray_extend: (machine, array, bytes) => splice(machine, array, array.length, array.length, bytes),
  bytearray_text: (_, array, start, stop) => readBetween(array, start, stop),
  bytearray_splice: splice,
  bytearray_scatter: scatter,
};
