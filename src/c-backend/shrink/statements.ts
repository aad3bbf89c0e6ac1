// Cuts the body of a module or a class into statements, and says which of them only define names.

import {
  type Body,
  CORE_MODULE,
  type Code,
  constantIndex,
  isConstantInput,
  type Range,
  type Unit,
} from "../../isa/code.ts";
import { holdsRegister, holdsSlot, isFrameCall, liveness, preparedFrames } from "../../isa/flow.ts";
import { type Instruction, type Register, registers } from "../../isa/instructions.ts";

export interface Statement extends Range {
  /** The names that it binds, if it does nothing else. It can be left out when nothing uses any of them. */
  readonly defines: readonly string[];
}

const REGISTERS = Object.keys(registers) as Register[];
const WRAPPERS = ["property", "staticmethod", "classmethod"];
/** What can neither fail nor be noticed. */
const HARMLESS =
  /^(Load(Const|Temp|Source|Closure)|Store(Temp|Address|Result)|Make(Function|Tuple|List)|(Check|Extend)Frame|FillDefaults|Return)$/;

export function textAt({ constants }: Body, input: number): string | null {
  const constant = isConstantInput(input) ? constants[constantIndex(input)] : null;
  return constant?.kind === "str" && typeof constant.value === "string" ? constant.value : null;
}

/** The name that an instruction binds in the module or class whose body it is in. */
export function nameBound({ kind, body }: Code, instruction: Instruction): string | null {
  if (kind === "module") return instruction.op === "StoreAddress" ? instruction.name : null;
  const isInNamespace = kind === "class" && instruction.op === "StoreItem" && instruction.object === 0;
  return isInNamespace ? textAt(body, instruction.key) : null;
}

/** The name under which an instruction of the core adds something to the built-ins. */
export function nameExported({ body }: Code, instruction: Instruction): string | null {
  const isExport = instruction.op === "CallPrimitive" && instruction.primitive === "export_builtin";
  return isExport ? textAt(body, instruction.inputs[0]) : null;
}

export const exportedNames = (core: readonly Unit[]): string[] =>
  core.flatMap(({ codes: [top] }) => top.body.instructions.flatMap((each) => nameExported(top, each) ?? []));

/** The runtime finds a class of the core by its own name, which need not be that of its variable. */
function classMade({ body }: Code, instruction: Instruction): string | null {
  const isClass = instruction.op === "CallPrimitive" && instruction.primitive === "core_class";
  return isClass ? textAt(body, instruction.inputs[0]) : null;
}

/** The places that no value, frame, jump or handler reaches across. */
function boundaries(body: Body): number[] {
  const { instructions, variables, slotCount, handlers } = body;
  const [live, frames] = [liveness(body), preparedFrames(body)];
  const spanned = new Uint8Array(instructions.length + 1);
  for (const { start, target } of handlers) spanned.fill(1, start + 1, target + 1);
  for (const [pc, each] of instructions.entries()) {
    if ("target" in each) spanned.fill(1, Math.min(pc, each.target) + 1, Math.max(pc + 1, each.target));
  }
  const temporaries = Array.from({ length: slotCount - variables.length }, (_, index) => variables.length + index);
  const isClear = (pc: number) =>
    !REGISTERS.some((name) => holdsRegister(live[pc], name)) && !temporaries.some((slot) => holdsSlot(live[pc], slot));
  const isInCall = (pc: number) => frames[pc] !== null || instructions[pc].op === "DropFrame";
  return [...instructions.keys()].filter((pc) => !spanned[pc] && !isInCall(pc) && isClear(pc));
}

/** In the library, a definition has no effect but through a store or, outside the core, a call. */
function isHarmlessInLibrary({ name }: Unit, instructions: readonly Instruction[]): boolean {
  const calls = instructions.filter((each) => isFrameCall(each) || each.op === "JumpWithArguments");
  const wrappers = instructions.filter((each) => each.op === "LoadAddress" && WRAPPERS.includes(each.name));
  const changes = instructions.some(
    ({ op }) => op === "StoreAttrIndex" || op === "StoreAttr" || op === "DeleteAddress",
  );
  return !changes && (name === CORE_MODULE || calls.length <= wrappers.length);
}

/** A plain function, a constant, or a class without bases that holds only those. */
function isHarmlessInProgram(unit: Unit, code: Code, instructions: readonly Instruction[]): boolean {
  return instructions.every((each) => {
    if (each.op === "CallLibrary" && each.hook === "build_class")
      return isConstantInput(each.inputs[2]) && isConstantInput(each.inputs[3]);
    const made = each.op === "MakeFunction" ? unit.codes[each.code] : null;
    // A class body starts by reading `__name__`.
    const own = made?.body.instructions.slice(made.body.instructions.findIndex(({ op }) => op === "StoreItem"));
    if (made?.kind === "class" && own !== undefined) return isHarmlessInProgram(unit, made, own);
    return HARMLESS.test(each.op) || nameBound(code, each) !== null;
  });
}

export function statementsOf(unit: Unit, code: Code): Statement[] {
  const { instructions } = code.body;
  const starts = boundaries(code.body);
  return starts.map((start, index) => {
    const end = starts[index + 1] ?? instructions.length;
    const own = instructions.slice(start, end);
    const isHarmless = unit.library ? isHarmlessInLibrary(unit, own) : isHarmlessInProgram(unit, code, own);
    const isRemovable = isHarmless && !own.some(({ op }) => op === "Return");
    return {
      start,
      end,
      defines: isRemovable ? own.flatMap((each) => nameBound(code, each) ?? classMade(code, each) ?? []) : [],
    };
  });
}
