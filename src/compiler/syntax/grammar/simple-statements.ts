// The grammar of the statements that fit on one logical line.

import type { Alias, Expression, ExpressionOf, Statement } from "../ast.ts";
import type { Token } from "../lexical/tokens.ts";
import { classicStatement, raisedWithValue } from "./classic.ts";
import {
  atExpression,
  expression,
  OPERATORS_BY_SYMBOL,
  starExpression,
  starExpressions,
  starNamedExpression,
  tupleOf,
  yieldOrStarExpressions,
} from "./expressions.ts";
import { rejectAssignmentInExpression } from "./mistakes.ts";
import { typeParameters } from "./parameters.ts";
import type { Parser } from "./parser.ts";
import { asTarget, describe, isSingleTarget, markTarget } from "./targets.ts";

/** simple_statement (';' simple_statement)* [';'] NEWLINE */
export function simpleStatements(parser: Parser, output: Statement[]): void {
  do output.push(simpleStatement(parser));
  while (parser.accept(";") && !parser.at("newline"));
  parser.expect("newline");
}

function simpleStatement(parser: Parser): Statement {
  const start = parser.token;
  switch (start.type) {
    case "pass":
      return { kind: "Pass", span: parser.spanOf(parser.advance()) };
    case "break":
      return { kind: "Break", span: parser.spanOf(parser.advance()) };
    case "continue":
      return { kind: "Continue", span: parser.spanOf(parser.advance()) };
    case "return":
      return returnStatement(parser);
    case "raise":
      return raiseStatement(parser);
    case "assert":
      return assertStatement(parser);
    case "del":
      return deleteStatement(parser);
    case "global":
    case "nonlocal":
      return declaration(parser);
    case "import":
      return importStatement(parser);
    case "from":
      return importFromStatement(parser);
    default:
      if (parser.atWord("type") && parser.peek().type === "name") return typeAlias(parser);
      return (parser.classic ? classicStatement(parser) : null) ?? assignmentOrExpression(parser);
  }
}

/** 'return' [star_expressions] */
function returnStatement(parser: Parser): Statement {
  const start = parser.advance();
  return { kind: "Return", value: atExpression(parser) ? starExpressions(parser) : null, span: parser.spanFrom(start) };
}

/** 'raise' [expression ['from' expression]] */
function raiseStatement(parser: Parser): Statement {
  const start = parser.advance();
  let exc = atExpression(parser) ? expression(parser) : null;
  if (exc !== null && parser.classic && parser.accept(",")) exc = raisedWithValue(parser, exc);
  const cause = exc !== null && parser.accept("from") ? expression(parser) : null;
  return { kind: "Raise", exc, cause, span: parser.spanFrom(start) };
}

/** 'assert' expression [',' expression] */
function assertStatement(parser: Parser): Statement {
  const start = parser.advance();
  const test = expression(parser);
  return { kind: "Assert", test, msg: parser.accept(",") ? expression(parser) : null, span: parser.spanFrom(start) };
}

/** 'del' target (',' target)* [','] */
function deleteStatement(parser: Parser): Statement {
  const start = parser.advance();
  const targets: Expression[] = [];
  do targets.push(asTarget(parser, starExpression(parser), "Del"));
  while (parser.accept(",") && atExpression(parser));
  return { kind: "Delete", targets, span: parser.spanFrom(start) };
}

/** ('global' | 'nonlocal') NAME (',' NAME)* */
function declaration(parser: Parser): Statement {
  const start = parser.advance();
  const names = parser.separated(",", () => parser.name());
  return { kind: start.type === "global" ? "Global" : "Nonlocal", names, span: parser.spanFrom(start) };
}

/** 'import' dotted_name ['as' NAME] (',' dotted_name ['as' NAME])* */
function importStatement(parser: Parser): Statement {
  const start = parser.advance();
  const names = parser.separated(",", () => alias(parser, parser.token, dottedName(parser)));
  return { kind: "Import", names, span: parser.spanFrom(start) };
}

/** 'from' ('.'* dotted_name | '.'+) 'import' imported_names */
function importFromStatement(parser: Parser): Statement {
  const start = parser.advance();
  let level = 0;
  while (parser.at(".") || parser.at("...")) level += parser.advance().type.length;
  const module = level > 0 && parser.at("import") ? null : dottedName(parser);
  parser.expect("import");
  const names = importedNames(parser);
  if (module === "__future__" && names.some(({ name }) => name === "print_function")) parser.hasPrintStatement = false;
  return { kind: "ImportFrom", module, names, level, span: parser.spanFrom(start) };
}

/** '*' | '(' alias (',' alias)* [','] ')' | alias (',' alias)* */
function importedNames(parser: Parser): Alias[] {
  if (parser.at("*")) return [{ kind: "Alias", name: "*", asname: null, span: parser.spanOf(parser.advance()) }];
  const importedName = () => alias(parser, parser.token, parser.name());
  if (parser.accept("(")) {
    if (parser.at(")")) throw parser.noMatch();
    return parser.listUntil(")", importedName);
  }
  const names = [importedName()];
  while (parser.accept(",")) {
    if (parser.at("newline")) throw parser.error("trailing comma not allowed without surrounding parentheses");
    names.push(importedName());
  }
  return names;
}

function alias(parser: Parser, start: Token, name: string): Alias {
  return { kind: "Alias", name, asname: parser.accept("as") ? parser.name() : null, span: parser.spanFrom(start) };
}

function dottedName(parser: Parser): string {
  return parser.separated(".", () => parser.name()).join(".");
}

/** "type" NAME [type_parameters] '=' expression */
function typeAlias(parser: Parser): Statement {
  const start = parser.advance();
  const token = parser.advance();
  const name: ExpressionOf<"Name"> = { kind: "Name", id: token.text, ctx: "Store", span: parser.spanOf(token) };
  const typeParams = typeParameters(parser);
  parser.expect("=");
  return { kind: "TypeAlias", name, typeParams, value: expression(parser), span: parser.spanFrom(start) };
}

function assignmentOrExpression(parser: Parser): Statement {
  const { token: start, index: startIndex } = parser;
  const first = yieldOrStarExpressions(parser);
  const { type } = parser.token;
  if (type === "=") return assignment(parser, startIndex, first);
  if (type === ":") return annotatedAssignment(parser, start, first);
  if (type === ":=" && first.kind !== "Name" && (first.kind !== "Tuple" || start.type === "(")) {
    rejectAssignmentInExpression(parser, first, startIndex);
  }
  const operator = type.endsWith("=") ? OPERATORS_BY_SYMBOL.get(type.slice(0, -1)) : undefined;
  if (operator === undefined) return { kind: "Expr", value: first, span: parser.spanFrom(start) };
  if (!isSingleTarget(first)) {
    if (parser.probe(yieldOrStarExpressions, parser.index + 1) === null) throw parser.noMatch();
    throw parser.error(`'${describe(first)}' is an illegal expression for augmented assignment`, first.span);
  }
  parser.advance();
  const value = yieldOrStarExpressions(parser);
  return { kind: "AugAssign", target: asTarget(parser, first), op: operator.op, value, span: parser.spanFrom(start) };
}

/** (star_targets '=')+ (yield_expression | star_expressions) */
function assignment(parser: Parser, startIndex: number, first: Expression): Statement {
  const targets: Expression[] = [];
  let value = first;
  let valueStart = parser.tokens[startIndex];
  while (parser.at("=")) {
    if (valueStart.type === "yield") throw parser.error("assignment to yield expression not possible", value.span);
    // Reading the statement again as a condition finds the cases where `==` was probably meant.
    if (markTarget(value, "Store") !== null) parser.probe(() => tupleOf(parser, starNamedExpression), startIndex);
    targets.push(asTarget(parser, value));
    parser.advance();
    valueStart = parser.token;
    value = yieldOrStarExpressions(parser);
  }
  return { kind: "Assign", targets, value, span: parser.spanFrom(parser.tokens[startIndex]) };
}

/** single_target ':' expression ['=' (yield_expression | star_expressions)] */
function annotatedAssignment(parser: Parser, start: Token, target: Expression): Statement {
  if (!isSingleTarget(target)) {
    if (target.kind === "Starred" || parser.probe(expression, parser.index + 1) === null) throw parser.noMatch();
    if (target.kind !== "Tuple" && target.kind !== "List") {
      throw parser.error("illegal target for annotation", target.span);
    }
    const isBareTuple = target.kind === "Tuple" && start.type !== "(";
    const { span } = isBareTuple ? target.elts[0] : target;
    throw parser.error(`only single target (not ${describe(target)}) can be annotated`, span);
  }
  parser.advance();
  const annotation = expression(parser);
  const value = parser.accept("=") ? yieldOrStarExpressions(parser) : null;
  const simple = target.kind === "Name" && start.type === "name";
  return {
    kind: "AnnAssign",
    target: asTarget(parser, target),
    annotation,
    value,
    simple,
    span: parser.spanFrom(start),
  };
}
