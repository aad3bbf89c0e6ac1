// Evaluates simple expressions against a stopped executable, which has no compiler. It only ever reads.

import { CompileError } from "../../compiler/index.ts";
import type { ComparisonOperator, Expression, ExpressionOf, Literal } from "../../compiler/syntax/ast.ts";
import { parse } from "../../compiler/syntax/parse.ts";
import { TargetError } from "../target.ts";
import type { Description, Executable } from "./executable.ts";
import { arithmetic, describePlain, isTrue, order, plainOf, tooComplex } from "./plain-values.ts";
import { isContainer, valueText } from "./value-text.ts";

const PAGE = 1000;

export function parseExpression(source: string): Expression {
  try {
    const { body } = parse(source.trim(), { file: "<expression>" });
    return body.length === 1 && body[0].kind === "Expr" ? body[0].value : tooComplex();
  } catch (error) {
    throw error instanceof CompileError ? new TargetError(`SyntaxError: ${error.message}`) : error;
  }
}

function literal(value: Literal): Description {
  if (value.type === "none") return describePlain(null);
  if (value.type === "str") return describePlain(value.value.map((point) => String.fromCodePoint(point)).join(""));
  return value.type === "int" || value.type === "float" || value.type === "bool"
    ? describePlain(value.value)
    : tooComplex();
}

const isSame = (left: Description, right: Description): boolean =>
  left.kind === "constant"
    ? right.kind === "constant" && left.text === right.text
    : left.handle === right.handle && left.handle !== "";

/** Undefined where that could depend on `__eq__`. */
function areEqual(left: Description, right: Description): boolean | undefined {
  const difference = order(left, right);
  if (difference !== undefined) return difference === 0;
  if (isSame(left, right)) return true;
  const isSimple = (value: Description) => plainOf(value) !== undefined;
  const isNone = (value: Description) => plainOf(value) === null;
  return (isSimple(left) && isSimple(right)) || isNone(left) || isNone(right) ? false : undefined;
}

export class Evaluator {
  constructor(
    private readonly executable: Executable,
    private readonly lookUp: (name: string) => Promise<Description | undefined>,
  ) {}

  async evaluate(node: Expression): Promise<Description> {
    switch (node.kind) {
      case "Constant":
        return literal(node.value);
      case "Name":
        return (await this.lookUp(node.id)) ?? fail(`NameError: name '${node.id}' is not defined`);
      case "Attribute":
        return this.attribute(await this.evaluate(node.value), node.attr);
      case "Subscript":
        return this.item(await this.evaluate(node.value), await this.evaluate(node.slice));
      case "BinOp":
        return arithmetic(node.op, await this.evaluate(node.left), await this.evaluate(node.right));
      case "UnaryOp":
        if (node.op === "Not") return describePlain(!isTrue(await this.evaluate(node.operand)));
        return node.op === "USub"
          ? arithmetic("Mult", describePlain(-1n), await this.evaluate(node.operand))
          : tooComplex();
      case "BoolOp":
        return this.logical(node);
      case "Compare":
        return describePlain(await this.chain(node));
      case "Call":
        return this.length(node);
      default:
        return tooComplex();
    }
  }

  private async attribute(owner: Description, name: string): Promise<Description> {
    const own = await this.executable.attributes(owner);
    const found = own.get(name) ?? (await this.executable.attributes(own.get("__class__") ?? owner)).get(name);
    if (found?.type === "property" && owner.kind !== "class") tooComplex();
    return found ?? fail(`AttributeError: '${owner.type}' object has no stored attribute '${name}'`);
  }

  private async item(owner: Description, key: Description): Promise<Description> {
    if (owner.kind === "dict") {
      return (await this.search(owner, key, 0)) ?? fail(`KeyError: ${await valueText(this.executable, key)}`);
    }
    const [index, text] = [plainOf(key), plainOf(owner)];
    const isSequence = owner.kind === "list" || owner.kind === "tuple" || typeof text === "string";
    if (!isSequence || typeof index !== "bigint") return tooComplex();
    const { length = 0 } = owner;
    const position = Number(index) + (index < 0 ? length : 0);
    if (position < 0 || position >= length) fail(`IndexError: ${owner.type} index out of range`);
    if (typeof text === "string") return describePlain([...text][position]);
    return (await this.executable.items(owner, position, 1))[0][1];
  }

  /** The value of the first pair whose key (side 0) or value (side 1) is the one sought. */
  private async search(owner: Description, sought: Description, side: 0 | 1): Promise<Description | undefined> {
    if (plainOf(sought) === undefined) tooComplex();
    for (let start = 0; start < (owner.length ?? 0); start += PAGE) {
      const pair = (await this.executable.items(owner, start, PAGE)).find((each) => areEqual(each[side], sought));
      if (pair !== undefined) return pair[1];
    }
    return undefined;
  }

  private async logical({ op, values }: ExpressionOf<"BoolOp">): Promise<Description> {
    let value = await this.evaluate(values[0]);
    for (const next of values.slice(1)) if (isTrue(value) === (op === "And")) value = await this.evaluate(next);
    return value;
  }

  private async chain({ left, ops, comparators }: ExpressionOf<"Compare">): Promise<boolean> {
    let before = await this.evaluate(left);
    for (const [index, operator] of ops.entries()) {
      const after = await this.evaluate(comparators[index]);
      if (!(await this.compare(operator, before, after))) return false;
      before = after;
    }
    return true;
  }

  private async compare(operator: ComparisonOperator, left: Description, right: Description): Promise<boolean> {
    if (operator === "Is" || operator === "IsNot") return isSame(left, right) === (operator === "Is");
    if (operator === "In" || operator === "NotIn") return (await this.contains(right, left)) === (operator === "In");
    if (operator === "Eq" || operator === "NotEq") {
      return (areEqual(left, right) ?? tooComplex()) === (operator === "Eq");
    }
    const difference = order(left, right) ?? tooComplex();
    return { Lt: difference < 0, LtE: difference <= 0, Gt: difference > 0, GtE: difference >= 0 }[operator];
  }

  private async contains(owner: Description, sought: Description): Promise<boolean> {
    const [text, part] = [plainOf(owner), plainOf(sought)];
    if (typeof text === "string" && typeof part === "string") return text.includes(part);
    if (!isContainer(owner)) return tooComplex();
    return (await this.search(owner, sought, owner.kind === "dict" ? 0 : 1)) !== undefined;
  }

  private async length({ func, args, keywords }: ExpressionOf<"Call">): Promise<Description> {
    const isLength = func.kind === "Name" && func.id === "len" && args.length === 1 && keywords.length === 0;
    if (!isLength || (await this.lookUp("len")) !== undefined) tooComplex();
    return describePlain(BigInt((await this.evaluate(args[0])).length ?? tooComplex()));
  }
}

function fail(message: string): never {
  throw new TargetError(message);
}
