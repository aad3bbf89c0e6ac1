// Writes an expression back as text, in the form that `from __future__ import annotations` stores.

import type { Arguments, ComparisonOperator, Comprehension, Expression, ExpressionOf, UnaryOperator } from "./ast.ts";
import { literalText } from "./literal-text.ts";
import { BINARY_OPERATORS } from "./operators.ts";

/** How tightly an expression binds. One that binds more loosely than its place requires is put in parentheses. */
enum Level {
  Tuple,
  Test,
  Or,
  And,
  Not,
  Compare,
  // From here to Power, a level is Compare plus the operator's precedence.
  BitOr,
  BitXor,
  BitAnd,
  Shift,
  Sum,
  Term,
  Factor,
  Power,
  Await,
  Atom,
}

const UNARY: Record<UnaryOperator, string> = { Invert: "~", Not: "not ", UAdd: "+", USub: "-" };
const COMPARISON: Record<ComparisonOperator, string> = {
  Eq: "==",
  NotEq: "!=",
  Lt: "<",
  LtE: "<=",
  Gt: ">",
  GtE: ">=",
  Is: "is",
  IsNot: "is not",
  In: "in",
  NotIn: "not in",
};

/** Text, an expression still to be written, or a run of both. */
type Part = string | { node: Expression; level: Level } | Part[];

export function unparse(expression: Expression): string {
  return write(at(expression));
}

/** Works from a stack, because a chain of operators or trailers can be too deep for recursion. */
function write(root: Part): string {
  let text = "";
  const pending = [root];
  for (let part = pending.pop(); part !== undefined; part = pending.pop()) {
    if (typeof part === "string") text += part;
    else if (Array.isArray(part)) for (const inner of part.toReversed()) pending.push(inner);
    else pending.push(levelOf(part.node) < part.level ? ["(", partsOf(part.node), ")"] : partsOf(part.node));
  }
  return text;
}

function at(node: Expression, level = Level.Test): Part {
  return { node, level };
}

function joined(parts: Part[], separator = ", "): Part {
  return parts.map((part, index) => (index === 0 ? part : [separator, part]));
}

function listed(nodes: Expression[]): Part {
  return joined(nodes.map((node) => at(node)));
}

function optional(prefix: string, node: Expression | null | undefined): Part {
  return node ? [prefix, at(node)] : "";
}

function levelOf(node: Expression): Level {
  switch (node.kind) {
    case "Tuple":
      return node.elts.length === 0 ? Level.Atom : Level.Tuple;
    case "NamedExpr":
      return Level.Tuple;
    case "Lambda":
    case "IfExp":
      return Level.Test;
    case "BoolOp":
      return node.op === "Or" ? Level.Or : Level.And;
    case "UnaryOp":
      return node.op === "Not" ? Level.Not : Level.Factor;
    case "Compare":
      return Level.Compare;
    case "BinOp":
      return Level.Compare + BINARY_OPERATORS[node.op].precedence;
    case "Await":
      return Level.Await;
    default:
      return Level.Atom;
  }
}

function partsOf(node: Expression): Part {
  const level = levelOf(node);
  switch (node.kind) {
    case "Name":
      return node.id;
    case "Constant":
      return literalText(node.value);
    case "BoolOp":
      return joined(
        node.values.map((value) => at(value, level + 1)),
        node.op === "Or" ? " or " : " and ",
      );
    case "NamedExpr":
      return [node.target.id, " := ", at(node.value, Level.Atom)];
    case "BinOp": {
      const [left, right] = node.op === "Pow" ? [level + 1, level] : [level, level + 1];
      return [at(node.left, left), ` ${BINARY_OPERATORS[node.op].symbol} `, at(node.right, right)];
    }
    case "UnaryOp":
      return [UNARY[node.op], at(node.operand, level)];
    case "Compare":
      return [
        at(node.left, level + 1),
        node.comparators.map((right, index) => [` ${COMPARISON[node.ops[index]]} `, at(right, level + 1)]),
      ];
    case "Lambda":
      return [lambdaHeader(node.args), ": ", at(node.body)];
    case "IfExp":
      return [at(node.body, Level.Or), " if ", at(node.test, Level.Or), " else ", at(node.orelse)];
    case "Tuple":
      return node.elts.length === 0 ? "()" : [listed(node.elts), node.elts.length === 1 ? "," : ""];
    case "List":
      return ["[", listed(node.elts), "]"];
    case "Set":
      return ["{", listed(node.elts), "}"];
    case "Dict":
      return ["{", joined(node.keys.map((key, index) => dictEntry(key, node.values[index]))), "}"];
    case "ListComp":
      return ["[", at(node.elt), node.generators.map(clause), "]"];
    case "SetComp":
      return ["{", at(node.elt), node.generators.map(clause), "}"];
    case "DictComp":
      return ["{", dictEntry(node.key, node.value), node.generators.map(clause), "}"];
    case "GeneratorExp":
      return ["(", at(node.elt), node.generators.map(clause), ")"];
    case "Await":
      return ["await ", at(node.value, Level.Atom)];
    case "Yield":
      return ["(yield", optional(" ", node.value), ")"];
    case "YieldFrom":
      return ["(yield from ", at(node.value), ")"];
    case "Call":
      return [at(node.func, Level.Atom), callArguments(node)];
    case "Attribute": {
      const isInteger = node.value.kind === "Constant" && node.value.value.type === "int";
      return [at(node.value, Level.Atom), isInteger ? " ." : ".", node.attr];
    }
    case "Subscript":
      return [at(node.value, Level.Atom), "[", at(node.slice, Level.Tuple), "]"];
    case "Slice":
      return [optional("", node.lower), ":", optional("", node.upper), optional(":", node.step)];
    case "Starred":
      return ["*", at(node.value, Level.BitOr)];
    case "JoinedStr":
    case "FormattedValue":
      return ["f", literalText({ type: "str", value: formattedText(node) })];
  }
}

function dictEntry(key: Expression | null, value: Expression): Part {
  return key === null ? ["**", at(value, Level.BitOr)] : [at(key), ": ", at(value)];
}

function clause({ isAsync, target, iter, ifs }: Comprehension): Part {
  const conditions = ifs.map((condition) => [" if ", at(condition, Level.Or)]);
  return [isAsync ? " async for " : " for ", at(target, Level.Tuple), " in ", at(iter, Level.Or), conditions];
}

function callArguments({ args, keywords }: ExpressionOf<"Call">): Part {
  if (args.length === 1 && keywords.length === 0 && args[0].kind === "GeneratorExp") return at(args[0]);
  const named = keywords.map(({ arg, value }) => [arg === null ? "**" : `${arg}=`, at(value)]);
  return ["(", joined([...args.map((value) => at(value)), ...named]), ")"];
}

function lambdaHeader({ posonlyargs, args, vararg, kwonlyargs, kwDefaults, kwarg, defaults }: Arguments): Part {
  const positional = [...posonlyargs, ...args];
  const required = positional.length - defaults.length;
  const parts: Part[] = positional.map(({ arg }, index) => [arg, optional("=", defaults[index - required])]);
  if (posonlyargs.length > 0) parts.splice(posonlyargs.length, 0, "/");
  if (vararg !== null || kwonlyargs.length > 0) parts.push(`*${vararg?.arg ?? ""}`);
  for (const [index, { arg }] of kwonlyargs.entries()) parts.push([arg, optional("=", kwDefaults[index])]);
  if (kwarg !== null) parts.push(`**${kwarg.arg}`);
  return [positional.length > 0 ? "lambda " : "lambda", joined(parts)];
}

/** The code points between the quotes of an f-string. */
function formattedText(node: Expression): number[] {
  if (node.kind === "JoinedStr") return node.values.flatMap(formattedText);
  if (node.kind === "Constant" && node.value.type === "str") {
    return node.value.value.flatMap((code) => (code === 0x7b || code === 0x7d ? [code, code] : [code]));
  }
  if (node.kind !== "FormattedValue") return [];
  const value = write(at(node.value, Level.Or));
  const head = `{${value.startsWith("{") ? " " : ""}${value}${node.conversion === null ? "" : `!${node.conversion}`}`;
  const specification = node.formatSpec === null ? [] : [0x3a, ...formattedText(node.formatSpec)];
  return [...Array.from(head, (character) => character.codePointAt(0) ?? 0), ...specification, 0x7d];
}
