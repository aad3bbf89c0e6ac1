// Shortcuts that are worth writing out in generated code, where operands and results can stay unboxed.

import { type PrimitiveName, primitives } from "../../../isa/primitives/index.ts";
import { MAX_ITEMS } from "../../primitives/containers/arrays.ts";
import type { Shortcut } from "../../primitives/glue.ts";
import { tellsItsClass } from "../../primitives/objects/classes.ts";
import type { Class } from "../../values/class.ts";
import { Kind, None } from "../../values/kinds.ts";
import { Range } from "../../values/sequences.ts";
import { Seen } from "../../values/sorts.ts";
import { isKind } from "../../values/tests.ts";
import { choose } from "../choices.ts";
import { descentChoices } from "../classes.ts";
import type { Emitter } from "../emitter.ts";
import { BOOL, constantFact, deferredFact, only, RAW_FLOAT } from "../facts.ts";
import { expectReal, expectSort, fewLayouts, keptInt } from "../guards.ts";
import type { Operand } from "../variables.ts";
import { type Computed, INT, INT32, isUnsafe, REAL } from "./arithmetic.ts";
import { lengthOf } from "./subscripts.ts";

/** Given the sorts expected of the arguments, gives undefined, having generated nothing, if they do not suit. */
type Intrinsic = (e: Emitter, args: readonly Operand[], seen: readonly number[]) => Computed | undefined;

/** `min` and `max` keep the earlier of equal arguments, and of unordered ones. */
const extreme =
  (beats: "<" | ">"): Intrinsic =>
  (e, args, seen) => {
    const areInts = seen.every((sorts) => only(sorts, Seen.Int));
    if (!areInts && !seen.every((sorts) => sorts === Seen.Float)) return undefined;
    const [first, ...rest] = args.map((operand, index) => expectReal(e, operand, seen[index]));
    e.emit(`t = ${first}; ${rest.map((other) => `if (${other} ${beats} t) t = ${other};`).join(" ")}`);
    return { expression: "t", fact: areInts ? INT : RAW_FLOAT };
  };

const rounded =
  (method: string): Intrinsic =>
  (e, [operand], [seen]) => {
    if (!only(seen, REAL)) return undefined;
    const real = expectReal(e, operand, seen);
    if (only(seen, Seen.Int)) return { expression: real, fact: INT };
    e.guard(`(t = Math.${method}(${real}) + 0) !== t || ${isUnsafe("t")}`);
    return { expression: "t", fact: INT };
  };

/** Whether an object descends from a constant class or one of a constant tuple, if `isPlain` for all that were met. */
function descent(
  e: Emitter,
  [operand, { fact }]: readonly Operand[],
  isPlain: (cls: Class, wanted: Class) => boolean,
): Computed | undefined {
  const candidates = isKind(fact.constant, Kind.Tuple) ? fact.constant.items : [fact.constant];
  const wanted = candidates.filter((candidate) => isKind(candidate, Kind.Class));
  const layouts = fewLayouts(e.site.others);
  const isSuited = wanted.length === candidates.length && wanted.length > 0 && layouts.length > 0;
  if (!isSuited || !layouts.every(({ cls }) => wanted.every((ancestor) => isPlain(cls, ancestor)))) return undefined;
  e.guard(`(t = ${choose(descentChoices(e, operand, wanted), () => "undefined")}) === undefined`);
  return { expression: "t", fact: BOOL };
}

/** A range is seldom anything but looped over, so it is not made until something else wants it. */
const range: Intrinsic = (e, args, seen) => {
  const step = args.length === 3 ? args[2].fact.constant : 1;
  if (typeof step !== "number" || step === 0 || (step | 0) !== step) return undefined;
  if (!args.every((operand, index) => only(seen[index], INT32) || operand.fact.sort === Seen.Int)) return undefined;
  if ((e.site.left | e.site.right) & Seen.Large) return undefined;
  const ends = args.slice(0, 2).map((operand, index) => keptInt(e, operand, index === 0 ? "l" : "r"));
  e.guard(ends.map((end) => `(${end} | 0) !== ${end}`).join(" || "));
  const [start, stop] = ends.length === 1 ? ["0", ...ends] : ends;
  const exact = `new ${e.constant(Range)}(${start}, ${stop}, ${step})`;
  return { expression: "", fact: deferredFact({ exact, range: { start, stop, step } }, Seen.Range) };
};

const intrinsics: Partial<Record<PrimitiveName, Intrinsic>> = {
  plain_length(e, [operand], [seen]) {
    if (seen === Seen.Sized) {
      const value = `(${e.value(operand)})`;
      e.guard(`${value}.kind !== ${Kind.Dict} && ${value}.kind !== ${Kind.Set}`);
      return { expression: `${value}.size`, fact: INT };
    }
    if (lengthOf("", seen) === undefined) return undefined;
    return { expression: lengthOf(expectSort(e, operand, seen), seen) as string, fact: INT };
  },
  list_append(e, [list, item], [seen]) {
    if (seen !== Seen.List) return undefined;
    e.guard(`(w = ${expectSort(e, list, seen)}.items).length >= ${MAX_ITEMS}`);
    e.emit(`w.push(${e.value(item)});`);
    return { expression: "", fact: constantFact(None) };
  },
  plain_isinstance: (e, args) =>
    descent(e, args, (cls, wanted) => wanted.meta === e.machine.classes.type && tellsItsClass(e.machine, cls)),
  plain_matches: (e, args) => descent(e, args, (_, wanted) => wanted.isException),
  range_to: range,
  range_between: range,
  range_new: range,
  plain_min_of_two: extreme("<"),
  plain_min_of_three: extreme("<"),
  plain_max_of_two: extreme(">"),
  plain_max_of_three: extreme(">"),
  number_abs(e, [operand], [seen]) {
    if (seen !== Seen.Float && !only(seen, Seen.Int)) return undefined;
    return { expression: `Math.abs(${expectReal(e, operand, seen)})`, fact: seen === Seen.Float ? RAW_FLOAT : INT };
  },
  number_to_float: (e, [operand], [seen]) =>
    only(seen, REAL) ? { expression: expectReal(e, operand, seen), fact: RAW_FLOAT } : undefined,
  number_to_int: rounded("trunc"),
  number_floor: rounded("floor"),
  number_ceiling: rounded("ceil"),
  math_sqrt(e, [operand], [seen]) {
    if (!only(seen, REAL)) return undefined;
    e.guard(`!((t = Math.sqrt(${expectReal(e, operand, seen)})) < Infinity)`);
    return { expression: "t", fact: RAW_FLOAT };
  },
};

export function inlineShortcut(
  e: Emitter,
  shortcuts: readonly Shortcut[],
  args: readonly Operand[],
): Computed | undefined {
  const first = shortcuts.find(({ declaration }) => declaration.takes.length === args.length);
  const name = (Object.keys(intrinsics) as PrimitiveName[]).find((each) => primitives[each] === first?.declaration);
  if (name === undefined || e.isCautious) return undefined;
  const seen = args.map((operand, index) => e.expected(operand, index === 0 ? e.site.left : e.site.right));
  return intrinsics[name]?.(e, args, seen);
}
