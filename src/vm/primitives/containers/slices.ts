// Which indices an index, a slice or a range stands for.

import { ABSENT } from "../../values/dict.ts";
import type { Value } from "../../values/index.ts";
import { None } from "../../values/kinds.ts";
import type { Range, Slice } from "../../values/sequences.ts";

export interface SliceBounds {
  readonly start: number;
  readonly stop: number;
  readonly step: number;
  readonly count: number;
}

/** An int too large for any sequence acts as the largest small one. */
function partOf(part: Value, absent: number): number | undefined {
  if (typeof part === "number") return part;
  if (part === None) return absent;
  if (typeof part === "bigint") return part > 0n ? Number.MAX_SAFE_INTEGER : Number.MIN_SAFE_INTEGER;
  return typeof part === "boolean" ? Number(part) : undefined;
}

/** Where an index that may count from the end points, or ABSENT if it is out of range. */
export function positionOf(index: number, length: number): number {
  const position = index < 0 ? index + length : index;
  return position >= 0 && position < length ? position : ABSENT;
}

export function clampIndex(index: number, length: number, step: number): number {
  if (index < 0) return Math.max(index + length, step < 0 ? -1 : 0);
  return Math.min(index, step < 0 ? length - 1 : length);
}

export function stepCount(start: number, stop: number, step: number): number {
  const distance = step > 0 ? stop - start : start - stop;
  if (distance <= 0) return 0;
  return step === 1 || step === -1 ? distance : Math.floor((distance - 1) / Math.abs(step)) + 1;
}

/** `undefined` if a part is neither an int nor None, or the step is 0. */
export function sliceBounds(slice: Slice, length: number): SliceBounds | undefined {
  const step = partOf(slice.step, 1);
  if (step === undefined || step === 0) return undefined;
  const from = partOf(slice.start, step < 0 ? length : 0);
  const to = partOf(slice.stop, step < 0 ? -length - 1 : length);
  if (from === undefined || to === undefined) return undefined;
  const start = clampIndex(from, length, step);
  const stop = clampIndex(to, length, step);
  return { start, stop, step, count: stepCount(start, stop, step) };
}

export interface SmallRange extends Range {
  readonly start: number;
  readonly stop: number;
  readonly step: number;
}

/** Small enough that sums and differences of the parts are exact. */
const SMALL_PART = 2 ** 51;
export const isSmallInt = (part: Value): part is number => typeof part === "number" && Math.abs(part) < SMALL_PART;

export const isSmallRange = (range: Range): range is SmallRange =>
  isSmallInt(range.start) && isSmallInt(range.stop) && isSmallInt(range.step);
