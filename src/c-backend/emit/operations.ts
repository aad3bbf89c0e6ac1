// The C for each instruction. Those with fast paths of any size have files of their own.

import { parameterCount } from "../../isa/code.ts";
import { primitives } from "../../isa/primitives/index.ts";
import { stringLiteral } from "../c-text.ts";
import { primitiveEntry } from "../glue.ts";
import { loadAttribute, loadMethod, loadSuper, storeAttribute } from "./attributes.ts";
import { served } from "./builtins.ts";
import { callFrame, callOf, MOST_DIRECT } from "./calls.ts";
import { immediate } from "./constants.ts";
import { makeGenerator, suspend } from "./generators.ts";
import { beginLoop, iterate, loadItem, makeSequence, makeSlice, storeItem, unpack, valueArray } from "./items.ts";
import { binary, compare, test, unary } from "./operators.ts";
import { isVariable, type Operation, type Source, type Step, type StepOf } from "./steps.ts";
import type { Writer } from "./writer.ts";

type Writers = { readonly [Name in Operation["op"]]: (writer: Writer, step: StepOf<Name>) => void };

const FEW_CELLS = 16;

const cellOf = (writer: Writer, source: Source): string => `rs_as_cell(${writer.value(source)})->value`;
const isNone = (source: Source): boolean => !isVariable(source) && source.kind === "none";

/** Calls a function of the runtime on a step's inputs. */
const applying = (name: string, fact?: "bool") => (writer: Writer, step: Step) =>
  writer.compute(step.outputs[0], `${name}(${writer.values(step.inputs).join(", ")})`, fact);

function complaint(writer: Writer, slot: number): string {
  const { name, kind } = writer.scope.routine.code.body.variables[slot] ?? { name: "", kind: "local" };
  return `rs_unbound_${kind === "free" ? "free" : "local"}(${stringLiteral(name)})`;
}

function loadGlobal(writer: Writer, { instruction: { name }, outputs }: StepOf<"LoadAddress">): void {
  const { module } = writer;
  const isOwn = module.globals.has(name);
  const inCore = module.isLibrary && !isOwn ? module.inCore(name) : null;
  if (inCore !== null) {
    writer.set(outputs[0], inCore);
    return;
  }
  const variable = isOwn ? module.own(name) : module.copyOf(name);
  const lookup = `${module.namespace}, ${module.symbol(name)}, ${isOwn ? "NULL" : `&${variable}`}`;
  writer.compute(outputs[0], `rs_global${writer.isHot ? "_inline" : ""}(${variable}, ${lookup})`);
}

function makeFunction(writer: Writer, { instruction, inputs, outputs }: StepOf<"MakeFunction">): void {
  const { stem, routine } = writer.scope.unit.codes[instruction.code];
  const [cells, defaults] = [inputs.slice(0, -2), inputs.slice(-2)];
  if (!defaults.every(isNone) || cells.length > (writer.isHot && !writer.module.isLibrary ? FEW_CELLS : 0)) {
    const args = [`&code_${stem}`, ...writer.values(defaults), valueArray(writer, cells)];
    writer.compute(outputs[0], `rs_make_closure(${args.join(", ")})`);
  } else if (cells.length === 0) writer.set(outputs[0], `rs_make_function(&code_${stem})`);
  else {
    const { signature } = routine.code;
    const isDirect = parameterCount(signature) === signature.positional && signature.positional <= MOST_DIRECT;
    const made = writer.scope.locals.scratch("made");
    writer.write(`${made} = rs_new_closure(&code_${stem}, ${isDirect ? signature.positional : -1}, ${cells.length});`);
    for (const [index, cell] of writer.values(cells).entries())
      writer.write(`rs_as_function(${made})->cells[${index}] = ${cell};`);
    writer.set(outputs[0], made);
  }
}

function testIdentity(writer: Writer, { inputs, outputs }: StepOf<"TestIdentity">): void {
  const [left, right] = writer.values(inputs);
  const isByBits = inputs.some((input) => !isVariable(input) && immediate(input) !== null);
  const same = isByBits ? `${left} == ${right}` : `${writer.isHot ? "rs_is_same" : "rs_identical"}(${left}, ${right})`;
  writer.set(outputs[0], `rs_bool(${same})`, "bool");
}

function callPrimitive(writer: Writer, { instruction: { primitive }, inputs, outputs }: StepOf<"CallPrimitive">): void {
  const { gives, declines } = primitives[primitive];
  const args = writer.values(inputs).join(", ");
  const call = `${primitiveEntry(primitive)}(${args})`;
  if (primitive === "type_of" && writer.isHot) writer.set(outputs[0], `rs_value(rs_class_of(${args}))`);
  else if (primitive === "unwrap" && writer.isHot) writer.set(outputs[0], `rs_plain(${args})`);
  else if (primitive === "list_append" && writer.isHot) {
    writer.computeQuickly(outputs[0], `rs_quick_append(${args}, &${writer.found})`, call);
  } else writer.compute(outputs[0], call, gives === "bool" && !declines ? "bool" : undefined);
}

function callLibrary(writer: Writer, { instruction: { hook }, inputs, outputs }: StepOf<"CallLibrary">): void {
  const args = inputs.map((input) => writer.boxedOnce(input));
  const call = callOf(writer, `core_${hook}`, null, args, []);
  writer.compute(outputs[0], writer.isHot ? served(writer, null, hook, args, call) : call);
}

function jump(writer: Writer, { instruction: { target }, pc }: StepOf<"Jump">): void {
  if (target <= pc) writer.check("rs_may_continue()");
  writer.jump(target, null);
}

const jumpIf =
  (sign: string) =>
  (writer: Writer, { instruction, inputs }: StepOf<"JumpIfTrue" | "JumpIfFalse">) =>
    writer.jump(instruction.target, `${writer.value(inputs[0])} ${sign} RS_FALSE`);

const writers: Writers = {
  LoadName(writer, { instruction, inputs: [from], outputs }) {
    if (isVariable(from) && writer.factOf(from) === undefined) {
      writer.check(`${writer.value(from)} || (${complaint(writer, instruction.slot)}, false)`);
    }
    writer.move(outputs[0], from);
  },
  DeleteName: (writer, { outputs }) => writer.set(outputs[0], "RS_UNBOUND"),
  LoadStatus(writer, { instruction, inputs, outputs }) {
    const status = writer.value(inputs[0]);
    writer.set(outputs[0], instruction.negate ? `rs_bool(${status} == RS_FALSE)` : status, "bool");
  },

  MakeCell: (writer, { inputs, outputs }) => writer.set(outputs[0], `rs_make_cell(${writer.value(inputs[0])})`),
  LoadClosure: (writer, { instruction, outputs }) =>
    writer.set(outputs[0], `rs_as_function(${writer.self})->cells[${instruction.index}]`),
  LoadCell(writer, { instruction, inputs, outputs }) {
    const contents = cellOf(writer, inputs[0]);
    writer.check(`${contents} || (${complaint(writer, instruction.slot)}, false)`);
    writer.set(outputs[0], contents);
  },
  StoreCell: (writer, { inputs }) => writer.write(`${cellOf(writer, inputs[0])} = ${writer.value(inputs[1])};`),
  DeleteCell: (writer, { inputs }) => writer.write(`${cellOf(writer, inputs[0])} = RS_UNBOUND;`),

  LoadAddress: loadGlobal,
  StoreAddress: (writer, { instruction, inputs }) =>
    writer.write(`${writer.module.own(instruction.name)} = ${writer.value(inputs[0])};`),
  DeleteAddress(writer, { instruction: { name } }) {
    const { module } = writer;
    writer.check(`${module.own(name)} || rs_unbound_global(${module.namespace}, ${module.symbol(name)})`);
    writer.write(`${module.own(name)} = RS_UNBOUND;`);
  },
  LoadModule: (writer, { outputs }) => writer.set(outputs[0], `rs_value(${writer.module.namespace.slice(1)}.module)`),

  // The hints of LoadAttr, StoreAttr and LoadAddressContext are left aside: the inline caches find the same places.
  LoadAttrIndex: loadAttribute,
  LoadAttrIndexContext: loadMethod,
  StoreAttrIndex: storeAttribute,
  LoadSuperContext: (writer, step) => loadSuper(writer, step, step.inputs),
  LoadAttr: loadAttribute,
  StoreAttr: storeAttribute,
  LoadAddressContext: loadMethod,
  CheckSelf(writer, { inputs, outputs }) {
    const [object, cls] = writer.values(inputs);
    const isExact = writer.isHot ? `rs_value(rs_class_of(${object})) == ${cls} ? RS_TRUE : ` : "";
    writer.set(outputs[0], `${isExact}rs_check_self(${object}, ${cls})`, "bool");
  },

  MakeObject: applying("rs_make_object"),
  MakeTuple: makeSequence,
  MakeList: makeSequence,
  MakeSlice: makeSlice,
  MakeFunction: makeFunction,

  Binary: binary,
  Unary: unary,
  Compare: compare,
  Test: test,
  TestIdentity: testIdentity,
  TestContains: (writer, { inputs: [item, container], outputs }) =>
    writer.compute(outputs[0], `rs_op_contains(${writer.value(container)}, ${writer.value(item)})`, "bool"),
  LoadItem: loadItem,
  StoreItem: storeItem,

  GetIterator: (writer, step) => applying(`rs_get_iterator${writer.isHot ? "_inline" : ""}`)(writer, step),
  BeginLoop: beginLoop,
  Iterate: iterate,
  Unpack: unpack,
  LoadElement: (writer, { instruction, inputs, outputs }) =>
    writer.set(
      outputs[0],
      `rs_element${writer.isHot ? "_inline" : ""}(${writer.value(inputs[0])}, ${instruction.index})`,
    ),

  JumpWithFrame: callFrame,
  JumpWithFrameDirect: callFrame,
  JumpWithArguments: (writer, { inputs: [positional, keywords, callee], outputs }) =>
    writer.compute(outputs[0], `rs_call_spread(${writer.values([callee, positional, keywords]).join(", ")})`),
  CallPrimitive: callPrimitive,
  CallLibrary: callLibrary,
  Return(writer, { inputs }) {
    const result = writer.value(inputs[0]);
    writer.leave(writer.scope.isResumed ? `rs_finish_generator(generator, ${result})` : result);
  },

  MakeGenerator: makeGenerator,
  Yield: suspend,
  Receive: (writer, { outputs }) => writer.compute(outputs[0], "rs_receive(generator)"),
  Resume: applying("rs_resume"),

  Jump: jump,
  JumpIfTrue: jumpIf("!="),
  JumpIfFalse: jumpIf("=="),
  RaiseException(writer, { inputs }) {
    writer.check(`(rs_raise(${writer.value(inputs[0])}), false)`);
    writer.facts = null;
  },
  Reraise(writer, { inputs }) {
    writer.write(`rs_exception = ${writer.value(inputs[0])};`);
    writer.write(`goto ${writer.handlerLabel()};`);
    writer.facts = null;
  },
  LoadException: (writer, { outputs }) => writer.set(outputs[0], "rs_exception"),
};

export function writeOperation(writer: Writer, step: Step<Operation>): void {
  (writers[step.instruction.op] as (writer: Writer, step: Step<Operation>) => void)(writer, step);
}
