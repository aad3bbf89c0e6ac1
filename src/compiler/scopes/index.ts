// Scope analysis: finds every scope of a module, and what each name denotes in it.

import type { Statement } from "../syntax/ast.ts";
import { Collector } from "./collector.ts";
import { resolveNames } from "./resolve.ts";
import type { Scope } from "./scope.ts";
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
}

export function analyseScopes(body: readonly Statement[], options: ScopeOptions): Scopes {
  const collector = new Collector(options.postponesAnnotations);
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
