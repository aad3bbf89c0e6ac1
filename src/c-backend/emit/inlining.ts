// Chooses the functions that the C compiler is made to inline, which it would judge too large by their slow paths.

import { isFrameCall } from "../../isa/flow.ts";
import { callSiteOf } from "./call-site.ts";
import type { Routine } from "./routine.ts";
import { isOperation, type Step } from "./steps.ts";
import type { FunctionScope } from "./writer.ts";

/** In operations. */
const LONGEST_LEAF = 12;
const MOST_UNROLLED = 100;

/**
 * - `leaf`: it calls none of the unit's functions and costs more to enter than to run, so direct callers get a copy.
 * - `unrolled`: it is short and calls itself, so each such call gets a copy, which calls the function again.
 */
export type Inlining = "leaf" | "unrolled" | null;

function calleesOf({ unit, routine }: FunctionScope, step: Step): Routine[] {
  if (isOperation(step, "JumpWithFrameDirect")) return [unit.codes[step.instruction.code].routine];
  return isFrameCall(step.instruction) ? unit.named(callSiteOf(routine, step).name).map((each) => each.routine) : [];
}

export function inliningOf(scope: FunctionScope): Inlining {
  const { unit, routine, isHot } = scope;
  const operations = routine.steps.filter(({ role }) => role === "operation");
  const isStraight = routine.code.kind === "function" && routine.loops.length === 0;
  if (unit.module.isLibrary || !isStraight || !operations.some(isHot)) return null;
  const callees = operations.flatMap((step) => calleesOf(scope, step));
  if (callees.length === 0) return operations.length <= LONGEST_LEAF ? "leaf" : null;
  const copies = callees.filter((callee) => callee === routine).length;
  return copies === callees.length && copies * operations.length <= MOST_UNROLLED ? "unrolled" : null;
}
