// The packed instructions for each step. A missing one is a type error.

import type { Unit } from "../../isa/code.ts";
import { arithmeticOf, arithmeticStems, comparisonStems, isInPlace, unaryStems } from "../../isa/operators.ts";
import { callSiteOf } from "../emit/call-site.ts";
import type { Routine } from "../emit/routine.ts";
import { isVariable, type Operation, type Source, type Step, type StepOf, type Variable } from "../emit/steps.ts";
import { primitiveEntry } from "../glue.ts";
import { type Packed, type PackedOperation, packed } from "./instructions.ts";
import type { Pool, Pools } from "./pools.ts";

export interface Context {
  readonly pools: Pools;
  readonly unit: Unit;
  readonly routine: Routine;
  /** The globals of the core, and those of this module, which may be the same. */
  readonly core: Pool;
  readonly globals: Pool;
  /** The variables that a generator keeps. */
  readonly kept: readonly Variable[];
}

/** A step on the stack machine: the inputs are pushed, and the instructions leave the outputs in their place. */
export interface Action {
  readonly inputs: readonly (Source | Packed)[];
  readonly instructions: readonly Packed[];
  readonly outputs: readonly Variable[];
}

/** What differs from the step's own inputs and outputs, and from having no instructions. */
type Translator<Kind> = (step: Kind, context: Context) => Partial<Action>;
type Translators = { readonly [Name in Operation["op"]]: Translator<StepOf<Name>> };

/** Stands for a result that nothing reads. */
export const UNUSED: Variable = -1;

const one = (operation: PackedOperation, argument = 0) => ({ instructions: [packed(operation, argument)] });
const just = (operation: PackedOperation) => () => one(operation);
const counted = (operation: PackedOperation) => (step: Step) => one(operation, step.inputs.length);

const named =
  (operation: PackedOperation) =>
  ({ instruction }: { instruction: { name: string } }, { pools }: Context) =>
    one(operation, pools.texts.add(instruction.name));

const own =
  (operation: PackedOperation) =>
  ({ instruction }: { instruction: { name: string } }, { globals }: Context) =>
    one(operation, globals.add(instruction.name));

const apply = (helper: string, { inputs }: Step, { pools }: Context) => ({
  instructions: [pools.apply(helper, inputs.length)],
});
const applying = (helper: string) => (step: Step, context: Context) => apply(helper, step, context);

function check(slot: number, { routine, pools }: Context): Packed {
  const { name, kind } = routine.code.body.variables[slot] ?? { name: "", kind: "local" };
  return packed(kind === "free" ? "CHECK_FREE" : "CHECK_LOCAL", pools.texts.add(name));
}

function loadGlobal(name: string, { core, globals, pools }: Context): Packed {
  const [inModule, inCore] = [globals === core ? undefined : globals.find(name), core.find(name)];
  if (inModule !== undefined) return packed("LOAD_GLOBAL", inModule);
  return inCore === undefined ? packed("LOAD_NAMED", pools.texts.add(name)) : packed("LOAD_CORE", inCore);
}

function call(step: Step, { routine, pools }: Context): Partial<Action> {
  const { callee, context, args, keywords } = callSiteOf(routine, step);
  if (keywords.length === 0) return one(context === null ? "CALL" : "CALL_METHOD", args.length);
  const names = keywords.map((name) => packed("TEXT", pools.texts.add(name)));
  const count = pools.load({ kind: "int", value: BigInt(names.length) });
  const inputs = [callee, context ?? pools.immediate("RS_UNBOUND"), ...args, ...names, count];
  return { inputs, ...one("CALL_KEYWORDS", args.length) };
}

/** It does the work of the jump that follows too. */
function iterate(step: StepOf<"Iterate">, { routine }: Context): Partial<Action> {
  const [[loop], [item], exit] = [step.inputs, step.outputs, routine.following(step)?.instruction];
  if (!isVariable(loop) || exit?.op !== "JumpIfFalse") throw new Error("an Iterate must be followed by its exit");
  return { inputs: [], instructions: [packed("NEXT", loop), packed("JUMP_IF_DONE", exit.target)], outputs: [item] };
}

const translators: Translators = {
  LoadName: ({ instruction }, context) => ({ instructions: [check(instruction.slot, context)] }),
  DeleteName: (_, { pools }) => ({ inputs: [pools.immediate("RS_UNBOUND")] }),
  LoadStatus: ({ instruction }) => (instruction.negate ? one("NOT") : {}),

  MakeCell: applying("rs_make_cell"),
  LoadClosure: ({ instruction }) => one("CLOSURE", instruction.index),
  LoadCell: ({ instruction }, context) => ({ instructions: [packed("LOAD_CELL"), check(instruction.slot, context)] }),
  StoreCell: just("STORE_CELL"),
  DeleteCell: ({ inputs }, { pools }) => ({ inputs: [...inputs, pools.immediate("RS_UNBOUND")], ...one("STORE_CELL") }),

  LoadAddress: ({ instruction }, context) => ({ instructions: [loadGlobal(instruction.name, context)] }),
  StoreAddress: own("STORE_GLOBAL"),
  DeleteAddress: own("DELETE_GLOBAL"),
  LoadModule: just("MODULE"),

  LoadAttrIndex: named("LOAD_ATTRIBUTE"),
  LoadAttrIndexContext: named("LOAD_METHOD"),
  StoreAttrIndex: named("STORE_ATTRIBUTE"),
  LoadSuperContext: named("LOAD_SUPER"),
  LoadAttr: named("LOAD_ATTRIBUTE"),
  StoreAttr: named("STORE_ATTRIBUTE"),
  LoadAddressContext: named("LOAD_METHOD"),
  CheckSelf: applying("rs_check_self"),

  MakeObject: applying("rs_make_object"),
  MakeTuple: counted("TUPLE"),
  MakeList: counted("LIST"),
  MakeSlice: applying("rs_make_slice"),
  MakeFunction: ({ instruction, inputs }) =>
    inputs.every((input) => !isVariable(input) && input.kind === "none")
      ? { inputs: [], ...one("FUNCTION", instruction.code) }
      : one("CLOSE_OVER", instruction.code),

  Binary(step, context) {
    const { operator } = step.instruction;
    return apply(`rs_op_${isInPlace(operator) ? "i" : ""}${arithmeticStems[arithmeticOf(operator)]}`, step, context);
  },
  Unary: (step, context) => apply(`rs_op_${unaryStems[step.instruction.operator]}`, step, context),
  Compare: (step, context) => apply(`rs_op_${comparisonStems[step.instruction.operator]}`, step, context),
  Test: applying("rs_test"),
  TestIdentity: just("IS"),
  TestContains: just("CONTAINS"),
  LoadItem: applying("rs_op_load_item"),
  StoreItem: (step, context) => ({ ...apply("rs_op_store_item", step, context), outputs: [UNUSED] }),

  GetIterator: applying("rs_get_iterator"),
  BeginLoop: ({ outputs }) => ({ ...one("BEGIN_LOOP", outputs[0]), outputs: [] }),
  Iterate: iterate,
  Unpack: ({ instruction }) => one("UNPACK", instruction.count),
  LoadElement: ({ instruction }) => one("ELEMENT", instruction.index),

  JumpWithFrame: call,
  JumpWithFrameDirect: call,
  JumpWithArguments: just("CALL_SPREAD"),
  CallPrimitive: (step, context) => apply(primitiveEntry(step.instruction.primitive), step, context),
  CallLibrary: ({ instruction, inputs }, { core }) => ({
    inputs: [packed("LOAD_CORE", core.add(instruction.hook)), ...inputs],
    ...one("CALL", inputs.length),
  }),
  Return: just("RETURN"),

  MakeGenerator: ({ pc }, { kept, routine, pools }) => ({
    inputs: kept.map((variable) => (routine.isLive(variable, pc + 1) ? variable : pools.immediate("RS_UNBOUND"))),
    ...one("GENERATOR", kept.length),
  }),
  Yield: just("YIELD"),
  Receive: just("RECEIVE"),
  Resume: applying("rs_resume"),

  Jump: ({ instruction: { target }, pc }) => one(target <= pc ? "JUMP_BACK" : "JUMP", target),
  JumpIfTrue: ({ instruction }) => one("JUMP_IF_TRUE", instruction.target),
  JumpIfFalse: ({ instruction }) => one("JUMP_IF_FALSE", instruction.target),
  RaiseException: just("RAISE"),
  Reraise: just("RERAISE"),
  LoadException: just("EXCEPTION"),
};

export function actionOf(step: Step, context: Context): Action {
  const translate = translators[step.instruction.op as Operation["op"]] as Translator<Step>;
  const {
    inputs = step.inputs,
    instructions = [],
    outputs = step.outputs,
  } = step.role === "move" ? {} : translate(step, context);
  return { inputs, instructions, outputs };
}
