// Subscripts, tuples, unpacking and loops.

import { loadedName } from "./call-site.ts";
import { Guess } from "./guess.ts";
import { rangeLoad } from "./routine.ts";
import { isOperation, isVariable, type Source, type StepOf } from "./steps.ts";
import type { Writer } from "./writer.ts";

const SHORT_TUPLE = 6;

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
  if (likely.length > 0 || (kinds & Guess.Dict) !== 0) return likely.slice(0, 2);
  const user = writer.scope.routine.following(writer.step);
  if (isOperation(user, "JumpWithFrame") && loadedName(writer.scope.routine, user.origins[0]) === "ord") return ["str"];
  return isVariable(key) ? ["list"] : ["tuple", "list"];
}

export function loadItem(writer: Writer, { inputs, outputs }: StepOf<"LoadItem">): void {
  const [object, key] = [writer.value(inputs[0]), writer.hinted(inputs[1])];
  const general = `rs_op_load_item(${object}, ${writer.value(inputs[1])})`;
  const quick = likelySequences(writer, inputs[1]).map(
    (type) => `rs_quick_${type}_item(${object}, ${key}, &${writer.found})`,
  );
  if (quick.length === 0) writer.compute(outputs[0], general);
  else writer.computeQuickly(outputs[0], quick.join(" || "), general);
}

export function storeItem(writer: Writer, { inputs }: StepOf<"StoreItem">): void {
  const [object, key, value] = [writer.value(inputs[0]), writer.value(inputs[1]), writer.boxedOnce(inputs[2])];
  const quick = likelySequences(writer, inputs[1])
    .filter((type) => type === "list" || type === "bytearray")
    .map((type) => `RS_LIKELY(rs_quick_${type}_store(${object}, ${writer.hinted(inputs[1])}, ${value}))`);
  writer.check([...quick, `rs_op_store_item(${object}, ${key}, ${value})`].join(" || "));
}

export function makeTuple(writer: Writer, { inputs, outputs }: StepOf<"MakeTuple">): void {
  if (!writer.isHot || inputs.length === 0 || inputs.length > SHORT_TUPLE) {
    writer.compute(outputs[0], `rs_tuple_of(${inputs.length}, ${valueArray(writer, inputs)})`);
    return;
  }
  const made = writer.scope.locals.scratch("made");
  writer.write(`${made} = rs_new_short_tuple(${inputs.length});`);
  for (const [index, item] of writer.values(inputs).entries())
    writer.write(`rs_as_tuple(${made})->items[${index}] = ${item};`);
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
    writer.expect(`rs_is_range(${writer.found} = ${writer.value(iterator)}) && ${range}->step == RS_SMALL(1)`);
    writer.set(outputs[0], "RS_SMALL(1)", 1n);
    writer.set(outputs[1], `${range}->start`);
    writer.set(outputs[2], `${range}->stop`);
    return;
  }
  const loop = writer.scope.locals.scratch("loop");
  writer.write(`${loop} = rs_begin_loop${writer.isHot ? "_inline" : ""}(${writer.value(iterator)});`);
  for (const [index, field] of ["walked", "cursor", "limit"].entries()) writer.set(outputs[index], `${loop}.${field}`);
}

export function iterate(writer: Writer, { inputs, outputs: [item, status, advanced] }: StepOf<"Iterate">): void {
  const [walked, cursor, limit] = writer.values(inputs);
  const stride = writer.factOf(inputs[0]);
  if (typeof stride === "bigint") {
    writer.set(status, `rs_bool((int64_t)${cursor} ${stride > 0n ? "<" : ">"} (int64_t)${limit})`, "bool");
    writer.set(item, cursor, "small");
    writer.set(advanced, `${cursor} + (Value)${2n * stride}`);
    return;
  }
  writer.check(`${writer.found} = rs_loop_item${writer.isHot ? "_inline" : ""}(${walked}, ${cursor}, ${limit})`);
  writer.set(advanced, `rs_advanced(${walked}, ${cursor})`);
  writer.set(status, `rs_bool(${writer.found} != RS_DONE)`, "bool");
  writer.set(item, writer.found);
}
