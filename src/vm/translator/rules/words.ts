// Arithmetic on bigints that is about to be cut down to 64 bits, as in `(h ^ byte) * prime & mask`. The steps are
// deferred and then written as one expression under `BigInt.asUintN`, which V8 works out in machine words.

import type { ArithmeticOperator } from "../../../isa/operators.ts";
import { normalize, toBig } from "../../primitives/numbers/integers.ts";
import { Seen } from "../../values/sorts.ts";
import type { Emitter } from "../emitter.ts";
import { type Deferred, deferredFact, only, Reg } from "../facts.ts";
import type { Operand } from "../variables.ts";
import { give } from "./rule.ts";
import { EXACT } from "./wide.ts";

const WORDS = 1n << 64n;
/** How many instructions ahead the cut may come. */
const FARTHEST_CUT = 12;

function isCutSoon({ routine, pc }: Emitter): boolean {
  return routine.sites
    .slice(pc + 1, pc + 1 + FARTHEST_CUT)
    .some(({ operator, left }) => left & Seen.BigInt && (operator?.symbol === "&" || operator?.symbol === "%"));
}

function asDeferred(e: Emitter, operand: Operand, side: string): Deferred {
  const { deferred, constant } = operand.fact;
  if (deferred?.low64 !== undefined) return deferred;
  if (typeof constant === "number" || typeof constant === "bigint") {
    return { exact: e.constant(constant), low64: `${BigInt.asUintN(64, BigInt(constant))}n` };
  }
  const name = e.variables.local(`${side}${e.pc}`);
  e.emit(`${name} = ${e.value(operand)};`);
  e.guard(`typeof ${name} !== "bigint" && typeof ${name} !== "number"`);
  return { exact: name, low64: `${e.constant(toBig)}(${name})` };
}

/** Translates a binary operator that makes, extends or cuts down such a value, and says whether it did. */
export function operateOnWords(e: Emitter, operator: ArithmeticOperator, left: Operand, right: Operand): boolean {
  const { site } = e;
  const { constant } = right.fact;
  const areInts = only(site.left | site.right, Seen.Int | Seen.BigInt);
  if (e.isCautious || !areInts || !((site.left | site.right) & Seen.BigInt)) return false;
  if ((operator === "&" && constant === WORDS - 1n) || (operator === "%" && constant === WORDS)) {
    give(e, Reg.Value, `${e.constant(normalize)}(BigInt.asUintN(64, ${asDeferred(e, left, "l").low64}))`);
    return true;
  }
  const isShortShift = typeof constant === "number" && constant >= 0 && constant < 64;
  if (EXACT[operator] === undefined || (operator === "<<" && !isShortShift) || !isCutSoon(e)) return false;
  const [first, second] = [asDeferred(e, left, "l"), asDeferred(e, right, "r")];
  const exact = `${e.constant(EXACT[operator])}(${first.exact}, ${second.exact})`;
  give(e, Reg.Value, "", deferredFact({ exact, low64: `(${first.low64} ${operator} ${second.low64})` }));
  return true;
}
