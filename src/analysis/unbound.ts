// Finds the loads that may come before any store. It serves warnings, so it leaves out the ways in which that is
// possible but hardly ever so: a `for` loop with no turns, and an exception that `with` or `finally` sees.

import { parameterCount } from "../isa/code.ts";
import { type Block, isFrameCall } from "../isa/flow.ts";
import type { Graph } from "./engine/graph.ts";
import { type Access, globalAccess } from "./engine/stores.ts";
import { remember } from "./engine/values.ts";

export interface UnboundLoad {
  readonly pc: number;
  readonly name: string;
}

/** An access to a variable (by its slot) or a module's name. */
type KeyedAccess = Access & { readonly key: number | string };

function accessAt({ body, parent }: Graph, pc: number): KeyedAccess | null {
  const instruction = body.instructions[pc];
  const global = parent === null ? globalAccess(instruction) : null;
  if (global !== null) return { ...global, key: global.name };
  if (!("slot" in instruction) || instruction.slot >= body.variables.length) return null;
  const { name, kind } = body.variables[instruction.slot];
  const access = (how: Access["kind"]) => (kind === "free" ? null : { kind: how, name, key: instruction.slot });
  if (instruction.op === "LoadName" || instruction.op === "LoadCell") return access("load");
  if (instruction.op === "StoreName" || instruction.op === "StoreCell") return access("store");
  return instruction.op === "DeleteName" || instruction.op === "DeleteCell" ? access("delete") : null;
}

/** A `finally` clause is also entered by the jump just before its handler, and `with` starts by calling `__exit__`. */
function isCleanUp({ body: { instructions } }: Graph, handler: Block): boolean {
  const [before, after] = [instructions[handler.start - 1], instructions.at(handler.end)];
  return (
    (before.op === "Jump" && before.target === handler.end) ||
    (after?.op === "CallLibrary" && after.hook === "exit_with_error")
  );
}

function neverReturns({ body, notes }: Graph, pc: number): boolean {
  const { result, mismatches, operands } = notes[pc];
  const isMade = mismatches === null && operands?.every((values) => values.length > 0) === true;
  return isFrameCall(body.instructions[pc]) && isMade && result.length === 0;
}

/** Where control goes from a block, if a loop is left only after a turn. */
function successorsAfterATurn(
  { body: { instructions }, notes }: Graph,
  block: Block,
  turning: ReadonlySet<number>,
): readonly number[] {
  const last = instructions[block.end - 1];
  if (turning.has(block.start)) return [block.end];
  if (last.op !== "Jump" || !turning.has(last.target) || !notes[block.start].isReached) return block.successors;
  const exit = instructions[last.target + 1];
  return exit.op === "JumpIfFalse" ? [last.target, exit.target] : block.successors;
}

/** `isFollowed` says whether all the stores of a variable or a name are in this code. */
export function findUnbound(graph: Graph, isFollowed: (key: number | string) => boolean): UnboundLoad[] {
  const { body, notes, definition } = graph;
  const blocks = new Map(graph.blocks.map((block) => [block.start, block]));
  const bits = new Map<number | string, bigint>();
  const bitOf = (key: number | string) => remember(bits, key, () => 1n << BigInt(bits.size));
  const turning = new Set(
    body.instructions.flatMap((each, pc) =>
      each.op === "Jump" && notes[pc].isReached && body.instructions[each.target].op === "Iterate" ? each.target : [],
    ),
  );
  let parameters = 0n;
  for (let slot = 0; slot < parameterCount(definition.code.signature); slot++) parameters |= bitOf(slot);

  const boundAt = new Map([[0, parameters]]);
  const pending = new Set([0]);
  const found = new Map<number, UnboundLoad>();
  const reach = (start: number, bound: bigint) => {
    const known = boundAt.get(start);
    if (!notes[start].isReached || (known !== undefined && (known & bound) === known)) return;
    boundAt.set(start, (known ?? bound) & bound);
    pending.add(start);
  };
  const follow = (block: Block, boundBefore: bigint) => {
    let bound = boundBefore;
    const handler = blocks.get(block.handler ?? -1);
    if (handler !== undefined && !isCleanUp(graph, handler)) reach(handler.start, bound);
    for (let pc = block.start; pc < block.end; pc++) {
      if (neverReturns(graph, pc)) return;
      const access = accessAt(graph, pc);
      if (access === null) continue;
      const bit = bitOf(access.key);
      if (access.kind === "load" && (bound & bit) === 0n && isFollowed(access.key)) {
        found.set(pc, { pc, name: access.name });
      }
      // After a load that succeeded, the name is bound.
      bound = access.kind === "delete" ? bound & ~bit : bound | bit;
    }
    for (const next of successorsAfterATurn(graph, block, turning)) reach(next, bound);
  };
  while (pending.size > 0) {
    for (const block of graph.blocks) if (pending.delete(block.start)) follow(block, boundAt.get(block.start) ?? 0n);
  }
  return [...found.values()].sort((left, right) => left.pc - right.pc);
}
