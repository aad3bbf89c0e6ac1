// Attribute access: an inline cache for an instance's slot, and the object table for everything else.

import { Guess } from "./guess.ts";
import type { StepOf } from "./steps.ts";
import type { Writer } from "./writer.ts";

const siteOf = (writer: Writer, name: string): string => `${writer.scope.stem}_${name}_${writer.step.pc}`;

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
  const general = `rs_load_attribute(${object}, ${symbol})`;
  if (!writer.isHot) writer.compute(outputs[0], general);
  else if (isShared(writer))
    writer.computeQuickly(outputs[0], `rs_quick_shared(${object}, ${symbol}, &${writer.found})`, general);
  else {
    const cache = writer.module.cache("SlotCache", siteOf(writer, instruction.name));
    const missed = `rs_load_attribute_missed(${object}, ${symbol}, ${cache})`;
    writer.computeQuickly(outputs[0], `rs_quick_load(${object}, ${cache}, &${writer.found})`, missed);
  }
}

export function storeAttribute(writer: Writer, { instruction, inputs }: StepOf<"StoreAttrIndex" | "StoreAttr">): void {
  const [object, value] = writer.values(inputs);
  const symbol = writer.module.symbol(instruction.name);
  if (!writer.isHot) {
    writer.check(`rs_store_attribute(${object}, ${symbol}, ${value})`);
    return;
  }
  const cache = writer.module.cache("SlotCache", siteOf(writer, instruction.name));
  const stored = writer.boxedOnce(inputs[1]);
  const missed = `rs_store_attribute_missed(${object}, ${symbol}, ${stored}, ${cache})`;
  writer.check(`RS_LIKELY(rs_quick_store(${object}, ${cache}, ${stored})) || ${missed}`);
}

export function loadMethod(writer: Writer, step: StepOf<"LoadAttrIndexContext" | "LoadAddressContext">): void {
  const [method, context] = step.outputs;
  const object = writer.value(step.inputs[0]);
  const symbol = writer.module.symbol(step.instruction.name);
  const general = `rs_load_method(${object}, ${symbol})`;
  if (!writer.isHot) {
    writer.compute(method, general);
    writer.set(context, "rs_context");
    return;
  }
  const [found, made] = [writer.found, writer.scope.locals.scratch("made")];
  const quick = isShared(writer)
    ? `(${made} = RS_UNBOUND, rs_quick_shared(${object}, ${symbol}, &${found}))`
    : `rs_quick_method(${object}, ${symbol}, &${found}, &${made})`;
  writer.check(`RS_LIKELY(${quick}) || (${found} = ${general}, ${made} = rs_context, ${found})`);
  writer.set(method, found);
  writer.set(context, made);
}

export function loadSuper(writer: Writer, { instruction, inputs, outputs }: StepOf<"LoadSuperContext">): void {
  const cache = writer.module.cache("SuperCache", siteOf(writer, instruction.name));
  const args = [...writer.values(inputs), writer.module.symbol(instruction.name), cache];
  writer.compute(outputs[0], `rs_load_super(${args.join(", ")})`);
  writer.set(outputs[1], "rs_context");
}
