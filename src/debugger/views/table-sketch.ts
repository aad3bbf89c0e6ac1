// Works out a program's classes from its code alone, so that its tables can be shown without running any of it.

import { ancestorsOf } from "../../analysis/resolution-order.ts";
import { type Body, constantIndex, type Input, isConstantInput, type Unit } from "../../isa/code.ts";
import type { Instruction } from "../../isa/instructions.ts";
import type { Machine } from "../../vm/machine.ts";
import { addFixedSlots, makeInstance } from "../../vm/objects/classes.ts";
import { isDataDescriptor } from "../../vm/objects/places.ts";
import type { Program, Routine } from "../../vm/routine.ts";
import { Class, ClassAttribute } from "../../vm/values/class.ts";
import { Closure } from "../../vm/values/function.ts";
import type { Value } from "../../vm/values/index.ts";
import { None } from "../../vm/values/kinds.ts";
import { Module } from "../../vm/values/module.ts";
import { routinesOf } from "../inspection/code.ts";

const WRAPPERS = ["property", "staticmethod", "classmethod"] as const;

/** The strings in a constant. */
function textsOf(body: Body, input: Input): string[] {
  if (!isConstantInput(input)) return [];
  const constant = body.constants[constantIndex(input)];
  const items = constant.kind === "tuple" ? constant.value : [constant];
  return items.flatMap((item) => (item.kind === "str" && typeof item.value === "string" ? [item.value] : []));
}

function namesLoaded(body: Body, instructions: readonly Instruction[]): string[] {
  const variable = (slot: number) => body.variables[slot]?.name ?? [];
  return instructions.flatMap((each) => {
    if (each.op === "LoadAddress" || each.op === "LoadAttrIndex" || each.op === "LoadAttr") return each.name;
    if (each.op === "LoadName" || each.op === "LoadCell") return variable(each.slot);
    return each.op === "MakeTuple" ? each.items.flatMap(variable) : [];
  });
}

class Sketcher {
  private readonly classes: Map<string, Class>;

  constructor(private readonly machine: Machine) {
    this.classes = new Map(machine.coreClasses);
  }

  /** Makes the classes that a routine's `class` statements would. */
  visit({ program, code: { body } }: Routine): void {
    for (const [pc, instruction] of body.instructions.entries()) {
      if (instruction.op !== "MakeFunction" || program.unit.codes[instruction.code].kind !== "class") continue;
      const rest = body.instructions.slice(pc);
      const end = rest.findIndex(
        (each) =>
          (each.op === "CallLibrary" && each.hook.endsWith("build_class")) ||
          (each.op === "CallPrimitive" && each.primitive === "dict_new"),
      );
      const bases = namesLoaded(body, rest.slice(0, end)).flatMap((name) => this.classes.get(name) ?? []);
      this.makeClass(
        program.routine(instruction.code),
        bases.length > 0 ? [...new Set(bases)] : [this.machine.classes.object],
      );
    }
  }

  private makeClass(routine: Routine, bases: readonly Class[]): void {
    const { machine } = this;
    const { name, qualifiedName, predictedAttributes } = routine.code;
    const cls = new Class(machine.classes.type, name, bases, ancestorsOf(bases));
    this.addAttributes(cls, routine);
    cls.attributes.set("__module__", new ClassAttribute(cls, routine.program.unit.name));
    cls.isOpen ||= !cls.attributes.has("__slots__");
    const names = new Set([...bases.flatMap((base) => base.layouts[0].names), ...predictedAttributes]);
    const inSlots = [...names].filter((each) => !isDataDescriptor(machine, cls.search(each, 0)?.value ?? None));
    cls.instanceLayout.setNames(cls.isOpen ? inSlots : []);
    this.classes.set(name, cls);
    routine.program.module.set(qualifiedName, cls);
  }

  /** A class body keeps its namespace in slot 0. */
  private addAttributes(cls: Class, { program, code: { body } }: Routine): void {
    let start = 0;
    for (const [pc, instruction] of body.instructions.entries()) {
      if (instruction.op !== "StoreItem" || instruction.object !== 0) continue;
      const statement = body.instructions.slice(start, pc);
      const [name] = textsOf(body, instruction.key);
      start = pc;
      if (name === "__slots__") addFixedSlots(cls, slotNames(body, statement));
      if (namesLoaded(body, statement).some((loaded) => loaded === "setter" || loaded === "deleter")) continue;
      cls.attributes.set(name, new ClassAttribute(cls, this.valueOf(program, body, statement)));
    }
  }

  /** A function if the statement defines one. None stands for any data. */
  private valueOf(program: Program, body: Body, statement: readonly Instruction[]): Value {
    const made = statement.findLast((each) => each.op === "MakeFunction");
    if (made === undefined || program.unit.codes[made.code].kind === "class") return None;
    const closure = new Closure(program.routine(made.code), [], null, null);
    const wrapper = WRAPPERS.find((name) => namesLoaded(body, statement).includes(name));
    return wrapper === undefined
      ? closure
      : Object.assign(makeInstance(this.machine.classes[wrapper]), { s0: closure });
  }
}

function slotNames(body: Body, statement: readonly Instruction[]): string[] {
  const inputs = statement.flatMap((each) =>
    each.op === "LoadSource" ? [each.from] : each.op === "MakeList" ? each.items : [],
  );
  return inputs
    .flatMap((input) => textsOf(body, input))
    .filter((name) => name !== "__dict__" && name !== "__weakref__");
}

/** Links a program, then the modules that it imports, and binds in each module the classes that it would make. */
export function sketchProgram(machine: Machine, units: readonly Unit[]): void {
  const programs = units.map((unit) => machine.image.append(unit, new Module()));
  const sketcher = new Sketcher(machine);
  for (const program of programs.reverse()) {
    program.module.set("__name__", program.unit.name);
    for (const routine of routinesOf(program)) sketcher.visit(routine);
  }
}
