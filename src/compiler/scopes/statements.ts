// Collects the names in statements, and opens a scope for each function, class and list of type parameters.

import { Fault } from "../fault.ts";
import type {
  ExceptHandler,
  Expression,
  MatchCase,
  Pattern,
  Statement,
  StatementOf,
  TypeParam,
} from "../syntax/ast.ts";
import { capturedName, parametersOf, present, subexpressions, subpatterns, suitesOf, walk } from "../walk.ts";
import type { Collector } from "./collector.ts";
import { collectExpressions, collectParameters } from "./expressions.ts";
import { NAMESPACE, TYPE_PARAMETERS } from "./scope.ts";

/** Clauses are visited in their turn, since a `global` statement must come before every mention of its name. */
type Part = Statement | ExceptHandler | MatchCase;

export function collectStatements(collector: Collector, body: readonly Statement[]): void {
  walk<Part>(body, (node) => {
    if (node.kind === "FunctionDef" || node.kind === "AsyncFunctionDef") collectFunction(collector, node);
    else if (node.kind === "ClassDef") collectClass(collector, node);
    else {
      collectOwnNames(collector, node);
      collectExpressions(collector, expressionsOf(node));
      return partsOf(node);
    }
    return [];
  });
}

function partsOf(node: Part): readonly Part[] {
  if (node.kind === "ExceptHandler" || node.kind === "MatchCase") return node.body;
  if (node.kind === "Match") return node.cases;
  return "handlers" in node
    ? [...node.body, ...node.orelse, ...node.handlers, ...node.finalbody]
    : suitesOf(node).flat();
}

/** The expressions of a statement that need no special treatment. */
function expressionsOf(node: Part): (Expression | null)[] {
  switch (node.kind) {
    case "Return":
    case "Expr":
      return [node.value];
    case "Delete":
      return node.targets;
    case "Assign":
      return [node.value, ...node.targets];
    case "AugAssign":
    case "AnnAssign":
      return [node.target, node.value];
    case "For":
    case "AsyncFor":
      return [node.iter, node.target];
    case "While":
    case "If":
      return [node.test];
    case "With":
    case "AsyncWith":
      return node.items.flatMap((item) => [item.contextExpr, item.optionalVars]);
    case "Match":
      return [node.subject];
    case "MatchCase":
      return [node.guard];
    case "Raise":
      return [node.exc, node.cause];
    case "ExceptHandler":
      return [node.type];
    case "Assert":
      return [node.test, node.msg];
    default:
      return [];
  }
}

function collectOwnNames(collector: Collector, node: Part): void {
  switch (node.kind) {
    case "Global":
    case "Nonlocal":
      for (const name of node.names) collector.declare(name, node.kind === "Global" ? "global" : "nonlocal", node.span);
      break;
    case "Import":
    case "ImportFrom":
      for (const { name, asname, span } of node.names) {
        if (name !== "*") collector.bind(asname ?? name.split(".")[0], node.span);
        else if (collector.scope.kind !== "module") throw new Fault("import * only allowed at module level", span);
      }
      break;
    case "ExceptHandler":
      if (node.name !== null) collector.bind(node.name, node.span).deleted = true;
      break;
    case "MatchCase":
      collectPattern(collector, node.pattern);
      break;
    case "AnnAssign":
      collectAnnotatedTarget(collector, node);
      break;
    case "TypeAlias":
      collector.bind(node.name.id, node.span);
      withTypeParameters(collector, node.typeParams, () => collectLazy(collector, node, node.value));
      break;
  }
}

function collectPattern(collector: Collector, root: Pattern): void {
  walk([root], (node) => {
    const name = capturedName(node);
    if (name !== null) collector.bind(name, node.span);
    if (node.kind === "MatchValue") collectExpressions(collector, [node.value]);
    if (node.kind === "MatchMapping") collectExpressions(collector, node.keys);
    if (node.kind === "MatchClass") collectExpressions(collector, [node.cls]);
    return subpatterns(node);
  });
}

function collectAnnotatedTarget(collector: Collector, node: StatementOf<"AnnAssign">): void {
  collector.scope.hasAnnotations = true;
  collectAnnotations(collector, [node.annotation]);
  if (node.target.kind !== "Name" || !node.simple) return;
  const usage = collector.usage(node.target.id);
  if (usage.declared !== undefined && collector.scope.kind !== "module") {
    throw new Fault(`annotated name '${node.target.id}' can't be ${usage.declared.as}`, node.span);
  }
  usage.annotated = true;
}

const NOT_IN_ANNOTATIONS: Partial<Record<Expression["kind"], string>> = {
  Yield: "yield expression",
  YieldFrom: "yield expression",
  Await: "await expression",
  NamedExpr: "named expression",
};

function collectAnnotations(collector: Collector, annotations: readonly (Expression | null)[]): void {
  if (!collector.postponesAnnotations) {
    collectExpressions(collector, annotations);
    return;
  }
  walk(present(annotations), (node) => {
    const what = NOT_IN_ANNOTATIONS[node.kind];
    if (what !== undefined) throw new Fault(`'${what}' can not be used within an annotation`, node.span);
    return node.kind === "Lambda" ? [] : subexpressions(node);
  });
}

function collectFunction(collector: Collector, node: StatementOf<"FunctionDef" | "AsyncFunctionDef">): void {
  collector.bind(node.name, node.span);
  collectExpressions(collector, [...node.decoratorList, ...node.args.defaults, ...node.args.kwDefaults]);
  withTypeParameters(collector, node.typeParams, () => {
    collectAnnotations(collector, [...parametersOf(node.args).map((each) => each.annotation), node.returns]);
    collector.within(node, "function", (scope) => {
      scope.isAsync = node.kind === "AsyncFunctionDef";
      collectParameters(collector, node);
      collectStatements(collector, node.body);
    });
  });
}

function collectClass(collector: Collector, node: StatementOf<"ClassDef">): void {
  collector.bind(node.name, node.span);
  collectExpressions(collector, node.decoratorList);
  withTypeParameters(collector, node.typeParams, () => {
    collectExpressions(collector, [...node.bases, ...node.keywords.map((keyword) => keyword.value)]);
    const collectBody = () => {
      collector.scope.variable(NAMESPACE);
      if (node.typeParams.length > 0) collector.read(TYPE_PARAMETERS);
      collectStatements(collector, node.body);
    };
    collector.within(node, "class", collectBody, node.name);
  });
}

function withTypeParameters(collector: Collector, parameters: readonly TypeParam[], collect: () => void): void {
  if (parameters.length === 0) {
    collect();
    return;
  }
  collector.within(parameters, "type parameters", () => {
    collector.bind(TYPE_PARAMETERS, parameters[0].span);
    for (const parameter of parameters) {
      if (collector.usage(parameter.name).bound) {
        throw new Fault(`duplicate type parameter '${parameter.name}'`, parameter.span);
      }
      collector.bind(parameter.name, parameter.span);
      if (parameter.kind === "TypeVar" && parameter.bound !== null) collectLazy(collector, parameter, parameter.bound);
    }
    collect();
  });
}

function collectLazy(collector: Collector, opener: object, value: Expression): void {
  collector.within(opener, "lazy", () => collectExpressions(collector, [value]));
}
