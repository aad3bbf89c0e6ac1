// Rules for tests of truth, identity and membership.

import type { InstructionOf } from "../../../isa/instructions.ts";
import { specialMethod } from "../../operations/calls.ts";
import { afterContains, isAlwaysTrue, testContains, testTruth } from "../../operations/operators.ts";
import type { Value } from "../../values/index.ts";
import { Layout } from "../../values/instance.ts";
import { Kind, None } from "../../values/kinds.ts";
import { Seen } from "../../values/sorts.ts";
import { isKind, isSame } from "../../values/tests.ts";
import { knownCall } from "../calls.ts";
import { type Choice, choose } from "../choices.ts";
import type { Emitter } from "../emitter.ts";
import { BOOL, constantFact, Held, only, Reg } from "../facts.ts";
import {
  expectReal,
  expectSort,
  expectSubject,
  fewSubjects,
  hasSlots,
  isSort,
  isSubject,
  soleLayout,
} from "../guards.ts";
import type { Operand } from "../variables.ts";
import { REAL } from "./arithmetic.ts";
import { give, giveOutcome, type Rules } from "./rule.ts";

/** For each sort or layout that a test has met, how its truth is found. */
function truthChoices(e: Emitter, operand: Operand): Choice[] {
  const value = `(${e.value(operand)})`;
  const bySort: [Seen, string][] = [
    [Seen.Bool, value],
    [Seen.Int, `${value} !== 0`],
    [Seen.Str, `${value} !== ""`],
    [Seen.List, `${value}.items.length !== 0`],
    [Seen.Tuple, `${value}.items.length !== 0`],
  ];
  const choices = bySort
    .filter(([sort]) => e.site.left & sort)
    .map(([sort, expression]) => ({ condition: isSort(e, operand, sort), expression }));
  if (e.site.left & Seen.None) choices.unshift({ condition: `${value} === ${e.constant(None)}`, expression: "false" });
  for (const layout of fewSubjects(e.site.subjects)) {
    if (!(layout instanceof Layout) || !hasSlots(layout)) continue;
    e.assume(layout.cls.facts);
    const condition = isSubject(e, operand, layout);
    const expression = isAlwaysTrue(layout.cls) ? "true" : knownCall(e, e.machine.hook("truth"), [operand]);
    choices.push({ condition, expression });
  }
  if (e.site.left & Seen.Sized) {
    choices.push({
      condition: `(${value}.kind === ${Kind.Dict} || ${value}.kind === ${Kind.Set})`,
      expression: `${value}.size !== 0`,
    });
  }
  return choices;
}

function test(e: Emitter, instruction: InstructionOf<"Test">): void {
  const { machine } = e;
  const operand = e.input(instruction.operand);
  const seen = e.expected(operand, e.site.left);
  if (typeof operand.fact.constant === "boolean") give(e, Reg.Status, "", constantFact(operand.fact.constant));
  else if (seen === Seen.Bool) give(e, Reg.Status, expectSort(e, operand, Seen.Bool), BOOL);
  else if (only(seen, REAL)) give(e, Reg.Status, `${expectReal(e, operand, seen)} !== 0`, BOOL);
  else {
    const general = (): string => e.general((value) => testTruth(machine, value), [e.value(operand)]);
    giveOutcome(e, Reg.Status, choose(truthChoices(e, operand), general), BOOL);
  }
}

/** Whether `===` decides if something is this operand. */
function hasOwnIdentity({ fact }: Operand): boolean {
  if (fact.held === Held.Constant) return !isKind(fact.constant, Kind.Float) && !isKind(fact.constant, Kind.WideText);
  return fact.layout !== null || (fact.sort !== 0 && fact.sort !== Seen.Float);
}

export const testRules = {
  Test: test,
  TestIdentity(e, instruction) {
    const operands = [e.input(instruction.left), e.input(instruction.right)];
    const [left, right] = operands.map((operand) => e.value(operand));
    const same = operands.some(hasOwnIdentity) ? `${left} === ${right}` : `${e.constant(isSame)}(${left}, ${right})`;
    e.set(Reg.Status, same, BOOL);
  },
  TestContains(e, instruction) {
    const { machine } = e;
    const container = e.input(instruction.container);
    const item = e.input(instruction.item);
    const layout = soleLayout(e, e.site.subjects);
    const method = layout && specialMethod(layout.cls, "__contains__");
    if (layout === undefined || method === undefined) {
      const perform = (whole: Value, part: Value) => testContains(machine, whole, part);
      return giveOutcome(e, Reg.Status, e.general(perform, [e.value(container), e.value(item)]), BOOL);
    }
    e.assume(layout.cls.facts);
    expectSubject(e, container, layout);
    const call = knownCall(e, method, [container, item]);
    const after = e.general((outcome) => afterContains(machine, outcome), ["t"]);
    e.emit(`if (typeof (t = ${call}) !== "boolean" && (t = ${after}) === undefined) ${e.failure()}`);
    give(e, Reg.Status, "t", BOOL);
  },
} satisfies Partial<Rules>;
