// Attribute access: an inline cache for an instance's slot, and the object table for everything else.

import { Guess } from "./guess.ts";
import type { StepOf } from "./steps.ts";
import type { Writer } from "./writer.ts";

const siteOf = (writer: Writer, name: string): string => `${writer.scope.stem}_${name}_${writer.step.pc}`;
const slotCache = (writer: Writer, name: string): string => writer.module.cache("SlotCache", siteOf(writer, name));

/** Whether the object is expected to be a module or a class, whose attributes have addresses. */
function isShared(writer: Writer): boolean {
  const kinds = writer.guesses?.ofInput(writer.step, 0) ?? 0;
  return kinds !== 0 && (kinds & ~Guess.Namespace) === 0;
}

export function loadAttribute(
  writer: Writer,
  { instruction, inputs, outputs }: StepOf<"LoadAttrIndex" | "LoadAttr">,
): void {
  const object = writer.value(inputs[0]);
  const symbol = writer.module.symbol(instruction.name);
  if (!writer.isHot) writer.compute(outputs[0], `rs_load_attribute(${object}, ${symbol})`);
  else if (isShared(writer)) writer.compute(outputs[0], `rs_load_shared(${object}, ${symbol})`);
  else writer.compute(outputs[0], `rs_load_slot(${object}, ${symbol}, ${slotCache(writer, instruction.name)})`);
}

export function storeAttribute(writer: Writer, { instruction, inputs }: StepOf<"StoreAttrIndex" | "StoreAttr">): void {
  const [object, value] = writer.values(inputs);
  const symbol = writer.module.symbol(instruction.name);
  if (writer.isHot)
    writer.check(`rs_store_slot(${object}, ${symbol}, ${value}, ${slotCache(writer, instruction.name)})`);
  else writer.check(`rs_store_attribute(${object}, ${symbol}, ${value})`);
}

export function loadMethod(writer: Writer, step: StepOf<"LoadAttrIndexContext" | "LoadAddressContext">): void {
  const [method, context] = step.outputs;
  const object = writer.value(step.inputs[0]);
  const symbol = writer.module.symbol(step.instruction.name);
  if (writer.isHot) {
    const load = isShared(writer) ? "rs_load_shared_callee" : "rs_load_method_inline";
    writer.compute(method, `${load}(${object}, ${symbol}, &${writer.scope.locals.value(context)})`);
    writer.learn(context, undefined);
  } else {
    writer.compute(method, `rs_load_method(${object}, ${symbol})`);
    writer.set(context, "rs_context");
  }
}

export function loadSuper(writer: Writer, { instruction, inputs, outputs }: StepOf<"LoadSuperContext">): void {
  const cache = writer.module.cache("SuperCache", siteOf(writer, instruction.name));
  const args = [...writer.values(inputs), writer.module.symbol(instruction.name), cache];
  writer.compute(outputs[0], `rs_load_super(${args.join(", ")})`);
  writer.set(outputs[1], "rs_context");
}
