// Generated calls of a function or a class that is known when translating.

import { makeException } from "../../objects/classes.ts";
import { andThen, callValue, specialMethod } from "../../operations/calls.ts";
import { constructionOf, type Plan } from "../../operations/construct.ts";
import type { Shortcut } from "../../primitives/glue.ts";
import type { Class } from "../../values/class.ts";
import type { Closure } from "../../values/function.ts";
import type { Value } from "../../values/index.ts";
import { None } from "../../values/kinds.ts";
import { factOfResult, knownCall, primitiveCall, shortcutChoices } from "../calls.ts";
import { type Choice, choose } from "../choices.ts";
import { classOf } from "../classes.ts";
import type { Emitter } from "../emitter.ts";
import { ANY, type Fact } from "../facts.ts";
import type { Operand } from "../variables.ts";
import type { Computed } from "./arithmetic.ts";
import { inlineShortcut } from "./intrinsics.ts";

export function attempted(e: Emitter, expression: string, fact: Fact = ANY): Computed {
  e.attempt(expression);
  return { expression: "t", fact };
}

export function generalCall(
  e: Emitter,
  callee: Operand,
  values: readonly string[],
  keywords: readonly string[],
): string {
  const { machine } = e;
  return e.general((target, ...args) => callValue(machine, target, args, keywords), [e.value(callee), ...values]);
}

/** What is known of a result that is certain to come from the first shortcut. */
function shortcutFact(e: Emitter, shortcuts: readonly Shortcut[], args: readonly Operand[]): Fact {
  const first = shortcuts.find(({ declaration }) => declaration.takes.length === args.length);
  return first !== undefined && primitiveCall(e, first, args).condition === "true" ? factOfResult(first) : ANY;
}

export function callKnown(
  e: Emitter,
  closure: Closure,
  args: readonly Operand[],
  keywords: readonly string[],
): Computed {
  const shortcuts = keywords.length === 0 ? closure.routine.shortcuts : [];
  return (
    inlineShortcut(e, shortcuts, args) ??
    attempted(e, knownCall(e, closure, args, keywords), shortcutFact(e, shortcuts, args))
  );
}

/** The statement that calls `__init__` on the new instance in `w`. */
function initialising(e: Emitter, method: Closure, args: readonly Operand[], keywords: readonly string[]): string {
  const { machine } = e;
  const call = knownCall(e, method, args, keywords, "w");
  const finish = (outcome: Value, instance: Value) => andThen(machine, outcome, { kind: "construct", instance });
  return `if ((t = ${call}) !== ${e.constant(None)} && ${e.general(finish, ["t", "w"])} === undefined) ${e.failure()}`;
}

/** Calls a class that has a `__new__` of its own, unless one of its shortcuts answers. */
function callNew(
  e: Emitter,
  cls: Class,
  { create, isComplete }: Extract<Plan, { kind: "new" }>,
  args: readonly Operand[],
  keywords: readonly string[],
  shortcuts: readonly Choice[] = [],
): Computed {
  const { machine } = e;
  const values = args.map((operand) => e.value(operand));
  e.count();
  const made = knownCall(e, create, [e.literal(cls), ...args], keywords);
  if (isComplete)
    return attempted(
      e,
      choose(shortcuts, () => made),
    );
  const finish = (outcome: Value, ...rest: Value[]) =>
    andThen(machine, outcome, { kind: "initialise", cls, args: rest, keywords });
  const branches = shortcuts.map(({ condition }) => `if (${condition}) { if ((w = t) === undefined) ${e.failure()} }`);
  const method = specialMethod(cls, "__init__");
  const isInherited = cls.find("__init__")?.owner === machine.classes.object;
  const isExact = method === undefined && !isInherited ? "false" : `${classOf("w")} === ${e.constant(cls)}`;
  const isUsual = `(w = ${made}) !== undefined && ${isExact}`;
  branches.push(
    `if (${isUsual}) { ${isInherited || method === undefined ? "" : initialising(e, method, args, keywords)} }`,
  );
  branches.push(`if ((w = ${e.general(finish, ["w", ...values])}) === undefined) ${e.failure()}`);
  e.emit(branches.join(" else "));
  return { expression: "w", fact: ANY };
}

export function callClass(e: Emitter, cls: Class, args: readonly Operand[], keywords: readonly string[]): Computed {
  const { machine } = e;
  const { plan, metaFacts, shortcuts: given } = constructionOf(machine, cls);
  e.assume(cls.facts);
  e.assume(metaFacts);
  const shortcuts = keywords.length === 0 ? given : [];
  const inlined = inlineShortcut(e, shortcuts, args);
  if (inlined !== undefined) return inlined;
  const values = args.map((operand) => e.value(operand));
  const takeAnything = given.every(({ declaration }) => declaration.takes.every((type) => type === "value"));
  const hasNone = !given.some(({ declaration }) => declaration.takes.length === args.length);
  if (plan.kind === "new" && hasNone) return callNew(e, cls, plan, args, keywords);
  if (plan.kind === "new" && takeAnything) {
    const choices = shortcutChoices(e, shortcuts, args);
    if (choices.every(({ condition }) => condition !== "true")) return callNew(e, cls, plan, args, keywords, choices);
  }
  if (
    given.length > 0 ||
    plan.kind !== "instance" ||
    (cls.isException ? keywords.length > 0 : plan.initialise === null && args.length > 0)
  ) {
    const call = choose(shortcutChoices(e, shortcuts, args), () => generalCall(e, e.literal(cls), values, keywords));
    return attempted(e, call, shortcutFact(e, shortcuts, args));
  }
  if (cls.isException) e.emit(`w = ${e.constant(makeException)}(${e.constant(cls)}, [${values.join(", ")}]);`);
  else e.emit(`w = ${e.constant(cls)}.instanceLayout; w = new w.make(w);`);
  if (plan.initialise !== null) e.emit(initialising(e, plan.initialise, args, keywords));
  return { expression: "w", fact: ANY };
}
