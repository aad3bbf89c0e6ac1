// Turns one code into packed instructions, with its variables numbered closely.

import { parameterCount } from "../../isa/code.ts";
import { LOOP_SLOTS } from "../../isa/instructions.ts";
import { keptVariables } from "../emit/generators.ts";
import type { Routine } from "../emit/routine.ts";
import { isOperation, slotVariable, type Variable } from "../emit/steps.ts";
import { namesLoop, namesVariable } from "./instructions.ts";
import { type Placed, type Statement, statementsOf } from "./nesting.ts";
import type { Context } from "./operations.ts";

export interface PackedBody {
  readonly variableCount: number;
  readonly statements: readonly Statement[];
}

const ascending = (variables: Iterable<Variable>): Variable[] => [...new Set(variables)].sort((a, b) => a - b);
const loopFrom = (first: Variable): Variable[] => Array.from({ length: LOOP_SLOTS }, (_, at) => first + at);

/** A loop's variables must stay side by side, so a generator keeps all of them or none. */
function keptWithLoops(routine: Routine): Variable[] {
  const kept = new Set(keptVariables(routine));
  const loops = routine.steps.filter((step) => isOperation(step, "BeginLoop")).map(({ outputs }) => outputs);
  for (const variable of kept) {
    for (const other of loops.filter((loop) => loop.includes(variable)).flat()) kept.add(other);
  }
  return ascending(kept);
}

/** Leaves out the test before a jump, which makes its own, and joins the four instructions that define a method. */
function shortened(instructions: readonly Placed[], { pools, unit }: Context): readonly Placed[] {
  const isHelper = (each: Placed | undefined, name: string) =>
    each?.operation === "APPLY" && each.argument === pools.helpers.find(name);
  const [key, made, before, last] = [-4, -3, -2, -1].map((index) => instructions.at(index));
  const isBranch = last?.operation === "JUMP_IF_TRUE" || last?.operation === "JUMP_IF_FALSE";
  if (isBranch && isHelper(before, "rs_test") && before?.handler === last.handler) return instructions.toSpliced(-2, 1);
  const isDefinition =
    isHelper(before, "rs_op_store_item") &&
    made?.operation === "FUNCTION" &&
    key?.operation === "TEXT" &&
    key.argument === pools.texts.find(unit.codes[made.argument].name);
  return isDefinition ? instructions.toSpliced(-4, 4, { ...made, operation: "DEFINE" }) : instructions;
}

/** Numbers the variables of some statements from zero, with these first. */
function renumbered(statements: readonly Statement[], first: readonly Variable[]): PackedBody {
  const used: Variable[] = [];
  for (const { instructions } of statements) {
    for (const { operation, argument } of instructions) {
      if (namesLoop(operation)) used.push(...loopFrom(argument));
      else if (namesVariable(operation)) used.push(argument);
    }
  }
  const order = [...new Set([...first, ...ascending(used)])];
  const renumber = (each: Placed) =>
    namesVariable(each.operation) ? { ...each, argument: order.indexOf(each.argument) } : each;
  return {
    variableCount: order.length,
    statements: statements.map((each) => ({ ...each, instructions: each.instructions.map(renumber) })),
  };
}

export function packBody(surroundings: Omit<Context, "kept">): PackedBody {
  const { routine } = surroundings;
  const context = { ...surroundings, kept: keptWithLoops(routine) };
  const statements = statementsOf(context).map((each) => ({
    ...each,
    instructions: shortened(each.instructions, context),
  }));
  const parameters = Array.from({ length: parameterCount(routine.code.signature) }, (_, slot) => slotVariable(slot));
  // A generator's frame starts afresh each time that it resumes.
  const resumed = statements.findIndex(({ instructions }) => instructions.at(-1)?.operation === "GENERATOR") + 1;
  if (resumed === 0) return renumbered(statements, parameters);
  const parts = [
    renumbered(statements.slice(0, resumed), parameters),
    renumbered(statements.slice(resumed), context.kept),
  ];
  return {
    variableCount: Math.max(...parts.map(({ variableCount }) => variableCount)),
    statements: parts.flatMap((part) => part.statements),
  };
}
