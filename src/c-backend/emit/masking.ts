// Arithmetic that ends in a mask, as in `(state * 2654435761 + 1) & 0xFFFFFFFF`. The low bits of a product, a sum or a
// left shift depend only on those of its operands, so such a chain can let its results wrap round instead of growing.

import { arithmeticOf } from "../../isa/operators.ts";
import { Guess } from "./guess.ts";
import type { Routine } from "./routine.ts";
import { isOperation, isVariable, type Source, type Step, type StepOf } from "./steps.ts";
import type { Writer } from "./writer.ts";

const WRAPPING = ["+", "-", "*", "^", "|"];

/** An operator applied to the result so far and one other operand. */
interface Link {
  readonly step: StepOf<"Binary">;
  readonly operator: string;
  /** The index of the other operand. */
  readonly other: number;
  /** The global that the step before loads as that operand, if it does. */
  readonly global: string | null;
}

function linkAfter(routine: Routine, previous: Step): Link | null {
  const next = routine.following(previous);
  const load = isOperation(next, "LoadAddress") ? next : null;
  const step = load === null ? next : routine.soleUser(load, 1);
  const [result] = previous.outputs;
  if (!isOperation(step, "Binary") || step.handler !== previous.handler || routine.isReadByHandler(result)) return null;
  const other = 1 - step.inputs.indexOf(result);
  const isReadLater = routine.isLive(result, step.pc + 1) && step.outputs[0] !== result;
  if (other > 1 || step.inputs[other] === result || isReadLater || load?.outputs[0] === result) return null;
  return { step, operator: arithmeticOf(step.instruction.operator), other, global: load?.instruction.name ?? null };
}

/** The operators that follow a step, up to an `&`; or null. */
function chainAfter(routine: Routine, first: Step): Link[] | null {
  const links: Link[] = [];
  for (let link = linkAfter(routine, first); link !== null; link = linkAfter(routine, link.step)) {
    links.push(link);
    if (link.operator === "&") return links;
    if (!WRAPPING.includes(link.operator)) break;
  }
  return null;
}

/** Writes a product or a left shift of ints together with the chain that masks it, and says whether there was one. */
export function masked(writer: Writer, first: StepOf<"Binary">): boolean {
  const operator = arithmeticOf(first.instruction.operator);
  const links = operator === "*" || operator === "<<" ? chainAfter(writer.scope.routine, first) : null;
  const isInt = ({ step, other, global }: Link) =>
    writer.guesses?.ofInput(step, other) === Guess.Int && (global === null || writer.module.globals.has(global));
  if (links === null || !links.every(isInt)) return false;
  const operandOf = ({ step, other, global }: Link) =>
    global === null ? writer.value(step.inputs[other]) : writer.module.own(global);
  const mask = links[links.length - 1];
  const isUnchecked = (source: Source) => isVariable(source) && writer.factOf(source) !== "small";
  const operands = [
    ...writer.values(first.inputs.filter(isUnchecked)),
    ...links.filter(({ step, other, global }) => global !== null || isUnchecked(step.inputs[other])).map(operandOf),
  ];
  const [left, right] = writer.values(first.inputs);
  const tests = [...operands.map((operand) => `rs_is_small(${operand})`), `(int64_t)${operandOf(mask)} > 0`];
  writer.expect([...tests, ...(operator === "<<" ? [`${right} <= RS_SMALL(63)`] : [])].join(" && "));
  const bits = (operand: string) => `(uint64_t)rs_as_small(${operand})`;
  const result = links.reduce(
    (soFar, link) =>
      `(${(link.other === 1 ? [soFar, bits(operandOf(link))] : [bits(operandOf(link)), soFar]).join(` ${link.operator} `)})`,
    `(${bits(left)} ${operator} ${bits(right)})`,
  );
  writer.absorb(mask.step);
  writer.set(mask.step.outputs[0], `rs_small((int64_t)${result})`, "small");
  return true;
}
