// Integer arithmetic that outgrows a double only to be cut down again, as in `(h * 16777619) & 0xffffffff` or
// `(a * b + c) % m`. The wide value is deferred, so that a mask or a modulus can do without the bigint.

import type { ArithmeticOperator } from "../../../isa/operators.ts";
import * as integers from "../../primitives/numbers/integers.ts";
import { Seen } from "../../values/sorts.ts";
import type { Emitter } from "../emitter.ts";
import { type Deferred, deferredFact, only, Reg } from "../facts.ts";
import { expectSort, keptInt } from "../guards.ts";
import type { Operand } from "../variables.ts";
import { INT } from "./arithmetic.ts";
import { give } from "./rule.ts";

export const EXACT: Partial<Record<ArithmeticOperator, unknown>> = {
  "+": integers.add,
  "-": integers.subtract,
  "*": integers.multiply,
  "<<": integers.shiftLeft,
  "|": integers.or,
  "^": integers.xor,
};

const wideOf = ({ fact }: Operand): Deferred | undefined => (fact.deferred?.low32 ? fact.deferred : undefined);

/** An operand as a deferred value. */
function asDeferred(e: Emitter, operand: Operand, side: string): Deferred {
  const wide = wideOf(operand);
  if (wide !== undefined) return wide;
  const name = keptInt(e, operand, side);
  return { exact: name, low32: name, modulo: (modulus) => `${e.constant(integers.moduloSmall)}(${name}, ${modulus})` };
}

function low32(operator: ArithmeticOperator, left: Deferred, right: Deferred): string {
  if (operator === "*") return `Math.imul(${left.low32}, ${right.low32})`;
  if (operator === "<<") return `(${right.exact} > 31 ? 0 : ${left.low32} << ${right.exact})`;
  return `((${left.low32} | 0) ${operator} (${right.low32} | 0))`;
}

/** The modulus is below 2**52, so that a sum of two remainders is exact. */
function modulo(e: Emitter, operator: ArithmeticOperator, left: Deferred, right: Deferred): Deferred["modulo"] {
  const [first, second] = [left.modulo, right.modulo];
  if (first === undefined || second === undefined) return undefined;
  if (operator === "*")
    return (by) => `${e.constant(integers.multiplyModuloSmall)}(${first(by)}, ${second(by)}, ${by})`;
  if (operator !== "+" && operator !== "-") return undefined;
  return (by) => `${e.constant(integers.moduloSmall)}(${first(by)} ${operator} ${second(by)}, ${by})`;
}

function reduce(e: Emitter, operator: ArithmeticOperator, wide: Deferred, right: Operand): boolean {
  const { constant } = right.fact;
  if (operator === "&" && typeof constant === "number" && constant >= 0 && constant <= 0xffffffff) {
    give(e, Reg.Value, `(${wide.low32} & ${constant}) >>> 0`, INT);
  } else if (operator === "%" && constant === 2 ** 32) give(e, Reg.Value, `${wide.low32} >>> 0`, INT);
  else if (operator === "%" && wide.modulo !== undefined && only(e.expected(right, e.site.right), Seen.Int)) {
    const modulus = expectSort(e, right, Seen.Int);
    e.guard(`${modulus} <= 0 || ${modulus} >= ${2 ** 52}`);
    give(e, Reg.Value, wide.modulo(modulus), INT);
  } else return false;
  return true;
}

/** Translates a binary operator that makes, extends or cuts down a wide value, and says whether it did. */
export function operateWide(e: Emitter, operator: ArithmeticOperator, left: Operand, right: Operand): boolean {
  const { site } = e;
  const [wideLeft, wideRight] = [wideOf(left), wideOf(right)];
  if (e.isCautious || (!wideLeft && !wideRight && !(site.result & Seen.BigInt))) return false;
  if (wideLeft !== undefined && reduce(e, operator, wideLeft, right)) return true;
  const isLeftInt = wideLeft !== undefined || only(e.expected(left, site.left), Seen.Int);
  const isRightInt = wideRight === undefined ? only(e.expected(right, site.right), Seen.Int) : operator !== "<<";
  if (EXACT[operator] === undefined || !isLeftInt || !isRightInt) return false;
  const first = asDeferred(e, left, "l");
  const second = asDeferred(e, right, "r");
  if (operator === "<<") e.guard(`${second.exact} < 0 || ${second.exact} > 64`);
  const deferred = {
    exact: `${e.constant(EXACT[operator])}(${first.exact}, ${second.exact})`,
    low32: low32(operator, first, second),
    modulo: modulo(e, operator, first, second),
  };
  give(e, Reg.Value, "", deferredFact(deferred));
  return true;
}
