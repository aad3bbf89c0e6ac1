// What an instruction mentions, as keys.

import { CORE_MODULE, type Code, type Constant, constantIndex, isConstantInput, type Unit } from "../../isa/code.ts";
import { accessesOf, holdsSlot, preparedFrames } from "../../isa/flow.ts";
import { type Instruction, instructionSet, operandsOf } from "../../isa/instructions.ts";
import { arithmeticOf, arithmeticStems, isInPlace, unaryStems } from "../../isa/operators.ts";
import { isKernelSide, keys } from "./keys.ts";
import { nameBound, textAt } from "./statements.ts";

/** The kernel makes instances of these only through the primitives, or for the kinds of code, of the same name. */
export const MADE_ON_DEMAND = ["bytearray", "set", "frozenset", "range", "coroutine", "async_generator"];

const stems = Object.values(arithmeticStems).flatMap((stem) => [stem, `r${stem}`, `i${stem}`]);
const OPERATOR_METHODS = new Set([...stems, ...Object.values(unaryStems)].map((stem) => `__${stem}__`));

/** These take an attribute's name, which is no trouble if that is written out. */
const ACCESSORS = /^(get|has|set|del)attr$/;
const REFLECTIVE_GLOBALS = /^(dir|vars|globals|locals|help|type|__import__)$/;
const REFLECTIVE_NAMES =
  /^(__(dict|dir|globals|subclasses|getattribute|(set|del)attr)__|f_(globals|locals)|modules|metaclass)$/;
const WAYS_TO_BUILTINS = /^(builtins|__builtins__|f_builtins|__subclasses__)$/;
const WAYS_TO_ANY_MODULE = /^(modules|__import__|import_module)$/;
const PASSIVE = /^(Load(Address|Name|Item|Callable)|Store(Temp|Frame)|Make(Tuple|Frame))$/;

/** Half of all instructions have no operand that could mention anything. */
const SILENT = new Set(
  Object.entries(instructionSet)
    .filter(([, { operands }]) => Object.values(operands).every((kind) => /^(slot|number|target|flag)$/.test(kind)))
    .map(([op]) => op),
);

/**
 * These go through the attributes of the classes that they are given, but look up no name that is not written or
 * defined somewhere. Others, such as `operator` and `pickle`, take names from a program's data.
 */
const INSPECTORS = /^(abc|array|collections|contextlib|copy|dataclasses|enum|functools|numbers|random|types|typing)\b/;

/** What an inspector can do with the names that it finds in a class: look for them in any other. */
export function mentionsOfInspector(unit: Unit, names: readonly string[]): string[] {
  return isKernelSide(unit) ? [] : names.flatMap((name) => [keys.attribute(name), keys.request(name)]);
}

function textsIn({ body }: Code, instruction: Instruction): string[] {
  const texts: string[] = [];
  const add = (constant: Constant): void => {
    if (constant.kind === "tuple") constant.value.forEach(add);
    if (constant.kind !== "str") return;
    const { value } = constant;
    texts.push(typeof value === "string" ? value : value.map((point) => String.fromCodePoint(point)).join(""));
  };
  for (const { kind, value } of operandsOf(instruction)) {
    const inputs = kind === "inputs" ? (value as number[]) : kind === "input" ? [value as number] : [];
    for (const input of inputs) if (isConstantInput(input)) add(body.constants[constantIndex(input)]);
  }
  return texts;
}

/** The strings that may be attributes' names. In a program, so may any word of one: `"{0.real}".format(x)`. */
function wordsIn(unit: Unit, code: Code, instruction: Instruction): string[] {
  if (instruction.op === "CallPrimitive" && /^(core_class|export_builtin)$/.test(instruction.primitive)) return [];
  const texts = textsIn(code, instruction);
  if (!unit.library) return texts.flatMap((text) => text.match(/\p{XIDC}+/gu) ?? []);
  // The core has a table of all the operators' methods.
  return unit.name === CORE_MODULE && code.kind === "module"
    ? texts.filter((text) => !OPERATOR_METHODS.has(text))
    : texts;
}

function attributesUsed(instruction: Instruction): string[] {
  if (instruction.op === "Unary") return [`__${unaryStems[instruction.operator]}__`];
  if (instruction.op === "Binary") {
    const prefixes = isInPlace(instruction.operator) ? ["", "r", "i"] : ["", "r"];
    return prefixes.map((prefix) => `__${prefix}${arithmeticStems[arithmeticOf(instruction.operator)]}__`);
  }
  return "object" in instruction && "name" in instruction ? [instruction.name] : [];
}

/** The global that the call ending at or after this instruction calls, if only loads lie around it. */
function enclosingCallee({ body: { instructions } }: Code, pc: number): string | null {
  let end = pc;
  while (PASSIVE.test(instructions[end].op)) end++;
  const callee = instructions[end - 1];
  if (instructions[end].op !== "JumpWithFrame" || callee.op !== "LoadCallable") return null;
  for (let at = pc - 1; PASSIVE.test(instructions[at].op); at--) {
    const [load, store] = instructions.slice(at, at + 2);
    if (store.op === "StoreTemp" && store.slot === callee.from) return load.op === "LoadAddress" ? load.name : null;
  }
  return null;
}

/** Whether the global loaded here is only compared with a value's class, or has one of its slots guarded. */
function makesNothing(unit: Unit, code: Code, pc: number): boolean {
  const next = code.body.instructions[pc + 1];
  if (next.op === "TestIdentity" || next.op === "CheckSelf") return true;
  if (next.op === "CallLibrary" && next.hook === "exception_matches") return true;
  return isKernelSide(unit) && /^(isinstance|guard_slot)$/.test(enclosingCallee(code, pc) ?? "");
}

/** For a global that is loaded only to be called, the instructions that store the arguments. */
function argumentsOf({ body }: Code, pc: number) {
  const { instructions } = body;
  const saved = instructions[pc + 1];
  if (saved.op !== "StoreTemp") return [];
  const use = instructions.findIndex((each, at) => at > pc && holdsSlot(accessesOf(each).reads, saved.slot));
  if (instructions[use]?.op !== "LoadCallable") return [];
  const frames = preparedFrames(body);
  return instructions.flatMap((each, at) => (each.op === "StoreFrame" && frames[at] === frames[use] ? [each] : []));
}

/** Whether an instruction may lead to looking at names that are not spelled out. A metaclass sees all of a class's. */
function mayReflect(unit: Unit, code: Code, pc: number): boolean {
  const instruction = code.body.instructions[pc];
  if (textsIn(code, instruction).some((text) => REFLECTIVE_NAMES.test(text))) return true;
  if (instruction.op === "LoadAddress") {
    const args = () => argumentsOf(code, pc);
    if (ACCESSORS.test(instruction.name)) return args().length < 2 || textAt(code.body, args()[1].from) === null;
    if (instruction.name === "type")
      return code.kind === "module" && args().length === 0 && !makesNothing(unit, code, pc);
    return REFLECTIVE_GLOBALS.test(instruction.name);
  }
  if (instruction.op === "CallLibrary") return /^(import_star|classic_build_class)$/.test(instruction.hook);
  if (instruction.op === "CallPrimitive") return /^(class|own)_names$/.test(instruction.primitive);
  if (!("object" in instruction && "name" in instruction)) return false;
  if (/^format(_map)?$/.test(instruction.name)) return !isConstantInput(instruction.object);
  const isOwnDict = instruction.name === "__dict__" && code.body.variables[instruction.object]?.name === "self";
  return REFLECTIVE_NAMES.test(instruction.name) && !isOwnDict;
}

function variablesUsed(unit: Unit, code: Code, pc: number): string[] {
  const instruction = code.body.instructions[pc];
  const inCore = (names: readonly string[]) => names.map((name) => keys.maker(CORE_MODULE, name));
  switch (instruction.op) {
    case "LoadAddress":
    case "StoreAddress":
    case "DeleteAddress": {
      const scopes = unit.name === CORE_MODULE ? [CORE_MODULE] : [unit.name, CORE_MODULE];
      const variables = scopes.map((scope) => keys.variable(scope, instruction.name));
      if (makesNothing(unit, code, pc)) return variables;
      return variables.concat(scopes.map((scope) => keys.maker(scope, instruction.name)));
    }
    case "CallLibrary":
      return [keys.variable(CORE_MODULE, instruction.hook)];
    case "CallPrimitive":
      return inCore(
        MADE_ON_DEMAND.filter((name) => instruction.primitive.startsWith(`${name.replace("frozen", "")}_`)),
      );
    case "MakeFunction":
      return inCore(MADE_ON_DEMAND.filter((name) => name === unit.codes[instruction.code].kind));
    default:
      return [];
  }
}

export function mentionsAt(unit: Unit, code: Code, pc: number): string[] {
  const instruction = code.body.instructions[pc];
  if (SILENT.has(instruction.op) || nameBound(code, instruction) !== null) return [];
  const variables = variablesUsed(unit, code, pc);
  const words = wordsIn(unit, code, instruction);
  const hook = instruction.op === "CallLibrary" ? instruction.hook : null;
  if (hook === "load_from_scope" || hook === "delete_from_scope") {
    return [...variables, ...words.map((word) => keys.variable(`${unit.name}.${code.qualifiedName}`, word))];
  }
  const used = attributesUsed(instruction);
  const all = [...used, ...words];
  if (isKernelSide(unit)) {
    return [...variables, ...all.map(keys.attribute), ...(hook === "import_name" ? all : used).map(keys.member)];
  }
  const reflection = unit.library && INSPECTORS.test(unit.name) ? keys.inspected : keys.computed;
  const names = [...all, "name" in instruction ? instruction.name : ""];
  const reachesBuiltins = names.some((name) => WAYS_TO_BUILTINS.test(name));
  return [
    ...variables,
    ...all.flatMap((name) => [keys.attribute(name), keys.request(name), keys.member(name)]),
    ...(mayReflect(unit, code, pc) ? [reflection] : []),
    ...(reachesBuiltins ? [unit.library ? keys.builtins : keys.whole(CORE_MODULE)] : []),
    ...(reflection === keys.computed && names.some((name) => WAYS_TO_ANY_MODULE.test(name))
      ? [keys.whole(CORE_MODULE)]
      : []),
  ];
}
