// What the emitter knows for certain about variables at a point in a function.

import type { Variable } from "./steps.ts";

/**
 * - `small`: a small int. `bool`: True or False. `flonum`: a float that is not boxed.
 * - `double`: a float that is in the variable's C `double`, and not in its Value.
 * - A bigint: the first variable of a loop that counts in steps of this size.
 */
export type Fact = "small" | "bool" | "flonum" | "double" | bigint;
export type Facts = Map<Variable, Fact>;

export const isFloat = (fact: Fact | undefined): boolean => fact === "flonum" || fact === "double";

/** What holds whichever of two ways control came. */
export function common(one: Fact | undefined, other: Fact | undefined): Fact | undefined {
  if (one === other) return one;
  return isFloat(one) && isFloat(other) ? "double" : undefined;
}

export function commonFacts(one: Facts, other: Facts): Facts {
  const facts: Facts = new Map();
  for (const [variable, fact] of one) {
    const shared = common(fact, other.get(variable));
    if (shared !== undefined) facts.set(variable, shared);
  }
  return facts;
}

export function sameFacts(one: Facts, other: Facts): boolean {
  return one.size === other.size && [...one].every(([variable, fact]) => other.get(variable) === fact);
}

/** The C test that a Value meets a fact. */
export function testOf(fact: Fact, value: string): string {
  if (typeof fact === "bigint") return `${value} == RS_SMALL(${fact})`;
  return `rs_is_${fact === "double" ? "flonum" : fact}(${value})`;
}
