// Guesses at what was meant when an expression is followed by something that cannot follow it.

import { type Expression, joinSpans } from "../ast.ts";
import { atom } from "./atoms.ts";
import { bitwiseOr, expression, starExpressions } from "./expressions.ts";
import type { Parser } from "./parser.ts";
import { describe } from "./targets.ts";

export const MEANT_COMPARISON = "invalid syntax. Maybe you meant '==' or ':=' instead of '='?";

/** `first`, which began at `startIndex`, is followed at once by another expression. */
export function rejectAdjacentExpression(parser: Parser, first: Expression, startIndex: number): void {
  // Within a probe the first expression is all that is wanted.
  if (parser.isProbing) return;
  const start = parser.tokens[startIndex];
  if (first.kind === "Name" && (first.id === "print" || first.id === "exec")) {
    const operands = parser.probe(starExpressions);
    if (operands === null) throw parser.noMatch();
    const message = `Missing parentheses in call to '${first.id}'. Did you mean ${first.id}(...)?`;
    throw parser.error(message, joinSpans(first.span, operands.span));
  }
  const isBadStringPrefix = start.type === "name" && parser.tokens[startIndex + 1].type === "string";
  const isSoftKeyword = start.type === "name" && ["match", "case", "_"].includes(start.text);
  const second = isBadStringPrefix || isSoftKeyword ? null : (parser.probe(expression) ?? parser.probe(atom));
  if (second === null || parser.tokens[parser.index - 1].depth === 0) throw parser.noMatch();
  throw parser.error("invalid syntax. Perhaps you forgot a comma?", joinSpans(first.span, second.span));
}

/** `left`, which began at `startIndex`, is followed by `=` or `:=` where neither is allowed. */
export function rejectAssignmentInExpression(parser: Parser, left: Expression, startIndex: number): never {
  if (parser.at(":=")) {
    if (parser.probe(expression, parser.index + 1) === null) throw parser.noMatch();
    throw parser.error(`cannot use assignment expressions with ${describe(left)}`, left.span);
  }
  const right = parser.probe(lastOperand, parser.index + 1);
  if (right === null) throw parser.noMatch();
  if (left.kind === "Name" && parser.index === startIndex + 1) {
    throw parser.error(MEANT_COMPARISON, joinSpans(left.span, right.span));
  }
  if (!couldBeCompared(parser, left, startIndex)) throw parser.noMatch();
  throw parser.error(`cannot assign to ${describe(left)} here. Maybe you meant '==' instead of '='?`, left.span);
}

function lastOperand(parser: Parser): Expression | null {
  const operand = bitwiseOr(parser);
  return parser.at("=") || parser.at(":=") ? null : operand;
}

/** Whether `==` is a likely fix: the left side is a single operand that does not look like an attempt at unpacking. */
function couldBeCompared(parser: Parser, left: Expression, startIndex: number): boolean {
  if (["List", "Tuple", "GeneratorExp"].includes(left.kind)) return false;
  const start = parser.tokens[startIndex];
  if (start.type === "True" || start.type === "False" || start.type === "None" || start.type === "not") return false;
  if (!["Compare", "BoolOp", "IfExp", "Lambda", "NamedExpr"].includes(left.kind)) return true;
  const { line, column } = parser.spanOf(start);
  const isParenthesized = line !== left.span.line || column !== left.span.column;
  return isParenthesized;
}
