// The primitives for numbers.

import type { numberPrimitives } from "../../../isa/primitives/numbers.ts";
import type { Machine } from "../../machine.ts";
import { type ByteArray, Bytes } from "../../values/bytes.ts";
import { Float } from "../../values/float.ts";
import type { Outcome, Value } from "../../values/index.ts";
import { DECLINED, NotImplemented } from "../../values/kinds.ts";
import { Tuple } from "../../values/sequences.ts";
import type { Implementations } from "../types.ts";
import * as digits from "./digits.ts";
import { greatestCommonDivisor } from "./divisors.ts";
import { acosh, asinh, cosh, exp, log, log2, log10, pow, sinh } from "./exponential.ts";
import { copySign, fromBits, roundToEven, scale, split, toBits } from "./floats.ts";
import { intFromBytes, intToBytes } from "./int-bytes.ts";
import * as integers from "./integers.ts";
import * as operators from "./operators.ts";
import { intOf, numberOf, withinMemory } from "./operators.ts";
import { loadPacked, storePacked } from "./packed.ts";
import { acos, asin, atan, atan2, cos, hypot, norm, sin, tan } from "./trigonometry.ts";
import { nextBits, nextFloat, STATE_BYTES, seededState } from "./twister.ts";

const { atanh, cbrt, expm1, log1p, sqrt, tanh } = Math;

// biome-ignore format: a plain list of names
const unaryFunctions = new Map<Value, (x: number) => number>(Object.entries({
  acos, acosh, asin, asinh, atan, atanh, cbrt, cos, cosh, exp, expm1, log, log10, log1p, log2, sin, sinh, sqrt, tan, tanh,
}));

const binaryFunctions = new Map<Value, (x: number, y: number) => number>(
  Object.entries({ pow, fmod: (x: number, y: number) => x % y }),
);

const finite = (value: number): Value => (Number.isFinite(value) ? new Float(value) : DECLINED);

function toInt(machine: Machine, value: Value, round: (value: number) => number): Outcome {
  if (!(value instanceof Float)) return intOf(value) ?? DECLINED;
  if (Number.isFinite(value.value)) return integers.fromWhole(round(value.value));
  if (Number.isNaN(value.value)) return machine.fail("ValueError", "cannot convert float NaN to integer");
  return machine.fail("OverflowError", "cannot convert float infinity to integer");
}

function toFloat(machine: Machine, value: Value): Outcome {
  if (value instanceof Float) return value;
  const number = typeof value === "string" ? digits.parseFloatText(value) : intOf(value);
  if (number === undefined) return DECLINED;
  return operators.overflowsFloat(number) ? operators.failFloatOverflow(machine) : new Float(Number(number));
}

function onInt(value: Value, change: (value: number | bigint) => Value | undefined): Value {
  const int = intOf(value);
  return int === undefined ? DECLINED : (change(int) ?? DECLINED);
}

function operate(machine: Machine, symbol: Value, left: Value, right: Value): Outcome {
  const operator = operators.operatorsBySymbol.get(symbol);
  return operator === undefined ? DECLINED : operator(machine, left, right);
}

function formatSize(machine: Machine, value: number, decimals: number, format: typeof digits.fixedText): Outcome {
  if (!Number.isFinite(value) || decimals < 0) return machine.fail("ValueError", "cannot format this float");
  return withinMemory(machine, () => format(Math.abs(value), decimals));
}

const isTwisterState = (state: ByteArray): boolean => state.length === STATE_BYTES;
const failTwister = (machine: Machine): undefined => machine.fail("ValueError", "invalid state");

export const numberImplementations: Implementations<typeof numberPrimitives> = {
  number_add: operators.add,
  number_subtract: operators.subtract,
  number_multiply: operators.multiply,
  number_divide: operators.divide,
  number_floor_divide: operators.floorDivide,
  number_modulo: operators.modulo,
  number_divmod: operators.divmod,
  number_power: operators.power,
  number_shift_left: operators.shiftLeft,
  number_shift_right: operators.shiftRight,
  number_and: operators.and,
  number_or: operators.or,
  number_xor: operators.xor,
  number_less: operators.less,
  number_less_equal: operators.lessEqual,
  number_greater: operators.greater,
  number_greater_equal: operators.greaterEqual,
  number_negate: (_, value) => (value instanceof Float ? new Float(-value.value) : onInt(value, integers.negate)),
  number_positive: (_, value) => (value instanceof Float ? value : (intOf(value) ?? DECLINED)),
  number_invert: (_, value) => onInt(value, (int) => integers.subtract(-1, int)),
  number_abs: (_, value) =>
    value instanceof Float ? new Float(Math.abs(value.value)) : onInt(value, integers.magnitude),
  number_repr: (_, value) =>
    value instanceof Float ? digits.floatRepr(value.value) : onInt(value, digits.shortIntRepr),
  number_to_int: (machine, value) =>
    typeof value === "string" ? (digits.parseShortInt(value, 10) ?? DECLINED) : toInt(machine, value, Math.trunc),
  number_to_float: toFloat,
  number_round: (machine, value) => toInt(machine, value, roundToEven),
  number_floor: (machine, value) => toInt(machine, value, Math.floor),
  number_ceiling: (machine, value) => toInt(machine, value, Math.ceil),

  int_exact: (_, value) => value,
  int_operate(machine, symbol, left, right) {
    const leftInt = intOf(machine.unwrap(left));
    const rightInt = intOf(machine.unwrap(right));
    if (leftInt === undefined || rightInt === undefined) return NotImplemented;
    return operate(machine, symbol, leftInt, rightInt);
  },
  int_power_modulo(machine, baseValue, exponentValue, modulusValue) {
    const [base, exponent, modulus] = [intOf(baseValue), intOf(exponentValue), intOf(modulusValue)];
    if (base === undefined || exponent === undefined || modulus === undefined) return DECLINED;
    if (exponent < 0 || modulus <= 0) return DECLINED;
    return withinMemory(machine, () => integers.powerModulo(base, exponent, modulus));
  },
  int_gcd: (_, left, right) => greatestCommonDivisor(left, right),
  int_bit_length: (_, value) => integers.bitLength(value),
  int_digits(machine, value, base) {
    if (![2, 8, 10, 16].includes(base)) return machine.fail("ValueError", "unsupported base");
    return withinMemory(machine, () => digits.digitsOf(value, base));
  },
  int_parse: (machine, text, base) =>
    typeof text === "string" ? withinMemory(machine, () => digits.parseDigits(text, base) ?? DECLINED) : DECLINED,
  int_parse_short: (_, text, base) =>
    (typeof text === "string" ? digits.parseShortInt(text, base) : undefined) ?? DECLINED,
  int_binary: (machine, value) => withinMemory(machine, () => (value < 0 ? "-0b" : "0b") + digits.digitsOf(value, 2)),
  int_to_bytes: (machine, value, count, lowestFirst) =>
    withinMemory(machine, () => new Bytes(intToBytes(value, Math.max(count, 0), lowestFirst))),
  int_from_bytes: (machine, bytes, lowestFirst) => withinMemory(machine, () => intFromBytes(bytes.text, lowestFirst)),

  float_exact: (_, value) => new Float(value),
  float_operate(machine, symbol, leftValue, rightValue) {
    const left = machine.unwrap(leftValue);
    const right = machine.unwrap(rightValue);
    if (numberOf(left) === undefined || numberOf(right) === undefined) return NotImplemented;
    return operate(machine, symbol, left, right);
  },
  float_fixed: (machine, value, decimals) => formatSize(machine, value, decimals, digits.fixedText),
  float_scientific: (machine, value, decimals) => formatSize(machine, value, decimals, digits.scientificText),
  float_round(_, value, decimals) {
    const applies = value instanceof Float && Number.isFinite(value.value) && typeof decimals === "number";
    return applies && decimals >= 0 ? new Float(digits.roundToDecimals(value.value, decimals)) : DECLINED;
  },
  float_split(_, value) {
    const [fraction, exponent] = split(value);
    return new Tuple([new Float(fraction), exponent]);
  },
  float_scale: (_, value, exponent) => new Float(scale(value, exponent)),
  float_copy_sign: (_, size, sign) => new Float(copySign(size, sign)),
  float_to_bits: (_, value, single) => integers.normalize(toBits(value, single)),
  float_from_bits: (_, bits, single) => new Float(fromBits(integers.toBig(bits), single)),

  math_apply: (_, name, x) => new Float(unaryFunctions.get(name)?.(x) ?? Number.NaN),
  math_apply_two: (_, name, x, y) => new Float(binaryFunctions.get(name)?.(x, y) ?? Number.NaN),
  math_norm: (_, list) => new Float(norm(list.items.map((item) => (item instanceof Float ? item.value : Number.NaN)))),
  math_sqrt: (_, x) => finite(Math.sqrt(x)),
  math_exp: (_, x) => finite(exp(x)),
  math_log: (_, x) => finite(log(x)),
  math_sin: (_, x) => finite(sin(x)),
  math_cos: (_, x) => finite(cos(x)),
  math_tanh: (_, x) => finite(tanh(x)),
  math_log2: (_, x) => finite(log2(x)),
  math_fabs: (_, x) => finite(Math.abs(x)),
  math_pow: (_, base, exponent) => finite(pow(base, exponent)),
  math_atan2: (_, y, x) => new Float(atan2(y, x)),
  math_hypot: (_, x, y) => new Float(hypot(x, y)),
  math_isqrt: (_, n) => (typeof n === "number" && n >= 0 && n < 2 ** 52 ? Math.floor(Math.sqrt(n)) : DECLINED),

  packed_load: (_, storage, code, index) => loadPacked(storage, code, index),
  packed_store: (_, storage, code, index, item) => storePacked(storage, code, index, item),

  twister_seed(machine, { text }) {
    if (text.length < 4) return failTwister(machine);
    return new Bytes(Buffer.from(seededState(Buffer.from(text, "latin1"))).toString("latin1"));
  },
  twister_bits: (machine, state, count) =>
    isTwisterState(state) && count >= 1 && count <= 32 ? nextBits(state.data, count) : failTwister(machine),
  twister_float: (machine, state) => (isTwisterState(state) ? new Float(nextFloat(state.data)) : failTwister(machine)),
};
