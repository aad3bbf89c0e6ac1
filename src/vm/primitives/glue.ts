// Checks and converts a primitive's arguments by their declared types, and links primitives by name.

import type { ParameterType, Primitive } from "../../isa/primitives/declare.ts";
import { type PrimitiveName, primitives, shortcutsFor } from "../../isa/primitives/index.ts";
import type { Machine } from "../machine.ts";
import type { Outcome, Value } from "../values/index.ts";
import { DECLINED, Kind } from "../values/kinds.ts";
import { isKind } from "../values/tests.ts";
import { implementationOf } from "./index.ts";

export type Implementation = (machine: Machine, ...args: unknown[]) => Outcome;

/** A primitive's declaration with its implementation. */
export interface Shortcut {
  readonly declaration: Primitive;
  readonly run: Implementation;
}

export const parameterKinds = {
  bytes: Kind.Bytes,
  bytearray: Kind.ByteArray,
  list: Kind.List,
  tuple: Kind.Tuple,
  dict: Kind.Dict,
  set: Kind.Set,
  range: Kind.Range,
  slice: Kind.Slice,
  iterator: Kind.Iterator,
  generator: Kind.Generator,
  class: Kind.Class,
  function: Kind.Function,
  method: Kind.Method,
  member: Kind.Member,
  module: Kind.Module,
  cell: Kind.Cell,
} as const;

/** What the implementation receives for an argument, or undefined if it has the wrong type. */
function convert(machine: Machine, type: ParameterType, argument: Value): unknown {
  if (type === "value") return argument;
  const value = machine.unwrap(argument);
  const small = typeof value === "number" ? value : typeof value === "boolean" ? Number(value) : undefined;
  switch (type) {
    case "bool":
      return typeof value === "boolean" ? value : undefined;
    case "int":
      return typeof value === "bigint" ? value : small;
    case "index":
      return small;
    case "float":
      return isKind(value, Kind.Float) ? value.value : undefined;
    case "real":
      return isKind(value, Kind.Float) ? value.value : small;
    case "str":
      return typeof value === "string" || isKind(value, Kind.WideText) ? value : undefined;
    default:
      return isKind(value, parameterKinds[type]) ? value : undefined;
  }
}

const MISMATCH = Symbol("mismatch");

function attempt(machine: Machine, { declaration, run }: Shortcut, args: readonly Value[]): Outcome | typeof MISMATCH {
  const { takes } = declaration;
  if (args.length === 0) return run(machine);
  // The usual numbers of arguments do without an array.
  const first = convert(machine, takes[0], args[0]);
  if (first === undefined) return MISMATCH;
  if (args.length === 1) return run(machine, first);
  const second = convert(machine, takes[1], args[1]);
  if (second === undefined) return MISMATCH;
  if (args.length === 2) return run(machine, first, second);
  const converted: unknown[] = [first, second];
  for (let index = 2; index < args.length; index++) converted.push(convert(machine, takes[index], args[index]));
  return converted.includes(undefined) ? MISMATCH : run(machine, ...converted);
}

/** The instruction CallPrimitive. */
export function callPrimitive(machine: Machine, primitive: Shortcut, args: readonly Value[]): Outcome {
  const outcome = attempt(machine, primitive, args);
  if (outcome !== MISMATCH) return outcome;
  const { takes } = primitive.declaration;
  const index = args.findIndex((argument, at) => convert(machine, takes[at], argument) === undefined);
  const isNumeric = takes[index] === "index" || takes[index] === "real";
  if (isNumeric && typeof machine.unwrap(args[index]) === "bigint") {
    return machine.fail("OverflowError", "Python int too large to convert to C ssize_t");
  }
  const expected = takes[index] === "index" ? "int" : takes[index];
  return machine.fail("TypeError", `expected ${expected}, not '${machine.typeOf(args[index]).name}'`);
}

/** The outcome of the first shortcut that takes these arguments and does not decline; otherwise DECLINED. */
export function tryShortcuts(machine: Machine, shortcuts: readonly Shortcut[], args: readonly Value[]): Outcome {
  for (const shortcut of shortcuts) {
    if (shortcut.declaration.takes.length !== args.length) continue;
    const outcome = attempt(machine, shortcut, args);
    if (outcome !== MISMATCH && outcome !== DECLINED) return outcome;
  }
  return DECLINED;
}

export function linkPrimitive(name: PrimitiveName): Shortcut {
  return { declaration: primitives[name], run: implementationOf(name) };
}

export const NO_SHORTCUTS: readonly Shortcut[] = [];
const linked = new Map<string, readonly Shortcut[]>();

export function linkShortcuts(client: string): readonly Shortcut[] {
  let shortcuts = linked.get(client);
  if (shortcuts === undefined) {
    const names = shortcutsFor(client);
    if (names.length === 0) return NO_SHORTCUTS;
    shortcuts = names.map(linkPrimitive);
    linked.set(client, shortcuts);
  }
  return shortcuts;
}
