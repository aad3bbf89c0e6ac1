// A frame's slots by name, with those of the frames that it is preparing.

import { slotName } from "../../isa/disassemble.ts";
import { isSlotLive } from "../../vm/frames.ts";
import type { Session } from "../session.ts";
import type { Slot, StackFrame } from "../target.ts";
import { isInScope, slotValue, variableValue } from "./bindings.ts";
import { frameEnd, hasPlacedArguments, isUserCode } from "./stack.ts";
import type { Variables } from "./variables.ts";

function argumentSlots({ machine }: Session, variables: Variables, start: number, end: number): Slot[] {
  return machine.stack.slice(start, end).map((value, index) => {
    const name = String(index);
    const shown = value === undefined ? null : variables.variable(name, value);
    return { name, role: "argument", position: start + index, value: shown };
  });
}

function ownSlots(session: Session, variables: Variables, level: number): Slot[] {
  const { machine } = session;
  const { routine, pc, base } = machine.frames[level];
  if (!hasPlacedArguments(machine, level)) return argumentSlots(session, variables, base, frameEnd(machine, level));
  const { body } = routine.code;
  const isCalling = level < machine.frames.length - 1 || machine.isUnwinding;
  return Array.from({ length: body.slotCount }, (_, slot): Slot => {
    const variable = body.variables.at(slot);
    const name = variable?.name ?? slotName(body, slot);
    const isLive = variable === undefined ? isSlotLive(routine, pc, isCalling, slot) : isInScope(variable, pc);
    const held = isLive ? slotValue(machine, level, slot) : undefined;
    const value = variable === undefined ? held : variableValue(variable, held);
    const namedRole = slot < routine.parameterCount ? "parameter" : variable?.kind === "local" ? "local" : "cell";
    const access = variable === undefined || name.startsWith(".") ? null : { source: name, level };
    return {
      name,
      role: variable === undefined ? "temporary" : namedRole,
      position: base + slot,
      value: value === undefined ? null : variables.variable(name, value, access),
    };
  });
}

export function stackFrame(session: Session, variables: Variables, level: number, index: number): StackFrame {
  const { machine, stack } = session;
  const frame = machine.frames[level];
  const starts = machine.prepared.slice(frame.preparedBase, machine.frames[level + 1]?.preparedBase);
  const end = frameEnd(machine, level);
  return {
    index,
    location: stack.locationAt(level),
    isLibrary: !isUserCode(frame.routine),
    slots: ownSlots(session, variables, level),
    preparing: starts.map((start, at) => argumentSlots(session, variables, start, starts[at + 1] ?? end)),
  };
}
