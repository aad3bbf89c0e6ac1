// Finds what a module expects of reference counting, so that only such a module pays for the imitation of it.

import type { Expression, Statement } from "./syntax/ast.ts";
import { isFunctionDefinition, maySuspend, statementsOfScope, suitesOf, walk } from "./walk.ts";

export interface Cleanups {
  /** The names of the generator functions that have something to do if they are abandoned. */
  readonly generators: ReadonlySet<string>;
  /** Whether it can tell when an object dies: it has such a generator, defines `__del__` or imports `weakref`. */
  readonly watchesDeaths: boolean;
}

export const NO_CLEANUPS: Cleanups = { generators: new Set(), watchesDeaths: false };

/** The last name in `f` or `a.b.f`. */
function lastName(node: Expression): string | null {
  if (node.kind === "Name") return node.id;
  return node.kind === "Attribute" ? node.attr : null;
}

function hasYield(body: readonly Statement[]): boolean {
  return statementsOfScope(body).some((node) => "value" in node && node.value !== null && maySuspend([node.value]));
}

function catchesExit(type: Expression | null): boolean {
  if (type === null) return true;
  const names = (type.kind === "Tuple" ? type.elts : [type]).map(lastName);
  return names.includes("GeneratorExit") || names.includes("BaseException");
}

function cleansUpAfterYield(node: Statement): boolean {
  if (node.kind === "With") return hasYield(node.body);
  if (node.kind !== "Try") return false;
  if (node.finalbody.length > 0) return hasYield(suitesOf(node).flat());
  return node.handlers.some((handler) => catchesExit(handler.type)) && hasYield(node.body);
}

function watchesDeaths(node: Statement): boolean {
  if (node.kind === "Import") return node.names.some(({ name }) => name === "weakref");
  if (node.kind === "ImportFrom") return node.module === "weakref";
  return isFunctionDefinition(node) && node.name === "__del__";
}

export function findCleanups(body: readonly Statement[]): Cleanups {
  const generators = new Set<string>();
  let watches = false;
  walk(body, (node) => {
    watches ||= watchesDeaths(node);
    if (node.kind === "FunctionDef" && !node.decoratorList.map(lastName).includes("contextmanager")) {
      if (statementsOfScope(node.body).some(cleansUpAfterYield)) generators.add(node.name);
    }
    return suitesOf(node).flat();
  });
  return { generators, watchesDeaths: watches || generators.size > 0 };
}

/** If an expression looks like a call of one of those generator functions, its name. */
export function cleaningGenerator({ generators }: Cleanups, node: Expression): string | null {
  const name = node.kind === "Call" ? lastName(node.func) : null;
  return name !== null && generators.has(name) ? name : null;
}
