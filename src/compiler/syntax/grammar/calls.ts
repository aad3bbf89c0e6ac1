// The grammar of what follows a primary in brackets: call arguments and subscripts.

import { type Expression, joinSpans, type Keyword } from "../ast.ts";
import type { Token } from "../lexical/tokens.ts";
import { atComprehension, comprehensionOf } from "./atoms.ts";
import { assignmentExpression, atExpression, expression, namedExpression, starred } from "./expressions.ts";
import { MEANT_COMPARISON } from "./mistakes.ts";
import type { Parser } from "./parser.ts";
import { describe } from "./targets.ts";

export interface CallArguments {
  args: Expression[];
  keywords: Keyword[];
}

/** '(' [argument (',' argument)* [',']] ')' | generator_expression */
export function callArguments(parser: Parser, owner: "call" | "class"): CallArguments {
  const opener = parser.advance();
  const args: Expression[] = [];
  const keywords: Keyword[] = [];
  let hasUnpackedKeywords = false;
  let misplacement: string | null = null;
  while (!parser.at(")")) {
    if (parser.at("**") || (parser.at("name") && parser.peek().type === "=")) {
      hasUnpackedKeywords ||= parser.at("**");
      keywords.push(keywordArgument(parser));
    } else {
      if (hasUnpackedKeywords && parser.at("*")) {
        throw parser.error("iterable argument unpacking follows keyword argument unpacking");
      }
      const value = positionalArgument(parser);
      if (atComprehension(parser)) {
        const isAlone = args.length + keywords.length === 0;
        if (isAlone && owner === "class") throw parser.noMatch();
        return { args: [bareGenerator(parser, opener, value, isAlone)], keywords };
      }
      if (keywords.length > 0 && value.kind !== "Starred") {
        misplacement ??= `positional argument follows keyword argument${hasUnpackedKeywords ? " unpacking" : ""}`;
      }
      args.push(value);
    }
    if (!parser.accept(",")) break;
  }
  if (misplacement !== null) throw parser.error(misplacement);
  parser.expect(")");
  return { args, keywords };
}

/** '*' expression | assignment_expression */
function positionalArgument(parser: Parser): Expression {
  if (parser.at("*")) return starred(parser, expression);
  const value = assignmentExpression(parser);
  if (!parser.at("=")) return value;
  const isKeyword = value.kind === "Constant" && (value.value.type === "bool" || value.value.type === "none");
  throw parser.error(
    isKeyword ? `cannot assign to ${describe(value)}` : 'expression cannot contain assignment, perhaps you meant "=="?',
    joinSpans(value.span, parser.spanOf(parser.token)),
  );
}

/** NAME '=' expression | '**' expression */
function keywordArgument(parser: Parser): Keyword {
  const start = parser.advance();
  const equals = start.type === "name" ? parser.advance() : null;
  const value = expression(parser);
  if (equals !== null && atComprehension(parser)) {
    throw parser.error(MEANT_COMPARISON, parser.source.span(start.start, equals.end));
  }
  return { kind: "Keyword", arg: equals === null ? null : start.text, value, span: parser.spanFrom(start) };
}

/** A generator expression that shares the parentheses of its call. */
function bareGenerator(parser: Parser, opener: Token, elt: Expression, isAlone: boolean): Expression {
  const generators = comprehensionOf(parser, elt);
  if (!isAlone || parser.at(",")) {
    const { ifs, iter } = generators[generators.length - 1];
    throw parser.error("Generator expression must be parenthesized", joinSpans(elt.span, (ifs.at(-1) ?? iter).span));
  }
  parser.expect(")");
  return { kind: "GeneratorExp", elt, generators, span: parser.spanFrom(opener) };
}

/** '[' slice (',' slice)* [','] ']' */
export function slices(parser: Parser): Expression {
  parser.advance();
  const start = parser.token;
  let index = slice(parser);
  if (parser.at(",") || index.kind === "Starred") {
    const elts = [index];
    while (parser.accept(",") && !parser.at("]")) elts.push(slice(parser));
    index = { kind: "Tuple", elts, ctx: "Load", span: parser.spanFrom(start) };
  }
  parser.expect("]");
  return index;
}

/** [expression] ':' [expression] [':' [expression]] | named_expression | '*' expression */
function slice(parser: Parser): Expression {
  const start = parser.token;
  if (parser.at("*")) return starred(parser, expression);
  if (parser.peek().type === ":=") return namedExpression(parser);
  const lower = parser.at(":") ? null : namedExpression(parser);
  if (lower !== null && !parser.at(":")) return lower;
  parser.advance();
  const upper = atExpression(parser) ? expression(parser) : null;
  const step = parser.accept(":") && atExpression(parser) ? expression(parser) : null;
  return { kind: "Slice", lower, upper, step, span: parser.spanFrom(start) };
}
