// Attribute access: an inline cache for an instance's slot, and the object table for everything else.

import { Guess } from "./guess.ts";
import type { ModuleScope } from "./scope.ts";
import { isOperation, type Source, type Step, type StepOf } from "./steps.ts";
import type { Writer } from "./writer.ts";

function cacheOf(writer: Writer, type: Parameters<ModuleScope["cache"]>[0], name: string): string {
  return writer.module.cache(type, `${writer.scope.stem}_${name}_${writer.step.pc}`);
}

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
  else if (isShared(writer) || writer.guesses?.isClassData(instruction.name))
    writer.compute(outputs[0], `rs_load_shared(${object}, ${symbol})`);
  else
    writer.compute(outputs[0], `rs_load_slot(${object}, ${symbol}, ${cacheOf(writer, "SlotCache", instruction.name)})`);
}

/** Whether this is the first store to a name in an `__init__`. */
function isAdding({ scope: { routine }, step }: Writer, name: string): boolean {
  const stores = (other: Step) => isOperation(other, "StoreAttrIndex", "StoreAttr") && other.instruction.name === name;
  return routine.code.name === "__init__" && routine.steps.find(stores) === step;
}

export function storeAttribute(
  writer: Writer,
  { instruction: { name }, inputs }: StepOf<"StoreAttrIndex" | "StoreAttr">,
): void {
  const [object, value] = writer.values(inputs);
  const args = `${object}, ${writer.module.symbol(name)}, ${value}`;
  if (!writer.isHot) writer.check(`rs_store_attribute(${args})`);
  else if (isAdding(writer, name)) writer.check(`rs_add_slot(${args}, ${cacheOf(writer, "GrowthCache", name)})`);
  else writer.check(`rs_store_slot(${args}, ${cacheOf(writer, "SlotCache", name)})`);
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

/** The sources are the owner and the object. */
export function loadSuper(
  writer: Writer,
  { instruction: { name }, outputs }: StepOf<"LoadSuperContext" | "LoadAttrIndexContext">,
  sources: readonly Source[],
): void {
  const args = [...writer.values(sources), writer.module.symbol(name), cacheOf(writer, "SuperCache", name)];
  writer.compute(outputs[0], `rs_load_super(${args.join(", ")})`);
  writer.set(outputs[1], "rs_context");
}
