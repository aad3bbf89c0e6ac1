// The grammar of blocks and of the compound statements that hold them.

import {
  type ExceptHandler,
  type Expression,
  joinSpans,
  type MatchCase,
  type Statement,
  type StatementOf,
  type WithItem,
} from "../ast.ts";
import type { Token } from "../lexical/tokens.ts";
import { callArguments } from "./calls.ts";
import { handlerTarget, unpackInFunction } from "./classic.ts";
import {
  expression,
  namedExpression,
  starExpression,
  starExpressions,
  starNamedExpression,
  tupleOf,
} from "./expressions.ts";
import { parameters, typeParameters } from "./parameters.ts";
import type { Parser } from "./parser.ts";
import { casePatterns } from "./patterns.ts";
import { simpleStatements } from "./simple-statements.ts";
import { asTarget, loopTargets } from "./targets.ts";

/** statement* closer */
export function statementsUntil(parser: Parser, closer: "dedent" | "end"): Statement[] {
  const body: Statement[] = [];
  while (!parser.accept(closer)) {
    const compound = compoundStatement(parser);
    if (compound === null) simpleStatements(parser, body);
    else body.push(compound);
  }
  return body;
}

function compoundStatement(parser: Parser): Statement | null {
  const start = parser.token;
  const isAsync = parser.accept("async");
  if (parser.at("def")) return functionDefinition(parser, start, []);
  if (parser.at("for")) return forStatement(parser, start);
  if (parser.at("with")) return withStatement(parser, start);
  if (isAsync) throw parser.noMatch();
  switch (start.type) {
    case "if":
      return ifStatement(parser);
    case "while":
      return whileStatement(parser);
    case "try":
      return tryStatement(parser);
    case "class":
      return classDefinition(parser, []);
    case "@":
      return decorated(parser);
    default:
      return parser.atWord("match") ? matchStatement(parser) : null;
  }
}

/** ':' (NEWLINE INDENT statement+ DEDENT | simple_statements), for the clause that began with `keyword`. */
function block(parser: Parser, keyword: Token, clause = `'${keyword.type}' statement`): Statement[] {
  if (parser.at("newline")) parser.demand(":");
  parser.expect(":");
  if (parser.accept("newline")) {
    indent(parser, keyword, clause);
    return statementsUntil(parser, "dedent");
  }
  const body: Statement[] = [];
  simpleStatements(parser, body);
  return body;
}

/** A block whose header is complete, so that anything but a colon is reported as a missing colon. */
function closedHeaderBlock(parser: Parser, keyword: Token, clause?: string): Statement[] {
  if (!parser.at(":")) parser.demand(":");
  return block(parser, keyword, clause);
}

function indent(parser: Parser, keyword: Token, clause: string): void {
  if (parser.accept("indent")) return;
  throw parser.error(
    `expected an indented block after ${clause} on line ${parser.source.lineOf(keyword.start)}`,
    parser.spanOf(parser.token),
    { type: "IndentationError", incomplete: parser.atEndOfInput() },
  );
}

/** [keyword block] */
function optionalClause(parser: Parser, keyword: "else" | "finally"): Statement[] {
  return parser.at(keyword) ? closedHeaderBlock(parser, parser.advance()) : [];
}

/** 'if' named_expression block ('elif' named_expression block)* ['else' block] */
function ifStatement(parser: Parser): Statement {
  const branches: { start: Token; test: Expression; body: Statement[] }[] = [];
  do {
    const start = parser.advance();
    branches.push({ start, test: namedExpression(parser), body: block(parser, start) });
  } while (parser.at("elif"));
  let orelse = optionalClause(parser, "else");
  for (const { start, test, body } of branches.reverse()) {
    orelse = [{ kind: "If", test, body, orelse, span: parser.spanFrom(start) }];
  }
  return orelse[0];
}

/** 'while' named_expression block ['else' block] */
function whileStatement(parser: Parser): Statement {
  const start = parser.advance();
  const test = namedExpression(parser);
  const body = block(parser, start);
  return { kind: "While", test, body, orelse: optionalClause(parser, "else"), span: parser.spanFrom(start) };
}

/** ['async'] 'for' star_targets 'in' star_expressions block ['else' block] */
function forStatement(parser: Parser, start: Token): Statement {
  const keyword = parser.advance();
  const target = loopTargets(parser);
  const iter = starExpressions(parser);
  const body = block(parser, keyword);
  const orelse = optionalClause(parser, "else");
  return { kind: start === keyword ? "For" : "AsyncFor", target, iter, body, orelse, span: parser.spanFrom(start) };
}

/** ['async'] 'with' ('(' with_item (',' with_item)* [','] ')' | with_item (',' with_item)*) block */
function withStatement(parser: Parser, start: Token): Statement {
  const keyword = parser.advance();
  const items = (parser.at("(") ? parser.attempt(parenthesizedItems) : null) ?? parser.separated(",", withItem);
  const body = block(parser, keyword);
  return { kind: start === keyword ? "With" : "AsyncWith", items, body, span: parser.spanFrom(start) };
}

function parenthesizedItems(parser: Parser): WithItem[] {
  parser.advance();
  const items = parser.listUntil(")", withItem);
  if (items.length === 0 || !(parser.at(":") || parser.at("newline"))) throw parser.noMatch();
  return items;
}

/** expression ['as' star_target] */
function withItem(parser: Parser): WithItem {
  const start = parser.token;
  const contextExpr = expression(parser);
  const optionalVars = parser.accept("as") ? asTarget(parser, starExpression(parser)) : null;
  return { kind: "WithItem", contextExpr, optionalVars, span: parser.spanFrom(start) };
}

/** 'try' block (handler+ ['else' block] ['finally' block] | 'finally' block) */
function tryStatement(parser: Parser): Statement {
  const start = parser.advance();
  const body = closedHeaderBlock(parser, start);
  if (!parser.at("except") && !parser.at("finally")) {
    const incomplete = parser.atEndOfInput();
    throw parser.error("expected 'except' or 'finally' block", parser.spanOf(parser.token), { incomplete });
  }
  const isStar = parser.at("except") && parser.peek().type === "*";
  const handlers: ExceptHandler[] = [];
  while (parser.at("except")) handlers.push(handler(parser, isStar));
  const orelse = optionalClause(parser, "else");
  const finalbody = optionalClause(parser, "finally");
  return { kind: isStar ? "TryStar" : "Try", body, handlers, orelse, finalbody, span: parser.spanFrom(start) };
}

/** 'except' ['*'] [expression ['as' NAME]] block */
function handler(parser: Parser, isStar: boolean): ExceptHandler {
  const start = parser.advance();
  if (parser.accept("*") !== isStar) {
    throw parser.error("cannot have both 'except' and 'except*' on the same 'try'", parser.spanFrom(start));
  }
  const isBare = parser.at(":") || parser.at("newline");
  if (isBare && isStar) throw parser.error("expected one or more exception types");
  const type = isBare ? null : expression(parser);
  const classic = parser.classic && parser.accept(",") ? handlerTarget(parser) : null;
  if (type !== null && parser.at(",")) rejectUnparenthesizedTypes(parser, type);
  const name = classic?.name ?? (parser.accept("as") ? parser.name() : null);
  const body = block(parser, start, isStar ? "'except*' statement" : "'except' statement");
  if (classic !== null) body.unshift(classic.binding);
  return { kind: "ExceptHandler", type, name, body, span: parser.spanFrom(start) };
}

function rejectUnparenthesizedTypes(parser: Parser, first: Expression): never {
  const rest = parser.probe(() => {
    const comma = parser.advance();
    tupleOf(parser, expression);
    if (parser.accept("as")) parser.name();
    return parser.at(":") ? parser.source.span(comma.start, parser.token.start) : null;
  });
  if (rest === null) throw parser.noMatch();
  throw parser.error("multiple exception types must be parenthesized", joinSpans(first.span, rest));
}

/** ('@' named_expression NEWLINE)+ (function_definition | class_definition) */
function decorated(parser: Parser): Statement {
  const decorators: Expression[] = [];
  while (parser.accept("@")) {
    decorators.push(namedExpression(parser));
    parser.expect("newline");
  }
  if (parser.at("class")) return classDefinition(parser, decorators);
  const start = parser.token;
  parser.accept("async");
  return functionDefinition(parser, start, decorators);
}

/** ['async'] 'def' NAME [type_parameters] '(' parameters ')' ['->' expression] block */
function functionDefinition(parser: Parser, start: Token, decoratorList: Expression[]): Statement {
  const keyword = parser.expect("def");
  const name = parser.name();
  const typeParams = typeParameters(parser);
  parser.demand("(");
  const { args, unpackings } = parameters(parser, ")");
  if (parser.at("->") && parser.peek().type === ":") parser.demand(":");
  const returns = parser.accept("->") ? expression(parser) : null;
  const body = unpackInFunction(unpackings, closedHeaderBlock(parser, keyword, "function definition"));
  const kind = start === keyword ? "FunctionDef" : "AsyncFunctionDef";
  return { kind, name, args, body, decoratorList, returns, typeParams, span: parser.spanFrom(start) };
}

/** 'class' NAME [type_parameters] ['(' arguments ')'] block */
function classDefinition(parser: Parser, decoratorList: Expression[]): Statement {
  const start = parser.advance();
  const name = parser.name();
  const typeParams = typeParameters(parser);
  const { args: bases, keywords } = parser.at("(") ? callArguments(parser, "class") : { args: [], keywords: [] };
  const body = block(parser, start, "class definition");
  return { kind: "ClassDef", name, bases, keywords, body, decoratorList, typeParams, span: parser.spanFrom(start) };
}

/** "match" subject ':' NEWLINE INDENT case_clause+ DEDENT, or null where `match` is an ordinary name. */
function matchStatement(parser: Parser): StatementOf<"Match"> | null {
  if (!lineEndsWithColon(parser)) {
    // `match (x)` is a call, but `match x` can only be a header that lacks its colon.
    const next = parser.peek().type;
    if (next !== "name" && next !== "number" && next !== "string") return null;
  }
  const start = parser.advance();
  const subject = tupleOf(parser, starNamedExpression);
  if (subject.kind === "Starred") throw parser.noMatch();
  if (parser.at("newline")) parser.demand(":");
  parser.expect(":");
  parser.expect("newline");
  indent(parser, start, "'match' statement");
  const cases = [caseClause(parser)];
  while (!parser.accept("dedent")) cases.push(caseClause(parser));
  return { kind: "Match", subject, cases, span: parser.spanFrom(start) };
}

function lineEndsWithColon(parser: Parser): boolean {
  let distance = 1;
  while (parser.peek(distance).type !== "newline" && parser.peek(distance).type !== "error") distance++;
  return parser.peek(distance - 1).type === ":";
}

/** "case" patterns ['if' named_expression] block */
function caseClause(parser: Parser): MatchCase {
  if (!parser.atWord("case")) throw parser.noMatch();
  const start = parser.advance();
  const pattern = casePatterns(parser);
  const guard = parser.accept("if") ? namedExpression(parser) : null;
  const body = block(parser, start, "'case' statement");
  return { kind: "MatchCase", pattern, guard, body, span: parser.spanFrom(start) };
}
