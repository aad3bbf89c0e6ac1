// The `class` statement. Its body is a function that fills in the namespace that it is given.

import type { Input } from "../../../isa/code.ts";
import { Fault } from "../../fault.ts";
import { predictAttributes } from "../../predict-attributes.ts";
import { TYPE_PARAMETERS } from "../../scopes/scope.ts";
import type { StatementOf } from "../../syntax/ast.ts";
import { docstringOf } from "../../walk.ts";
import { buildCode, makeFunction, positionalSignature, returnValue } from "../code-objects.ts";
import { bool, strOfCodePoints } from "../constants.ts";
import type { Context } from "../context.ts";
import { callWith, checkKeywords, packKeywords } from "../expressions/calls.ts";
import { listDisplay, tupleDisplay } from "../expressions/displays.ts";
import type { Decoration } from "../kernel.ts";
import { loadName, storeName } from "../names.ts";
import { prepareAnnotations, withTypeParameters } from "./annotations.ts";
import { define, wholeSpan, withoutDocstring } from "./functions.ts";
import { generateSuite } from "./suite.ts";

type ClassDef = StatementOf<"ClassDef">;

export function classDefinition(code: Context, node: ClassDef): void {
  checkKeywords(node);
  define(code, node, (decoration) =>
    withTypeParameters(code.at(node.span), node.typeParams, (typeParameters) => {
      const { name } = decoration;
      const body = code.save(makeBody(code, node, name));
      const bases = code.hold(evaluateBases(code, node, typeParameters));
      if (code.inCore) return coreClass(code, node, decoration, body, bases);
      const keywords = node.keywords.length === 0 ? code.none : packKeywords(code, node.keywords, body, node.span);
      const hook = code.unit.options.classic ? "classic_build_class" : "build_class";
      return code.at(node.span).hook(hook, body, code.text(name), bases, keywords);
    }),
  );
}

function evaluateBases(code: Context, { bases, span }: ClassDef, typeParameters: Input | null): Input {
  if (typeParameters === null) return tupleDisplay(code, bases, span);
  const list = code.save(listDisplay(code, bases, span));
  code.primitive("list_append", list, code.hook("make_generic_base", typeParameters));
  return code.primitive("list_to_tuple", list);
}

function coreClass(code: Context, node: ClassDef, { name, final }: Decoration, body: Input, bases: Input): Input {
  if (node.keywords.length > 0) throw new Fault("a class in the core takes no keywords", node.keywords[0].span);
  const namespace = code.at(node.span).save(code.primitive("dict_new"));
  const returned = callWith(code, body, [namespace]);
  const cell = code.unit.scopes.of(node).variables.has("__class__") ? code.save(returned, body) : null;
  const made = code.primitive("core_class", code.text(name), bases, namespace, code.constant(bool(final)));
  if (cell === null) return made;
  const type = code.save(made, namespace);
  code.primitive("cell_store", cell, type);
  return code.load(type);
}

function makeBody(code: Context, node: ClassDef, name: string): Input {
  const scope = code.unit.scopes.of(node);
  const predictedAttributes = predictAttributes(node).map((attribute) => scope.mangle(attribute));
  const header = { scope, name, span: wholeSpan(node), signature: positionalSignature(1), predictedAttributes };
  const index = buildCode(code, header, (inner) => {
    if (!inner.inCore) describeClass(inner, node);
    generateSuite(inner, withoutDocstring(node.body));
    const variable = scope.variables.get("__class__");
    if (variable === undefined) return;
    const cell = inner.slotOf(variable);
    if (inner.inCore) returnValue(inner, cell, node.span);
    else storeName(inner.quietly(), "__classcell__", cell);
  });
  return makeFunction(code.at(node.span), index, scope);
}

function describeClass(code: Context, node: ClassDef): void {
  storeName(code, "__module__", loadName(code.at(wholeSpan(node)), "__name__"));
  storeName(code, "__qualname__", code.text(code.qualifiedName));
  if (node.typeParams.length > 0) storeName(code, "__type_params__", loadName(code, TYPE_PARAMETERS));
  prepareAnnotations(code);
  const docstring = docstringOf(node.body);
  if (docstring !== null) storeName(code.at(node.body[0].span), "__doc__", code.constant(strOfCodePoints(docstring)));
}
