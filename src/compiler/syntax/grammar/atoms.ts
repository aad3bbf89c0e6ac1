// The grammar of atoms: names, constants, and the displays and comprehensions written in brackets.

import { type Comprehension, type Expression, joinSpans, type Literal } from "../ast.ts";
import { numberValue } from "../lexical/numbers.ts";
import type { Token, TokenType } from "../lexical/tokens.ts";
import { backquotes } from "./classic.ts";
import { bitwiseOr, disjunction, expression, starNamedExpression, yieldOrStarExpressions } from "./expressions.ts";
import type { Parser } from "./parser.ts";
import { strings } from "./strings.ts";
import { loopTargets } from "./targets.ts";

export function atom(parser: Parser): Expression {
  const { token } = parser;
  switch (token.type) {
    case "name":
      return { kind: "Name", id: token.text, ctx: "Load", span: parser.spanOf(parser.advance()) };
    case "number":
      return constant(parser, numberValue(token.text));
    case "string":
      return strings(parser);
    case "True":
    case "False":
      return constant(parser, { type: "bool", value: token.type === "True" });
    case "None":
      return constant(parser, { type: "none" });
    case "...":
      return constant(parser, { type: "ellipsis" });
    case "(":
      return parenthesized(parser);
    case "[":
      return list(parser);
    case "{":
      return dictOrSet(parser);
    default:
      if (parser.classic && token.type === "`") return backquotes(parser);
      throw parser.noMatch();
  }
}

function constant(parser: Parser, value: Literal): Expression {
  return { kind: "Constant", value, span: parser.spanOf(parser.advance()) };
}

/** A group, a tuple or a generator expression. */
function parenthesized(parser: Parser): Expression {
  const start = parser.advance();
  if (parser.accept(")")) return { kind: "Tuple", elts: [], ctx: "Load", span: parser.spanFrom(start) };
  if (parser.at("yield")) {
    const value = yieldOrStarExpressions(parser);
    parser.expect(")");
    return value;
  }
  if (parser.at("**") && parser.probe((ahead) => [ahead.advance(), expression(ahead), ahead.expect(")")])) {
    throw parser.error("cannot use double starred expression here");
  }
  const first = starNamedExpression(parser);
  if (atComprehension(parser)) {
    const generators = comprehensionUntil(parser, first, ")");
    return { kind: "GeneratorExp", elt: first, generators, span: parser.spanFrom(start) };
  }
  if (!parser.accept(")")) {
    return { kind: "Tuple", elts: elementsUntil(parser, first, ")"), ctx: "Load", span: parser.spanFrom(start) };
  }
  if (first.kind === "Starred") throw parser.error("cannot use starred expression here", first.span);
  return first;
}

function list(parser: Parser): Expression {
  const start = parser.advance();
  if (parser.accept("]")) return { kind: "List", elts: [], ctx: "Load", span: parser.spanFrom(start) };
  const first = starNamedExpression(parser);
  if (atComprehension(parser)) {
    const generators = comprehensionUntil(parser, first, "]");
    return { kind: "ListComp", elt: first, generators, span: parser.spanFrom(start) };
  }
  return { kind: "List", elts: elementsUntil(parser, first, "]"), ctx: "Load", span: parser.spanFrom(start) };
}

function dictOrSet(parser: Parser): Expression {
  const start = parser.advance();
  if (parser.accept("}")) return { kind: "Dict", keys: [], values: [], span: parser.spanFrom(start) };
  if (parser.at("**")) {
    const stars = parser.token;
    const entry = dictEntry(parser);
    if (atComprehension(parser)) {
      throw parser.error("dict unpacking cannot be used in dict comprehension", parser.spanOf(stars));
    }
    return dict(parser, start, entry);
  }
  const canBeKey = !parser.at("*") && parser.peek().type !== ":=";
  const first = starNamedExpression(parser);
  if (canBeKey && parser.at(":")) {
    const value = dictValue(parser);
    if (!atComprehension(parser)) return dict(parser, start, { key: first, value });
    const generators = comprehensionUntil(parser, first, "}");
    return { kind: "DictComp", key: first, value, generators, span: parser.spanFrom(start) };
  }
  if (atComprehension(parser)) {
    const generators = comprehensionUntil(parser, first, "}");
    return { kind: "SetComp", elt: first, generators, span: parser.spanFrom(start) };
  }
  return { kind: "Set", elts: elementsUntil(parser, first, "}"), span: parser.spanFrom(start) };
}

interface DictEntry {
  key: Expression | null;
  value: Expression;
}

/** The rest of a dictionary, after its first entry. */
function dict(parser: Parser, start: Token, first: DictEntry): Expression {
  const entries = [first];
  while (parser.accept(",") && !parser.at("}")) entries.push(dictEntry(parser));
  parser.expect("}");
  const keys = entries.map((entry) => entry.key);
  return { kind: "Dict", keys, values: entries.map((entry) => entry.value), span: parser.spanFrom(start) };
}

/** '**' bitwise_or | expression ':' expression */
function dictEntry(parser: Parser): DictEntry {
  if (parser.accept("**")) return { key: null, value: bitwiseOr(parser) };
  const key = expression(parser);
  if (!parser.at(":")) {
    const lastCharacter = { ...key.span, line: key.span.endLine, column: key.span.endColumn - 1 };
    throw parser.error("':' expected after dictionary key", lastCharacter);
  }
  return { key, value: dictValue(parser) };
}

/** ':' expression */
function dictValue(parser: Parser): Expression {
  const colon = parser.advance();
  if (parser.at("}") || parser.at(",")) {
    throw parser.error("expression expected after dictionary key and ':'", parser.spanOf(colon));
  }
  const unpacked = parser.at("*") ? parser.probe(starNamedExpression) : null;
  if (unpacked !== null) throw parser.error("cannot use a starred expression in a dictionary value", unpacked.span);
  return expression(parser);
}

/** The rest of a tuple, list or set, after its first element. */
function elementsUntil(parser: Parser, first: Expression, closer: TokenType): Expression[] {
  const elements = [first];
  let last = first.span;
  while (parser.at(",")) {
    const comma = parser.advance();
    if (parser.at(closer) || atComprehension(parser)) {
      if (elements.length === 1) last = parser.spanOf(comma);
      break;
    }
    const element = starNamedExpression(parser);
    elements.push(element);
    last = element.span;
  }
  if (closer !== ")" && atComprehension(parser) && parser.probe(comprehensionClauses)) {
    throw parser.error("did you forget parentheses around the comprehension target?", joinSpans(first.span, last));
  }
  parser.expect(closer);
  return elements;
}

export function atComprehension(parser: Parser): boolean {
  return parser.at("for") || (parser.at("async") && parser.peek().type === "for");
}

function comprehensionUntil(parser: Parser, element: Expression, closer: TokenType): Comprehension[] {
  const generators = comprehensionOf(parser, element);
  parser.expect(closer);
  return generators;
}

/** The clauses that follow a comprehension's element. */
export function comprehensionOf(parser: Parser, element: Expression): Comprehension[] {
  const generators = parser.nested(comprehensionClauses);
  if (element.kind === "Starred") {
    throw parser.error("iterable unpacking cannot be used in comprehension", element.span);
  }
  return generators;
}

/** (['async'] 'for' targets 'in' disjunction ('if' disjunction)*)+ */
function comprehensionClauses(parser: Parser): Comprehension[] {
  const clauses: Comprehension[] = [];
  while (atComprehension(parser)) {
    const start = parser.token;
    const isAsync = parser.accept("async");
    parser.advance();
    const target = loopTargets(parser);
    const iter = disjunction(parser);
    const ifs = parser.accept("if") ? parser.separated("if", disjunction) : [];
    clauses.push({ kind: "Comprehension", target, iter, ifs, isAsync, span: parser.spanFrom(start) });
  }
  return clauses;
}
