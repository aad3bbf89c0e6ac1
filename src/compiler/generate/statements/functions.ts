// `def` and `lambda`, and the decorating and binding that `def` shares with `class`.

import type { Input, Signature, Span } from "../../../isa/code.ts";
import { type Arguments, type ExpressionOf, joinSpans, type Statement, type StatementOf } from "../../syntax/ast.ts";
import { docstringOf } from "../../walk.ts";
import { buildCode, makeFunction, returnValue } from "../code-objects.ts";
import { textOf } from "../constants.ts";
import type { Context } from "../context.ts";
import { callWith } from "../expressions/calls.ts";
import { namedValues, tupleDisplay } from "../expressions/displays.ts";
import { evaluate } from "../expressions/evaluate.ts";
import { type Decoration, readDecorators } from "../kernel.ts";
import { storeName } from "../names.ts";
import { functionAnnotations, withTypeParameters } from "./annotations.ts";
import { storeAttribute } from "./assignments.ts";
import { generateSuite } from "./suite.ts";

type Definition = StatementOf<"FunctionDef" | "AsyncFunctionDef" | "ClassDef">;

/** A definition's span, from its first decorator. */
export const wholeSpan = (node: Definition): Span => joinSpans(node.decoratorList.at(0)?.span ?? node.span, node.span);

export function withoutDocstring(body: readonly Statement[]): readonly Statement[] {
  return docstringOf(body) === null ? body : body.slice(1);
}

/** Evaluates a definition's decorators, applies them to what `make` gives, and binds the result. */
export function define(code: Context, node: Definition, make: (decoration: Decoration) => Input): void {
  const decoration = readDecorators(code, node);
  const decorators = decoration.decorators.map((each) => ({ span: each.span, input: code.hold(evaluate(code, each)) }));
  let value = code.withTemporaries(() => make(decoration));
  for (const { span, input } of decorators.toReversed()) {
    value = code.withTemporaries(() => callWith(code.at(span), input, [code.hold(value)]));
  }
  code.at(node.span);
  if (decoration.exported) {
    value = code.hold(value);
    if (decoration.name !== node.name) storeName(code, decoration.name, value);
    code.primitive("export_builtin", code.text(decoration.name), value);
  }
  storeName(code, node.name, value);
}

function signatureOf(args: Arguments): Signature {
  return {
    positionalOnly: args.posonlyargs.length,
    positional: args.posonlyargs.length + args.args.length,
    keywordOnly: args.kwonlyargs.length,
    varargs: args.vararg !== null,
    varkeywords: args.kwarg !== null,
  };
}

/** A tuple of defaults and a dict of keyword defaults, both held, and each None if there are none. */
function evaluateDefaults(code: Context, args: Arguments, span: Span): [Input, Input] {
  const defaults = args.defaults.length === 0 ? code.none : code.hold(tupleDisplay(code, args.defaults, span));
  const entries = args.kwonlyargs.flatMap(({ arg }, index) => {
    const node = args.kwDefaults[index];
    return node === null ? [] : [[code.scope.mangle(arg), () => evaluate(code, node)] as const];
  });
  return [defaults, entries.length === 0 ? code.none : code.hold(namedValues(code.at(span), entries))];
}

export function functionDefinition(code: Context, node: StatementOf<"FunctionDef" | "AsyncFunctionDef">): void {
  const scope = code.unit.scopes.of(node);
  // In the core, a program can ask only the built-ins for their docstrings.
  const docstring = code.inCore && !readDecorators(code, node).exported ? null : docstringOf(node.body);
  const header = {
    scope,
    span: wholeSpan(node),
    signature: signatureOf(node.args),
    doc: docstring === null ? null : textOf(docstring),
    builtin: code.inLibrary && code.scope.kind === "module",
  };
  define(code, node, ({ name }) => {
    const defaults = evaluateDefaults(code, node.args, node.span);
    return withTypeParameters(code.at(node.span), node.typeParams, (typeParameters) => {
      const dict = functionAnnotations(code, node.args, node.returns);
      const annotations = dict === null ? null : code.hold(dict);
      const index = buildCode(code, { ...header, name }, (inner) => generateSuite(inner, withoutDocstring(node.body)));
      const plain = makeFunction(code.at(node.span), index, scope, ...defaults);
      const annotated = annotations === null ? plain : code.hook("annotate_function", plain, annotations);
      if (typeParameters === null) return annotated;
      const generic = code.save(annotated);
      storeAttribute(code, generic, "__type_params__", typeParameters);
      return code.load(generic);
    });
  });
}

export function lambda(code: Context, node: ExpressionOf<"Lambda">): Input {
  const { args, body, span } = node;
  const scope = code.unit.scopes.of(node);
  const defaults = evaluateDefaults(code, args, span);
  const index = buildCode(code, { scope, name: "<lambda>", span, signature: signatureOf(args) }, (inner) =>
    returnValue(inner, evaluate(inner, body), body.span),
  );
  return makeFunction(code.at(span), index, scope, ...defaults);
}
