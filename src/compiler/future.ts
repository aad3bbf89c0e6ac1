// Reads and checks a module's `from __future__` imports.

import { Fault } from "./fault.ts";
import type { Statement } from "./syntax/ast.ts";
import { docstringOf } from "./walk.ts";

const FEATURES = new Set([
  "nested_scopes",
  "generators",
  "division",
  "absolute_import",
  "with_statement",
  "print_function",
  "unicode_literals",
  "barry_as_FLUFL",
  "generator_stop",
  "annotations",
]);

export interface Future {
  readonly features: ReadonlySet<string>;
  /** The imports at the head of the module. Any other is misplaced. */
  readonly statements: ReadonlySet<Statement>;
}

export function readFuture(body: readonly Statement[]): Future {
  const features = new Set<string>();
  const statements = new Set<Statement>();
  for (const node of body.slice(docstringOf(body) === null ? 0 : 1)) {
    if (node.kind !== "ImportFrom" || node.module !== "__future__" || node.level > 0) break;
    statements.add(node);
    for (const { name } of node.names) {
      if (name === "braces") throw new Fault("not a chance", node.span);
      if (!FEATURES.has(name)) throw new Fault(`future feature ${name} is not defined`, node.span);
      features.add(name);
    }
  }
  return { features, statements };
}
