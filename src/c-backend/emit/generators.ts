// Generators. Their variables are C locals while they run, and the live ones are saved at each yield.

import type { Routine } from "./routine.ts";
import { isOperation, type Step, type StepOf } from "./steps.ts";
import type { Writer } from "./writer.ts";

const suspensionCache = new WeakMap<Routine, Step[]>();

/** The steps after which a generator resumes. Their order numbers its resumption points. */
export function suspensions(routine: Routine): Step[] {
  const steps =
    suspensionCache.get(routine) ?? routine.steps.filter((step) => isOperation(step, "MakeGenerator", "Yield"));
  suspensionCache.set(routine, steps);
  return steps;
}

function save(writer: Writer, step: Step): void {
  for (const [index, variable] of writer.scope.routine.liveAt(step.pc + 1).entries()) {
    writer.write(`generator->saved[${index}] = ${writer.value(variable)};`);
  }
}

/** The statements that take up a generator after one of its suspensions. */
export function restore({ routine, locals }: Writer["scope"], step: Step): string[] {
  return routine
    .liveAt(step.pc + 1)
    .map((variable, index) => `${locals.value(variable)} = generator->saved[${index}];`);
}

export function makeGenerator(writer: Writer, step: StepOf<"MakeGenerator">): void {
  const { routine, stem } = writer.scope;
  const size = suspensions(routine).reduce((most, { pc }) => Math.max(most, routine.liveAt(pc + 1).length), 0);
  writer.write(`Generator *generator = rs_make_generator(self, resume_${stem}, ${size});`);
  writer.write(`RS_CHECK(generator, ${writer.use("unwound")});`);
  save(writer, step);
  writer.leave("rs_value(generator)");
}

export function suspend(writer: Writer, step: StepOf<"Yield">): void {
  const point = suspensions(writer.scope.routine).indexOf(step);
  save(writer, step);
  writer.write(`generator->point = ${point};`);
  writer.leave(writer.value(step.inputs[0]));
  if (writer.main !== null) return;
  writer.facts = new Map();
  writer.write(`${writer.use(`resume_${point}`)}:`);
  for (const statement of restore(writer.scope, step)) writer.write(statement);
}
