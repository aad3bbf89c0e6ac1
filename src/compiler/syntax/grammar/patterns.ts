// The grammar of the patterns in a `match` statement.

import { type Expression, joinSpans, type Pattern } from "../ast.ts";
import type { Token } from "../lexical/tokens.ts";
import { atom } from "./atoms.ts";
import { expression } from "./expressions.ts";
import type { Parser } from "./parser.ts";

/** What follows `case`: a pattern, or a sequence without brackets. */
export function casePatterns(parser: Parser): Pattern {
  const start = parser.token;
  const first = sequenceItem(parser);
  if (!parser.at(",")) return withoutStar(parser, first);
  const patterns = [first];
  while (parser.accept(",") && !parser.at(":") && !parser.at("if") && !parser.at("newline")) {
    patterns.push(sequenceItem(parser));
  }
  return { kind: "MatchSequence", patterns, span: parser.spanFrom(start) };
}

function withoutStar(parser: Parser, item: Pattern): Pattern {
  if (item.kind === "MatchStar") throw parser.noMatch();
  return item;
}

/** '*' NAME | pattern */
function sequenceItem(parser: Parser): Pattern {
  const start = parser.token;
  if (!parser.accept("*")) return pattern(parser);
  const name = parser.name();
  return { kind: "MatchStar", name: name === "_" ? null : name, span: parser.spanFrom(start) };
}

/** closed_pattern ('|' closed_pattern)* ['as' NAME] */
function pattern(parser: Parser): Pattern {
  const start = parser.token;
  const patterns = parser.separated("|", closedPattern);
  const choice: Pattern =
    patterns.length > 1 ? { kind: "MatchOr", patterns, span: parser.spanFrom(start) } : patterns[0];
  if (!parser.accept("as")) return choice;
  if (parser.atWord("_")) throw parser.error("cannot use '_' as a target");
  const invalid = parser.at("name") ? null : parser.probe(expression);
  if (invalid !== null) throw parser.error("invalid pattern target", invalid.span);
  return { kind: "MatchAs", pattern: choice, name: parser.name(), span: parser.spanFrom(start) };
}

function closedPattern(parser: Parser): Pattern {
  const start = parser.token;
  if (parser.accept("[")) {
    return { kind: "MatchSequence", patterns: parser.listUntil("]", sequenceItem), span: parser.spanFrom(start) };
  }
  if (parser.at("(")) return groupOrSequence(parser);
  if (parser.at("{")) return mappingPattern(parser);
  if (parser.at("name")) return namePattern(parser);
  const value = literal(parser);
  if (value.kind === "Constant" && (value.value.type === "none" || value.value.type === "bool")) {
    return { kind: "MatchSingleton", value: value.value, span: value.span };
  }
  return { kind: "MatchValue", value, span: value.span };
}

function groupOrSequence(parser: Parser): Pattern {
  const start = parser.advance();
  let patterns: Pattern[] = [];
  if (!parser.at(")")) {
    const first = sequenceItem(parser);
    if (!parser.accept(",")) {
      withoutStar(parser, first);
      parser.expect(")");
      return first;
    }
    patterns = [first];
  }
  patterns = patterns.concat(parser.listUntil(")", sequenceItem));
  return { kind: "MatchSequence", patterns, span: parser.spanFrom(start) };
}

/** The wildcard, a capture, a dotted value or a class pattern. */
function namePattern(parser: Parser): Pattern {
  const start = parser.token;
  if (parser.atWord("_")) return { kind: "MatchAs", pattern: null, name: null, span: parser.spanOf(parser.advance()) };
  const value = dottedValue(parser);
  if (parser.at("(")) return classPattern(parser, start, value);
  if (value.kind === "Name") return { kind: "MatchAs", pattern: null, name: value.id, span: value.span };
  return { kind: "MatchValue", value, span: value.span };
}

/** NAME ('.' NAME)* */
function dottedValue(parser: Parser): Expression {
  const start = parser.token;
  let value = atom(parser);
  while (parser.accept(".")) {
    value = { kind: "Attribute", value, attr: parser.name(), ctx: "Load", span: parser.spanFrom(start) };
  }
  return value;
}

/** '(' (pattern ',')* (NAME '=' pattern ',')* ')' */
function classPattern(parser: Parser, start: Token, cls: Expression): Pattern {
  const patterns: Pattern[] = [];
  const kwdAttrs: string[] = [];
  const kwdPatterns: Pattern[] = [];
  const misplaced: Pattern[] = [];
  parser.advance();
  parser.listUntil(")", () => {
    if (parser.at("name") && parser.peek().type === "=") {
      kwdAttrs.push(parser.name());
      parser.advance();
      kwdPatterns.push(pattern(parser));
    } else (kwdAttrs.length === 0 ? patterns : misplaced).push(pattern(parser));
  });
  if (misplaced.length > 0) {
    const span = joinSpans(misplaced[0].span, misplaced[misplaced.length - 1].span);
    throw parser.error("positional patterns follow keyword patterns", span);
  }
  return { kind: "MatchClass", cls, patterns, kwdAttrs, kwdPatterns, span: parser.spanFrom(start) };
}

/** '{' (key ':' pattern ',')* ['**' NAME [',']] '}' */
function mappingPattern(parser: Parser): Pattern {
  const start = parser.advance();
  const keys: Expression[] = [];
  const patterns: Pattern[] = [];
  let rest: string | null = null;
  parser.listUntil("}", () => {
    if (rest !== null) throw parser.noMatch();
    if (parser.accept("**")) {
      if (parser.atWord("_")) throw parser.noMatch();
      rest = parser.name();
      return;
    }
    const key = parser.at("name") ? dottedValue(parser) : literal(parser);
    if (key.kind === "Name") throw parser.noMatch();
    parser.expect(":");
    keys.push(key);
    patterns.push(pattern(parser));
  });
  return { kind: "MatchMapping", keys, patterns, rest, span: parser.spanFrom(start) };
}

/** strings | 'None' | 'True' | 'False' | ['-'] NUMBER [('+' | '-') NUMBER] */
function literal(parser: Parser): Expression {
  if (parser.at("string") || parser.at("None") || parser.at("True") || parser.at("False")) return atom(parser);
  const start = parser.token;
  const isNegative = parser.accept("-");
  const real = number(parser);
  const left: Expression = isNegative
    ? { kind: "UnaryOp", op: "USub", operand: real, span: parser.spanFrom(start) }
    : real;
  if (!parser.at("+") && !parser.at("-")) return left;
  if (isImaginary(real)) throw parser.error("real number required in complex literal", real.span);
  const op = parser.advance().type === "+" ? "Add" : "Sub";
  const right = number(parser);
  if (!isImaginary(right)) throw parser.error("imaginary number required in complex literal", right.span);
  return { kind: "BinOp", left, op, right, span: parser.spanFrom(start) };
}

function number(parser: Parser): Expression {
  if (!parser.at("number")) throw parser.noMatch();
  return atom(parser);
}

function isImaginary(node: Expression): boolean {
  return node.kind === "Constant" && node.value.type === "imaginary";
}
