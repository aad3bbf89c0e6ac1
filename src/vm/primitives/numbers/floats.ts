// Python's arithmetic on floats where it differs from JavaScript's, and access to their bits.

const view = new DataView(new ArrayBuffer(8));

export function toBits(value: number, single: boolean): bigint {
  if (single) view.setFloat32(0, value);
  else view.setFloat64(0, value);
  return single ? BigInt(view.getUint32(0)) : view.getBigUint64(0);
}

export function fromBits(bits: bigint, single: boolean): number {
  view.setBigUint64(0, bits);
  return single ? view.getFloat32(4) : view.getFloat64(0);
}

function hasSignBit(value: number): boolean {
  view.setFloat64(0, value);
  return view.getInt32(0) < 0;
}

export const copySign = (size: number, sign: number): number => (hasSignBit(size) === hasSignBit(sign) ? size : -size);

/** The exponent must be from -1022 to 1023. */
function powerOfTwo(exponent: number): number {
  view.setInt32(0, (exponent + 1023) << 20);
  view.setInt32(4, 0);
  return view.getFloat64(0);
}

/** The `e` for which a finite float other than zero has a size in [2**(e-1), 2**e). */
export function binaryExponent(value: number): number {
  view.setFloat64(0, value);
  const biased = (view.getUint16(0) >> 4) & 0x7ff;
  return biased === 0 ? binaryExponent(value * 2 ** 64) - 64 : biased - 1022;
}

/** `value * 2**exponent`, rounded once. */
export function scale(value: number, exponent: number): number {
  if (Math.abs(exponent) <= 1022) return value * powerOfTwo(exponent);
  if (value === 0 || !Number.isFinite(value)) return value;
  const own = binaryExponent(value);
  const half = own >> 1;
  const fraction = value * powerOfTwo(-half) * powerOfTwo(half - own);
  const total = Math.min(Math.max(own + exponent, -1100), 1100);
  return fraction * powerOfTwo(total >> 1) * powerOfTwo(total - (total >> 1));
}

/** As C's `frexp`. */
export function split(value: number): [fraction: number, exponent: number] {
  if (value === 0 || !Number.isFinite(value)) return [value, 0];
  const exponent = binaryExponent(value);
  return [scale(value, -exponent), exponent];
}

/** A finite float as an integer times a power of two. */
export function decompose(value: number): [mantissa: bigint, exponent: number] {
  const [fraction, exponent] = split(value);
  return [BigInt(fraction * 2 ** 53), exponent - 53];
}

/** The divisor must not be zero. */
export function floatModulo(left: number, right: number): number {
  const rest = left % right;
  if (rest === 0) return right < 0 ? -0 : 0;
  return rest < 0 !== right < 0 ? rest + right : rest;
}

/** The divisor must not be zero. The result agrees with `floatModulo`, which flooring the rounded quotient would not. */
export function floatFloorDivide(left: number, right: number): number {
  const rest = left % right;
  const quotient = (left - rest) / right - (rest !== 0 && rest < 0 !== right < 0 ? 1 : 0);
  if (quotient === 0) return copySign(0, left / right);
  const whole = Math.floor(quotient);
  return quotient - whole > 0.5 ? whole + 1 : whole;
}

export function roundToEven(value: number): number {
  const rounded = Math.round(value);
  return rounded - value === 0.5 && rounded % 2 !== 0 ? rounded - 1 : rounded;
}
