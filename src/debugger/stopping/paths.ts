// A variable, attribute or item, kept as the way to reach it so that it can be read at any moment without running code.

import type { Expression } from "../../compiler/syntax/ast.ts";
import { parse } from "../../compiler/syntax/parse.ts";
import { unparse } from "../../compiler/syntax/unparse.ts";
import type { Code, Unit } from "../../isa/code.ts";
import type { Instruction } from "../../isa/instructions.ts";
import type { Machine } from "../../vm/machine.ts";
import { isDataDescriptor } from "../../vm/objects/places.ts";
import type { Value } from "../../vm/values/index.ts";
import { Kind } from "../../vm/values/kinds.ts";
import type { Module } from "../../vm/values/module.ts";
import { isKind } from "../../vm/values/tests.ts";
import type { Evaluator } from "../evaluation/evaluator.ts";
import { rejectingFaults } from "../evaluation/frame-code.ts";
import { bindingsOf, classNameOf, slotValue, variableValue } from "../inspection/bindings.ts";
import { hasStoredItems, isPlain, storedAttribute, storedItem } from "../inspection/contents.ts";
import { hasPlacedArguments } from "../inspection/stack.ts";
import type { Session } from "../session.ts";
import { TargetError } from "../target.ts";

export interface LocalRoot {
  readonly kind: "local";
  readonly name: string;
  readonly level: number;
  readonly code: Code;
  readonly slot: number;
}

/** A module is known by a unit that is linked to it, or by null if it is `__main__`. */
export type Root = LocalRoot | { readonly kind: "global"; readonly name: string; readonly unit: Unit | null };

export type PathStep = { readonly attribute: string } | { readonly key: Value };

export interface Path {
  readonly root: Root;
  readonly steps: readonly PathStep[];
}

/** What is read when the frame that has the variable is not running. */
export const NO_FRAME = Symbol("no frame");
export type Reading = Value | undefined | typeof NO_FRAME;

export function rootNamed(session: Session, name: string, level: number | null): Root {
  const { machine, main } = session;
  if (level === null) return { kind: "global", name, unit: null };
  const { code, program } = machine.frames[level].routine;
  const slot = bindingsOf(machine, level).find((binding) => binding.name === name)?.slot;
  if (slot === null) throw new TargetError(`${name} belongs to a class that is still being defined.`);
  if (slot !== undefined) return { kind: "local", name, level, code, slot };
  return { kind: "global", name, unit: program.module === main ? null : program.unit };
}

export function moduleOf({ machine, main }: Session, unit: Unit | null): Module | undefined {
  return unit === null ? main : machine.image.programs.find((program) => program.unit === unit)?.module;
}

export function readRoot(session: Session, root: Root): Reading {
  const { machine } = session;
  if (root.kind === "global") return moduleOf(session, root.unit)?.get(root.name);
  const { level, code, slot } = root;
  if (machine.frames[level]?.routine.code !== code || !hasPlacedArguments(machine, level)) return NO_FRAME;
  return variableValue(code.body.variables[slot], slotValue(machine, level, slot));
}

export function follow(machine: Machine, start: Reading, steps: readonly PathStep[]): Reading {
  let value = start;
  for (const step of steps) {
    if (value === undefined || value === NO_FRAME) break;
    value = "key" in step ? storedItem(machine, value, step.key) : storedAttribute(machine, value, step.attribute);
  }
  return value;
}

export const readPath = (session: Session, { root, steps }: Path): Reading =>
  follow(session.machine, readRoot(session, root), steps);

function checkStored(machine: Machine, holder: Reading, step: PathStep, text: string): void {
  if (holder === undefined || holder === NO_FRAME) return;
  if ("key" in step) {
    if (hasStoredItems(machine, holder)) return;
    throw new TargetError(`${text} is not an item of a list, tuple, bytearray or dict.`);
  }
  const found = isKind(holder, Kind.Class) ? undefined : machine.typeOf(holder).find(step.attribute)?.value;
  if (found !== undefined && !isKind(found, Kind.Member) && isDataDescriptor(machine, found)) {
    throw new TargetError(`${text} is computed and not stored. Name the attribute that it is computed from.`);
  }
}

/** The keys of items are evaluated now, once. */
export function parsePath(session: Session, evaluator: Evaluator, text: string, level: number | null): Path {
  const { machine, classic } = session;
  const prefix = classNameOf(machine, level)?.replace(/^_+/, "");
  const mangled = (name: string) => (prefix && /^__(?!.*__$)/.test(name) ? `_${prefix}${name}` : name);
  const keyOf = (node: Expression): Value => {
    const key = node.kind === "Slice" ? undefined : evaluator.evaluate(unparse(node), level, (value) => value);
    if (key !== undefined && isPlain(key)) return key;
    throw new TargetError("The key must be a number, a string, or a tuple of those.");
  };
  const pathOf = (node: Expression): Path => {
    if (node.kind === "Name") return { root: rootNamed(session, mangled(node.id), level), steps: [] };
    if (node.kind !== "Attribute" && node.kind !== "Subscript") {
      throw new TargetError(`${text} is not a variable, an attribute or an item.`);
    }
    const holder = pathOf(node.value);
    const step = node.kind === "Attribute" ? { attribute: mangled(node.attr) } : { key: keyOf(node.slice) };
    checkStored(machine, readPath(session, holder), step, unparse(node));
    return { root: holder.root, steps: [...holder.steps, step] };
  };
  return pathOf(rejectingFaults(() => parse(text.trim(), { file: "<expression>", classic, mode: "expression" })).body);
}

/** The name of the variable or attribute that an instruction stores or deletes, if it does. */
export function nameWrittenBy(code: Code, instruction: Instruction): string | null {
  switch (instruction.op) {
    case "StoreName":
    case "DeleteName":
    case "StoreCell":
    case "DeleteCell":
      return code.body.variables[instruction.slot]?.name ?? null;
    case "StoreAddress":
    case "DeleteAddress":
    case "StoreAttr":
    case "StoreAttrIndex":
      return instruction.name;
    default:
      return null;
  }
}
