// What tests prove: truth, identity with a constant, and `isinstance`.

import { type Input, isConstantInput } from "../../isa/code.ts";
import { isBuiltinClass } from "../summaries/names.ts";
import { isOpen } from "./escape.ts";
import { placeOf } from "./graph.ts";
import { contentsOf } from "./iteration.ts";
import type { Outcomes, Run } from "./run.ts";
import { type Atom, DONE, has, MISSING, NONE, NOTHING, UNKNOWN, type Values, without } from "./values.ts";
import type { World } from "./world.ts";

const SINGLETONS = [NONE, MISSING, DONE];

const placeToNarrow = (input: Input): number | null => (isConstantInput(input) ? null : placeOf(input));

export function truthOutcomes(run: Run, operand: Input): Outcomes {
  const values = run.get(operand);
  const mayBeFalse = (atom: Atom) => atom.kind !== "function" && atom.kind !== "method" && atom.kind !== "module";
  return { place: placeToNarrow(operand), ifTrue: without(values, NONE), ifFalse: values.filter(mayBeFalse) };
}

export function identityOutcomes(run: Run, left: Input, right: Input): Outcomes | null {
  const [values, other] = [run.get(left), run.get(right)];
  if (!isConstantInput(right) || !SINGLETONS.includes(other)) return null;
  const ifTrue = has(values, other) || has(values, UNKNOWN) ? other : NOTHING;
  return { place: placeToNarrow(left), ifTrue, ifFalse: without(values, other) };
}

/** Whether a value is an instance of a class; null if that cannot be told. */
function isInstance(world: World, value: Atom, cls: Atom): boolean | null {
  const isKnownClass = cls.kind === "class" ? !isOpen(world, cls) : cls.kind === "library" && isBuiltinClass(cls.name);
  if (!isKnownClass) return null;
  if (cls.kind === "library" && cls.name === "object") return true;
  if (value.kind === "instance") {
    if (isOpen(world, value.cls)) return null;
    return cls.kind === "class" ? value.cls.order.includes(cls) : value.cls.hasBuiltinBase && null;
  }
  if (value.kind !== "plain" && value.kind !== "container") return null;
  if (cls.kind !== "library") return false;
  if (value.name === "iterator" || value.name === "annotation") return null;
  return value.name === cls.name || (value.name === "bool" && cls.name === "int");
}

export function instanceOutcomes(world: World, slot: Input, values: Values, classes: Values): Outcomes {
  // One of several possible classes, or of a tuple's, is enough for a match; only a sure one rules out a failure.
  const answersFor = (value: Atom) =>
    classes.flatMap((cls) => {
      if (cls.kind !== "container") return [isInstance(world, value, cls)];
      const members = cls.elements?.map((cell) => world.read(cell)) ?? [];
      if (cls.name !== "tuple") return [null];
      if (members.some((each) => each.every((member) => isInstance(world, value, member) === true))) return [true];
      return [contentsOf(world, cls).every((member) => isInstance(world, value, member) === false) ? false : null];
    });
  return {
    place: slot < 0 ? null : placeOf(slot),
    ifTrue: values.filter((value) => answersFor(value).some((answer) => answer !== false)),
    ifFalse: values.filter((value) => answersFor(value).some((answer) => answer !== true)),
  };
}
