// The grammar of the parameters of functions and lambdas, and of type parameters.

import type { Arg, Arguments, Expression, TypeParam } from "../ast.ts";
import { tupleParameter, type Unpacking } from "./classic.ts";
import { expression, starExpression } from "./expressions.ts";
import type { Parser } from "./parser.ts";

type Closer = ")" | ":";

export interface ParameterList {
  args: Arguments;
  /** The classic dialect's tuple parameters. */
  unpackings: Unpacking[];
}

/** Reads a function's parameters up to and including ')', or a lambda's up to and including ':'. */
export function parameters(parser: Parser, closer: Closer): ParameterList {
  const start = parser.token;
  const reader = new ParameterReader(parser, closer);
  parser.listUntil(closer, () => reader.item());
  return { args: { kind: "Arguments", ...reader.fields, span: parser.spanFrom(start) }, unpackings: reader.unpackings };
}

class ParameterReader {
  readonly fields: Omit<Arguments, "kind" | "span"> = {
    posonlyargs: [],
    args: [],
    vararg: null,
    kwonlyargs: [],
    kwDefaults: [],
    kwarg: null,
    defaults: [],
  };
  readonly unpackings: Unpacking[] = [];
  private readonly parser: Parser;
  private readonly closer: Closer;
  private hasStar = false;

  constructor(parser: Parser, closer: Closer) {
    this.parser = parser;
    this.closer = closer;
  }

  item(): void {
    const { parser, fields } = this;
    if (fields.kwarg !== null) {
      const isParameter = parser.at("name") || parser.at("*") || parser.at("**") || parser.at("/");
      throw isParameter ? parser.error("arguments cannot follow var-keyword argument") : parser.noMatch();
    }
    if (parser.at("/")) this.slash();
    else if (parser.at("*")) this.star();
    else if (parser.accept("**")) fields.kwarg = this.variadic("var-keyword", expression);
    else if (this.hasStar) {
      fields.kwonlyargs.push(this.parameter(expression));
      fields.kwDefaults.push(this.defaultValue());
    } else this.positional();
  }

  private slash(): void {
    const { parser, fields } = this;
    if (this.hasStar) throw parser.error("/ must be ahead of *");
    if (fields.posonlyargs.length > 0) throw parser.error("/ may appear only once");
    if (fields.args.length === 0) {
      throw parser.peek().type === "," ? parser.error("at least one argument must precede /") : parser.noMatch();
    }
    parser.advance();
    if (parser.at("*")) throw parser.error("expected comma between / and *");
    fields.posonlyargs = fields.args;
    fields.args = [];
  }

  private star(): void {
    const { parser, closer } = this;
    if (this.hasStar) throw parser.error("* argument may appear only once");
    this.hasStar = true;
    const star = parser.advance();
    const next = parser.at(",") ? parser.peek() : parser.token;
    if (next.type === closer || (next.type === "**" && parser.at(","))) {
      throw parser.error("named arguments must follow bare *", parser.spanOf(closer === ")" ? star : next));
    }
    if (!parser.at(",")) this.fields.vararg = this.variadic("var-positional", starExpression);
  }

  private variadic(role: string, annotationRule: (parser: Parser) => Expression): Arg {
    const parameter = this.parameter(annotationRule);
    if (this.parser.at("=")) throw this.parser.error(`${role} argument cannot have default value`);
    return parameter;
  }

  private positional(): void {
    const { parser, fields } = this;
    const parameter = parser.at("(") ? this.parenthesized() : this.parameter(expression);
    const value = this.defaultValue();
    if (value !== null) fields.defaults.push(value);
    else if (fields.defaults.length > 0 && (parser.at(",") || parser.at(this.closer))) {
      throw parser.error("non-default argument follows default argument", parameter.span);
    }
    fields.args.push(parameter);
  }

  private parenthesized(): Arg {
    const { parser, fields } = this;
    if (parser.classic) {
      const unpacking = tupleParameter(parser, fields.args.length);
      this.unpackings.push(unpacking);
      return unpacking.parameter;
    }
    const span = parser.probe(() => {
      const start = parser.advance();
      parser.listUntil(")", () => this.parameter(expression));
      return parser.spanFrom(start);
    });
    if (span === null || fields.defaults.length > 0) throw parser.noMatch();
    const owner = this.closer === ")" ? "Function" : "Lambda expression";
    throw parser.error(`${owner} parameters cannot be parenthesized`, span);
  }

  /** NAME [':' annotation] */
  private parameter(annotationRule: (parser: Parser) => Expression): Arg {
    const { parser } = this;
    const start = parser.expect("name");
    const annotation = this.closer === ")" && parser.accept(":") ? annotationRule(parser) : null;
    return { kind: "Arg", arg: start.text, annotation, span: parser.spanFrom(start) };
  }

  /** ['=' expression] */
  private defaultValue(): Expression | null {
    const { parser } = this;
    if (!parser.at("=")) return null;
    if (parser.peek().type === ")" || parser.peek().type === ",") {
      throw parser.error("expected default value expression");
    }
    parser.advance();
    return expression(parser);
  }
}

/** ['[' type_parameter (',' type_parameter)* [','] ']'] */
export function typeParameters(parser: Parser): TypeParam[] {
  if (!parser.accept("[")) return [];
  if (parser.at("]")) throw parser.error("Type parameter list cannot be empty");
  return parser.listUntil("]", typeParameter);
}

/** NAME [':' expression] | '*' NAME | '**' NAME */
function typeParameter(parser: Parser): TypeParam {
  const start = parser.token;
  if (parser.accept("*") || parser.accept("**")) {
    const kind = start.type === "*" ? "TypeVarTuple" : "ParamSpec";
    const name = parser.name();
    if (parser.at(":")) throw parser.error(`cannot use bound with ${kind}`);
    return { kind, name, span: parser.spanFrom(start) };
  }
  const name = parser.name();
  return { kind: "TypeVar", name, bound: parser.accept(":") ? expression(parser) : null, span: parser.spanFrom(start) };
}
