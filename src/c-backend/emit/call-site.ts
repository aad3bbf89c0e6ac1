// Reads a call off its step: what is called, by what name, and with which arguments.

import type { Code } from "../../isa/code.ts";
import type { Routine } from "./routine.ts";
import { isOperation, isVariable, type Source, type Step, slotVariable } from "./steps.ts";

export interface CallSite {
  readonly step: Step;
  readonly callee: Source;
  readonly context: Source | null;
  /** The last are those of the keywords. */
  readonly args: readonly Source[];
  /** The index of the first of them among the step's inputs. */
  readonly firstArgument: number;
  readonly keywords: readonly string[];
  /** The name of the global, attribute or variable that the callee probably came from. */
  readonly name: string | undefined;
  readonly isGlobal: boolean;
}

/** The name that an operation loads something by. */
export function loadedName({ code }: Routine, step: Step | undefined): string | undefined {
  if (isOperation(step, "LoadCell")) return code.body.variables[step.instruction.slot].name;
  const isLoad = isOperation(
    step,
    "LoadAddress",
    "LoadAttrIndex",
    "LoadAttr",
    "LoadAttrIndexContext",
    "LoadAddressContext",
    "LoadSuperContext",
  );
  return isLoad ? step.instruction.name : undefined;
}

export function callSiteOf(routine: Routine, step: Step): CallSite {
  const {
    inputs,
    origins: [origin],
    frame,
  } = step;
  const [callee] = inputs;
  const firstArgument = frame?.hasContext ? 2 : 1;
  const variable = isVariable(callee) ? routine.code.body.variables[callee - slotVariable(0)] : undefined;
  return {
    step,
    callee,
    context: frame?.hasContext ? inputs[1] : null,
    args: inputs.slice(firstArgument),
    firstArgument,
    keywords: frame?.keywords ?? [],
    name: loadedName(routine, origin) ?? variable?.name,
    isGlobal: isOperation(origin, "LoadAddress"),
  };
}

/**
 * For each parameter, which of `count` arguments it takes, or -1 for a positional one that is left to its default.
 * Null if the call needs more than that, or does not fit.
 */
export function placement({ signature, body }: Code, count: number, keywords: readonly string[]): number[] | null {
  const { positionalOnly, positional, keywordOnly, varargs, varkeywords } = signature;
  const unnamed = count - keywords.length;
  if (varargs || varkeywords || unnamed > positional) return null;
  const places = body.variables.slice(0, positional + keywordOnly).map(({ name }, index) => {
    if (index < unnamed) return index;
    return index >= positionalOnly && keywords.includes(name) ? unnamed + keywords.indexOf(name) : -1;
  });
  const isWhole = places.filter((place) => place >= 0).length === count && !places.includes(-1, positional);
  return isWhole ? places : null;
}
