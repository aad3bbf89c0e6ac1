// Comprehensions, which are inlined in the frame around them, and generator expressions, which cannot be.

import type { Input, Span } from "../../../isa/code.ts";
import { ITERATOR } from "../../scopes/scope.ts";
import type { Comprehension, ExpressionOf } from "../../syntax/ast.ts";
import { buildCode, makeFunction, positionalSignature } from "../code-objects.ts";
import type { Context } from "../context.ts";
import { loadName, storeItem } from "../names.ts";
import { getIterator, iterate } from "../statements/loops.ts";
import { callWith } from "./calls.ts";
import { jumpWhen } from "./conditions.ts";
import { evaluate, evaluateAll } from "./evaluate.ts";
import { yieldValue } from "./generators.ts";

type Inlined = ExpressionOf<"ListComp" | "SetComp" | "DictComp">;

const FRAME_NAMES = { ListComp: "<listcomp>", SetComp: "<setcomp>", DictComp: "<dictcomp>" };

function runClauses(
  code: Context,
  clauses: readonly Comprehension[],
  iterator: Input,
  span: Span,
  add: () => void,
): void {
  const [{ target, isAsync, ifs }, ...inner] = clauses;
  iterate(code, { iterator, target, isAsync, span, revisitsLine: false }, (next) => {
    for (const condition of ifs) jumpWhen(code, condition, false, next, span);
    if (inner.length === 0) code.withTemporaries(add);
    else runClauses(code, inner, getIterator(code, inner[0].iter, inner[0].isAsync, span), span, add);
  });
}

export function inlineComprehension(code: Context, node: Inlined): Input {
  const { generators, span } = node;
  const iterator = code.save(getIterator(code, generators[0].iter, generators[0].isAsync, span));
  const start = code.position;
  const result = code.save(emptyResult(code, node));
  code.openComprehensions.push(FRAME_NAMES[node.kind]);
  code.inlined(code.unit.scopes.of(node), () => {
    runClauses(code, generators, iterator, span, () => addElement(code, node, result));
  });
  code.openComprehensions.pop();
  if (code.position > start) {
    code.comprehensions.push({ name: FRAME_NAMES[node.kind], span, start, end: code.position });
  }
  return code.quietly(span).load(result);
}

function emptyResult(code: Context, node: Inlined): Input {
  if (node.kind === "ListComp") return code.emit("MakeList", { items: [] });
  return code.primitive(node.kind === "SetComp" ? "set_new" : "dict_new");
}

function addElement(code: Context, node: Inlined, result: Input): void {
  const [first, second] = evaluateAll(code, node.kind === "DictComp" ? [node.key, node.value] : [node.elt]);
  code.quietly(node.span);
  if (node.kind === "ListComp") code.primitive("list_append", result, first);
  else if (node.kind === "SetComp") code.hook("add_to_set", result, first);
  else storeItem(code, result, first, second);
}

export function generatorExpression(code: Context, node: ExpressionOf<"GeneratorExp">): Input {
  const { generators, span } = node;
  const scope = code.unit.scopes.of(node);
  const iterator = code.save(getIterator(code, generators[0].iter, generators[0].isAsync, span));
  const index = buildCode(code, { scope, name: "<genexpr>", span, signature: positionalSignature(1) }, (inner) => {
    const yieldElement = () => yieldValue(inner, evaluate(inner, node.elt), span);
    runClauses(inner, generators, loadName(inner.at(span), ITERATOR), span, yieldElement);
  });
  return callWith(code, code.save(makeFunction(code, index, scope)), [iterator]);
}
