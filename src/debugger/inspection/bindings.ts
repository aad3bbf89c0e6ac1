// The variables of a running frame, wherever each is kept: in a slot, in a cell, or in a class body's namespace.

import type { Variable } from "../../isa/code.ts";
import type { Machine } from "../../vm/machine.ts";
import type { Cell } from "../../vm/values/function.ts";
import type { Value } from "../../vm/values/index.ts";
import { Kind } from "../../vm/values/kinds.ts";
import type { Module } from "../../vm/values/module.ts";
import { isKind } from "../../vm/values/tests.ts";
import type { Session } from "../session.ts";
import { frameEnd, hasPlacedArguments } from "./stack.ts";

export interface Binding {
  readonly name: string;
  readonly value: Value | undefined;
  /** Null for an entry of a class's namespace. */
  readonly slot: number | null;
  readonly cell: Cell | null;
  store(value: Value): void;
}

export function slotValue(machine: Machine, level: number, slot: number): Value | undefined {
  const position = machine.frames[level].base + slot;
  return position < frameEnd(machine, level) ? machine.stack[position] : undefined;
}

/** A captured variable's slot holds its cell, except during the first few instructions of a call. */
export function cellIn({ kind }: Variable, held: Value | undefined): Cell | null {
  return kind !== "local" && isKind(held, Kind.Cell) ? held : null;
}

export function variableValue(variable: Variable, held: Value | undefined): Value | undefined {
  const cell = cellIn(variable, held);
  return cell === null ? held : cell.value;
}

export function isInScope({ scope }: Variable, pc: number): boolean {
  return scope === undefined || (scope.start <= pc && pc < scope.end);
}

function slotBinding(machine: Machine, level: number, variable: Variable, slot: number): Binding {
  const held = slotValue(machine, level, slot);
  const cell = cellIn(variable, held);
  const store = (value: Value): void => {
    const position = machine.frames[level].base + slot;
    if (cell !== null) cell.value = value;
    else if (position < frameEnd(machine, level)) machine.stack[position] = value;
  };
  return { name: variable.name, value: variableValue(variable, held), slot, cell, store };
}

function namespaceBindings(namespace: Value | undefined): Binding[] {
  if (!isKind(namespace, Kind.Dict)) return [];
  return namespace.entries().flatMap(([name, value]) => {
    if (typeof name !== "string") return [];
    return [{ name, value, slot: null, cell: null, store: (stored: Value) => namespace.setName(name, stored) }];
  });
}

/** A comprehension's variable hides an outer one of its name. */
export function bindingsOf(machine: Machine, level: number | null): Binding[] {
  if (level === null || !hasPlacedArguments(machine, level)) return [];
  const { routine, pc } = machine.frames[level];
  const { kind, body } = routine.code;
  const slots = body.variables.map((variable, slot) => slotBinding(machine, level, variable, slot));
  const named = slots.filter(({ name }, slot) => !name.startsWith(".") && isInScope(body.variables[slot], pc));
  const isInner = ({ slot }: Binding) => body.variables[slot as number].scope !== undefined;
  const entries = kind === "class" ? namespaceBindings(slots[0].value && machine.unwrap(slots[0].value)) : [];
  const all = [...named.filter((each) => !isInner(each)), ...entries, ...named.filter(isInner)];
  return [...new Map(all.map((binding) => [binding.name, binding])).values()];
}

export function globalsOf({ machine, main }: Session, level: number | null): Module {
  return level === null ? main : machine.frames[level].routine.program.module;
}

/** The class whose name private names take in a frame: the last part of its qualified name that is no function. */
export function classNameOf(machine: Machine, level: number | null): string | null {
  if (level === null) return null;
  const { qualifiedName, kind } = machine.frames[level].routine.code;
  const parts = qualifiedName.split(".");
  const enclosing = kind === "class" ? parts : parts.slice(0, -1);
  return enclosing.findLast((part, index) => !part.startsWith("<") && parts[index + 1] !== "<locals>") ?? null;
}
