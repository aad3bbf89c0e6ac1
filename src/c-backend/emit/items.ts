// Subscripts, tuples, unpacking and loops.

import { loadedName } from "./call-site.ts";
import { Guess } from "./guess.ts";
import { type Routine, rangeLoad } from "./routine.ts";
import { isOperation, isVariable, type Source, type Step, type StepOf } from "./steps.ts";
import type { Writer } from "./writer.ts";

const SHORT_DISPLAY = 6;
const FIRST_CAPACITY = 4;

const SEQUENCES = [
  ["list", Guess.List],
  ["tuple", Guess.Tuple],
  ["str", Guess.Str],
  ["bytes", Guess.Bytes],
  ["bytearray", Guess.ByteArray],
] as const;

export function valueArray(writer: Writer, items: readonly Source[]): string {
  return items.length === 0 ? "NULL" : `((Value[]){${writer.values(items).join(", ")}})`;
}

/** The types of sequence that are worth a fast path at this subscript. */
function likelySequences(writer: Writer, key: Source): string[] {
  if (!writer.isHot || (!isVariable(key) && writer.factOf(key) !== "small")) return [];
  if (writer.step.origins[1]?.instruction.op === "MakeSlice" || writer.step.origins[1]?.instruction.op === "MakeTuple")
    return [];
  const kinds = writer.guesses?.ofInput(writer.step, 0) ?? Guess.Unknown;
  const likely = SEQUENCES.filter(([, kind]) => (kinds & kind) !== 0).map(([name]) => name);
  if (likely.length > 0 || (kinds & (Guess.Dict | Guess.Array)) !== 0) return likely.slice(0, 2);
  const user = writer.scope.routine.following(writer.step);
  if (isOperation(user, "JumpWithFrame") && loadedName(writer.scope.routine, user.origins[0]) === "ord") return ["str"];
  return isVariable(key) ? ["list"] : ["tuple", "list"];
}

const mayBeArray = ({ guesses, step }: Writer): boolean => ((guesses?.ofInput(step, 0) ?? 0) & Guess.Array) !== 0;

export function loadItem(writer: Writer, { inputs, outputs }: StepOf<"LoadItem">): void {
  const [object, key] = [writer.value(inputs[0]), writer.hinted(inputs[1])];
  const general = `rs_op_load_item(${object}, ${writer.value(inputs[1])})`;
  const quick = likelySequences(writer, inputs[1]).map(
    (type) => `rs_quick_${type}_item(${object}, ${key}, &${writer.found})`,
  );
  if (mayBeArray(writer)) quick.push(`(${writer.found} = rs_array_item(${object}, ${key})) != RS_DECLINED`);
  if (quick.length === 0) writer.compute(outputs[0], general);
  else writer.computeQuickly(outputs[0], quick.join(" || "), general);
}

export function storeItem(writer: Writer, { inputs }: StepOf<"StoreItem">): void {
  const [object, key, value] = [writer.value(inputs[0]), writer.value(inputs[1]), writer.boxedOnce(inputs[2])];
  const quick = likelySequences(writer, inputs[1])
    .filter((type) => type === "list" || type === "bytearray")
    .map((type) => `RS_LIKELY(rs_quick_${type}_store(${object}, ${writer.hinted(inputs[1])}, ${value}))`);
  if (mayBeArray(writer)) quick.push(`rs_array_store(${object}, ${key}, ${value}) != RS_DECLINED`);
  writer.check([...quick, `rs_op_store_item(${object}, ${key}, ${value})`].join(" || "));
}

/** A slice that goes straight into a subscript need not be made. */
export function makeSlice(writer: Writer, step: StepOf<"MakeSlice">): void {
  const parts = writer.values(step.inputs).join(", ");
  const user = writer.isHot ? writer.scope.routine.soleUser(step, 1) : undefined;
  if (!isOperation(user, "LoadItem", "StoreItem")) {
    writer.set(step.outputs[0], `rs_make_slice(${parts})`);
    return;
  }
  writer.absorb(user);
  const object = writer.value(user.inputs[0]);
  if (user.instruction.op === "LoadItem") writer.compute(user.outputs[0], `rs_load_sliced(${object}, ${parts})`);
  else writer.check(`rs_store_sliced(${object}, ${parts}, ${writer.value(user.inputs[2])})`);
}

export function makeSequence(writer: Writer, { instruction, inputs, outputs }: StepOf<"MakeTuple" | "MakeList">): void {
  const type = instruction.op === "MakeTuple" ? "tuple" : "list";
  if (!writer.isHot || inputs.length > SHORT_DISPLAY || (type === "tuple" && inputs.length === 0)) {
    writer.compute(outputs[0], `rs_${type}_of(${inputs.length}, ${valueArray(writer, inputs)})`);
    return;
  }
  if (inputs.length === 0) {
    writer.set(outputs[0], `rs_new_empty_list(${FIRST_CAPACITY})`);
    return;
  }
  const made = writer.scope.locals.scratch("made");
  writer.write(`${made} = rs_value(rs_new_short_${type}(${inputs.length}));`);
  for (const [index, item] of writer.values(inputs).entries())
    writer.write(`rs_as_${type}(${made})->items[${index}] = ${item};`);
  writer.set(outputs[0], made);
}

export function unpack(writer: Writer, { instruction: { count }, inputs, outputs }: StepOf<"Unpack">): void {
  const sequence = writer.value(inputs[0]);
  const general = `rs_unpack(${sequence}, ${count})`;
  if (writer.isHot)
    writer.computeQuickly(outputs[0], `rs_has_length(${writer.found} = ${sequence}, ${count})`, general);
  else writer.compute(outputs[0], general);
}

export function beginLoop(writer: Writer, step: StepOf<"BeginLoop">): void {
  const { inputs, outputs } = step;
  const [iterator] = inputs;
  const bounds = step.origins[0]?.origins[0]?.frame?.size;
  if (writer.guesses !== null && rangeLoad(step) !== undefined && bounds !== 3) {
    const range = `rs_as_range(${writer.found})`;
    writer.expect(`rs_is_likely_range(${writer.found} = ${writer.value(iterator)}) && ${range}->step == RS_SMALL(1)`);
    writer.set(outputs[0], "RS_SMALL(1)", 1n);
    writer.set(outputs[1], `${range}->start`);
    writer.set(outputs[2], `${range}->stop`);
    return;
  }
  const loop = writer.scope.locals.scratch("loop");
  writer.write(`${loop} = rs_begin_loop${writer.isHot ? "_inline" : ""}(${writer.value(iterator)});`);
  for (const [index, field] of ["walked", "cursor", "limit"].entries()) writer.set(outputs[index], `${loop}.${field}`);
}

/** Whether a loop takes each item apart into two, and is done with it before anything else can run. */
function onlyUnpacks(routine: Routine, iterate: Step): boolean {
  const exit = routine.following(iterate);
  const unpack = exit && routine.following(exit);
  const [item] = iterate.outputs;
  if (!isOperation(exit, "JumpIfFalse") || !isOperation(unpack, "Unpack") || unpack.instruction.count !== 2)
    return false;
  if (unpack.inputs[0] !== item) return false;
  let step: Step | undefined = unpack;
  const [pair] = unpack.outputs;
  while (routine.isLive(pair, step.pc + 1)) {
    step = routine.following(step);
    if (step === undefined) return false;
    const isStore = step.role === "move" || isOperation(step, "StoreAddress", "StoreCell");
    if (isStore ? step.inputs.includes(pair) : !isOperation(step, "LoadElement")) return false;
  }
  return !routine.isLive(item, unpack.pc + 1);
}

export function iterate(writer: Writer, step: StepOf<"Iterate">): void {
  const {
    inputs,
    outputs: [item, status, advanced],
  } = step;
  const [walked, cursor, limit] = writer.values(inputs);
  const stride = writer.factOf(inputs[0]);
  if (typeof stride === "bigint") {
    writer.set(status, `rs_bool((int64_t)${cursor} ${stride > 0n ? "<" : ">"} (int64_t)${limit})`, "bool");
    writer.set(item, cursor, "small");
    writer.set(advanced, `${cursor} + (Value)${2n * stride}`);
    return;
  }
  if (writer.isHot) {
    const isBorrowed = onlyUnpacks(writer.scope.routine, step);
    writer.check(`${writer.found} = rs_next_item(${walked}, &${cursor}, ${limit}, ${isBorrowed})`);
    writer.learn(advanced, undefined);
  } else {
    writer.check(`${writer.found} = rs_loop_item(${walked}, ${cursor}, ${limit})`);
    writer.set(advanced, `rs_advanced(${walked}, ${cursor})`);
  }
  writer.set(status, `rs_bool(${writer.found} != RS_DONE)`, "bool");
  writer.set(item, writer.found);
}
