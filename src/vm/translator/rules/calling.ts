// Rules for calls. A prepared frame is just more locations, and a call is a JavaScript call.

import { extentOf, type PreparedFrame } from "../../../isa/flow.ts";
import { type InstructionOf, NEW_INSTANCE } from "../../../isa/instructions.ts";
import { MAXIMUM_SUBJECTS } from "../../interpreter/site.ts";
import { callWithArguments, specialMethod } from "../../operations/calls.ts";
import { callPrimitive, linkPrimitive } from "../../primitives/glue.ts";
import { Routine } from "../../routine.ts";
import { Class } from "../../values/class.ts";
import { Layout } from "../../values/instance.ts";
import { Kind, None } from "../../values/kinds.ts";
import { isFunction, isKind } from "../../values/tests.ts";
import {
  boundShortcutChoices,
  calleeOf,
  currentDefault,
  entryCall,
  factOfResult,
  hasShortcut,
  knownCall,
  placeNow,
  primitiveCall,
  shortcutChoices,
} from "../calls.ts";
import { all, type Choice, choose } from "../choices.ts";
import type { Emitter } from "../emitter.ts";
import { Reason } from "../exits.ts";
import { constantFact, FIRST_SLOT, Held, Reg, UNBOUND } from "../facts.ts";
import { expectSubject } from "../guards.ts";
import type { Operand } from "../variables.ts";
import type { Computed } from "./arithmetic.ts";
import { inlineShortcut } from "./intrinsics.ts";
import { attempted, callClass, callKnown, generalCall } from "./known-calls.ts";
import { give, giveOutcome, type Rules } from "./rule.ts";

type Call = InstructionOf<"JumpWithFrame" | "JumpWithFrameDirect">;

const frameOf = (e: Emitter): PreparedFrame => e.site.prepared as PreparedFrame;
const argumentAt = (e: Emitter, position: number): number => FIRST_SLOT + frameOf(e).offset + position;

/** The quick ways to call something that is not known: each routine met here, then any function that fits. */
function functionChoices(e: Emitter, callee: Operand, args: readonly Operand[], keywords: readonly string[]): Choice[] {
  const { subjects } = e.site;
  if (subjects.length > MAXIMUM_SUBJECTS || !subjects.every((subject) => subject instanceof Routine))
    e.lastingAt = e.pc;
  const target = `(${e.value(callee)})`;
  const values = args.map((operand) => e.value(operand));
  const choices: Choice[] = [];
  for (const routine of subjects.length > MAXIMUM_SUBJECTS ? [] : subjects) {
    if (!(routine instanceof Routine)) continue;
    let ways: Choice[] = [];
    if (hasShortcut(routine, args.length, keywords)) ways = shortcutChoices(e, routine.shortcuts, args);
    else {
      const placed = placeNow(e, routine, values, keywords);
      if (placed !== undefined) ways = [entryCall(e, calleeOf(e, callee), routine, placed)];
    }
    const isRoutine = `${target}.routine === ${e.constant(routine)}`;
    choices.push(...ways.map(({ condition, expression }) => ({ condition: all([isRoutine, condition]), expression })));
  }
  if (subjects.includes(null)) choices.push(...methodChoices(e, target, args, keywords));
  if (keywords.length > 0) return choices;
  const direct = (closure: string, given: readonly string[]): Choice => ({
    condition: `(u = ${closure}.routine)?.directArity === ${given.length}`,
    expression: `u.entry(${["room", closure, ...given].join(", ")})`,
  });
  choices.push(direct(target, values));
  if (subjects.includes(null)) {
    const { condition, expression } = direct(`${target}.callable`, [`${target}.self`, ...values]);
    choices.push({ condition: `${target}.kind === ${Kind.Method} && ${condition}`, expression });
  }
  return choices;
}

/** The same for each bound method met here. */
function methodChoices(e: Emitter, method: string, args: readonly Operand[], keywords: readonly string[]): Choice[] {
  const values = [`${method}.self`, ...args.map((operand) => e.value(operand))];
  return e.site.others.flatMap((routine) => {
    if (!(routine instanceof Routine)) return [];
    if (hasShortcut(routine, values.length, keywords)) return boundShortcutChoices(e, method, routine, args);
    const placed = placeNow(e, routine, values, keywords);
    if (placed === undefined) return [];
    const { condition, expression } = entryCall(e, { expression: `${method}.callable` }, routine, placed);
    return { condition: all([`${method}.callable?.routine === ${e.constant(routine)}`, condition]), expression };
  });
}

/** What a JumpWithFrameDirect enters directly with this many arguments. `callClass` places those of a class. */
function expectedRoutine(e: Emitter, call: Call, count: number): Routine | null {
  if (call.op === "JumpWithFrame" || call.placement[0] === NEW_INSTANCE) return null;
  return count === call.placement.filter((from) => from >= 0).length ? e.routine.program.routine(call.code) : null;
}

/** The call of a JumpWithFrameDirect whose expectation holds. It skips two of the instructions that an entry counts. */
function directChoice(e: Emitter, call: Call, callee: Operand, values: readonly string[]): Choice[] {
  const routine = expectedRoutine(e, call, values.length);
  if (call.op === "JumpWithFrame" || routine === null) return [];
  const { constant } = callee.fact;
  const isRoutine = isFunction(constant)
    ? String(constant.routine === routine)
    : `(${e.value(callee)}).routine === ${e.constant(routine)}`;
  const entering = (placed: readonly (string | undefined)[], conditions: readonly string[]): Choice => {
    const { condition, expression } = entryCall(e, calleeOf(e, callee), routine, placed);
    return { condition: all([isRoutine, ...conditions, condition]), expression: `(m.fuel += 2, ${expression})` };
  };
  const usual = entering(
    call.placement.map((from) => values[from]),
    [],
  );
  if (!isFunction(constant) || !call.placement.includes(-1)) return [usual];
  // A known function's defaults are built in. If they change the call must still be direct, as the interpreter's is.
  const parameters = call.placement.map((from, position) =>
    from < 0 ? currentDefault(e, calleeOf(e, callee), position) : { condition: "true", expression: values[from] },
  );
  return [
    usual,
    entering(
      parameters.map(({ expression }) => expression),
      parameters.map(({ condition }) => condition),
    ),
  ];
}

function unknownCall(e: Emitter, call: Call, callee: Operand, args: readonly Operand[]): string {
  const { keywords } = frameOf(e);
  const values = args.map((operand) => e.value(operand));
  const direct = directChoice(e, call, callee, values);
  const isSettled = direct[0]?.condition === "true";
  const choices = isSettled ? direct : [...direct, ...functionChoices(e, callee, args, keywords)];
  return choose(choices, () => generalCall(e, callee, values, keywords));
}

/** Makes the call if the callee is a constant, or has always been one class or an instance of one. */
function predictedCall(e: Emitter, call: Call, callee: Operand, args: readonly Operand[]): Computed | undefined {
  const { keywords } = frameOf(e);
  const { constant } = callee.fact;
  if (constant instanceof Class) return callClass(e, constant, args, keywords);
  if (isFunction(constant)) {
    return constant.routine === expectedRoutine(e, call, args.length)
      ? undefined
      : callKnown(e, constant, args, keywords);
  }
  if (isKind(constant, Kind.Method) && isFunction(constant.callable)) {
    return attempted(e, knownCall(e, constant.callable, [e.literal(constant.self), ...args], keywords));
  }
  const [sole] = e.site.subjects.length === 1 && !e.isCautious ? e.site.subjects : [];
  if (sole instanceof Class) {
    expectSubject(e, callee, sole);
    return callClass(e, sole, args, keywords);
  }
  const method = sole instanceof Layout ? specialMethod(sole.cls, "__call__") : undefined;
  if (!(sole instanceof Layout) || method === undefined) return undefined;
  e.assume(sole.cls.facts);
  expectSubject(e, callee, sole);
  return attempted(e, knownCall(e, method, [callee, ...args], keywords));
}

function performCall(e: Emitter, call: Call): Computed {
  const { size, hasContext } = frameOf(e);
  const callee = e.at(Reg.Callable);
  let args = Array.from({ length: size }, (_, position) => e.at(argumentAt(e, position)));
  const isContextUnknown = hasContext && args[0].fact.mayBeUnbound && args[0].fact.held !== Held.Constant;
  if (hasContext && args[0].fact.mayBeUnbound && !isContextUnknown) args = args.slice(1);
  const predicted = isContextUnknown ? undefined : predictedCall(e, call, callee, args);
  if (predicted !== undefined) return predicted;
  for (const operand of [callee, ...args]) e.value(operand);
  e.count();
  e.forgetLayouts();
  const whole = unknownCall(e, call, callee, args);
  if (!isContextUnknown) return attempted(e, whole);
  return attempted(e, `${e.value(args[0])} !== undefined ? ${whole} : ${unknownCall(e, call, callee, args.slice(1))}`);
}

function jumpWithFrame(e: Emitter, call: Call): void {
  const { expression, fact } = performCall(e, call);
  // The expression may read the arguments' variables, so it is worked out before they are given up.
  if (expression !== "" && expression !== "t") e.emit(`t = ${expression};`);
  const { offset, size } = frameOf(e);
  for (let slot = offset; slot < offset + size; slot++) e.know(FIRST_SLOT + slot, UNBOUND);
  give(e, Reg.Result, "t", fact);
}

export const callRules = {
  MakeFrame(e, { size }) {
    const first = FIRST_SLOT + extentOf(e.routine.code.body, e.site.prepared);
    for (let location = first; location < first + size; location++) e.know(location, UNBOUND);
  },
  LoadContext: (e) => e.copy(argumentAt(e, 0), e.at(Reg.Context)),
  StoreFrame: (e, { position, from }) => e.copy(argumentAt(e, position), e.input(from)),
  StoreFrameIndex: (e, { position, from }) => e.copy(argumentAt(e, position), e.input(from)),
  LoadCallable: (e, { from }) => e.copy(Reg.Callable, e.input(from)),
  // The call's rule slides the arguments, and `Exits` does so for a frame that is spilled between the two.
  AdjustFrame: () => {},
  DropFrame: () => {},

  JumpWithFrame: jumpWithFrame,
  JumpWithFrameDirect: jumpWithFrame,
  JumpWithArguments(e, { positional, keywords }) {
    const { machine } = e;
    e.lastingAt = e.pc;
    const values = [e.at(Reg.Callable), e.input(positional), e.input(keywords)].map((operand) => e.value(operand));
    giveOutcome(
      e,
      Reg.Result,
      e.general((callee, args, named) => callWithArguments(machine, callee, args, named), values),
    );
  },
  LoadResult: (e) => e.copy(Reg.Value, e.at(Reg.Result)),
  CallPrimitive(e, { primitive: name, inputs }) {
    const { machine } = e;
    const primitive = linkPrimitive(name);
    const args = inputs.map((input) => e.input(input));
    if (name === "list_append" && inlineShortcut(e, [primitive], args)) return e.know(Reg.Value, constantFact(None));
    const values = args.map((operand) => e.value(operand));
    const general = (): string => e.general((...given) => callPrimitive(machine, primitive, given), values);
    const call = choose([primitiveCall(e, primitive, args)], general);
    if (name === "type_of" || name === "unwrap") return e.set(Reg.Value, call);
    e.forgetLayouts();
    e.attempt(call, true);
    const fact = factOfResult(primitive);
    if (fact.held === Held.Constant) e.know(Reg.Value, fact);
    else e.set(Reg.Value, "t", fact);
  },
  CallLibrary(e, { hook, inputs }) {
    const args = inputs.map((input) => e.input(input));
    const { expression, fact } = callKnown(e, e.machine.hook(hook), args, []);
    give(e, Reg.Value, expression, fact);
  },

  CheckFrame: () => {},
  FillDefaults: () => {},
  ExtendFrame: (e) => e.emit(`if (room < 0 || m.fuel < ${-e.machine.overdraft}) ${e.exitBefore(Reason.Pause)}`),
} satisfies Partial<Rules>;
