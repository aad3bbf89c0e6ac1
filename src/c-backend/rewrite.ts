// Replaces the instructions of a body, keeping right everything that refers to one by its index.

import type { Body, Range } from "../isa/code.ts";
import type { Instruction } from "../isa/instructions.ts";

/** Each instruction gives way to any number. What led to it leads to the first of those, or to whatever follows. */
export function rewrite(body: Body, replace: (instruction: Instruction, pc: number) => readonly Instruction[]): Body {
  const instructions: Instruction[] = [];
  const moved: number[] = [];
  for (const [pc, instruction] of body.instructions.entries()) {
    moved.push(instructions.length);
    instructions.push(...replace(instruction, pc));
  }
  moved.push(instructions.length);
  const range = <Kind extends Range>(each: Kind): Kind => ({ ...each, start: moved[each.start], end: moved[each.end] });
  const isFilled = ({ start, end }: Range) => start < end;
  return {
    constants: body.constants,
    slotCount: body.slotCount,
    instructions: instructions.map((each) => ("target" in each ? { ...each, target: moved[each.target] } : each)),
    variables: body.variables.map((each) => (each.scope ? { ...each, scope: range(each.scope) } : each)),
    handlers: body.handlers.map((each) => ({ ...range(each), target: moved[each.target] })).filter(isFilled),
    lineStarts: [...new Set(body.lineStarts.map((pc) => moved[pc]))],
    comprehensions: body.comprehensions.map(range).filter(isFilled),
  };
}
