// Generated calls: of primitives, of functions whose code is known, and of anything else.

import type { ParameterType, Primitive, ResultType } from "../../isa/primitives/declare.ts";
import { primitives } from "../../isa/primitives/index.ts";
import { defaultFor, NO_KEYWORDS } from "../operations/arguments.ts";
import { callFunction } from "../operations/calls.ts";
import { parameterKinds, type Shortcut } from "../primitives/glue.ts";
import type { Routine } from "../routine.ts";
import { ABSENT, Dict } from "../values/dict.ts";
import type { Closure } from "../values/function.ts";
import type { Value } from "../values/index.ts";
import { DECLINED, type Kind, None } from "../values/kinds.ts";
import { Tuple } from "../values/sequences.ts";
import { Seen } from "../values/sorts.ts";
import { isFunction } from "../values/tests.ts";
import { all, type Choice, choose } from "./choices.ts";
import { CachedLookup, classOfArgument } from "./classes.ts";
import type { Emitter } from "./emitter.ts";
import { ANY, constantFact, type Fact, ofSort } from "./facts.ts";
import { isSort } from "./guards.ts";
import { NameHint } from "./name-hint.ts";
import type { Operand } from "./variables.ts";

const SORTS: Partial<Record<ResultType, Seen>> = {
  bool: Seen.Bool,
  index: Seen.Int,
  list: Seen.List,
  tuple: Seen.Tuple,
  bytearray: Seen.ByteArray,
  range: Seen.Range,
};

/** The usual form of an argument of a primitive. Other forms, such as a subclass's instance, take the general path. */
function convert(e: Emitter, type: ParameterType, operand: Operand): Choice {
  const { sort } = e.current(operand).fact;
  if (type === "float" || type === "real") {
    const isNumber = sort === Seen.Float || (sort === Seen.Int && type === "real");
    if (isNumber) return { condition: "true", expression: e.variables.raw(e.current(operand)) };
    const [isFloat, value] = [isSort(e, operand, Seen.Float), `(${e.value(operand)})`];
    if (type === "float" || sort !== 0) return { condition: isFloat, expression: `${value}.value` };
    const isInt = isSort(e, operand, Seen.Int);
    return { condition: `(${isInt} || ${isFloat})`, expression: `(${isInt} ? ${value} : ${value}.value)` };
  }
  const expression = e.value(operand);
  if (type === "value") return { condition: "true", expression };
  if (type === "int" && sort === 0) {
    return { condition: `(typeof ${expression} === "number" || typeof ${expression} === "bigint")`, expression };
  }
  const wanted = type === "str" ? Seen.Str : type === "int" ? Seen.Int : SORTS[type];
  const mayWrap =
    type === "dict" || ((type === "list" || type === "tuple") && sort === 0 && (e.site.left & Seen.Instance) !== 0);
  if (wanted !== undefined && !mayWrap) return { condition: isSort(e, operand, wanted), expression };
  const kind: Kind = parameterKinds[type as keyof typeof parameterKinds];
  const isExact = `(${expression}).kind === ${kind}`;
  if (!mayWrap) return { condition: isExact, expression };
  // Subclasses of dict, such as defaultdict, are as common in hot loops as dict itself; of list and tuple, where met.
  const wraps = `(${expression}).layout?.cls.wraps && (${expression}).s0.kind === ${kind}`;
  return { condition: `(${isExact} || ${wraps})`, expression: `(${isExact} ? ${expression} : (${expression}).s0)` };
}

/** The primitives that nearly all library code leans on, written out so that each use has its own inline caches. */
function writtenOut(e: Emitter, declaration: Primitive, args: readonly Operand[], first: string): string | undefined {
  if (declaration === primitives.type_of) return classOfArgument(e, args[0]);
  if (declaration === primitives.unwrap) return `((${first}).layout?.cls.wraps ? (${first}).s0 : ${first})`;
  const name = declaration === primitives.class_lookup ? args[1].fact.constant : undefined;
  return typeof name === "string" ? `${e.constant(new CachedLookup(name))}.in(${first})` : undefined;
}

export function primitiveCall(e: Emitter, { declaration, run }: Shortcut, args: readonly Operand[]): Choice {
  const converted = args.map((operand, index) => convert(e, declaration.takes[index], operand));
  const values = converted.map(({ expression }) => expression);
  return {
    condition: all(converted.map(({ condition }) => condition)),
    expression: writtenOut(e, declaration, args, values[0]) ?? `${e.constant(run)}(${["m", ...values].join(", ")})`,
  };
}

export function factOfResult({ declaration: { gives, declines } }: Shortcut): Fact {
  if (declines) return ANY;
  return gives === "none" ? constantFact(None) : ofSort(gives === "float" ? Seen.Float : (SORTS[gives] ?? 0));
}

/** The shortcuts that these arguments may take, each on the condition that it does not decline. */
export function shortcutChoices(e: Emitter, shortcuts: readonly Shortcut[], args: readonly Operand[]): Choice[] {
  return shortcuts
    .filter(({ declaration }) => declaration.takes.length === args.length)
    .map((shortcut) => {
      const call = primitiveCall(e, shortcut, args);
      if (!shortcut.declaration.declines) return call;
      return {
        condition: all([call.condition, `(t = ${call.expression}) !== ${e.constant(DECLINED)}`]),
        expression: "t",
      };
    });
}

/** The same for a bound method of a built-in container or a str, such as `append` after `append = items.append`. */
export function boundShortcutChoices(e: Emitter, method: string, routine: Routine, args: readonly Operand[]): Choice[] {
  const self = `${method}.self`;
  const isRoutine = `${method}.callable?.routine === ${e.constant(routine)}`;
  const fitting = routine.shortcuts.filter(({ declaration }) => declaration.takes.length === args.length + 1);
  return fitting.map(({ declaration: { takes }, run }) => {
    const kind = parameterKinds[takes[0] as keyof typeof parameterKinds];
    const isExact =
      takes[0] === "str" ? `typeof ${self} === "string"` : kind === undefined ? "false" : `${self}.kind === ${kind}`;
    const rest = args.map((operand, index) => convert(e, takes[index + 1], operand));
    const call = `${e.constant(run)}(${["m", self, ...rest.map(({ expression }) => expression)].join(", ")})`;
    const answers = `(t = ${call}) !== ${e.constant(DECLINED)}`;
    return {
      condition: all([isRoutine, isExact, ...rest.map(({ condition }) => condition), answers]),
      expression: "t",
    };
  });
}

/** A function that is being called: the expression for it, and the function itself if that is known. */
export interface Callee {
  readonly expression: string;
  readonly known?: Value;
}

export const calleeOf = (e: Emitter, operand: Operand): Callee => ({
  expression: e.value(operand),
  known: operand.fact.constant,
});

function defaultChoice(e: Emitter, callee: Callee, routine: Routine, position: number): Choice {
  const { known } = callee;
  if (isFunction(known) && position < routine.code.signature.positional) {
    const value = defaultFor(known, position);
    const isUnchanged = `${callee.expression}.defaults === ${e.constant(known.defaults)}`;
    return { condition: value === undefined ? "false" : isUnchanged, expression: e.constant(value) };
  }
  const isKeywordOnly = position >= routine.code.signature.positional;
  const current = currentDefault(e, callee, position);
  if (!isKeywordOnly) return current;
  const hint = e.constant(new NameHint(routine.code.body.variables[position].name));
  const isHinted = `(d = ${callee.expression}.keywordDefaults) !== null && (i = ${hint}.findIn(d)) !== ${ABSENT}`;
  for (const name of ["d", "i"]) e.variables.local(name);
  const condition = `(${isHinted} ? (${current.expression} = d.cells[i + 1], true) : ${current.condition})`;
  return { condition, expression: current.expression };
}

/** Whatever default the callee has when the call is made. */
export function currentDefault(e: Emitter, callee: Callee, position: number): Choice {
  const name = e.variables.local(`d${position}`);
  const lookup = `${e.constant(defaultFor)}(${callee.expression}, ${position})`;
  return { condition: `(${name} = ${lookup}) !== undefined`, expression: name };
}

/** Calls a routine's entry with a value for each parameter, or its default where there is none. */
export function entryCall(
  e: Emitter,
  callee: Callee,
  routine: Routine,
  placed: readonly (string | undefined)[],
): Choice {
  const parameters = placed.map((expression, position) =>
    expression === undefined ? defaultChoice(e, callee, routine, position) : { condition: "true", expression },
  );
  if (!routine.isBrief) e.lastingAt = e.pc;
  const entry = routine === e.routine && e.isEntry ? "translated" : `${e.constant(routine.link)}.entry`;
  const expression = `${entry}(${["room", callee.expression, ...parameters.map((each) => each.expression)].join(", ")})`;
  return { condition: all(parameters.map(({ condition }) => condition)), expression };
}

export function resumeCall(e: Emitter, generator: string, sent: string): string {
  e.count();
  e.forgetLayouts();
  e.lastingAt = e.pc;
  return `${generator}.body.resume(room, ${generator}, ${sent})`;
}

/** Does CheckFrame's work now. Gives undefined if the arguments do not fit, or would leave surplus keywords. */
export function placeNow(
  e: Emitter,
  routine: Routine,
  args: readonly string[],
  keywords: readonly string[],
): (string | undefined)[] | undefined {
  const { positional, keywordOnly, varargs, varkeywords } = routine.code.signature;
  const given = args.length - keywords.length;
  if (given > positional && !varargs) return undefined;
  const placed = Array.from({ length: positional + keywordOnly }, (_, at) =>
    at < Math.min(given, positional) ? args[at] : undefined,
  );
  for (const [index, keyword] of keywords.entries()) {
    const position = e.machine.parameterTable.position(routine, keyword);
    if (position === undefined || placed[position] !== undefined) return undefined;
    placed[position] = args[given + index];
  }
  if (varargs) placed.push(`new ${e.constant(Tuple)}([${args.slice(positional, given).join(", ")}])`);
  if (varkeywords) placed.push(`new ${e.constant(Dict)}()`);
  return placed;
}

/** Whether a call may be answered by a shortcut, in which case its body is reached only by the general path. */
export function hasShortcut(routine: Routine, count: number, keywords: readonly string[]): boolean {
  return keywords.length === 0 && routine.shortcuts.some(({ declaration }) => declaration.takes.length === count);
}

/** An expression that calls a known function. `first` is an argument that is not an operand: a new instance. */
export function knownCall(
  e: Emitter,
  closure: Closure,
  args: readonly Operand[],
  keywords = NO_KEYWORDS,
  first?: string,
): string {
  const { machine } = e;
  const { routine } = closure;
  const callee = calleeOf(e, e.literal(closure));
  const values = [...(first === undefined ? [] : [first]), ...args.map((operand) => e.value(operand))];
  const general = (): string => e.general((...given) => callFunction(machine, closure, given, keywords), values);
  const placed = placeNow(e, routine, values, keywords);
  if (hasShortcut(routine, values.length, keywords)) {
    if (first !== undefined) return general();
    // Shortcuts that were given their arguments have had their say, so the body can be entered at once.
    const tried = routine.shortcuts.filter(({ declaration }) => declaration.takes.length === args.length);
    const haveDeclined = all(tried.map((shortcut) => primitiveCall(e, shortcut, args).condition));
    return choose(shortcutChoices(e, routine.shortcuts, args), () => {
      if (placed === undefined) return general();
      const { condition, expression } = entryCall(e, callee, routine, placed);
      return choose([{ condition: all([haveDeclined, condition]), expression: e.counted(expression) }], general);
    });
  }
  if (placed === undefined) return general();
  e.count();
  e.forgetLayouts();
  return choose([entryCall(e, callee, routine, placed)], general);
}
