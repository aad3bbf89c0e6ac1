// Arithmetic on ints and floats in generated code. Whatever would raise or outgrow its form fails a guard.

import type { ArithmeticOperator } from "../../../isa/operators.ts";
import { floatFloorDivide, floatModulo } from "../../primitives/numbers/floats.ts";
import * as integers from "../../primitives/numbers/integers.ts";
import { Seen } from "../../values/sorts.ts";
import type { Emitter } from "../emitter.ts";
import { Reason } from "../exits.ts";
import { type Fact, ofSort, only, RAW_FLOAT } from "../facts.ts";
import type { Operand } from "../variables.ts";

export const INT32 = Seen.Natural | Seen.Negative;
export const REAL = Seen.Int | Seen.Float;
export const INT = ofSort(Seen.Int);

export interface Computed {
  readonly expression: string;
  readonly fact: Fact;
}

/** An operand as a JavaScript number, with the sorts expected of it and its value if it is a constant int. */
export interface Term {
  readonly text: string;
  readonly seen: number;
  readonly constant: number | undefined;
}

export function term(text: string, seen: number, { fact }: Operand): Term {
  return { text, seen, constant: typeof fact.constant === "number" ? fact.constant : undefined };
}

export const isUnsafe = (value: string): string =>
  `${value} > ${Number.MAX_SAFE_INTEGER} || ${value} < ${Number.MIN_SAFE_INTEGER}`;

function unless(e: Emitter, failures: readonly (string | false)[]): void {
  const needed = failures.filter((failure) => failure !== false);
  if (needed.length > 0) e.guard(needed.join(" || "));
}

const isNotInt32 = ({ text, constant }: Term): string | false =>
  constant !== undefined && (constant | 0) === constant ? false : `(${text} | 0) !== ${text}`;
const isNotPositive = ({ text, constant }: Term): string | false => ((constant ?? 0) > 0 ? false : `${text} <= 0`);
const isZero = ({ text, constant }: Term): string | false => (constant ? false : `${text} === 0`);
const isNegative = ({ text, constant }: Term): string | false => ((constant ?? -1) >= 0 ? false : `${text} < 0`);

/** An exact sum or product. Testing for 32 bits, where that has been enough, lets V8 use machine integers. */
function checked(e: Emitter, expression: string, mayBeMinusZero: boolean): string {
  if (only(e.site.result, INT32)) e.guard(`(t = (u = ${expression}) | 0) !== u`);
  else e.guard(`(t = ${expression}${mayBeMinusZero ? " + 0" : ""}, ${isUnsafe("t")})`);
  return "t";
}

function viaHelper(e: Emitter, helper: (left: number, right: number) => unknown, left: Term, right: Term): string {
  e.guard(`typeof (t = ${e.constant(helper)}(${left.text}, ${right.text})) !== "number"`);
  return "t";
}

function divideInts(e: Emitter, operator: "//" | "%", left: Term, right: Term): string {
  const { text: a } = left;
  const { text: b } = right;
  if (only(left.seen | right.seen, Seen.Natural)) {
    unless(e, [isNegative(left), isNotPositive(right), operator === "//" && isNotInt32(left)]);
    return operator === "%" ? `${a} % ${b}` : `${a} / ${b} | 0`;
  }
  unless(e, [isZero(right)]);
  return `${e.constant(operator === "%" ? integers.moduloSmall : integers.floorDivideSmall)}(${a}, ${b})`;
}

function combineBits(e: Emitter, operator: "&" | "|" | "^", left: Term, right: Term): string {
  const plain = `${left.text} ${operator} ${right.text}`;
  const mask = operator === "&" ? (right.constant ?? left.constant ?? -1) : -1;
  if (mask >= 0 && mask <= 0xffffffff) return mask <= 0x7fffffff ? plain : `(${plain}) >>> 0`;
  if (only(left.seen | right.seen, INT32)) {
    unless(e, [isNotInt32(left), isNotInt32(right)]);
    return plain;
  }
  const helper = e.constant({ "&": integers.andSmall, "|": integers.orSmall, "^": integers.xorSmall }[operator]);
  const areWords = [left, right].map(({ text }) => `${text} >>> 0 === ${text}`).join(" && ");
  const other = `if (typeof (t = ${helper}(${left.text}, ${right.text})) !== "number") ${e.exitBefore(Reason.Surprise)}`;
  e.emit(`if (${areWords}) t = (${plain}) >>> 0; else ${other}`);
  return "t";
}

function shift(e: Emitter, operator: "<<" | ">>", left: Term, right: Term): string {
  const count = right.constant;
  if (count !== undefined && count >= 0 && count < 53) {
    if (operator === "<<") return checked(e, `${left.text} * ${2 ** count}`, false);
    if (count > 31 || !only(left.seen, INT32)) return `Math.floor(${left.text} / ${2 ** count})`;
    unless(e, [isNotInt32(left)]);
    return `${left.text} >> ${count}`;
  }
  unless(e, [`${right.text} >>> 6 !== 0`, isNotInt32(right)]);
  return viaHelper(e, operator === "<<" ? integers.shiftLeftSmall : integers.shiftRightSmall, left, right);
}

/** Whether `computeInts` has a way for this operator and right operand. */
export function suitsInts(operator: ArithmeticOperator, right: Operand): boolean {
  return operator === "**" ? right.fact.constant === 2 : operator !== "@";
}

export function computeInts(e: Emitter, operator: ArithmeticOperator, left: Term, right: Term): Computed {
  const int = (expression: string): Computed => ({ expression, fact: INT });
  switch (operator) {
    case "/":
      return computeFloats(e, operator, left, right);
    case "//":
    case "%":
      return int(divideInts(e, operator, left, right));
    case "&":
    case "|":
    case "^":
      return int(combineBits(e, operator, left, right));
    case "<<":
    case ">>":
      return int(shift(e, operator, left, right));
    case "**":
      return int(checked(e, `${left.text} * ${left.text}`, false));
    default:
      return int(checked(e, `${left.text} ${operator} ${right.text}`, operator === "*"));
  }
}

export function suitsFloats(operator: ArithmeticOperator, right: Operand): boolean {
  return operator === "**" ? right.fact.constant === 2 : ["+", "-", "*", "/", "//", "%"].includes(operator);
}

export function computeFloats(e: Emitter, operator: ArithmeticOperator, left: Term, right: Term): Computed {
  const float = (expression: string): Computed => ({ expression, fact: RAW_FLOAT });
  if (operator === "**") {
    e.guard(`(t = ${left.text} * ${left.text}) === Infinity`);
    return float("t");
  }
  if (operator === "/" || operator === "//" || operator === "%") unless(e, [isZero(right)]);
  if (operator !== "//" && operator !== "%") return float(`${left.text} ${operator} ${right.text}`);
  return float(`${e.constant(operator === "%" ? floatModulo : floatFloorDivide)}(${left.text}, ${right.text})`);
}
