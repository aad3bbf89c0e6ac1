// The names that a module's top level or a class's body stores, and which store each of its loads is sure to see.
// These names live in tables, which know nothing of order; this wins the order back for the code that fills them.

import { type Body, type Code, VALUE } from "../../isa/code.ts";
import { loopsOf } from "../../isa/flow.ts";
import type { Instruction } from "../../isa/instructions.ts";
import { textOf } from "./graph.ts";
import { Cell, remember } from "./values.ts";

export interface Access {
  readonly kind: "load" | "store" | "delete";
  readonly name: string;
}

export function globalAccess(instruction: Instruction): Access | null {
  if (instruction.op === "LoadAddress") return { kind: "load", name: instruction.name };
  if (instruction.op === "StoreAddress") return { kind: "store", name: instruction.name };
  return instruction.op === "DeleteAddress" ? { kind: "delete", name: instruction.name } : null;
}

/** For an instruction of a class's body, whose namespace is its only parameter. */
export function entryAccess(body: Body, pc: number): Access | null {
  const instruction = body.instructions[pc];
  const named = (kind: Access["kind"], name: string | null) => (name === null ? null : { kind, name });
  if (instruction.op === "CallLibrary") {
    const name = textOf(body, instruction.inputs[1]);
    if (instruction.hook === "load_from_scope") return named("load", name);
    return instruction.hook === "delete_from_scope" ? named("delete", name) : null;
  }
  if (instruction.op !== "StoreItem") return null;
  // A namespace that type parameters capture is loaded from its cell, just before the source.
  const before = body.instructions[pc - 2];
  const isEntry =
    instruction.object === 0 || (instruction.object === VALUE && before.op === "LoadCell" && before.slot === 0);
  return isEntry ? named("store", textOf(body, instruction.key)) : null;
}

/**
 * For each instruction, the first later one that can be reached without passing it. Control flow is structured, so
 * every instruction in between is dominated by it.
 */
export function dominanceLimits({ instructions, handlers }: Body): number[] {
  const opening = new Map<number, number[]>();
  for (const { start, target } of handlers) remember(opening, start, () => []).push(target);
  let pending: number[] = [];
  return instructions.map((instruction, pc) => {
    const added = "target" in instruction ? [instruction.target, ...(opening.get(pc) ?? [])] : opening.get(pc);
    if (added !== undefined) pending = [...new Set([...pending, ...added])].sort((left, right) => right - left);
    while (pending.length > 0 && pending[pending.length - 1] <= pc) pending.pop();
    return pending.at(-1) ?? Infinity;
  });
}

export class Stores {
  /** Every name stored. */
  readonly names = new Set<string>();
  /** Those that are bound whenever the code has run to its end. */
  readonly certain = new Set<string>();
  /** By instruction: what a store has stored, and the same cell for each load that can see no other. */
  readonly cells = new Map<number, Cell>();

  constructor({ kind, body }: Code) {
    if (kind !== "module" && kind !== "class") return;
    const accesses = body.instructions.map((each, pc) =>
      kind === "class" ? entryAccess(body, pc) : globalAccess(each),
    );
    const limits = dominanceLimits(body);
    const loops = new Map(loopsOf(body).map((loop) => [loop.start, loop]));
    const latest = new Map<string, number>();
    const forget = (pc: number) => {
      const [access, instruction] = [accesses[pc], body.instructions[pc]];
      if (access !== null && access.kind !== "load") latest.delete(access.name);
      else if (instruction.op === "CallLibrary" && instruction.hook === "import_star") latest.clear();
    };
    for (const [pc, access] of accesses.entries()) {
      // What a loop stores comes round to its head.
      for (let inside = pc; inside < (loops.get(pc)?.end ?? 0); inside++) forget(inside);
      forget(pc);
      if (access?.kind === "store") {
        latest.set(access.name, pc);
        this.names.add(access.name);
        this.cells.set(pc, new Cell());
        if (limits[pc] === Infinity) this.certain.add(access.name);
      } else if (access?.kind === "delete") {
        this.certain.delete(access.name);
      } else if (access !== null) {
        const store = latest.get(access.name) ?? -1;
        const cell = this.cells.get(store);
        if (cell !== undefined && pc < limits[store]) this.cells.set(pc, cell);
      }
    }
  }
}
