// Operators on constants. Null leaves the work to the program: an error, a large value, or digits that might differ.

import type { Constant } from "../../isa/code.ts";
import type { ArithmeticOperator, Comparison, UnaryOperator } from "../../isa/operators.ts";

const MOST_BITS = 128n;
const LARGEST = 1n << MOST_BITS;
const LONGEST_TEXT = 256;

const isModest = (value: bigint): boolean => -LARGEST <= value && value <= LARGEST;

function modulo(left: bigint, right: bigint): bigint {
  return ((left % right) + right) % right;
}

type Operations<Value> = Partial<Record<ArithmeticOperator, (left: Value, right: Value) => Value | null>>;

const ON_INTEGERS: Operations<bigint> = {
  "+": (left, right) => left + right,
  "-": (left, right) => left - right,
  "*": (left, right) => left * right,
  "//": (left, right) => (right === 0n ? null : (left - modulo(left, right)) / right),
  "%": (left, right) => (right === 0n ? null : modulo(left, right)),
  "**": (left, right) => (right < 0n || right > MOST_BITS ? null : left ** right),
  "<<": (left, right) => (right < 0n || right > MOST_BITS ? null : left << right),
  ">>": (left, right) => (right < 0n || right > MOST_BITS ? null : left >> right),
  "&": (left, right) => left & right,
  "|": (left, right) => left | right,
  "^": (left, right) => left ^ right,
};

/** Only what IEEE 754 rounds in one way everywhere. */
const ON_FLOATS: Operations<number> = {
  "+": (left, right) => left + right,
  "-": (left, right) => left - right,
  "*": (left, right) => left * right,
  "/": (left, right) => left / right,
};

const COMPARISONS: Record<Comparison, (left: number, right: number) => boolean> = {
  "==": (left, right) => left === right,
  "!=": (left, right) => left !== right,
  "<": (left, right) => left < right,
  "<=": (left, right) => left <= right,
  ">": (left, right) => left > right,
  ">=": (left, right) => left >= right,
};

/** A number that a float holds exactly. */
function exactly(constant: Constant): number | null {
  if (constant.kind === "float") return constant.value;
  return constant.kind === "int" && Number.isSafeInteger(Number(constant.value)) ? Number(constant.value) : null;
}

function foldText(operator: ArithmeticOperator, text: string, right: Constant): string | null {
  if (operator === "+" && right.kind === "str" && typeof right.value === "string") {
    return text.length + right.value.length <= LONGEST_TEXT ? text + right.value : null;
  }
  if (operator !== "*" || right.kind !== "int" || right.value < 0n || right.value > LONGEST_TEXT) return null;
  return text.length * Number(right.value) <= LONGEST_TEXT ? text.repeat(Number(right.value)) : null;
}

export function foldBinary(operator: ArithmeticOperator, left: Constant, right: Constant): Constant | null {
  if (left.kind === "str" && typeof left.value === "string") {
    const value = foldText(operator, left.value, right);
    return value === null ? null : { kind: "str", value };
  }
  if (left.kind === "int" && right.kind === "int" && operator !== "/") {
    if (!isModest(left.value) || !isModest(right.value)) return null;
    const value = ON_INTEGERS[operator]?.(left.value, right.value) ?? null;
    return value !== null && isModest(value) ? { kind: "int", value } : null;
  }
  const [first, second] = [exactly(left), exactly(right)];
  const value = first === null || second === null ? null : (ON_FLOATS[operator]?.(first, second) ?? null);
  return value !== null && Number.isFinite(value) ? { kind: "float", value } : null;
}

export function foldUnary(operator: UnaryOperator, operand: Constant): Constant | null {
  if (operand.kind !== "int" && operand.kind !== "float") return null;
  if (operator === "+") return operand;
  if (operand.kind === "int") return { kind: "int", value: operator === "-" ? -operand.value : ~operand.value };
  return operator === "-" ? { kind: "float", value: -operand.value } : null;
}

export function foldComparison(operator: Comparison, left: Constant, right: Constant): Constant | null {
  const [first, second] = [exactly(left), exactly(right)];
  return first === null || second === null ? null : { kind: "bool", value: COMPARISONS[operator](first, second) };
}
