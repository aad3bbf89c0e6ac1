// Expectations from the whole-program analysis. A place with several possibilities keeps its general instruction.

import type { Analysis, Definition, Scope, Type, Types } from "../result.ts";
import type { Callee, Expectations } from "./expectations.ts";

function sole<Item>(items: readonly Item[]): Item | undefined {
  return items.every((item) => item === items[0]) ? items.at(0) : undefined;
}

/** Beside `unknown`, the others are still the likeliest. None has no attributes and cannot be called. */
const likely = (types: Types): Type[] => types.filter(({ kind, name }) => kind !== "unknown" && name !== "NoneType");

/** As the machine predicts it: what the bases store comes first. */
function layoutOf({ order }: Scope): string[] {
  return [...new Set(order.toReversed().flatMap(({ definitions }) => definitions[0].code.predictedAttributes))];
}

const RECEIVERS: Partial<Record<Type["kind"], Callee["receiver"]>> = {
  function: "none",
  method: "context",
  class: "new instance",
};

export function inferredExpectations(analysis: Analysis, definition: Definition): Expectations {
  const factsAt = (pc: number) => analysis.factsAt(definition, pc);
  // An instruction can name only the codes of its own unit.
  const indexOf = (target: Definition | null | undefined) =>
    target?.unit === definition.unit ? target.index : undefined;
  return {
    callee(pc) {
      const { operands, targets } = factsAt(pc);
      const callees = likely(operands.at(0) ?? []);
      const receiver = sole(callees.map(({ kind }) => RECEIVERS[kind]));
      const target = receiver === "new instance" ? sole(targets) : sole(callees.map((type) => type.definition));
      const code = indexOf(target);
      if (receiver === undefined || code === undefined) return undefined;
      return receiver === "new instance" && target?.code.name !== "__init__" ? undefined : { code, receiver };
    },
    position(pc, name) {
      const { places } = factsAt(pc);
      const position = sole(
        places.map(({ kind, scope }) => (kind === "instance" ? layoutOf(scope).indexOf(name) : -1)),
      );
      return position === -1 ? undefined : position;
    },
    method: (pc) =>
      indexOf(sole(likely(factsAt(pc).result).map((type) => (type.kind === "method" ? type.definition : null)))),
  };
}
