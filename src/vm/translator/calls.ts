// Generated calls: of primitives, of functions whose code is known, and of anything else.

import type { ParameterType, Primitive, ResultType } from "../../isa/primitives/declare.ts";
import { primitives } from "../../isa/primitives/index.ts";
import { defaultFor, NO_KEYWORDS } from "../operations/arguments.ts";
import { callFunction } from "../operations/calls.ts";
import { parameterKinds, type Shortcut } from "../primitives/glue.ts";
import type { Routine } from "../routine.ts";
import { Dict } from "../values/dict.ts";
import type { Closure } from "../values/function.ts";
import { DECLINED, type Kind, None } from "../values/kinds.ts";
import { Tuple } from "../values/sequences.ts";
import { Seen } from "../values/sorts.ts";
import { isFunction } from "../values/tests.ts";
import type { Emitter } from "./emitter.ts";
import { ANY, constantFact, type Fact, ofSort } from "./facts.ts";
import { isSort } from "./guards.ts";
import type { Operand } from "./variables.ts";

/** An expression that may be used if its condition holds. */
export interface Choice {
  readonly condition: string;
  readonly expression: string;
}

export function all(conditions: readonly string[]): string {
  if (conditions.includes("false")) return "false";
  return conditions.filter((condition) => condition !== "true").join(" && ") || "true";
}

/** The first choice whose condition holds. `otherwise` is asked for only if it can be reached. */
export function choose(choices: readonly Choice[], otherwise: () => string): string {
  let text = "";
  for (const { condition, expression } of choices) {
    if (condition === "true") return `(${text}${expression})`;
    if (condition !== "false") text += `${condition} ? ${expression} : `;
  }
  return `(${text}${otherwise()})`;
}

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
    return { condition: isSort(e, operand, Seen.Float), expression: `(${e.value(operand)}).value` };
  }
  const expression = e.value(operand);
  if (type === "value") return { condition: "true", expression };
  if (type === "int" && sort === 0) {
    return { condition: `(typeof ${expression} === "number" || typeof ${expression} === "bigint")`, expression };
  }
  const wanted = type === "str" ? Seen.Str : type === "int" ? Seen.Int : SORTS[type];
  const mayWrap = type === "dict" || (type === "list" && sort === 0 && (e.site.left & Seen.Instance) !== 0);
  if (wanted !== undefined && !mayWrap) return { condition: isSort(e, operand, wanted), expression };
  const kind: Kind = parameterKinds[type as keyof typeof parameterKinds];
  const isExact = `(${expression}).kind === ${kind}`;
  if (!mayWrap) return { condition: isExact, expression };
  // Subclasses of dict, such as defaultdict, are as common in hot loops as dict itself; of list, where met.
  const wraps = `(${expression}).layout?.cls.wraps && (${expression}).s0.kind === ${kind}`;
  return { condition: `(${isExact} || ${wraps})`, expression: `(${isExact} ? ${expression} : (${expression}).s0)` };
}

/** An expression for a value's class. Each copy has inline caches of its own, which `Machine.typeOf` cannot have. */
export function classOf(e: Emitter, value: string): string {
  const { int, str } = e.machine.classes;
  const ofScalars = `typeof ${value} === "number" ? ${e.constant(int)} : typeof ${value} === "string" ? ${e.constant(str)}`;
  return `(${ofScalars} : (${value}).layout?.cls ?? m.typeOf(${value}))`;
}

/** The primitives that nearly all library code leans on, written out for the same reason. */
function writtenOut(e: Emitter, declaration: Primitive, value: string): string | undefined {
  if (declaration === primitives.type_of) return classOf(e, value);
  return declaration === primitives.unwrap ? `((${value}).layout?.cls.wraps ? (${value}).s0 : ${value})` : undefined;
}

export function primitiveCall(e: Emitter, { declaration, run }: Shortcut, args: readonly Operand[]): Choice {
  const converted = args.map((operand, index) => convert(e, declaration.takes[index], operand));
  const inline = args.length === 1 ? writtenOut(e, declaration, converted[0].expression) : undefined;
  if (inline !== undefined) return { condition: "true", expression: inline };
  return {
    condition: all(converted.map(({ condition }) => condition)),
    expression: `${e.constant(run)}(${["m", ...converted.map(({ expression }) => expression)].join(", ")})`,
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

function defaultChoice(e: Emitter, callee: Operand, routine: Routine, position: number): Choice {
  const { constant } = callee.fact;
  if (isFunction(constant) && position < routine.code.signature.positional) {
    const value = defaultFor(constant, position);
    const isUnchanged = `${e.constant(constant)}.defaults === ${e.constant(constant.defaults)}`;
    return { condition: value === undefined ? "false" : isUnchanged, expression: e.constant(value) };
  }
  return currentDefault(e, callee, position);
}

/** Whatever default the callee has when the call is made. */
export function currentDefault(e: Emitter, callee: Operand, position: number): Choice {
  const name = e.variables.local(`d${position}`);
  const lookup = `${e.constant(defaultFor)}(${e.value(callee)}, ${position})`;
  return { condition: `(${name} = ${lookup}) !== undefined`, expression: name };
}

/** Calls a routine's entry with a value for each parameter, or its default where there is none. */
export function entryCall(
  e: Emitter,
  callee: Operand,
  routine: Routine,
  placed: readonly (string | undefined)[],
): Choice {
  const parameters = placed.map((expression, position) =>
    expression === undefined ? defaultChoice(e, callee, routine, position) : { condition: "true", expression },
  );
  if (!routine.isBrief) e.lastingAt = e.pc;
  const name = e.constant(routine);
  const isRecursive = routine === e.routine && e.isEntry;
  const call = `${isRecursive ? "translated" : `${name}.entry`}(${["room", e.value(callee), ...parameters.map(({ expression }) => expression)].join(", ")})`;
  // V8 inlines only at a call site that has had one target, so the interpreter's stand-in gets a site of its own.
  const expression = routine.isTranslated || isRecursive ? call : `(${name}.isTranslated ? ${call} : ${call})`;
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
      const { condition, expression } = entryCall(e, e.literal(closure), routine, placed);
      return choose([{ condition: all([haveDeclined, condition]), expression: e.counted(expression) }], general);
    });
  }
  if (placed === undefined) return general();
  e.count();
  e.forgetLayouts();
  return choose([entryCall(e, e.literal(closure), routine, placed)], general);
}
