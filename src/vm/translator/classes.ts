// Questions about a value's class in generated code. Each copy has inline caches of its own, which `Machine.typeOf`
// cannot have, and the layouts that the site has met are answered beforehand.

import type { Class, ClassAttribute, ClassFacts } from "../values/class.ts";
import type { Value } from "../values/index.ts";
import { MISSING } from "../values/kinds.ts";
import { type Choice, choose } from "./choices.ts";
import type { Emitter } from "./emitter.ts";
import { fewLayouts, isSubject } from "./guards.ts";
import type { Operand } from "./variables.ts";

/** For each layout that the site's first argument has had, what follows from its class. */
function choicesByClass(e: Emitter, operand: Operand, answer: (cls: Class) => unknown): Choice[] {
  const { type } = e.machine.classes;
  return fewLayouts(e.site.others).map((layout) => ({
    // To `isSubject` a class is a subject by itself, and has no layout.
    condition:
      layout.cls === type ? `(${e.value(operand)}).meta === ${e.constant(type)}` : isSubject(e, operand, layout),
    expression: e.constant(answer(layout.cls)),
  }));
}

export const classOf = (value: string): string => `((${value}).layout?.cls ?? m.typeOf(${value}))`;

export function classOfArgument(e: Emitter, operand: Operand): string {
  const choices = choicesByClass(e, operand, (cls) => cls);
  return choose(choices, () => classOf(e.value(operand)));
}

export function descentChoices(e: Emitter, operand: Operand, ancestors: readonly Class[]): Choice[] {
  return choicesByClass(e, operand, (cls) => {
    e.assume(cls.facts);
    return ancestors.some((ancestor) => cls.order.includes(ancestor));
  });
}

/** The primitive `class_lookup` for one name, which remembers what it last found. */
export class CachedLookup {
  private facts: ClassFacts | null = null;
  private attribute: ClassAttribute | null = null;

  constructor(private readonly name: string) {}

  in(cls: Class): Value {
    if (cls.facts !== this.facts) {
      this.facts = cls.facts;
      this.attribute = cls.find(this.name);
    }
    return this.attribute === null ? MISSING : this.attribute.value;
  }
}
