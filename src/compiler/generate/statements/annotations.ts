// Annotations and type parameters.

import type { Input } from "../../../isa/code.ts";
import { TYPE_PARAMETERS } from "../../scopes/scope.ts";
import type { Arguments, Expression, StatementOf, TypeParam } from "../../syntax/ast.ts";
import { unparse } from "../../syntax/unparse.ts";
import { present, subexpressions } from "../../walk.ts";
import { buildCode, makeFunction, positionalSignature, returnValue } from "../code-objects.ts";
import { int } from "../constants.ts";
import type { Context } from "../context.ts";
import { namedValues } from "../expressions/displays.ts";
import { evaluate } from "../expressions/evaluate.ts";
import { loadName, storeItem, storeName, unlessDefined } from "../names.ts";
import { assign } from "./assignments.ts";

const PARAMETER_KINDS = { TypeVar: 0, TypeVarTuple: 1, ParamSpec: 2 };

function annotationValue(code: Context, node: Expression): Input {
  if (code.unit.future.features.has("annotations")) return code.text(unparse(node));
  if (node.kind !== "Starred") return evaluate(code, node);
  const sequence = code.emit("Unpack", { sequence: evaluate(code, node.value), count: 1 });
  return code.emit("LoadElement", { sequence, index: 0 });
}

/** Gives a module or a class its `__annotations__`, if it needs them. */
export function prepareAnnotations(code: Context): void {
  if (!code.scope.hasAnnotations) return;
  unlessDefined(code, "__annotations__", () => storeName(code, "__annotations__", code.primitive("dict_new")));
}

export function annotatedAssignment(code: Context, node: StatementOf<"AnnAssign">): void {
  const { target, value, span } = node;
  if (value !== null) assign(code, target, evaluate(code, value));
  else for (const part of subexpressions(target)) evaluate(code, part);
  if (code.scope.hasVariables) return;
  const annotation = code.hold(annotationValue(code, node.annotation));
  if (target.kind !== "Name" || !node.simple) return;
  storeItem(code, loadName(code.at(span), "__annotations__"), code.text(code.scope.mangle(target.id)), annotation);
}

/** A dict of a function's annotations, or null if it has none. */
export function functionAnnotations(code: Context, args: Arguments, returns: Expression | null): Input | null {
  const parameters = present([...args.args, ...args.posonlyargs, args.vararg, ...args.kwonlyargs, args.kwarg]);
  const entries = [...parameters, { arg: "return", annotation: returns }].flatMap(({ arg, annotation }) =>
    annotation === null ? [] : [[code.scope.mangle(arg), () => annotationValue(code, annotation)] as const],
  );
  return entries.length === 0 ? null : namedValues(code, entries);
}

/** Generates code in the scope of some type parameters. It gets a tuple of them, or null if there are none. */
export function withTypeParameters(
  code: Context,
  nodes: readonly TypeParam[],
  generate: (all: Input | null) => Input,
): Input {
  if (nodes.length === 0) return generate(null);
  return code.inlined(code.unit.scopes.of(nodes), () => {
    const items = nodes.map((node) => {
      const hasBound = node.kind === "TypeVar" && node.bound !== null;
      const bound = hasBound ? lazyValue(code, node, node.name, node.bound) : code.none;
      code.at(node.span);
      const kind = code.constant(int(PARAMETER_KINDS[node.kind]));
      const parameter = code.save(code.hook("make_type_parameter", kind, code.text(node.name), bound));
      storeName(code, node.name, parameter);
      return parameter;
    });
    const all = code.save(code.emit("MakeTuple", { items }));
    storeName(code, TYPE_PARAMETERS, all);
    return generate(all);
  });
}

/** A function that computes a value when it is first needed. */
function lazyValue(
  code: Context,
  opener: TypeParam | StatementOf<"TypeAlias">,
  name: string,
  value: Expression | null,
): Input {
  const scope = code.unit.scopes.of(opener);
  const { span } = opener;
  const index = buildCode(code, { scope, name, span, signature: positionalSignature(0) }, (inner) =>
    returnValue(inner, evaluate(inner, value), span),
  );
  return makeFunction(code.at(span), index, scope);
}

export function typeAlias(code: Context, node: StatementOf<"TypeAlias">): void {
  const name = node.name.id;
  const alias = withTypeParameters(code.at(node.span), node.typeParams, (all) => {
    const parameters = all ?? code.constant({ kind: "tuple", value: [] });
    return code.hook("make_type_alias", code.text(name), parameters, lazyValue(code, node, name, node.value));
  });
  storeName(code, name, alias);
}
