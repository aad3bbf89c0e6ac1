// Rules for arithmetic and comparisons.

import type { HookName } from "../../../isa/hooks.ts";
import type { InstructionOf } from "../../../isa/instructions.ts";
import { arithmeticOf } from "../../../isa/operators.ts";
import { andThen, specialMethod } from "../../operations/calls.ts";
import {
  applyOperator,
  applyUnary,
  linkOperator,
  type Operator,
  operatorMethod,
  reflectedMethod,
} from "../../operations/operators.ts";
import { appendToRope, LONG_ROPE } from "../../primitives/text/ropes.ts";
import { None, NotImplemented } from "../../values/kinds.ts";
import { Seen } from "../../values/sorts.ts";
import { knownCall, shortcutChoices } from "../calls.ts";
import { all, type Choice, choose } from "../choices.ts";
import type { Emitter } from "../emitter.ts";
import { ANY, BOOL, Held, ofSort, only, RAW_FLOAT, Reg } from "../facts.ts";
import {
  expectReal,
  expectSort,
  expectSubject,
  fewLayouts,
  hasSlots,
  isSort,
  isSubject,
  soleLayout,
} from "../guards.ts";
import type { Operand } from "../variables.ts";
import { computeFloats, computeInts, INT, isUnsafe, REAL, suitsFloats, suitsInts, term } from "./arithmetic.ts";
import { give, giveOutcome, type Rules } from "./rule.ts";
import { operateWide } from "./wide.ts";
import { operateOnWords } from "./words.ts";

/** Well below V8's limit on a string's length, beyond which joining two would throw. */
const LONGEST_JOIN = 1 << 28;

function finishOperator(e: Emitter, call: string, hook: HookName, { symbol }: Operator, operands: Operand[]): void {
  const { machine } = e;
  const after = e.general(
    (outcome, left, right) => andThen(machine, outcome, { kind: "operator", hook, operator: symbol, left, right }),
    ["t", ...operands.map((operand) => e.value(operand))],
  );
  const isUnfinished = `(t = ${call}) === undefined || t === ${e.constant(NotImplemented)}`;
  e.emit(`if ((${isUnfinished}) && (t = ${after}) === undefined) ${e.failure()}`);
  give(e, Reg.Value, "t");
}

/** Calls the left operand's own method, if the site has only ever done that with one pair of classes. */
function callOperatorMethod(e: Emitter, operator: Operator, left: Operand, right: Operand): boolean {
  const { machine, site } = e;
  const layout = soleLayout(e, site.subjects);
  const others = fewLayouts(site.others);
  if (layout === undefined || others.length === 0) return false;
  const [method, ...rest] = others.map((other) => operatorMethod(machine, operator, layout.cls, other.cls));
  if (method === undefined || rest.some((each) => each !== method)) return false;
  // The operator's primitives come first, so they must be certain to decline.
  const isOwn = hasSlots(layout) && !layout.cls.wraps && layout.cls.find(operator.method)?.owner.isCore === false;
  const isSequence = operator.hook === "binary" && only(site.left, Seen.List | Seen.Tuple | Seen.Str | Seen.Sized);
  const isComplex = operator.hook === "binary" && layout.cls.isCore && layout.cls.name === "complex";
  const isInclusion = site.left === Seen.Sized && ["<", "<=", ">", ">="].includes(operator.symbol);
  if (!isOwn && !isSequence && !isComplex && !isInclusion) return false;
  for (const { cls } of [layout, ...others]) e.assume(cls.facts);
  expectSubject(e, left, layout);
  if (others.length === 1) expectSubject(e, right, others[0]);
  else e.guard(`!(${others.map((other) => isSubject(e, right, other)).join(" || ")})`);
  finishOperator(e, knownCall(e, method, [left, right]), operator.declinedHook, operator, [left, right]);
  return true;
}

/** The same for the right operand's reflected method, where the left has only ever been a number. */
function callReflectedMethod(e: Emitter, operator: Operator, left: Operand, right: Operand): boolean {
  const layout = soleLayout(e, e.site.others);
  const seen = e.expected(left, e.site.left);
  const method = layout && only(seen, REAL) && e.site.right === Seen.Instance && reflectedMethod(operator, layout.cls);
  if (!layout || !method) return false;
  e.assume(layout.cls.facts);
  expectReal(e, left, seen);
  expectSubject(e, right, layout);
  finishOperator(e, knownCall(e, method, [right, left]), "binary_unsupported", operator, [left, right]);
  return true;
}

/** The operands for which `==` is JavaScript's own: two strings, or None and objects that equal only themselves. */
function equalityChoices(e: Emitter, operator: string, left: Operand, right: Operand): Choice[] {
  const { site } = e;
  const expression = `${e.value(left)} ${operator} ${e.value(right)}`;
  const conditions: string[] = [];
  if (site.left & site.right & Seen.Str) conditions.push(all([isSort(e, left, Seen.Str), isSort(e, right, Seen.Str)]));
  if (site.left & (Seen.Instance | Seen.None) && site.right & (Seen.Instance | Seen.None)) {
    const isUnique = (value: string): string =>
      `(${value} === ${e.constant(None)} || (${value}).layout?.cls.facts.comparesByIdentity === true)`;
    conditions.push(all([isUnique(e.value(left)), isUnique(e.value(right))]));
  }
  return conditions.map((condition) => ({ condition, expression }));
}

function operateGenerally(
  e: Emitter,
  instruction: InstructionOf<"Binary" | "Compare">,
  onInts: string | undefined,
): void {
  const { machine, site } = e;
  const operator = linkOperator(instruction);
  const left = e.input(instruction.left);
  const right = e.input(instruction.right);
  if (callOperatorMethod(e, operator, left, right) || callReflectedMethod(e, operator, left, right)) return;
  const values = [e.value(left), e.value(right)];
  const choices: Choice[] = [];
  if (onInts !== undefined && site.left & Seen.Int && site.right & Seen.Int) {
    const areInts = `${isSort(e, left, Seen.Int)} && ${isSort(e, right, Seen.Int)}`;
    const expression = `${values[0]} ${onInts} ${values[1]}`;
    if (instruction.op === "Compare") choices.push({ condition: areInts, expression });
    else choices.push({ condition: `${areInts} && (t = ${expression} + 0, !(${isUnsafe("t")}))`, expression: "t" });
  }
  if (onInts === "===" || onInts === "!==") choices.push(...equalityChoices(e, onInts, left, right));
  choices.push(...shortcutChoices(e, operator.shortcuts, [left, right]));
  const general = (): string => e.general((first, second) => applyOperator(machine, operator, first, second), values);
  giveOutcome(e, Reg.Value, choose(choices, general));
}

/** Arithmetic on operands that are sometimes ints and sometimes floats, which leaves a float result unboxed. */
function computeEither(e: Emitter, operator: string, left: Operand, right: Operand): void {
  const [first, second] = [expectReal(e, left, REAL), expectReal(e, right, REAL)];
  const isInt = (operand: Operand): string => {
    const { fact, location } = e.current(operand);
    return fact.sort === Seen.Int ? "true" : `typeof ${e.variables.boxedName(location)} === "number"`;
  };
  e.emit(`t = ${first} ${operator} ${second};`);
  e.guard(`(u = ${all([isInt(left), isInt(right)])}) && (${isUnsafe("t")})`);
  give(e, Reg.Value, "u ? t + 0 : null", { ...ANY, held: Held.Either });
  e.emit(`${e.variables.rawName(Reg.Value)} = t;`);
}

function binary(e: Emitter, instruction: InstructionOf<"Binary">): void {
  const { site } = e;
  const operator = arithmeticOf(instruction.operator);
  const left = e.input(instruction.left);
  const right = e.input(instruction.right);
  if (operateWide(e, operator, left, right) || operateOnWords(e, operator, left, right)) return;
  const leftSeen = e.expected(left, site.left);
  const rightSeen = e.expected(right, site.right);
  const areInts =
    only(leftSeen, Seen.Int) && only(rightSeen, Seen.Int) && only(site.result, REAL) && suitsInts(operator, right);
  const areReal = only(leftSeen, REAL) && only(rightSeen, REAL) && suitsFloats(operator, right);
  const givesFloat = areReal && (leftSeen === Seen.Float || rightSeen === Seen.Float || operator === "/");
  if ((areInts || givesFloat) && !e.isCautious) {
    const first = term(expectReal(e, left, leftSeen), leftSeen, left);
    const second = term(expectReal(e, right, rightSeen), rightSeen, right);
    const { expression, fact } = (areInts ? computeInts : computeFloats)(e, operator, first, second);
    give(e, Reg.Value, expression, fact);
  } else if (areReal && only(site.result, REAL) && ["+", "-", "*"].includes(operator) && !e.isCautious) {
    computeEither(e, operator, left, right);
  } else if (operator === "+" && only(leftSeen, Seen.Int) && rightSeen === Seen.Bool && only(site.result, Seen.Int)) {
    const first = term(expectReal(e, left, leftSeen), leftSeen, left);
    const second = term(`+${expectSort(e, right, Seen.Bool)}`, Seen.Natural, right);
    give(e, Reg.Value, computeInts(e, operator, first, second).expression, INT);
  } else if (operator === "+" && leftSeen === Seen.Str && rightSeen === Seen.Str) {
    const [first, second] = [expectSort(e, left, Seen.Str), expectSort(e, right, Seen.Str)];
    e.guard(`${first}.length + ${second}.length > ${LONGEST_JOIN}`);
    const long = `${e.constant(appendToRope)}(${first}, ${second})`;
    give(e, Reg.Value, `${first}.length < ${LONG_ROPE} ? ${first} + ${second} : ${long}`, ofSort(Seen.Str));
  } else operateGenerally(e, instruction, ["+", "-", "*"].includes(operator) ? operator : undefined);
}

function compare(e: Emitter, instruction: InstructionOf<"Compare">): void {
  const left = e.input(instruction.left);
  const right = e.input(instruction.right);
  const leftSeen = e.expected(left, e.site.left);
  const rightSeen = e.expected(right, e.site.right);
  const operator = instruction.operator.replace(/^([=!])=$/, "$1==");
  if (only(leftSeen, REAL) && only(rightSeen, REAL)) {
    give(e, Reg.Value, `${expectReal(e, left, leftSeen)} ${operator} ${expectReal(e, right, rightSeen)}`, BOOL);
  } else if (leftSeen === rightSeen && (leftSeen === Seen.Str || leftSeen === Seen.Bool)) {
    give(e, Reg.Value, `${expectSort(e, left, leftSeen)} ${operator} ${expectSort(e, right, leftSeen)}`, BOOL);
  } else operateGenerally(e, instruction, operator);
}

function unary(e: Emitter, instruction: InstructionOf<"Unary">): void {
  const { machine } = e;
  const operand = e.input(instruction.operand);
  const seen = e.expected(operand, e.site.left);
  if (instruction.operator === "-" && only(seen, Seen.Int))
    give(e, Reg.Value, `0 - ${expectReal(e, operand, seen)}`, INT);
  else if (instruction.operator === "-" && seen === Seen.Float)
    give(e, Reg.Value, `-${expectReal(e, operand, seen)}`, RAW_FLOAT);
  else if (instruction.operator === "~" && only(seen, Seen.Int) && only(e.site.result, Seen.Int)) {
    e.guard(`(t = -1 - ${expectReal(e, operand, seen)}) < ${Number.MIN_SAFE_INTEGER}`);
    give(e, Reg.Value, "t", INT);
  } else {
    const operator = linkOperator(instruction);
    const general = (): string => e.general((value) => applyUnary(machine, operator, value), [e.value(operand)]);
    const layout = soleLayout(e, e.site.subjects);
    const method = layout && hasSlots(layout) && !layout.cls.wraps && specialMethod(layout.cls, operator.method);
    if (layout && method) {
      e.assume(layout.cls.facts);
      expectSubject(e, operand, layout);
      giveOutcome(e, Reg.Value, knownCall(e, method, [operand]));
    } else giveOutcome(e, Reg.Value, choose(shortcutChoices(e, operator.shortcuts, [operand]), general));
  }
}

export const operatorRules = {
  Binary: binary,
  Compare: compare,
  Unary: unary,
} satisfies Partial<Rules>;
