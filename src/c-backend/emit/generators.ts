// Generators. A variable that is live across a yield has its home in the generator, so nothing is saved or restored.

import type { Routine } from "./routine.ts";
import { isOperation, type Step, type StepOf, type Variable } from "./steps.ts";
import type { Writer } from "./writer.ts";

/** The steps after which a generator resumes. */
export function suspensions(routine: Routine): Step[] {
  return routine.steps.filter((step) => isOperation(step, "MakeGenerator", "Yield"));
}

/** The variables that a generator keeps, in the order of their places in it. */
export function keptVariables(routine: Routine): Variable[] {
  return [...new Set(suspensions(routine).flatMap(({ pc }) => routine.liveAt(pc + 1)))];
}

export function makeGenerator(writer: Writer, { pc }: StepOf<"MakeGenerator">): void {
  const { routine, stem } = writer.scope;
  const kept = keptVariables(routine);
  writer.write(`Generator *generator = rs_make_generator(self, resume_${stem}, ${kept.length});`);
  writer.write(`RS_CHECK(generator, ${writer.use("unwound")});`);
  for (const [index, variable] of kept.entries()) {
    if (routine.isLive(variable, pc + 1)) writer.write(`generator->kept[${index}] = ${writer.value(variable)};`);
  }
  writer.leave("rs_value(generator)");
}

/** The point at which a generator resumes is named by the place of its Yield. */
export function suspend(writer: Writer, { pc, inputs }: StepOf<"Yield">): void {
  for (const statement of writer.conversions(writer.factsFor(pc + 1), new Map())) writer.write(statement);
  writer.write(`generator->point = ${pc};`);
  writer.leave(writer.value(inputs[0]));
  if (writer.main !== null) return;
  writer.facts = new Map();
  writer.write(`${writer.use(`resume_${pc}`)}:;`);
}
