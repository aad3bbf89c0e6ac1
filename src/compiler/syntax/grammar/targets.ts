// Targets of assignment and deletion. They are parsed as expressions, then checked and marked here.

import type { Expression } from "../ast.ts";
import { bitwiseOr, starred, tupleOf } from "./expressions.ts";
import type { Parser } from "./parser.ts";

const DESCRIPTIONS: Record<Exclude<Expression["kind"], "Constant">, string> = {
  Attribute: "attribute",
  Await: "await expression",
  BinOp: "expression",
  BoolOp: "expression",
  Call: "function call",
  Compare: "comparison",
  Dict: "dict literal",
  DictComp: "dict comprehension",
  FormattedValue: "f-string expression",
  GeneratorExp: "generator expression",
  IfExp: "conditional expression",
  JoinedStr: "f-string expression",
  Lambda: "lambda",
  List: "list",
  ListComp: "list comprehension",
  Name: "name",
  NamedExpr: "named expression",
  Set: "set display",
  SetComp: "set comprehension",
  Slice: "slice",
  Starred: "starred",
  Subscript: "subscript",
  Tuple: "tuple",
  UnaryOp: "expression",
  Yield: "yield expression",
  YieldFrom: "yield expression",
};

/** What error messages call an expression. */
export function describe(node: Expression): string {
  if (node.kind !== "Constant") return DESCRIPTIONS[node.kind];
  const literal = node.value;
  if (literal.type === "bool") return literal.value ? "True" : "False";
  if (literal.type === "none") return "None";
  return literal.type === "ellipsis" ? "ellipsis" : "literal";
}

export function isSingleTarget(node: Expression): boolean {
  return node.kind === "Name" || node.kind === "Attribute" || node.kind === "Subscript";
}

/** Sets the context of a target and its parts. Returns the first part that cannot be a target, if any. */
export function markTarget(node: Expression, context: "Store" | "Del"): Expression | null {
  if (!("ctx" in node)) return node;
  node.ctx = context;
  if (node.kind === "Starred") return context === "Del" ? node : markTarget(node.value, context);
  if (node.kind !== "Tuple" && node.kind !== "List") return null;
  for (const element of node.elts) {
    const invalid = markTarget(element, context);
    if (invalid !== null) return invalid;
  }
  return null;
}

export function asTarget(parser: Parser, node: Expression, context: "Store" | "Del" = "Store"): Expression {
  const invalid = markTarget(node, context);
  if (invalid === null) return node;
  throw parser.error(`cannot ${context === "Del" ? "delete" : "assign to"} ${describe(invalid)}`, invalid.span);
}

/** star_targets 'in' */
export function loopTargets(parser: Parser): Expression {
  const target = asTarget(parser, tupleOf(parser, loopTarget));
  parser.expect("in");
  return target;
}

/** Stops short of comparisons, so as to leave the `in`. */
function loopTarget(parser: Parser): Expression {
  return parser.at("*") ? starred(parser, bitwiseOr) : bitwiseOr(parser);
}
