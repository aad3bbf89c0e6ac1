// Arithmetic, comparisons and truth. Each has three forms: bare C on numbers whose types have been checked, a fast
// path in front of the general function, and that function alone.

import { arithmeticOf, arithmeticStems, comparisonStems, isInPlace, unaryStems } from "../../isa/operators.ts";
import { FLOAT_STEMS } from "../glue.ts";
import { isFloat } from "./facts.ts";
import { Guess, NUMBERS, SEQUENCES } from "./guess.ts";
import { masked } from "./masking.ts";
import { isVariable, type Source, type Step, type StepOf } from "./steps.ts";
import type { Writer } from "./writer.ts";

/** `number` is an int or a float. */
type Expectation = "int" | "float" | "number" | "unknown" | "other";

const INFIX: Readonly<Record<string, string>> = { add: "+", sub: "-", mul: "*" };
const EXACT_LIMIT = 1n << 53n;

/** What an input may be, from what is known or else guessed. */
export function kindsOf(writer: Writer, step: Step, index: number): number {
  const source = step.inputs[index];
  const fact = writer.factOf(source);
  if (fact !== undefined) return fact === "small" ? Guess.Int : fact === "bool" ? Guess.Bool : Guess.Float;
  if (!isVariable(source)) return source.kind === "str" ? Guess.Str : Guess.Other;
  return writer.guesses?.ofInput(step, index) ?? Guess.Unknown;
}

export function expectationOf(kinds: number): Expectation {
  if (kinds === Guess.Int) return "int";
  if (kinds === Guess.Float) return "float";
  if (kinds === NUMBERS) return "number";
  return (kinds & ~(NUMBERS | Guess.Unknown)) === 0 ? "unknown" : "other";
}

/** What each operand should be, leaving out what would make the operation fail and so is unlikely to come. */
function expectations(writer: Writer, step: Step, stem: string): [Expectation, Expectation] {
  const kinds = [kindsOf(writer, step, 0), kindsOf(writer, step, 1)];
  const isEquality = stem === "eq" || stem === "ne";
  const isOverloaded = ["", "r", "i"].some((prefix) => writer.scope.unit.named(`__${prefix}${stem}__`).length > 0);
  const plausible = (own: number, other: number): Expectation => {
    if (isEquality) return expectationOf(own);
    const takesSequence = stem === "mod" || (other & ~(stem === "mul" ? Guess.Float : NUMBERS)) !== 0;
    const isForNumbers =
      ["truediv", "floordiv", "pow", "lshift", "rshift"].includes(stem) || stem === "sub" || !takesSequence;
    const unlikely =
      Guess.None | Guess.Namespace | Guess.Dict | (isOverloaded ? 0 : Guess.Object) | (isForNumbers ? SEQUENCES : 0);
    return (own & ~unlikely) === 0 && own !== 0 ? "other" : expectationOf(own & ~unlikely);
  };
  return [plausible(kinds[0], kinds[1]), plausible(kinds[1], kinds[0])];
}

/** Checks that a source is the number that is expected of it, and gives it as a double. */
export function asDouble(writer: Writer, source: Source, expected: Expectation): string {
  if (expected === "int" || expected === "float") writer.assume(expected === "int" ? "small" : "flonum", source);
  else writer.expect(`rs_is_number(${writer.value(source)})`);
  return writer.double(source);
}

function mayBeFloat(writer: Writer, step: Step): boolean {
  const kinds = kindsOf(writer, step, 0) | kindsOf(writer, step, 1);
  // The library's loops combine whatever programs give them, but what they combine with a constant is an int.
  const isOpen = writer.guesses?.seesFloats ?? step.inputs.every(isVariable);
  return (kinds & (isOpen ? Guess.Float | Guess.Unknown : Guess.Float)) !== 0;
}

/** The general function, behind a fast path if the operands may be numbers. */
function unspeculated(writer: Writer, step: Step, stem: string, general: string): void {
  const [left, right] = step.inputs.map((input) => writer.boxedOnce(input));
  const call = `${general}(${left}, ${right})`;
  const kinds = [kindsOf(writer, step, 0), kindsOf(writer, step, 1)];
  const mayBe = (kind: number) => kinds.every((each) => each === 0 || (each & (kind | Guess.Unknown)) !== 0);
  const isEquality = writer.guesses !== null && (stem === "eq" || stem === "ne");
  const quick: string[] = [];
  if (isEquality && kinds.some((each) => each & Guess.Object) && writer.scope.unit.named("__eq__").length === 0) {
    quick.push(`rs_quick_same_object(${left}, ${right}, ${stem === "eq"}, &${writer.found})`);
  }
  if (writer.isHot && stem !== "matmul" && mayBe(NUMBERS)) {
    const prefix = FLOAT_STEMS.includes(stem) && mayBeFloat(writer, step) ? "" : "int_";
    const operands = step.inputs.map((input, at) =>
      writer.factOf(input) === "small" ? writer.hinted(input) : [left, right][at],
    );
    quick.push(`rs_quick_${prefix}${stem}(${operands.join(", ")}, &${writer.found})`);
  } else if (isEquality && mayBe(Guess.Str)) {
    quick.push(`rs_quick_same_text(${left}, ${right}, ${stem === "eq"}, &${writer.found})`);
  }
  const complex = kinds.some((each) => each & Guess.Complex) && stem in INFIX ? writer.module.inCore("complex") : null;
  if (writer.isHot && complex !== null) {
    const operation = `rs_complex_operate(${complex}, '${INFIX[stem]}', ${left}, ${right})`;
    quick.push(`(${writer.found} = ${operation}) != RS_DECLINED`);
  }
  if (quick.length === 0) writer.compute(step.outputs[0], call);
  else writer.computeQuickly(step.outputs[0], quick.join(" || "), call);
}

function onInts(writer: Writer, { inputs, outputs }: Step, stem: string): boolean {
  const [, right] = inputs;
  if (stem === "matmul" || (stem === "pow" && (isVariable(right) || right.kind !== "int" || right.value !== 2n)))
    return false;
  writer.assume("small", ...inputs);
  const [a, b] = writer.values(inputs);
  if (stem === "truediv") {
    writer.expect(`rs_is_modest(${a}) && rs_is_modest(${b}) && ${b} != RS_SMALL(0)`);
    writer.setDouble(outputs[0], `${writer.double(inputs[0])} / ${writer.double(inputs[1])}`);
  } else if (stem === "and" || stem === "or" || stem === "xor") {
    writer.set(outputs[0], stem === "xor" ? `(${a} ^ ${b}) | 1` : `${a} ${stem === "and" ? "&" : "|"} ${b}`, "small");
  } else {
    writer.expect(`rs_small_${stem}(${a}, ${b}, &${writer.found})`);
    writer.set(outputs[0], writer.found, "small");
  }
  return true;
}

function onFloats(writer: Writer, { inputs, outputs }: Step, stem: string, expected: readonly Expectation[]): boolean {
  if (!(stem in INFIX) && stem !== "truediv" && stem !== "pow") return false;
  const [x, y] = inputs.map((input, index) => asDouble(writer, input, expected[index]));
  if (stem in INFIX) writer.setDouble(outputs[0], `${x} ${INFIX[stem]} ${y}`);
  else {
    const number = writer.scope.locals.scratch("number");
    writer.expect(`rs_double_${stem}(${x}, ${y}, &${number})`);
    writer.setDouble(outputs[0], number);
  }
  return true;
}

export function binary(writer: Writer, step: StepOf<"Binary">): void {
  const { operator } = step.instruction;
  const stem = arithmeticStems[arithmeticOf(operator)];
  if (writer.guesses !== null) {
    const expected = expectations(writer, step, stem);
    if (expected.every((each) => each === "int") && (masked(writer, step) || onInts(writer, step, stem))) return;
    if (expected.includes("float") && !expected.includes("other") && onFloats(writer, step, stem, expected)) return;
    // Sums of mixed numbers are often of ints beside an infinity, but their products are nearly always of floats.
    if (
      expected[0] === "number" &&
      ((stem === "pow" && expected[1] === "int") || (stem === "mul" && expected[1] === "number"))
    ) {
      const [left, right] = writer.values(step.inputs);
      writer.expect(`!rs_are_small(${left}, ${right})`);
      onFloats(writer, step, stem, expected);
      return;
    }
  }
  unspeculated(writer, step, stem, `rs_op_${isInPlace(operator) ? "i" : ""}${stem}`);
}

export function compare(writer: Writer, step: StepOf<"Compare">): void {
  const {
    instruction: { operator },
    inputs,
    outputs,
  } = step;
  const stem = comparisonStems[operator];
  const expected = writer.guesses === null ? [] : expectations(writer, step, stem);
  const isExact = (input: Source) =>
    !isVariable(input) && input.kind === "int" && -EXACT_LIMIT < input.value && input.value < EXACT_LIMIT;
  if (inputs.every((input, index) => expected[index] === "int" || writer.factOf(input) === "small")) {
    writer.assume("small", ...inputs);
    const [a, b] = writer.values(inputs);
    writer.set(outputs[0], `rs_bool((int64_t)${a} ${operator} (int64_t)${b})`, "bool");
  } else if (inputs.every((input, index) => expected[index] === "float" || (isExact(input) && expected.length > 0))) {
    const [x, y] = inputs.map((input, index) => asDouble(writer, input, expected[index]));
    writer.set(outputs[0], `rs_bool(${x} ${operator} ${y})`, "bool");
  } else unspeculated(writer, step, stem, `rs_op_${stem}`);
}

export function unary(writer: Writer, step: StepOf<"Unary">): void {
  const {
    instruction: { operator },
    inputs: [operand],
    outputs,
  } = step;
  const expected = writer.guesses === null ? "other" : expectationOf(kindsOf(writer, step, 0) & ~Guess.None);
  if (expected === "float" && operator === "-")
    writer.setDouble(outputs[0], `-(${asDouble(writer, operand, expected)})`);
  else if (expected === "int" && operator !== "+") {
    writer.assume("small", operand);
    writer.expect(`rs_small_sub(RS_SMALL(${operator === "-" ? 0 : -1}), ${writer.value(operand)}, &${writer.found})`);
    writer.set(outputs[0], writer.found, "small");
  } else writer.compute(outputs[0], `rs_op_${unaryStems[operator]}(${writer.value(operand)})`);
}

export function test(writer: Writer, { inputs: [operand], outputs: [status], origins }: StepOf<"Test">): void {
  const fact = writer.factOf(operand);
  const value = () => writer.value(operand);
  if (fact === "bool") writer.set(status, value(), "bool");
  else if (fact === "small") writer.set(status, `rs_bool(${value()} != RS_SMALL(0))`, "bool");
  else if (isFloat(fact)) writer.set(status, `rs_bool(${writer.double(operand)} != 0)`, "bool");
  else if (!writer.isHot) writer.compute(status, `rs_test(${value()})`, "bool");
  else {
    const quick = origins[0]?.instruction.op === "Compare" ? "rs_quick_bool" : "rs_quick_test";
    writer.computeQuickly(status, `${quick}(${value()}, &${writer.found})`, `rs_test(${value()})`, "bool");
  }
}
