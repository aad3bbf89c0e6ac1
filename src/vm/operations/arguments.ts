// Binding a call's arguments to parameters: the work of CheckFrame and FillDefaults.

import type { Machine } from "../machine.ts";
import { Dict } from "../values/dict.ts";
import type { Closure } from "../values/function.ts";
import type { Value } from "../values/index.ts";
import { Tuple } from "../values/sequences.ts";

export const NO_KEYWORDS: readonly string[] = [];

export function defaultFor(closure: Closure, position: number): Value | undefined {
  const { signature, body } = closure.routine.code;
  if (position >= signature.positional) return closure.keywordDefaults?.getName(body.variables[position].name);
  const defaults = closure.defaults?.items;
  const index = position - signature.positional + (defaults?.length ?? 0);
  return index < 0 ? undefined : defaults?.[index];
}

/**
 * Gives each parameter its argument, leaving unbound those that have a default; undefined if the arguments do not fit.
 * The last arguments are the values of the keywords.
 */
export function placeArguments(
  machine: Machine,
  closure: Closure,
  args: readonly Value[],
  keywords: readonly string[],
): (Value | undefined)[] | undefined {
  const { routine } = closure;
  const { positional, keywordOnly, varargs, varkeywords } = routine.code.signature;
  const given = args.length - keywords.length;
  if (given > positional && !varargs) return undefined;
  const placed: (Value | undefined)[] = [];
  for (let position = 0; position < positional + keywordOnly; position++) {
    placed.push(position < given && position < positional ? args[position] : undefined);
  }
  if (varargs) placed.push(new Tuple(args.slice(positional, given)));
  const surplus = varkeywords ? new Dict() : undefined;
  if (surplus !== undefined) placed.push(surplus);
  for (let index = 0; index < keywords.length; index++) {
    const position = machine.parameterTable.position(routine, keywords[index]);
    if (position === undefined ? surplus === undefined : placed[position] !== undefined) return undefined;
    if (position === undefined) surplus?.setName(keywords[index], args[given + index]);
    else placed[position] = args[given + index];
  }
  for (let position = given; position < positional; position++) {
    if (placed[position] === undefined && defaultFor(closure, position) === undefined) return undefined;
  }
  for (let position = positional; position < positional + keywordOnly; position++) {
    if (placed[position] === undefined && defaultFor(closure, position) === undefined) return undefined;
  }
  return placed;
}

export function fillDefaults(closure: Closure, slots: (Value | undefined)[], base: number): void {
  for (let position = 0; position < closure.routine.parameterCount; position++) {
    slots[base + position] ??= defaultFor(closure, position);
  }
}

/** The arguments as hooks take them: a tuple and a dict. */
export function packArguments(args: readonly Value[], keywords: readonly string[]): [Tuple, Dict] {
  const given = args.length - keywords.length;
  const named = new Dict();
  for (const [index, keyword] of keywords.entries()) named.setName(keyword, args[given + index]);
  return [new Tuple(args.slice(0, given)), named];
}
