// The grammar of expressions, from comma lists down to trailers.

import {
  type BinaryOperator,
  type ComparisonOperator,
  type Expression,
  type ExpressionOf,
  joinSpans,
  type UnaryOperator,
} from "../ast.ts";
import type { TokenType } from "../lexical/tokens.ts";
import { BINARY_OPERATORS } from "../operators.ts";
import { atom } from "./atoms.ts";
import { callArguments, slices } from "./calls.ts";
import { unpackInLambda } from "./classic.ts";
import { rejectAdjacentExpression, rejectAssignmentInExpression } from "./mistakes.ts";
import { parameters } from "./parameters.ts";
import type { Parser } from "./parser.ts";

/** Precedence climbing never meets `**`, since `factor` takes it first. */
export const OPERATORS_BY_SYMBOL = new Map<string, { op: BinaryOperator; precedence: number }>(
  Object.entries(BINARY_OPERATORS).map(([op, { symbol, precedence }]) => [
    symbol,
    { op: op as BinaryOperator, precedence },
  ]),
);

const UNARY_OPERATORS = new Map<TokenType, UnaryOperator>([
  ["+", "UAdd"],
  ["-", "USub"],
  ["~", "Invert"],
]);

const COMPARISON_OPERATORS = new Map<TokenType, ComparisonOperator>([
  ["==", "Eq"],
  ["!=", "NotEq"],
  ["<>", "NotEq"],
  ["<", "Lt"],
  ["<=", "LtE"],
  [">", "Gt"],
  [">=", "GtE"],
  ["in", "In"],
  ["is", "Is"],
  ["not", "NotIn"],
]);

// biome-ignore format: a word list
const EXPRESSION_STARTS = new Set<TokenType>([
  "name", "number", "string", "(", "[", "{", "+", "-", "~", "*", "...", "not", "lambda", "await", "None", "True", "False",
]);

export function atExpression(parser: Parser): boolean {
  return EXPRESSION_STARTS.has(parser.token.type) || (parser.classic && parser.at("`"));
}

/** item (',' item)* [','], which is a tuple if it has a comma. */
export function tupleOf(parser: Parser, item: (parser: Parser) => Expression): Expression {
  const start = parser.token;
  const first = item(parser);
  if (!parser.at(",")) return first;
  const elts = [first];
  while (parser.accept(",") && atExpression(parser)) elts.push(item(parser));
  return { kind: "Tuple", elts, ctx: "Load", span: parser.spanFrom(start) };
}

export function starExpressions(parser: Parser): Expression {
  return tupleOf(parser, starExpression);
}

/** '*' bitwise_or | expression */
export function starExpression(parser: Parser): Expression {
  return parser.at("*") ? starred(parser, bitwiseOr) : expression(parser);
}

/** '*' bitwise_or | named_expression */
export function starNamedExpression(parser: Parser): Expression {
  return parser.at("*") ? starred(parser, bitwiseOr) : namedExpression(parser);
}

/** '*' operand */
export function starred(parser: Parser, operand: (parser: Parser) => Expression): Expression {
  const start = parser.expect("*");
  return { kind: "Starred", value: operand(parser), ctx: "Load", span: parser.spanFrom(start) };
}

/** 'yield' 'from' expression | 'yield' [star_expressions] | star_expressions */
export function yieldOrStarExpressions(parser: Parser): Expression {
  const start = parser.token;
  if (!parser.accept("yield")) return starExpressions(parser);
  if (parser.accept("from")) return { kind: "YieldFrom", value: expression(parser), span: parser.spanFrom(start) };
  const value = atExpression(parser) ? starExpressions(parser) : null;
  return { kind: "Yield", value, span: parser.spanFrom(start) };
}

/** An assignment expression in a place where no `=` can follow. */
export function namedExpression(parser: Parser): Expression {
  const startIndex = parser.index;
  const value = assignmentExpression(parser);
  if (parser.at("=") || parser.at(":=")) rejectAssignmentInExpression(parser, value, startIndex);
  return value;
}

/** NAME ':=' expression | expression */
export function assignmentExpression(parser: Parser): Expression {
  if (!parser.at("name") || parser.peek().type !== ":=") return expression(parser);
  const start = parser.advance();
  parser.advance();
  const target: ExpressionOf<"Name"> = { kind: "Name", id: start.text, ctx: "Store", span: parser.spanOf(start) };
  return { kind: "NamedExpr", target, value: expression(parser), span: parser.spanFrom(start) };
}

export function expression(parser: Parser): Expression {
  return parser.nested(parser.at("lambda") ? lambda : conditional);
}

/** 'lambda' [parameters] ':' expression */
function lambda(parser: Parser): Expression {
  const start = parser.advance();
  const { args, unpackings } = parameters(parser, ":");
  return { kind: "Lambda", args, body: unpackInLambda(unpackings, expression(parser)), span: parser.spanFrom(start) };
}

/** disjunction ['if' disjunction 'else' expression] */
function conditional(parser: Parser): Expression {
  const { token: start, index: startIndex } = parser;
  const body = disjunction(parser);
  if (!parser.accept("if")) {
    if (EXPRESSION_STARTS.has(parser.token.type)) rejectAdjacentExpression(parser, body, startIndex);
    return body;
  }
  const test = disjunction(parser);
  if (parser.at(":")) throw parser.noMatch();
  if (!parser.accept("else")) {
    throw parser.error("expected 'else' after 'if' expression", joinSpans(body.span, test.span));
  }
  return { kind: "IfExp", test, body, orelse: expression(parser), span: parser.spanFrom(start) };
}

/** conjunction ('or' conjunction)* */
export function disjunction(parser: Parser): Expression {
  const start = parser.token;
  const first = conjunction(parser);
  if (!parser.accept("or")) return first;
  const values = [first].concat(parser.separated("or", conjunction));
  return { kind: "BoolOp", op: "Or", values, span: parser.spanFrom(start) };
}

/** inversion ('and' inversion)* */
function conjunction(parser: Parser): Expression {
  const start = parser.token;
  const first = inversion(parser);
  if (!parser.accept("and")) return first;
  const values = [first].concat(parser.separated("and", inversion));
  return { kind: "BoolOp", op: "And", values, span: parser.spanFrom(start) };
}

/** 'not' inversion | comparison */
function inversion(parser: Parser): Expression {
  const start = parser.token;
  if (!parser.accept("not")) return comparison(parser);
  return { kind: "UnaryOp", op: "Not", operand: parser.nested(inversion), span: parser.spanFrom(start) };
}

/** bitwise_or (comparison_operator bitwise_or)* */
function comparison(parser: Parser): Expression {
  const start = parser.token;
  const left = bitwiseOr(parser);
  let op = comparisonOperator(parser);
  if (op === null) return left;
  const ops: ComparisonOperator[] = [];
  const comparators: Expression[] = [];
  for (; op !== null; op = comparisonOperator(parser)) {
    ops.push(op);
    comparators.push(bitwiseOr(parser));
  }
  return { kind: "Compare", left, ops, comparators, span: parser.spanFrom(start) };
}

function comparisonOperator(parser: Parser): ComparisonOperator | null {
  const op = COMPARISON_OPERATORS.get(parser.token.type);
  if (op === undefined || (parser.at("<>") && !parser.classic)) return null;
  parser.advance();
  if (op === "NotIn") parser.expect("in");
  return op === "Is" && parser.accept("not") ? "IsNot" : op;
}

/** The left-associative operators from `|` to `*`, by precedence climbing. */
export function bitwiseOr(parser: Parser, lowestPrecedence = 1): Expression {
  const start = parser.token;
  let left = factor(parser);
  for (;;) {
    const operator = OPERATORS_BY_SYMBOL.get(parser.token.type);
    if (operator === undefined || operator.precedence < lowestPrecedence) return left;
    parser.advance();
    const right = bitwiseOr(parser, operator.precedence + 1);
    left = { kind: "BinOp", left, op: operator.op, right, span: parser.spanFrom(start) };
  }
}

/** ('+' | '-' | '~') factor | ['await'] primary ['**' factor] */
function factor(parser: Parser): Expression {
  const start = parser.token;
  const op = UNARY_OPERATORS.get(start.type);
  if (op !== undefined) {
    parser.advance();
    return { kind: "UnaryOp", op, operand: parser.nested(factor), span: parser.spanFrom(start) };
  }
  const left: Expression = parser.accept("await")
    ? { kind: "Await", value: primary(parser), span: parser.spanFrom(start) }
    : primary(parser);
  if (!parser.accept("**")) return left;
  return { kind: "BinOp", left, op: "Pow", right: parser.nested(factor), span: parser.spanFrom(start) };
}

/** atom ('.' NAME | '(' arguments ')' | '[' slices ']')* */
function primary(parser: Parser): Expression {
  const start = parser.token;
  let value = atom(parser);
  for (;;) {
    if (parser.accept(".")) {
      value = { kind: "Attribute", value, attr: parser.name(), ctx: "Load", span: parser.spanFrom(start) };
    } else if (parser.at("(")) {
      const { args, keywords } = callArguments(parser, "call");
      value = { kind: "Call", func: value, args, keywords, span: parser.spanFrom(start) };
    } else if (parser.at("[")) {
      value = { kind: "Subscript", value, slice: slices(parser), ctx: "Load", span: parser.spanFrom(start) };
    } else return value;
  }
}
