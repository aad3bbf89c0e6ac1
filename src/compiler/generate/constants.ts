// Constants: making them, folding expressions into them, and telling equal ones apart from different ones.

import type { Constant, SentinelName } from "../../isa/code.ts";
import type { BinaryOperator, Expression, ExpressionOf, Literal } from "../syntax/ast.ts";

export const NONE: Constant = { kind: "none" };
export const bool = (value: boolean): Constant => ({ kind: "bool", value });
export const int = (value: number | bigint): Constant => ({ kind: "int", value: BigInt(value) });
export const tuple = (value: readonly Constant[]): Constant => ({ kind: "tuple", value });
export const sentinel = (value: SentinelName): Constant => ({ kind: "sentinel", value });

export function str(text: string): Constant {
  if (!/[\u{10000}-\u{10ffff}]/u.test(text)) return { kind: "str", value: text };
  return { kind: "str", value: Array.from(text, (character) => character.codePointAt(0) ?? 0) };
}

export function textOf(codePoints: Iterable<number>): string {
  return Array.from(codePoints, (point) => String.fromCodePoint(point)).join("");
}

export function strOfCodePoints(points: readonly number[]): Constant {
  return { kind: "str", value: points.some((point) => point > 0xffff) ? points : textOf(points) };
}

/** Null for an imaginary number, which is made at run time. */
export function literalConstant(literal: Literal): Constant | null {
  switch (literal.type) {
    case "none":
    case "ellipsis":
      return { kind: literal.type };
    case "bool":
      return bool(literal.value);
    case "int":
      return int(literal.value);
    case "float":
      return { kind: "float", value: literal.value };
    case "str":
      return strOfCodePoints(literal.value);
    case "bytes":
      return { kind: "bytes", value: textOf(literal.value) };
    case "imaginary":
      return null;
  }
}

/** Equal only for constants that can stand for each other. */
export function constantKey(constant: Constant): string {
  switch (constant.kind) {
    case "none":
    case "ellipsis":
      return constant.kind;
    case "tuple":
      return `(${constant.value.map(constantKey)})`;
    case "str":
    case "bytes":
      return `${constant.kind} ${JSON.stringify(constant.value)}`;
    case "int":
      return `int ${constant.value.toString(16)}`;
    default:
      return `${constant.kind} ${Object.is(constant.value, -0) ? "-0" : constant.value}`;
  }
}

export function isTruthy(constant: Constant): boolean {
  if (!("value" in constant)) return constant.kind === "ellipsis";
  return typeof constant.value === "object" ? constant.value.length > 0 : Boolean(constant.value);
}

/** Bounds the work on a long chain of operators, each link of which asks about the rest. */
const DEEPEST_FOLD = 8;
const LARGEST_FOLD = 1n << 128n;

/** The value of an expression, if it is known without running anything. */
export function foldConstant(node: Expression, depth = 0): Constant | null {
  switch (node.kind) {
    case "Constant":
      return literalConstant(node.value);
    case "Name":
      return node.id === "__debug__" ? bool(true) : null;
    case "Tuple":
      return foldItems(node.elts);
    case "UnaryOp":
      return foldUnary(node, foldConstant(node.operand, depth));
    case "BinOp": {
      const right = depth < DEEPEST_FOLD ? foldConstant(node.right, depth + 1) : null;
      const left = right?.kind === "int" ? foldConstant(node.left, depth + 1) : null;
      return left?.kind === "int" && right?.kind === "int" ? foldIntegers(node.op, left.value, right.value) : null;
    }
    default:
      return null;
  }
}

/** A tuple of the items, if all are constants. */
export function foldItems(nodes: readonly Expression[]): Constant | null {
  const items: Constant[] = [];
  for (const node of nodes) {
    const item = foldConstant(node);
    if (item === null) return null;
    items.push(item);
  }
  return tuple(items);
}

function foldUnary({ op }: ExpressionOf<"UnaryOp">, operand: Constant | null): Constant | null {
  if (operand?.kind === "int" && op === "Invert") return int(~operand.value);
  if (operand?.kind === "int" && op === "USub") return int(-operand.value);
  if (operand?.kind === "float" && op === "USub") return { kind: "float", value: -operand.value };
  return null;
}

function foldIntegers(operator: BinaryOperator, left: bigint, right: bigint): Constant | null {
  const isModest = (value: bigint) => -LARGEST_FOLD <= value && value <= LARGEST_FOLD;
  if (!isModest(left) || !isModest(right)) return null;
  if (operator === "Add") return int(left + right);
  if (operator === "Sub") return int(left - right);
  if (operator === "Mult") return int(left * right);
  if ((operator !== "Pow" && operator !== "LShift") || right < 0n || right > 128n) return null;
  const result = operator === "Pow" ? left ** right : left << right;
  return isModest(result) ? int(result) : null;
}
