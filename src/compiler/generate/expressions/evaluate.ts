// Generates code for expressions.

import { type Constant, type Input, VALUE } from "../../../isa/code.ts";
import { Fault } from "../../fault.ts";
import type { BinaryOperator, Expression, ExpressionOf } from "../../syntax/ast.ts";
import { BINARY_OPERATORS } from "../../syntax/operators.ts";
import { isClassicAttribute, loadClassicAttribute } from "../classic.ts";
import { foldConstant } from "../constants.ts";
import type { Context } from "../context.ts";
import { kernelConstant } from "../kernel.ts";
import { boundSlot, loadName, storeName } from "../names.ts";
import { fromAttributeName } from "../spans.ts";
import { lambda } from "../statements/functions.ts";
import { applyCall, callHead, specialCall } from "./calls.ts";
import { generatorExpression, inlineComprehension } from "./comprehensions.ts";
import { booleanOperation, comparison, conditional, negation } from "./conditions.ts";
import { dictDisplay, formattedString, formattedValue, listDisplay, setDisplay, tupleDisplay } from "./displays.ts";
import { awaitValue, yieldFrom, yieldValue } from "./generators.ts";

const UNARY_SYMBOLS = { Invert: "~", UAdd: "+", USub: "-" } as const;

/** An expression that starts by evaluating another, its head. */
type Link = ExpressionOf<"BinOp" | "Attribute" | "Subscript" | "Call">;

export function constantOf(code: Context, node: Expression): Constant | null {
  return foldConstant(node) ?? kernelConstant(code, node);
}

/** Whether an expression is an input as it stands, so that evaluating it emits nothing. */
export function isDirect(code: Context, node: Expression | null): boolean {
  if (node === null || constantOf(code, node) !== null) return true;
  return node.kind === "Name" && boundSlot(code, node.id) !== null;
}

/** A missing expression is None. Chains of operators and trailers are walked with a loop, from the inside out. */
export function evaluate(code: Context, root: Expression | null): Input {
  if (root === null) return code.none;
  const links: Link[] = [];
  let node = root;
  let input = evaluateWhole(code, node);
  while (input === null) {
    const link = node as Link;
    links.push(link);
    node = headOf(code, link);
    input = evaluateWhole(code, node);
  }
  return links.reduceRight((head, link) => code.withTemporaries(() => applyLink(code, link, head)), input);
}

/** Evaluates expressions in order, so that all their inputs can be used at once. The caller frees the temporaries. */
export function evaluateAll(code: Context, nodes: readonly (Expression | null)[]): Input[] {
  const lastEmitting = nodes.findLastIndex((node) => !isDirect(code, node));
  return nodes.map((node, index) => (index < lastEmitting ? code.hold(evaluate(code, node)) : evaluate(code, node)));
}

/** As `evaluateAll`, after an input that is already computed. */
export function evaluateAfter(code: Context, first: Input, nodes: readonly Expression[]): Input[] {
  const held = nodes.every((node) => isDirect(code, node)) ? first : code.hold(first);
  return [held, ...evaluateAll(code, nodes)];
}

function headOf(code: Context, link: Link): Expression {
  if (link.kind === "Call") return callHead(code, link);
  return link.kind === "BinOp" ? link.left : link.value;
}

function applyLink(code: Context, link: Link, head: Input): Input {
  switch (link.kind) {
    case "BinOp": {
      const [left, right] = evaluateAfter(code, head, [link.right]);
      return arithmetic(code.at(code.unit.source.operatorSpan(link)), link.op, left, right, false);
    }
    case "Attribute":
      code.at(fromAttributeName(link.span, link));
      if (isClassicAttribute(code, link.attr)) return loadClassicAttribute(code, head, link.attr);
      return code.emit("LoadAttrIndex", { object: head, name: code.scope.mangle(link.attr) });
    case "Subscript": {
      const [object, key] = evaluateAfter(code, head, [link.slice]);
      return code.at(code.unit.source.subscriptSpan(link)).emit("LoadItem", { object, key });
    }
    case "Call":
      return applyCall(code, link, head);
  }
}

export function arithmetic(code: Context, op: BinaryOperator, left: Input, right: Input, inPlace: boolean): Input {
  const { options, future } = code.unit;
  if (op === "Div" && options.classic && !future.features.has("division")) {
    return code.hook("classic_divide", left, right);
  }
  const { symbol } = BINARY_OPERATORS[op];
  return code.emit("Binary", { operator: inPlace ? `${symbol}=` : symbol, left, right });
}

/** Null, with nothing emitted, for a link. */
function evaluateWhole(code: Context, node: Expression): Input | null {
  const constant = constantOf(code, node);
  if (constant !== null) return code.constant(constant);
  return code.withTemporaries(() => evaluateByKind(code, node));
}

function evaluateByKind(code: Context, node: Expression): Input | null {
  switch (node.kind) {
    case "BinOp":
    case "Attribute":
    case "Subscript":
      return null;
    case "Call":
      return specialCall(code, node);
    case "Name":
      return loadName(code.at(node.span), node.id);
    case "Constant":
      return imaginary(code, node);
    case "NamedExpr": {
      const value = code.hold(evaluate(code, node.value));
      storeName(code.at(node.target.span), node.target.id, value);
      return code.load(value);
    }
    case "UnaryOp": {
      if (node.op === "Not") return negation(code, node);
      const operand = evaluate(code, node.operand);
      return code.at(node.span).emit("Unary", { operator: UNARY_SYMBOLS[node.op], operand });
    }
    case "Slice": {
      const [start, stop, step] = evaluateAll(code, [node.lower, node.upper, node.step]);
      return code.at(node.span).emit("MakeSlice", { start, stop, step });
    }
    case "BoolOp":
      return booleanOperation(code, node);
    case "Compare":
      return comparison(code, node);
    case "IfExp":
      return conditional(code, node);
    case "Lambda":
      return lambda(code, node);
    case "List":
      return listDisplay(code, node.elts, node.span);
    case "Tuple":
      return tupleDisplay(code, node.elts, node.span);
    case "Set":
      return setDisplay(code, node);
    case "Dict":
      return dictDisplay(code, node);
    case "JoinedStr":
      return formattedString(code, node);
    case "FormattedValue":
      return formattedValue(code, node);
    case "ListComp":
    case "SetComp":
    case "DictComp":
      return inlineComprehension(code, node);
    case "GeneratorExp":
      return generatorExpression(code, node);
    case "Await": {
      const value = evaluate(code, node.value);
      return awaitValue(code.at(node.span), value, node.span);
    }
    case "Yield":
      return yieldValue(code, evaluate(code, node.value), node.span);
    case "YieldFrom":
      return yieldFrom(code, evaluate(code, node.value), node.span);
    case "Starred":
      throw new Fault("can't use starred expression here", node.span);
  }
}

/** The one kind of literal that is no constant. */
function imaginary(code: Context, { value, span }: ExpressionOf<"Constant">): Input {
  if (value.type !== "imaginary") return VALUE;
  return code.at(span).hook("make_imaginary", code.constant({ kind: "float", value: value.value }));
}
