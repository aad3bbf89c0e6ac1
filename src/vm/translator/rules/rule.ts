// A rule translates one instruction. It may guess from what the interpreter has seen, behind a guard, but what it
// generates must take the same steps as the interpreter: a path that runs no Python code there must run none here.

import type { InstructionName, InstructionOf } from "../../../isa/instructions.ts";
import type { Emitter } from "../emitter.ts";
import { ANY, type Fact, Held, type Reg } from "../facts.ts";

export type Rules = {
  readonly [Name in InstructionName]: (e: Emitter, instruction: InstructionOf<Name>) => void;
};

/** Completes an instruction that may run Python code, which leaves nothing in the other registers. */
export function give(e: Emitter, register: Reg, expression: string, fact: Fact = ANY): void {
  e.clearRegisters([register]);
  if (fact.held === Held.Constant || fact.held === Held.Deferred) e.know(register, fact);
  else e.set(register, expression, fact);
}

/** The same, for an expression that may give undefined. */
export function giveOutcome(e: Emitter, register: Reg, expression: string, fact: Fact = ANY): void {
  e.attempt(expression);
  give(e, register, "t", fact);
}
