// Attribute usage: which classes a variable can be, going only by the attributes that are used on it.

import { parameterCount } from "../isa/code.ts";
import type { Instruction } from "../isa/instructions.ts";
import type { Graph } from "./engine/graph.ts";
import { dominanceLimits } from "./engine/stores.ts";
import { isSpecial, remember } from "./engine/values.ts";
import type { Scope, Usage } from "./result.ts";
import { builtinAttributes } from "./summaries/names.ts";

export function attributeLoaded(instruction: Instruction): string | null {
  const isLoad = instruction.op === "LoadAttrIndex" || instruction.op === "LoadAttrIndexContext";
  return isLoad && !isSpecial(instruction.name) ? instruction.name : null;
}

export const classHas = (scope: Scope, attribute: string): boolean =>
  scope.order.some(({ names }) => names.has(attribute));

/** For each attribute, the classes that have it, in order of definition. */
export function indexClasses(classes: readonly Scope[]): Map<string, Scope[]> {
  const index = new Map<string, Scope[]>();
  for (const scope of classes) {
    const attributes = new Set(scope.order.flatMap(({ names }) => [...names.keys()]));
    for (const attribute of attributes) remember(index, attribute, () => []).push(scope);
  }
  return index;
}

function usageOf(variable: string, pc: number, attributes: string[], index: ReadonlyMap<string, Scope[]>): Usage {
  return {
    variable,
    pc,
    attributes,
    get classes() {
      const [fewest] = attributes
        .map((name) => index.get(name) ?? [])
        .sort((left, right) => left.length - right.length);
      return fewest.filter((scope) => attributes.every((name) => classHas(scope, name)));
    },
    builtins: [...builtinAttributes].flatMap(([type, names]) =>
      attributes.every((name) => names.has(name)) ? type : [],
    ),
  };
}

/** Uses add up while one dominates the next, if the variable is bound in just one place. */
export function findUsages({ body, definition }: Graph, index: ReadonlyMap<string, Scope[]>): Usage[] {
  const { instructions, variables } = body;
  const limits = dominanceLimits(body);
  const stores = variables.map((_, slot) => Number(slot < parameterCount(definition.code.signature)));
  for (const each of instructions) if (each.op === "StoreName") stores[each.slot]++;
  const chains = new Map<number, { attribute: string; pc: number }[]>();
  return instructions.flatMap((instruction, pc) => {
    const attribute = attributeLoaded(instruction);
    const slot = "object" in instruction ? instruction.object : -1;
    if (attribute === null || slot < 0 || slot >= variables.length) return [];
    const chain = stores[slot] > 1 ? [] : (chains.get(slot) ?? []).filter((use) => pc < limits[use.pc]);
    if (chain.some((use) => use.attribute === attribute)) return [];
    chain.push({ attribute, pc });
    chains.set(slot, chain);
    return usageOf(
      variables[slot].name,
      pc,
      chain.map((use) => use.attribute),
      index,
    );
  });
}
