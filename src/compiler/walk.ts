// The children of syntax nodes, and walks over them that use no recursion, since chains can be as long as the source.

import type { Arg, Arguments, Comprehension, Expression, Pattern, Statement } from "./syntax/ast.ts";

export const present = <Item>(items: readonly (Item | null)[]): Item[] => items.filter((item) => item !== null);

/** Parameters in the order of their slots. */
export function parametersOf(args: Arguments): Arg[] {
  return present([...args.posonlyargs, ...args.args, ...args.kwonlyargs, args.vararg, args.kwarg]);
}

const clauseParts = (clauses: readonly Comprehension[]): Expression[] =>
  clauses.flatMap((clause) => [clause.iter, clause.target, ...clause.ifs]);

/** The expressions directly inside another, in the order of evaluation. */
export function subexpressions(node: Expression): readonly Expression[] {
  switch (node.kind) {
    case "Constant":
    case "Name":
      return [];
    case "BoolOp":
    case "JoinedStr":
      return node.values;
    case "NamedExpr":
      return [node.value, node.target];
    case "BinOp":
      return [node.left, node.right];
    case "UnaryOp":
      return [node.operand];
    case "Lambda":
      return present([...node.args.defaults, ...node.args.kwDefaults, node.body]);
    case "IfExp":
      return [node.test, node.body, node.orelse];
    case "Dict":
      return present(node.keys.flatMap((key, index) => [key, node.values[index]]));
    case "Set":
    case "List":
    case "Tuple":
      return node.elts;
    case "ListComp":
    case "SetComp":
    case "GeneratorExp":
      return [...clauseParts(node.generators), node.elt];
    case "DictComp":
      return [...clauseParts(node.generators), node.key, node.value];
    case "Await":
    case "Yield":
    case "YieldFrom":
    case "Attribute":
    case "Starred":
      return present([node.value]);
    case "Compare":
      return [node.left, ...node.comparators];
    case "Call":
      return [node.func, ...node.args, ...node.keywords.map((keyword) => keyword.value)];
    case "FormattedValue":
      return present([node.value, node.formatSpec]);
    case "Subscript":
      return [node.value, node.slice];
    case "Slice":
      return present([node.lower, node.upper, node.step]);
  }
}

export function subpatterns(node: Pattern): readonly Pattern[] {
  if (node.kind === "MatchClass") return [...node.patterns, ...node.kwdPatterns];
  if (node.kind === "MatchAs") return present([node.pattern]);
  return "patterns" in node ? node.patterns : [];
}

/** The name that a pattern itself binds, leaving aside its subpatterns. */
export function capturedName(node: Pattern): string | null {
  if (node.kind === "MatchMapping") return node.rest;
  return node.kind === "MatchAs" || node.kind === "MatchStar" ? node.name : null;
}

/** The lists of statements directly inside a statement. */
export function suitesOf(node: Statement): Statement[][] {
  if (node.kind === "Match") return node.cases.map((each) => each.body);
  if (node.kind === "Try" || node.kind === "TryStar") {
    return [node.body, ...node.handlers.map((handler) => handler.body), node.orelse, node.finalbody];
  }
  if ("orelse" in node) return [node.body, node.orelse];
  return "body" in node ? [node.body] : [];
}

/** Visits each node, and then the children that the visit returns, depth first. */
export function walk<Node>(roots: readonly Node[], visit: (node: Node) => readonly Node[]): void {
  const pending = roots.toReversed();
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    const children = visit(node);
    for (let index = children.length - 1; index >= 0; index--) pending.push(children[index]);
  }
}

export const isFunctionDefinition = (node: Statement) =>
  node.kind === "FunctionDef" || node.kind === "AsyncFunctionDef";

/** The statements of one scope in source order, nested ones included. */
export function statementsOfScope(body: readonly Statement[]): Statement[] {
  const found: Statement[] = [];
  walk(body, (node) => {
    found.push(node);
    return isFunctionDefinition(node) || node.kind === "ClassDef" ? [] : suitesOf(node).flat();
  });
  return found;
}

/** Whether evaluating these expressions may yield or await. */
export function maySuspend(nodes: readonly Expression[]): boolean {
  let found = false;
  walk(nodes, (node) => {
    found ||= node.kind === "Await" || node.kind === "Yield" || node.kind === "YieldFrom";
    found ||= "generators" in node && node.generators.some((clause) => clause.isAsync);
    return found ? [] : subexpressions(node);
  });
  return found;
}

/** The string that opens a suite, as code points. */
export function docstringOf(body: readonly Statement[]): readonly number[] | null {
  const first = body.at(0);
  if (first?.kind !== "Expr" || first.value.kind !== "Constant") return null;
  return first.value.value.type === "str" ? first.value.value.value : null;
}
