// Scope analysis: finds every scope of a module, and what each name denotes in it.

import type { Surroundings } from "../options.ts";
import type { Statement } from "../syntax/ast.ts";
import { Collector } from "./collector.ts";
import { resolveNames } from "./resolve.ts";
import { Scope } from "./scope.ts";
import { collectStatements } from "./statements.ts";

export interface Scopes {
  readonly module: Scope;
  /** The scope that a node, or a list of type parameters, opens. */
  of(node: object): Scope;
}

export interface ScopeOptions {
  /** Top-level names are entries of `exec`'s locals. */
  readonly inMapping: boolean;
  readonly postponesAnnotations: boolean;
  readonly surroundings?: Surroundings;
}

function moduleWithin({ variables, className }: Surroundings): Scope {
  const frame = new Scope("function", null, className);
  const module = new Scope("module", frame);
  for (const name of variables) {
    Object.assign(frame.usage(name), { bound: true, positional: name === variables[0] });
    module.usage(name);
  }
  return module;
}

export function analyseScopes(body: readonly Statement[], options: ScopeOptions): Scopes {
  const module = options.surroundings === undefined ? new Scope("module", null) : moduleWithin(options.surroundings);
  const collector = new Collector(options.postponesAnnotations, module);
  collectStatements(collector, body);
  resolveNames(collector.module, options.inMapping);
  return {
    module: collector.module,
    of(node) {
      const scope = collector.scopes.get(node);
      if (scope === undefined) throw new Error("this node opens no scope");
      return scope;
    },
  };
}
