// The Python 2 spellings of the classic dialect, rewritten as ordinary nodes. The tokenizer deals with its literals
// and tabs, and the code generator with its division.

import type { Arg, Comprehension, Expression, Span, Statement } from "../ast.ts";
import { atExpression, bitwiseOr, expression } from "./expressions.ts";
import type { Parser } from "./parser.ts";
import { asTarget } from "./targets.ts";

/** The functions that rewritten code calls by name. The library module `_classic` supplies them. */
const CLASSIC_HELPERS = {
  /** `(file or None, newline: bool, *values)` */
  print: "_classic_print",
  /** `(type, value)`: the exception that `raise type, value` raises. */
  exception: "_classic_exception",
} as const;

const CAUGHT_NAME = "_classic_caught";

function load(id: string, span: Span): Expression {
  return { kind: "Name", id, ctx: "Load", span };
}

function call(func: Expression, args: Expression[]): Expression {
  return { kind: "Call", func, args, keywords: [], span: func.span };
}

function assign(target: Expression, name: string): Statement {
  return { kind: "Assign", targets: [target], value: load(name, target.span), span: target.span };
}

/** The `print` or `exec` statement that begins here, if any. */
export function classicStatement(parser: Parser): Statement | null {
  const next = parser.peek().type;
  if (next === "=" || next === ".") return null;
  if (parser.hasPrintStatement && parser.atWord("print")) return printStatement(parser);
  // `exec(code, names)` means the same as a call.
  return parser.atWord("exec") ? parser.attempt(execStatement) : null;
}

/** 'print' ['>>' expression ','] [expression (',' expression)* [',']] */
function printStatement(parser: Parser): Statement {
  const start = parser.advance();
  const file = parser.accept(">>") ? expression(parser) : null;
  const values: Expression[] = [];
  let hasComma = file === null || parser.accept(",");
  while (hasComma && atExpression(parser)) {
    values.push(expression(parser));
    hasComma = parser.accept(",");
  }
  const span = parser.spanFrom(start);
  const none: Expression = { kind: "Constant", value: { type: "none" }, span };
  const newline: Expression = {
    kind: "Constant",
    value: { type: "bool", value: !hasComma || values.length === 0 },
    span,
  };
  return { kind: "Expr", value: call(load(CLASSIC_HELPERS.print, span), [file ?? none, newline, ...values]), span };
}

/** 'exec' bitwise_or ['in' expression [',' expression]] */
function execStatement(parser: Parser): Statement {
  const start = parser.advance();
  const code = bitwiseOr(parser);
  const args = code.kind === "Tuple" ? code.elts : [code];
  if (parser.accept("in")) {
    args.push(expression(parser));
    if (parser.accept(",")) args.push(expression(parser));
  }
  const span = parser.spanFrom(start);
  return { kind: "Expr", value: call(load("exec", span), args), span };
}

/** What follows `raise type ,`: expression [',' expression] */
export function raisedWithValue(parser: Parser, type: Expression): Expression {
  const { span } = type;
  const exception = call(load(CLASSIC_HELPERS.exception, span), [type, expression(parser)]);
  if (!parser.accept(",")) return exception;
  return call({ kind: "Attribute", value: exception, attr: "with_traceback", ctx: "Load", span }, [expression(parser)]);
}

/** What follows `except type ,`. The target outlives the handler, so it is copied from a name that does not. */
export function handlerTarget(parser: Parser): { name: string; binding: Statement } {
  return { name: CAUGHT_NAME, binding: assign(asTarget(parser, expression(parser)), CAUGHT_NAME) };
}

/** '`' expression (',' expression)* '`' */
export function backquotes(parser: Parser): Expression {
  const start = parser.advance();
  const elts = parser.separated(",", expression);
  parser.expect("`");
  const span = parser.spanFrom(start);
  return call(load("repr", span), elts.length === 1 ? elts : [{ kind: "Tuple", elts, ctx: "Load", span }]);
}

/** A parameter written as a tuple: a plain parameter, and the target that it is unpacked into. */
export interface Unpacking {
  parameter: Arg;
  target: Expression;
}

export function tupleParameter(parser: Parser, position: number): Unpacking {
  const target = asTarget(parser, bitwiseOr(parser));
  return { parameter: { kind: "Arg", arg: `_classic_tuple${position}`, annotation: null, span: target.span }, target };
}

/** A function's body with the unpacking of its tuple parameters added after any docstring. */
export function unpackInFunction(unpackings: Unpacking[], body: Statement[]): Statement[] {
  if (unpackings.length === 0) return body;
  const at = body[0].kind === "Expr" && body[0].value.kind === "Constant" ? 1 : 0;
  const assignments = unpackings.map(({ parameter, target }) => assign(target, parameter.arg));
  return [...body.slice(0, at), ...assignments, ...body.slice(at)];
}

/** A lambda has no statements, so its body becomes `[body for target in [parameter]][0]`. */
export function unpackInLambda(unpackings: Unpacking[], body: Expression): Expression {
  if (unpackings.length === 0) return body;
  const { span } = body;
  const generators = unpackings.map(({ parameter, target }): Comprehension => {
    const iter: Expression = { kind: "List", elts: [load(parameter.arg, span)], ctx: "Load", span };
    return { kind: "Comprehension", target, iter, ifs: [], isAsync: false, span };
  });
  const slice: Expression = { kind: "Constant", value: { type: "int", value: 0n }, span };
  return { kind: "Subscript", value: { kind: "ListComp", elt: body, generators, span }, slice, ctx: "Load", span };
}
