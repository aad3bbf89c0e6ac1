// The operators on every mix of exact ints, bools and floats, with their errors.

import { MAX_INT_BITS } from "../../../isa/primitives/numbers.ts";
import type { Machine } from "../../machine.ts";
import { Float } from "../../values/float.ts";
import type { Int, Outcome, Value } from "../../values/index.ts";
import { DECLINED } from "../../values/kinds.ts";
import { Tuple } from "../../values/sequences.ts";
import { pow } from "./exponential.ts";
import { floatFloorDivide, floatModulo } from "./floats.ts";
import * as integers from "./integers.ts";

export type Operator = (machine: Machine, left: Value, right: Value) => Outcome;
type OnInts = (machine: Machine, left: Int, right: Int) => Outcome;
type OnFloats = (machine: Machine, left: number, right: number) => Outcome;

/** The value of an exact int or a bool. */
export function intOf(value: Value): Int | undefined {
  if (typeof value === "number" || typeof value === "bigint") return value;
  return typeof value === "boolean" ? Number(value) : undefined;
}

/** The value of any exact number, in a form that JavaScript compares exactly. */
export const numberOf = (value: Value): number | bigint | undefined =>
  value instanceof Float ? value.value : intOf(value);

export const overflowsFloat = (value: number | bigint): boolean =>
  typeof value === "bigint" && !Number.isFinite(Number(value));

export const failFloatOverflow = (machine: Machine): undefined =>
  machine.fail("OverflowError", "int too large to convert to float");

/** V8 refuses to make a bigint or a string beyond some size. Anything else that was thrown is thrown on. */
function failIfTooLarge(machine: Machine, error: unknown): undefined {
  if (!(error instanceof Error && /BigInt (size|too big)|string (length|longer)/i.test(error.message))) throw error;
  return machine.failWith("MemoryError", []);
}

export function withinMemory(machine: Machine, compute: () => Outcome): Outcome {
  try {
    return compute();
  } catch (error) {
    return failIfTooLarge(machine, error);
  }
}

function arithmetic(machine: Machine, left: Value, right: Value, onInts: OnInts, onFloats?: OnFloats): Outcome {
  const leftInt = intOf(left);
  const rightInt = intOf(right);
  if (leftInt !== undefined && rightInt !== undefined) {
    try {
      return onInts(machine, leftInt, rightInt);
    } catch (error) {
      return failIfTooLarge(machine, error);
    }
  }
  const leftNumber = numberOf(left);
  const rightNumber = numberOf(right);
  if (onFloats === undefined || leftNumber === undefined || rightNumber === undefined) return DECLINED;
  if (overflowsFloat(leftNumber) || overflowsFloat(rightNumber)) return failFloatOverflow(machine);
  return onFloats(machine, Number(leftNumber), Number(rightNumber));
}

const byZero = (machine: Machine, message: string): undefined => machine.fail("ZeroDivisionError", message);

const addInts: OnInts = (_, left, right) => integers.add(left, right);
const addFloats: OnFloats = (_, left, right) => new Float(left + right);
export const add: Operator = (machine, left, right) => arithmetic(machine, left, right, addInts, addFloats);

const subtractInts: OnInts = (_, left, right) => integers.subtract(left, right);
const subtractFloats: OnFloats = (_, left, right) => new Float(left - right);
export const subtract: Operator = (machine, left, right) =>
  arithmetic(machine, left, right, subtractInts, subtractFloats);

const multiplyInts: OnInts = (_, left, right) => integers.multiply(left, right);
const multiplyFloats: OnFloats = (_, left, right) => new Float(left * right);
export const multiply: Operator = (machine, left, right) =>
  arithmetic(machine, left, right, multiplyInts, multiplyFloats);

const divideInts: OnInts = (machine, left, right) => {
  if (right === 0) return byZero(machine, "division by zero");
  const quotient = integers.trueDivide(left, right);
  if (Number.isFinite(quotient)) return new Float(quotient);
  return machine.fail("OverflowError", "integer division result too large for a float");
};
const divideFloats: OnFloats = (machine, left, right) =>
  right === 0 ? byZero(machine, "float division by zero") : new Float(left / right);
export const divide: Operator = (machine, left, right) => arithmetic(machine, left, right, divideInts, divideFloats);

const floorDivideInts: OnInts = (machine, left, right) =>
  right === 0 ? byZero(machine, "integer division or modulo by zero") : integers.floorDivide(left, right);
const floorDivideFloats: OnFloats = (machine, left, right) =>
  right === 0 ? byZero(machine, "float floor division by zero") : new Float(floatFloorDivide(left, right));
export const floorDivide: Operator = (machine, left, right) =>
  arithmetic(machine, left, right, floorDivideInts, floorDivideFloats);

const moduloInts: OnInts = (machine, left, right) =>
  right === 0 ? byZero(machine, "integer modulo by zero") : integers.modulo(left, right);
const moduloFloats: OnFloats = (machine, left, right) =>
  right === 0 ? byZero(machine, "float modulo") : new Float(floatModulo(left, right));
export const modulo: Operator = (machine, left, right) => arithmetic(machine, left, right, moduloInts, moduloFloats);

const divmodInts: OnInts = (machine, left, right) => {
  if (right === 0) return byZero(machine, "integer division or modulo by zero");
  const quotient = integers.floorDivide(left, right);
  // Multiplying back is several times quicker than dividing a bigint again.
  const isLong = typeof left === "bigint";
  return new Tuple([
    quotient,
    isLong ? integers.subtract(left, integers.multiply(quotient, right)) : integers.modulo(left, right),
  ]);
};
const divmodFloats: OnFloats = (machine, left, right) => {
  if (right === 0) return byZero(machine, "float divmod()");
  return new Tuple([new Float(floatFloorDivide(left, right)), new Float(floatModulo(left, right))]);
};
export const divmod: Operator = (machine, left, right) => arithmetic(machine, left, right, divmodInts, divmodFloats);

const powerInts: OnInts = (machine, base, exponent) => {
  if (exponent < 0) {
    if (overflowsFloat(base) || overflowsFloat(exponent)) return failFloatOverflow(machine);
    return powerFloats(machine, Number(base), Number(exponent));
  }
  if (typeof base === "number" && typeof exponent === "number") {
    const small = integers.powerSmall(base, exponent);
    if (small !== undefined) return small;
  }
  if (base === 0 || base === 1) return base;
  if (base === -1) return integers.and(exponent, 1) === 0 ? 1 : -1;
  const bitsEach = typeof base === "number" ? Math.log2(Math.abs(base)) : integers.bitLength(base);
  if (bitsEach * Number(exponent) > MAX_INT_BITS) return machine.failWith("MemoryError", []);
  return integers.normalize(integers.toBig(base) ** integers.toBig(exponent));
};
const powerFloats: OnFloats = (machine, base, exponent) => {
  const result = pow(base, exponent);
  if (Number.isFinite(result) || !Number.isFinite(base) || !Number.isFinite(exponent)) return new Float(result);
  return base === 0 ? byZero(machine, "0.0 cannot be raised to a negative power") : DECLINED;
};
export const power: Operator = (machine, left, right) => arithmetic(machine, left, right, powerInts, powerFloats);

/** From this count on, CPython cannot even express the size of the result. */
const UNCOUNTABLE_SHIFT = 2 ** 66;

const shiftIntLeft: OnInts = (machine, value, count) => {
  if (count < 0) return machine.fail("ValueError", "negative shift count");
  if (value === 0) return 0;
  if (typeof count === "number" && count <= MAX_INT_BITS) return integers.shiftLeft(value, count);
  if (count >= UNCOUNTABLE_SHIFT) return machine.fail("OverflowError", "too many digits in integer");
  return machine.failWith("MemoryError", []);
};
export const shiftLeft: Operator = (machine, left, right) => arithmetic(machine, left, right, shiftIntLeft);

const shiftIntRight: OnInts = (machine, value, count) =>
  count < 0 ? machine.fail("ValueError", "negative shift count") : integers.shiftRight(value, count);
export const shiftRight: Operator = (machine, left, right) => arithmetic(machine, left, right, shiftIntRight);

function bitwise(left: Value, right: Value, combine: (left: Int, right: Int) => Int): Value {
  const leftInt = intOf(left);
  const rightInt = intOf(right);
  if (leftInt === undefined || rightInt === undefined) return DECLINED;
  const bits = combine(leftInt, rightInt);
  return typeof left === "boolean" && typeof right === "boolean" ? bits === 1 : bits;
}

export const and: Operator = (_, left, right) => bitwise(left, right, integers.and);
export const or: Operator = (_, left, right) => bitwise(left, right, integers.or);
export const xor: Operator = (_, left, right) => bitwise(left, right, integers.xor);

export const less: Operator = (_, left, right) => {
  const lower = numberOf(left);
  const upper = numberOf(right);
  return lower === undefined || upper === undefined ? DECLINED : lower < upper;
};

export const lessEqual: Operator = (_, left, right) => {
  const lower = numberOf(left);
  const upper = numberOf(right);
  return lower === undefined || upper === undefined ? DECLINED : lower <= upper;
};

export const greater: Operator = (machine, left, right) => less(machine, right, left);
export const greaterEqual: Operator = (machine, left, right) => lessEqual(machine, right, left);
const equal: Operator = (machine, left, right) => lessEqual(machine, left, right) && lessEqual(machine, right, left);

export const operatorsBySymbol: ReadonlyMap<Value, Operator> = new Map([
  ["+", add],
  ["-", subtract],
  ["*", multiply],
  ["/", divide],
  ["//", floorDivide],
  ["%", modulo],
  ["divmod", divmod],
  ["**", power],
  ["<<", shiftLeft],
  [">>", shiftRight],
  ["&", and],
  ["|", or],
  ["^", xor],
  ["<", less],
  ["<=", lessEqual],
  [">", greater],
  [">=", greaterEqual],
  ["==", equal],
  ["!=", (machine, left, right) => !equal(machine, left, right)],
]);
