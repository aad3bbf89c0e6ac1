// The instructions that move and make values: slots, cells, module attributes and attributes.

import type { InstructionName, InstructionOf } from "../../isa/instructions.ts";
import type { Frame } from "../frames.ts";
import type { Machine } from "../machine.ts";
import { makeObject } from "../objects/classes.ts";
import { loadAttribute, loadSuper, loadWithContext, storeAttribute } from "../operations/attributes.ts";
import { deleteGlobal, loadGlobal, makeFunction, rejectUnbound } from "../operations/variables.ts";
import { Cell } from "../values/function.ts";
import type { Value } from "../values/index.ts";
import { Kind } from "../values/kinds.ts";
import { List, Slice, Tuple } from "../values/sequences.ts";
import { sortOf } from "../values/sorts.ts";
import { isKind } from "../values/tests.ts";
import type { Site } from "./site.ts";
import { complete, type Handlers, load, read, readAll, Step, store } from "./steps.ts";

const cellAt = (machine: Machine, frame: Frame, slot: number): Cell => machine.stack[frame.base + slot] as Cell;

type AttributeInstruction = Pick<InstructionOf<"LoadAttrIndex">, "object" | "name">;

// The inline cache is as quick as an expected place, so the specialised instructions share these three.

function getAttribute(machine: Machine, { object, name }: AttributeInstruction, frame: Frame, site: Site): Step {
  const target = read(machine, frame, object);
  return complete(machine, site, loadAttribute(machine, target, site.placeFor(machine, target, name)));
}

function getMethod(machine: Machine, { object, name }: AttributeInstruction, frame: Frame, site: Site): Step {
  const target = read(machine, frame, object);
  return complete(machine, site, loadWithContext(machine, target, site.placeFor(machine, target, name)));
}

function setAttribute(machine: Machine, { object, name }: AttributeInstruction, frame: Frame, site: Site): Step {
  const target = read(machine, frame, object);
  const place = site.placeFor(machine, target, name);
  return complete(machine, site, storeAttribute(machine, target, place, machine.source as Value));
}

export const dataHandlers = {
  LoadConst: (machine, { constant }, frame) => load(machine, read(machine, frame, constant)),
  LoadName: (machine, { slot }, frame, site) =>
    complete(machine, site, machine.stack[frame.base + slot] ?? rejectUnbound(machine, frame.routine, slot)),
  StoreName: (machine, { slot, from }, frame) => store(machine, frame.base + slot, read(machine, frame, from)),
  DeleteName: (machine, { slot }, frame) => store(machine, frame.base + slot, undefined),
  LoadTemp: (machine, { slot }, frame) => load(machine, read(machine, frame, slot)),
  StoreTemp: (machine, { slot, from }, frame) => store(machine, frame.base + slot, read(machine, frame, from)),
  LoadSource(machine, { from }, frame) {
    machine.source = read(machine, frame, from);
    return Step.Next;
  },
  LoadStatus: (machine, { negate }) => load(machine, machine.status !== negate),

  MakeCell: (machine, { slot }, frame) => load(machine, new Cell(machine.stack[frame.base + slot])),
  LoadClosure: (machine, { index }, frame) => load(machine, frame.closure.cells[index]),
  LoadCell: (machine, { slot }, frame, site) =>
    complete(machine, site, cellAt(machine, frame, slot).value ?? rejectUnbound(machine, frame.routine, slot)),
  StoreCell(machine, { slot, from }, frame) {
    cellAt(machine, frame, slot).value = read(machine, frame, from);
    return Step.Next;
  },
  DeleteCell(machine, { slot }, frame) {
    cellAt(machine, frame, slot).value = undefined;
    return Step.Next;
  },

  LoadAddress(machine, { name }, { routine }, site) {
    site.address ??= routine.program.module.addressOf(name);
    return complete(machine, site, site.address.value ?? loadGlobal(machine, routine, name));
  },
  StoreAddress(machine, { name }, { routine }, site) {
    const { module } = routine.program;
    site.address ??= module.addressOf(name);
    return machine.storeAddress(module, site.address, machine.source) ? Step.Next : Step.Interrupted;
  },
  DeleteAddress: (machine, { name }, frame, site) =>
    complete(machine, site, deleteGlobal(machine, frame.routine, name)),
  LoadModule: (machine, _, frame) => load(machine, frame.routine.program.module),

  LoadAttrIndex: getAttribute,
  LoadAttr: getAttribute,
  LoadAttrIndexContext: getMethod,
  LoadAddressContext: getMethod,
  StoreAttrIndex: setAttribute,
  StoreAttr: setAttribute,
  LoadSuperContext(machine, { owner, object, name }, frame, site) {
    const cls = read(machine, frame, owner);
    const target = read(machine, frame, object);
    site.noteSubject(isKind(target, Kind.Instance) ? target.layout : null);
    site.noteOther(isKind(cls, Kind.Class) ? cls : null);
    return complete(machine, site, loadSuper(machine, cls, target, name));
  },
  CheckSelf(machine, instruction, frame, site) {
    const object = read(machine, frame, instruction.object);
    site.noteOther(machine.layoutOf(object));
    machine.status = machine.isInstance(object, read(machine, frame, instruction.class));
    return Step.Next;
  },

  MakeObject(machine, instruction, frame) {
    const instance = makeObject(machine, read(machine, frame, instruction.class));
    return instance === undefined ? Step.Interrupted : load(machine, instance);
  },
  MakeTuple: (machine, { items }, frame) => load(machine, new Tuple(readAll(machine, frame, items))),
  MakeList: (machine, { items }, frame) => load(machine, new List(readAll(machine, frame, items))),
  MakeSlice(machine, { start, stop, step }, frame, site) {
    const slice = new Slice(read(machine, frame, start), read(machine, frame, stop), read(machine, frame, step));
    site.left |= sortOf(slice.start);
    site.right |= sortOf(slice.stop);
    return load(machine, slice);
  },
  MakeFunction(machine, { code, cells, defaults, keywordDefaults }, frame) {
    const routine = frame.routine.program.routine(code);
    const captured = readAll(machine, frame, cells);
    return load(
      machine,
      makeFunction(routine, captured, read(machine, frame, defaults), read(machine, frame, keywordDefaults)),
    );
  },
} satisfies Partial<Handlers<InstructionName>>;
