// The optimiser for a whole program, which is guided by the analysis.

import type { Unit } from "../../isa/code.ts";
import { analyse } from "../index.ts";
import type { Analysis, Program } from "../result.ts";
import { removeDeadStores } from "./dead-stores.ts";
import { specialise } from "./expectations.ts";
import { foldConstants } from "./fold-constants.ts";
import { inferredExpectations } from "./inferred.ts";
import { mayDisguiseInstances, testInstancesDirectly } from "./instance-tests.ts";
import { removeJumps, threadJumps } from "./jumps.ts";
import { watchesLifetimes, withBodies } from "./quick.ts";

/** Every code keeps its place in its unit. `analysis` must be of this program. */
export function optimiseProgram<Whole extends Program>(program: Whole, analysis: Analysis = analyse(program)): Whole {
  const units = [...program.main, ...program.modules.flatMap(({ unit }) => unit ?? [])];
  const mayChangeTemporaries = !units.some(watchesLifetimes);
  const trustsClasses = !units.some(mayDisguiseInstances);
  const optimise = (unit: Unit) =>
    withBodies(unit, (code) => {
      const definition = analysis.definitionOf(code);
      let body = specialise(unit, code.body, inferredExpectations(analysis, definition));
      if (trustsClasses && mayChangeTemporaries) {
        body = testInstancesDirectly(body, (pc) => analysis.factsAt(definition, pc));
      }
      body = foldConstants(body);
      if (mayChangeTemporaries) body = removeDeadStores(body);
      return removeJumps(threadJumps(body));
    });
  return {
    ...program,
    main: program.main.map(optimise),
    modules: program.modules.map((module) => ({ ...module, unit: module.unit && optimise(module.unit) })),
  };
}
