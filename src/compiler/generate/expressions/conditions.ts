// Comparisons and Boolean operators: as values, and as jumps that make no bool.

import { type Input, type Span, VALUE } from "../../../isa/code.ts";
import type { ComparisonOperator, Expression, ExpressionOf } from "../../syntax/ast.ts";
import { foldItems, isTruthy } from "../constants.ts";
import type { Context } from "../context.ts";
import { Label } from "../emitter.ts";
import { constantOf, evaluate, evaluateAfter } from "./evaluate.ts";

const RICH_SYMBOLS = { Eq: "==", NotEq: "!=", Lt: "<", LtE: "<=", Gt: ">", GtE: ">=" } as const;

/** Where the outcome of one comparison is. */
type Outcome = "value" | "status" | "opposite status";

/** Jumps to a label if an expression's truth is `outcome`, and otherwise falls through. */
export function jumpWhen(code: Context, node: Expression, outcome: boolean, label: Label, span: Span): void {
  const constant = constantOf(code, node);
  if (constant !== null) {
    code.markLine(node.span);
    if (isTruthy(constant) === outcome) code.jump(label);
  } else if (node.kind === "UnaryOp" && node.op === "Not") {
    jumpWhen(code, node.operand, !outcome, label, span);
  } else if (node.kind === "BoolOp") {
    const decisive = node.op === "Or";
    const next = new Label();
    for (const operand of node.values.slice(0, -1)) {
      jumpWhen(code, operand, decisive, decisive === outcome ? label : next, span);
    }
    jumpWhen(code, node.values[node.values.length - 1], outcome, label, span);
    code.place(next);
  } else if (node.kind === "Compare") {
    const next = new Label();
    const last = compareChain(code, node, (each) => jumpOnOutcome(code, each, false, outcome ? next : label));
    jumpOnOutcome(code, last, outcome, label);
    code.place(next);
  } else {
    const operand = evaluate(code, node);
    code.at(span.line === node.span.line ? span : node.span).jumpIfTruth(operand, outcome, label);
  }
}

function jumpOnOutcome(code: Context, where: Outcome, outcome: boolean, label: Label): void {
  if (where === "value") code.jumpIfTruth(VALUE, outcome, label);
  else code.jumpIf(outcome === (where === "status"), label);
}

function loadOutcome(code: Context, where: Outcome): Input {
  return where === "value" ? VALUE : code.emit("LoadStatus", { negate: where === "opposite status" });
}

/** A list that is only searched or walked need not be made afresh each time, if it holds only constants. */
export function asIterable(node: Expression): Expression {
  return node.kind === "List" && foldItems(node.elts) !== null ? { ...node, kind: "Tuple" } : node;
}

/** Makes each comparison of a chain, calling `afterEach` for all but the last, whose outcome it returns. */
function compareChain(code: Context, node: ExpressionOf<"Compare">, afterEach: (where: Outcome) => void): Outcome {
  return code.withTemporaries(() => {
    const last = node.ops.length - 1;
    let previous = evaluate(code, node.left);
    for (let index = 0; index < last; index++) {
      const [left, right] = evaluateAfter(code, previous, [node.comparators[index]]);
      previous = code.hold(right);
      afterEach(compareOnce(code.at(node.span), node.ops[index], left, previous));
    }
    const operator = node.ops[last];
    const final = node.comparators[last];
    if (operator.endsWith("In") && searchConstantSet(code, previous, final, node.span)) {
      return operator === "In" ? "status" : "opposite status";
    }
    const [left, right] = evaluateAfter(code, previous, [operator.endsWith("In") ? asIterable(final) : final]);
    return compareOnce(code.at(node.span), operator, left, right);
  });
}

/**
 * Tests `item in {constants}` without making the set each time: an item of the constants' own type is sure to be
 * hashable, so searching a tuple gives the same answer. False, with nothing emitted, for any other container.
 */
function searchConstantSet(code: Context, input: Input, node: Expression, span: Span): boolean {
  const items = node.kind === "Set" ? foldItems(node.elts) : null;
  if (items?.kind !== "tuple" || items.value[0].kind === "tuple") return false;
  const item = code.at(span).hold(input);
  const [other, search] = [new Label(), new Label()];
  const plainType = code.save(code.primitive("type_of", code.constant(items.value[0])));
  code.emit("TestIdentity", { left: plainType, right: code.primitive("type_of", item) });
  code.jumpIf(false, other);
  code.load(code.constant(items));
  code.jump(search);
  code.place(other);
  evaluate(code, node);
  code.place(search);
  code.at(span).emit("TestContains", { item, container: VALUE });
  return true;
}

function compareOnce(code: Context, operator: ComparisonOperator, left: Input, right: Input): Outcome {
  switch (operator) {
    case "Is":
    case "IsNot":
      code.emit("TestIdentity", { left, right });
      return operator === "Is" ? "status" : "opposite status";
    case "In":
    case "NotIn":
      code.emit("TestContains", { item: left, container: right });
      return operator === "In" ? "status" : "opposite status";
    default:
      code.emit("Compare", { operator: RICH_SYMBOLS[operator], left, right });
      return "value";
  }
}

export function comparison(code: Context, node: ExpressionOf<"Compare">): Input {
  if (node.ops.length === 1) {
    const only = compareChain(code, node, () => {});
    return loadOutcome(code, only);
  }
  const result = code.temporary();
  const end = new Label();
  const last = compareChain(code, node, (each) =>
    code.jumpIfTruth(code.save(loadOutcome(code, each), result), false, end),
  );
  code.save(loadOutcome(code, last), result);
  code.place(end);
  return code.quietly().load(result);
}

export function booleanOperation(code: Context, node: ExpressionOf<"BoolOp">): Input {
  const result = code.temporary();
  const end = new Label();
  decide(code, node, result, end, end);
  code.place(end);
  return code.quietly().load(result);
}

/**
 * Leaves an operand in `result`, and jumps to a label if it has been tested on the way. An operand of nested operators
 * is thus tested once, as in CPython.
 */
function decide(code: Context, node: Expression, result: number, ifTrue: Label, ifFalse: Label): void {
  if (node.kind !== "BoolOp") {
    const value = evaluate(code, node);
    code.at(node.span).save(value, result);
    return;
  }
  const isOr = node.op === "Or";
  for (const operand of node.values.slice(0, -1)) {
    const next = new Label();
    decide(code, operand, result, isOr ? ifTrue : next, isOr ? next : ifFalse);
    code.quietly(node.span).jumpIfTruth(result, isOr, isOr ? ifTrue : ifFalse);
    code.place(next);
  }
  decide(code, node.values[node.values.length - 1], result, ifTrue, ifFalse);
}

export function negation(code: Context, node: ExpressionOf<"UnaryOp">): Input {
  const operand = evaluate(code, node.operand);
  code.at(node.span).emit("Test", { operand });
  return code.emit("LoadStatus", { negate: true });
}

export function conditional(code: Context, node: ExpressionOf<"IfExp">): Input {
  const otherwise = new Label();
  const end = new Label();
  const loadBranch = (branch: Expression) => {
    const value = evaluate(code, branch);
    code.at(branch.span).load(value);
  };
  jumpWhen(code, node.test, false, otherwise, node.span);
  loadBranch(node.body);
  code.jump(end);
  code.place(otherwise);
  loadBranch(node.orelse);
  code.place(end);
  return VALUE;
}
