// Finding substrings, and what is built on that: counting, splitting and stripping.

import type { Machine } from "../../machine.ts";
import { hasRoom } from "../../memory.ts";
import { exert } from "../../overtime.ts";
import type { Outcome } from "../../values/index.ts";
import { pointAt, sliceText, type Text, textLength, type WideText } from "../../values/text.ts";
import { joinText, tooLong } from "./build.ts";
import { endOf } from "./ropes.ts";

/** Up to this length, a loop of ours beats the cost of starting V8's `split` or `join`. */
const SHORT_TEXT = 256;

const OTHER_SPACES = [0x85, 0xa0, 0x1680, 0x2028, 0x2029, 0x202f, 0x205f, 0x3000];

function isSpace(point: number): boolean {
  if (point <= 0x20) return point >= 0x1c || (point >= 0x09 && point <= 0x0d);
  if (point < 0x85) return false;
  return (point >= 0x2000 && point <= 0x200a) || OTHER_SPACES.includes(point);
}

export function matchesAt(text: Text, part: Text, position: number): boolean {
  const length = textLength(part);
  if (position < 0 || position + length > textLength(text)) return false;
  for (let index = 0; index < length; index++) {
    if (pointAt(text, position + index) !== pointAt(part, index)) return false;
  }
  return true;
}

export function endsWith(text: Text, part: Text): boolean {
  const end = typeof text === "string" ? endOf(text, textLength(part)) : text;
  return matchesAt(end, part, textLength(end) - textLength(part));
}

/** The first occurrence at or after `start`, which lies within the text; -1 if there is none. */
export function findFrom(text: Text, part: Text, start: number): number {
  let found = -1;
  if (typeof text !== "string") found = findInWide(text, part, start);
  else if (typeof part === "string") found = text.indexOf(part, start);
  exert((found < 0 ? textLength(text) : found) - start);
  return found;
}

function findInWide(text: WideText, part: Text, start: number): number {
  for (let position = start; position + textLength(part) <= text.points.length; position++) {
    if (matchesAt(text, part, position)) return position;
  }
  return -1;
}

export function searchBetween(text: Text, part: Text, from: number, to: number, backwards: boolean): number {
  const start = Math.max(from, 0);
  const stop = Math.min(to, textLength(text));
  const last = stop - textLength(part);
  if (last < start) return -1;
  if (!backwards && stop === textLength(text)) return findFrom(text, part, start);
  exert(stop - start);
  if (typeof text === "string" && typeof part === "string") {
    const window = text.slice(start, stop);
    const found = backwards ? window.lastIndexOf(part) : window.indexOf(part);
    return found < 0 ? -1 : start + found;
  }
  for (let tried = 0; tried <= last - start; tried++) {
    const position = backwards ? last - tried : start + tried;
    if (matchesAt(text, part, position)) return position;
  }
  return -1;
}

export function countOccurrences(text: Text, part: Text): number {
  const length = textLength(part);
  if (length === 0) return textLength(text) + 1;
  let count = 0;
  if (typeof text === "string" && length === 1) {
    // A character that is worth counting is usually frequent, and each search would cost more than it skips.
    const point = pointAt(part, 0);
    exert(text.length);
    for (let index = 0; index < text.length; index++) count += +(text.charCodeAt(index) === point);
    return count;
  }
  for (let found = findFrom(text, part, 0); found >= 0; found = findFrom(text, part, found + length)) count++;
  return count;
}

/** A short string, and its place in a growing array. */
const BYTES_PER_PIECE = 48;
const COMMON_SPACES = [" ", "\n", "\t"];

/** Whether the pieces of a text would fit in memory. Without a separator, they are its words. */
export function canSplit(text: Text, separator?: Text): boolean {
  if (hasRoom(textLength(text) * BYTES_PER_PIECE)) return true;
  const counts = (separator === undefined ? COMMON_SPACES : [separator]).map((each) => countOccurrences(text, each));
  return hasRoom(counts.reduce((sum, count) => sum + count) * BYTES_PER_PIECE);
}

/** V8's own `split` ends the process when it makes too many pieces. */
const LONGEST_FOR_SPLIT = 1 << 26;

/** The separator must not be empty. A negative limit is none. */
export function splitOn(text: Text, separator: Text, limit: number): Text[] {
  const areNarrow = typeof text === "string" && typeof separator === "string";
  if (areNarrow && limit < 0 && text.length > SHORT_TEXT && text.length < LONGEST_FOR_SPLIT) {
    exert(text.length);
    return text.split(separator);
  }
  const pieces: Text[] = [];
  let start = 0;
  while (pieces.length !== limit) {
    const found = findFrom(text, separator, start);
    if (found < 0) break;
    pieces.push(sliceText(text, start, found));
    start = found + textLength(separator);
  }
  pieces.push(sliceText(text, start, textLength(text)));
  return pieces;
}

export function splitWords(text: Text): Text[] {
  const words: Text[] = [];
  const length = textLength(text);
  exert(length);
  for (let position = 0; position < length; position++) {
    const start = position;
    while (position < length && !isSpace(pointAt(text, position))) position++;
    if (position > start) words.push(sliceText(text, start, position));
  }
  return words;
}

/** What `replace` joins with the new text: an empty separator matches around every character. */
function piecesAround(text: Text, separator: Text): Text[] {
  if (separator !== "") return splitOn(text, separator, -1);
  return ["", ...Array.from({ length: textLength(text) }, (_, index) => sliceText(text, index, index + 1)), ""];
}

export function replaceAll(machine: Machine, text: Text, old: Text, replacement: Text): Outcome {
  const areNarrow = typeof text === "string" && typeof old === "string" && typeof replacement === "string";
  if (!areNarrow || old === "" || text.length > SHORT_TEXT || replacement.length > SHORT_TEXT) {
    return canSplit(text, old) ? joinText(machine, replacement, piecesAround(text, old)) : tooLong(machine);
  }
  let result = "";
  let start = 0;
  for (let found = text.indexOf(old); found >= 0; found = text.indexOf(old, start)) {
    result += text.slice(start, found) + replacement;
    start = found + old.length;
  }
  return result + text.slice(start);
}

function isAmong(point: number, characters: Text | undefined): boolean {
  if (characters === undefined) return isSpace(point);
  for (let index = textLength(characters) - 1; index >= 0; index--) {
    if (pointAt(characters, index) === point) return true;
  }
  return false;
}

/** Drops the given characters, or else whitespace, from the chosen ends. */
export function trim(text: Text, left: boolean, right: boolean, characters?: Text): Text {
  let start = 0;
  let stop = textLength(text);
  while (left && start < stop && isAmong(pointAt(text, start), characters)) start++;
  while (right && start < stop && isAmong(pointAt(text, stop - 1), characters)) stop--;
  return stop - start === textLength(text) ? text : sliceText(text, start, stop);
}

export function isAllSpace(text: Text): boolean {
  if (typeof text !== "string") return false;
  for (let index = 0; index < text.length; index++) if (!isSpace(text.charCodeAt(index))) return false;
  return text !== "";
}
