// Collects the names in expressions, and checks where `yield`, `await` and `:=` may stand.

import { Fault } from "../fault.ts";
import type { Arguments, Expression, ExpressionOf, Span } from "../syntax/ast.ts";
import { parametersOf, present, subexpressions, walk } from "../walk.ts";
import type { Collector } from "./collector.ts";
import { ITERATOR, type Scope } from "./scope.ts";

type ComprehensionNode = ExpressionOf<"ListComp" | "SetComp" | "DictComp" | "GeneratorExp">;

const COMPREHENSION_NAMES = {
  ListComp: "list comprehension",
  SetComp: "set comprehension",
  DictComp: "dict comprehension",
  GeneratorExp: "generator expression",
};

export function collectExpressions(collector: Collector, nodes: readonly (Expression | null)[]): void {
  walk(present(nodes), (node) => visit(collector, node));
}

/** Records what a node itself does, and returns the children that are still to be visited. */
function visit(collector: Collector, node: Expression): readonly Expression[] {
  switch (node.kind) {
    case "Name":
      collectName(collector, node);
      return [];
    case "NamedExpr":
      collectExpressions(collector, [node.value]);
      collectNamedTarget(collector, node);
      return [];
    case "Lambda":
      collectExpressions(collector, [...node.args.defaults, ...node.args.kwDefaults]);
      collector.within(node, "function", () => {
        collectParameters(collector, node);
        collectExpressions(collector, [node.body]);
      });
      return [];
    case "ListComp":
    case "SetComp":
    case "DictComp":
    case "GeneratorExp":
      collectComprehension(collector, node);
      return [];
    case "Yield":
    case "YieldFrom":
      collectYield(collector, node);
      break;
    case "Await":
      collectAwait(collector.scope, node);
      break;
    case "Attribute":
      if (node.attr === "__debug__" && node.ctx === "Store") throw new Fault("cannot assign to __debug__", node.span);
      break;
  }
  return subexpressions(node);
}

export function collectParameters(collector: Collector, { args, span }: { args: Arguments; span: Span }): void {
  for (const parameter of parametersOf(args)) {
    collector.bind(parameter.arg, span);
    collector.parameter(parameter.arg, parameter.span);
  }
  for (const { arg } of [...args.posonlyargs, ...args.args]) collector.usage(arg).positional = true;
}

function collectName(collector: Collector, { id, ctx, span }: ExpressionOf<"Name">): void {
  if (ctx === "Load") {
    collector.read(id);
    return;
  }
  if (ctx === "Del" && id === "__debug__") throw new Fault("cannot delete __debug__", span);
  const usage = collector.bind(id, span);
  if (ctx === "Del") usage.deleted = true;
  if (usage.volatile && collector.scope.isComprehension) {
    throw new Fault(`comprehension inner loop cannot rebind assignment expression target '${id}'`, span);
  }
}

/** `:=` binds its name in the nearest scope that is no comprehension. */
function collectNamedTarget(collector: Collector, node: ExpressionOf<"NamedExpr">): void {
  const { id, span } = node.target;
  if (collector.inIterable) {
    throw new Fault("assignment expression cannot be used in a comprehension iterable expression", node.span);
  }
  let owner = collector.scope;
  for (; owner.isComprehension && owner.parent !== null; owner = owner.parent) {
    if (owner.usages.get(owner.mangle(id))?.bound) {
      throw new Fault(`assignment expression cannot rebind comprehension iteration variable '${id}'`, span);
    }
  }
  rejectInTypeScope(owner, "named expression", node);
  if (owner !== collector.scope && owner.kind === "class") {
    throw new Fault("assignment expression within a comprehension cannot be used in a class body", span);
  }
  const usage = collector.bind(id, span, owner);
  usage.volatile = true;
  collector.usage(id).volatile = true;
  if (owner !== collector.scope && owner.kind === "module") usage.declared ??= { as: "global", span };
}

function rejectInTypeScope(scope: Scope, what: string, node: Expression): void {
  if (scope.kind === "lazy" || scope.kind === "type parameters") {
    throw new Fault(`${what} cannot be used within the definition of a generic`, node.span);
  }
}

function collectYield(collector: Collector, node: ExpressionOf<"Yield" | "YieldFrom">): void {
  const { scope } = collector;
  rejectInTypeScope(scope, "yield expression", node);
  if (scope.isComprehension) throw new Fault(`'yield' inside ${scope.description}`, node.span);
  if (scope.kind !== "function") throw new Fault("'yield' outside function", node.span);
  if (node.kind === "YieldFrom" && scope.isAsync) throw new Fault("'yield from' inside async function", node.span);
  scope.yields = true;
}

function collectAwait(scope: Scope, node: Expression): void {
  rejectInTypeScope(scope, "await expression", node);
  if (scope.isComprehension) scope.isAsync = true;
  if (!scope.hasVariables) throw new Fault("'await' outside function", node.span);
  if (!scope.isAsync) throw new Fault("'await' outside async function", node.span);
}

function collectComprehension(collector: Collector, node: ComprehensionNode): void {
  const outer = collector.scope;
  const isGenerator = node.kind === "GeneratorExp";
  collectIterable(collector, node.generators[0].iter);
  collector.within(node, isGenerator ? "generator expression" : "comprehension", (scope) => {
    scope.description = COMPREHENSION_NAMES[node.kind];
    scope.yields = isGenerator;
    if (isGenerator) collector.parameter(ITERATOR, node.span);
    for (const [index, clause] of node.generators.entries()) {
      if (index > 0) collectIterable(collector, clause.iter);
      collectExpressions(collector, [clause.target, ...clause.ifs]);
      scope.isAsync ||= clause.isAsync;
    }
    collectExpressions(collector, node.kind === "DictComp" ? [node.key, node.value] : [node.elt]);
    if (isGenerator || !scope.isAsync) return;
    if (outer.isComprehension) outer.isAsync = true;
    if (!outer.isAsync) throw new Fault("asynchronous comprehension outside of an asynchronous function", node.span);
  });
}

function collectIterable(collector: Collector, node: Expression): void {
  const before = collector.inIterable;
  collector.inIterable = true;
  collectExpressions(collector, [node]);
  collector.inIterable = before;
}
