// Python's operators on the values that the debugger can compute with by itself: numbers, strings, bools and None.

import type { BinaryOperator } from "../../compiler/syntax/ast.ts";
import { constantText } from "../../isa/constant-text.ts";
import { TargetError } from "../target.ts";
import type { Description } from "./executable.ts";
import { integerOf } from "./value-text.ts";

export type Plain = bigint | number | string | boolean | null;

const CONSTANTS: Record<string, Plain> = { True: true, False: false, None: null };

export function tooComplex(): never {
  throw new TargetError(
    "a native executable cannot run Python for the debugger; expressions may have only names, attributes, items, " +
      "len(), comparisons, and arithmetic on numbers",
  );
}

/** Undefined for any other value, and for a string too long to have been sent whole. */
export function plainOf(value: Description): Plain | undefined {
  const { kind, text = "", length } = value;
  if (kind === "int") return integerOf(value);
  if (kind === "float") return Number(text.replace("inf", "Infinity"));
  if (kind === "str") return [...text].length === length ? text : undefined;
  return kind === "constant" ? CONSTANTS[text] : undefined;
}

export function describePlain(value: Plain): Description {
  const handle = "";
  if (typeof value === "bigint") return { handle, type: "int", kind: "int", text: String(value) };
  if (typeof value === "string") return { handle, type: "str", kind: "str", text: value, length: [...value].length };
  if (typeof value === "number") {
    const text = Number.isNaN(value) ? "nan" : constantText({ kind: "float", value });
    return { handle, type: "float", kind: "float", text };
  }
  if (value === null) return { handle, type: "NoneType", kind: "constant", text: "None" };
  return { handle, type: "bool", kind: "constant", text: value ? "True" : "False" };
}

export function isTrue(value: Description): boolean {
  const plain = plainOf(value);
  if (plain !== undefined) return Boolean(plain) || Number.isNaN(plain);
  return value.length !== 0;
}

function numberOf(value: Description): bigint | number | undefined {
  const plain = plainOf(value);
  if (typeof plain === "boolean") return BigInt(plain);
  return typeof plain === "bigint" || typeof plain === "number" ? plain : undefined;
}

/** Negative, zero or positive; NaN if they are unordered; undefined if they are not both numbers or both strings. */
export function order(left: Description, right: Description): number | undefined {
  const texts = [left, right].map(plainOf).filter((value) => typeof value === "string");
  if (texts.length === 2) return Buffer.compare(Buffer.from(texts[0]), Buffer.from(texts[1]));
  const [x, y] = [numberOf(left), numberOf(right)];
  if (x === undefined || y === undefined) return undefined;
  if (Number.isNaN(x) || Number.isNaN(y)) return Number.NaN;
  return x < y ? -1 : Number(x > y);
}

function onIntegers(operator: BinaryOperator, x: bigint, y: bigint): Plain {
  const remainder = () => ((x % y) + y) % y;
  const operations: Partial<Record<BinaryOperator, () => Plain>> = {
    Add: () => x + y,
    Sub: () => x - y,
    Mult: () => x * y,
    Div: () => Number(x) / Number(y),
    Mod: remainder,
    FloorDiv: () => (x - remainder()) / y,
    BitAnd: () => x & y,
    BitOr: () => x | y,
  };
  return (operations[operator] ?? tooComplex)();
}

function onFloats(operator: BinaryOperator, x: number, y: number): Plain {
  const results: Partial<Record<BinaryOperator, number>> = { Add: x + y, Sub: x - y, Mult: x * y, Div: x / y };
  return results[operator] ?? tooComplex();
}

export function arithmetic(operator: BinaryOperator, left: Description, right: Description): Description {
  const [x, y] = [numberOf(left) ?? tooComplex(), numberOf(right) ?? tooComplex()];
  if (Number(y) === 0 && ["Div", "Mod", "FloorDiv"].includes(operator)) {
    throw new TargetError("ZeroDivisionError: division by zero");
  }
  const areIntegers = typeof x === "bigint" && typeof y === "bigint";
  return describePlain(areIntegers ? onIntegers(operator, x, y) : onFloats(operator, Number(x), Number(y)));
}
