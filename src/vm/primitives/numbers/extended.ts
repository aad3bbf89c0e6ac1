// Tools for computing with more precision than a float has, by carrying the error of each rounding along.

const SPLITTER = 2 ** 27 + 1;

/** What was lost when `left + right` was rounded to `sum`. */
export function sumError(left: number, right: number, sum: number): number {
  const rightPart = sum - left;
  return left - (sum - rightPart) + (right - rightPart);
}

/** The first 26 bits of a float, whose products with others like it are exact. */
function upperBits(value: number): number {
  const spread = value * SPLITTER;
  return spread - (spread - value);
}

/** What was lost when `left * right` was rounded to `product`, by Dekker's method. The factors must be below 2**996. */
export function productError(left: number, right: number, product: number): number {
  const leftUpper = upperBits(left);
  const rightUpper = upperBits(right);
  const leftLower = left - leftUpper;
  const rightLower = right - rightUpper;
  return leftUpper * rightUpper - product + leftUpper * rightLower + leftLower * rightUpper + leftLower * rightLower;
}

/** Tables are computed in fixed point, as bigints with this many bits after the point. */
export const FIXED_BITS = 128n;
export const FIXED_ONE = 1n << FIXED_BITS;
const FIXED_UNIT = 1 / Number(FIXED_ONE);

/** A fixed-point number as the nearest float and what that leaves over. */
export function fixedToPair(value: bigint): [high: number, low: number] {
  const high = Number(value);
  return [high * FIXED_UNIT, Number(value - BigInt(high)) * FIXED_UNIT];
}

/** The terms `x**n / n!` of the exponential series, in fixed point, for as long as they count. */
export function exponentialTerms(x: bigint): bigint[] {
  const terms = [];
  for (let term = FIXED_ONE; term !== 0n; term = (term * x) / (BigInt(terms.length) << FIXED_BITS)) terms.push(term);
  return terms;
}

/** Rows of floats, each computed when it is first needed, so that a program pays only for what it uses. */
export class LazyTable {
  readonly cells: Float64Array;
  constructor(
    rows: number,
    private readonly width: number,
    private readonly compute: (row: number) => number[],
  ) {
    this.cells = new Float64Array(rows * width).fill(Number.NaN);
  }

  /** Where a row starts in `cells`. */
  locate(row: number): number {
    const start = row * this.width;
    if (Number.isNaN(this.cells[start])) this.cells.set(this.compute(row), start);
    return start;
  }
}
