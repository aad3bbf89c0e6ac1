// The parser's entry point: text in, and either a syntax tree or the most telling error out.

import type { ExpressionRoot, Module } from "./ast.ts";
import { CompileError } from "./errors.ts";
import { expression, tupleOf } from "./grammar/expressions.ts";
import { NoMatch, Parser } from "./grammar/parser.ts";
import { statementsUntil } from "./grammar/statements.ts";
import { Source } from "./lexical/source.ts";
import { type TokenizerFault, tokenize } from "./lexical/tokenizer.ts";

export interface ParseOptions {
  file: string;
  /** The default is "module". */
  mode?: "module" | "expression";
  /** Whether to accept Python 2 spellings. */
  classic?: boolean;
}

const CLASSIC_HINT = "This is Python 2 syntax, which RSVP accepts with --classic.";

/** Throws a CompileError for any text that is not valid. */
export function parse(text: string, options: ParseOptions & { mode: "expression" }): ExpressionRoot;
export function parse(text: string, options: ParseOptions & { mode?: "module" }): Module;
export function parse(text: string, options: ParseOptions): Module | ExpressionRoot;
export function parse(text: string, { file, mode = "module", classic = false }: ParseOptions): Module | ExpressionRoot {
  const source = new Source(text, file);
  const nullByte = source.text.indexOf("\0");
  if (nullByte >= 0) throw source.error("source code cannot contain null bytes", source.wholeLine(nullByte));
  const rule: RootRule = mode === "module" ? moduleRoot : expressionRoot;
  const result = run(source, rule, classic);
  if (!(result instanceof CompileError)) return result;
  if (classic || !isCuredByClassic(source, rule, result)) throw result;
  throw source.error(result.message, result.span, { hint: CLASSIC_HINT, incomplete: result.incomplete });
}

type RootRule = (parser: Parser) => Module | ExpressionRoot;

/** statement* END */
function moduleRoot(parser: Parser): Module {
  const { source } = parser;
  return { kind: "Module", body: statementsUntil(parser, "end"), span: source.span(0, source.text.length - 1) };
}

/** expressions NEWLINE END, with the leading blanks that `eval` allows. */
function expressionRoot(parser: Parser): ExpressionRoot {
  parser.accept("indent");
  const body = tupleOf(parser, expression);
  parser.expect("newline");
  parser.accept("dedent");
  parser.expect("end");
  return { kind: "Expression", body, span: body.span };
}

function run(source: Source, rule: RootRule, classic: boolean): Module | ExpressionRoot | CompileError {
  const { tokens, fault } = tokenize(source, classic);
  const parser = new Parser(source, tokens, classic);
  try {
    return rule(parser);
  } catch (failure) {
    if (failure instanceof NoMatch || failure instanceof CompileError) return chooseError(parser, failure, fault);
    throw failure;
  }
}

/** Decides between what stopped the parser and what stopped the tokenizer, as CPython does. */
function chooseError(parser: Parser, failure: NoMatch | CompileError, fault: TokenizerFault | null): CompileError {
  const isSpecific = failure instanceof CompileError;
  if (!isSpecific) parser.moveTo(parser.refusedIndex);
  if (fault !== null && parser.at("error")) return fault.error;
  const incomplete = parser.atEndOfInput();
  if (!isSpecific && (parser.at("indent") || parser.at("dedent"))) {
    const message = parser.at("indent") ? "unexpected indent" : "unexpected unindent";
    return parser.error(message, parser.spanOf(parser.token), { type: "IndentationError", incomplete });
  }
  if (fault !== null && outranks(fault, parser)) {
    return parser.error(fault.error.message, fault.error.span, { type: fault.error.type });
  }
  if (isSpecific) return failure;
  const span = parser.at("end") ? parser.source.wholeLine(parser.token.start) : parser.spanOf(parser.token);
  return parser.error("invalid syntax", span, { incomplete });
}

function outranks({ kind, error }: TokenizerFault, parser: Parser): boolean {
  const furthest = parser.tokens[Math.max(parser.index, parser.probedIndex)];
  if (kind === "token" || furthest.type === "error") return true;
  return kind === "unclosed" && parser.source.lineOf(furthest.start) > error.span.line;
}

/** Whether the classic dialect gets past the line of the error. */
function isCuredByClassic(source: Source, rule: RootRule, error: CompileError): boolean {
  if (error.type !== "SyntaxError" || error.incomplete) return false;
  const result = run(source, rule, true);
  return !(result instanceof CompileError) || result.incomplete || result.span.line > error.span.endLine;
}
