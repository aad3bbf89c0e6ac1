// Removes from a library module what is there only for the type checker, so that it costs nothing at run time.

import { CORE_MODULE } from "../isa/code.ts";
import { Fault } from "./fault.ts";
import type { Expression, Statement, StatementOf } from "./syntax/ast.ts";
import { isFunctionDefinition, parametersOf, suitesOf, walk } from "./walk.ts";

const isName = (node: Expression, id: string): boolean => node.kind === "Name" && node.id === id;

/** Changes the tree in place. */
export function removeCheckerSyntax(body: Statement[]): void {
  walk([body], (suite) => {
    const kept = suite.splice(0).flatMap(withoutCheckerSyntax);
    for (const node of kept) suite.push(node);
    return suite.flatMap(suitesOf);
  });
}

function withoutCheckerSyntax(node: Statement): Statement[] {
  if (isFunctionDefinition(node)) {
    if (node.decoratorList.some((decorator) => isName(decorator, "overload"))) return [];
    for (const parameter of parametersOf(node.args)) parameter.annotation = null;
    return [{ ...node, returns: null, typeParams: [] }];
  }
  switch (node.kind) {
    case "ClassDef":
      return [{ ...node, typeParams: [] }];
    case "AnnAssign":
      return node.value === null
        ? []
        : [{ kind: "Assign", span: node.span, targets: [node.target], value: node.value }];
    case "If":
      return isName(node.test, "TYPE_CHECKING") ? node.orelse.flatMap(withoutCheckerSyntax) : [node];
    case "Import":
      return keepNames(node, (name) => name !== "_kernel");
    case "ImportFrom":
      return withoutCheckerImports(node);
    default:
      return [node];
  }
}

function withoutCheckerImports(node: StatementOf<"ImportFrom">): Statement[] {
  if (node.level > 0) return [node];
  if (node.module === "typing") return keepNames(node, (name) => name !== "TYPE_CHECKING" && name !== "overload");
  if (node.module?.split(".")[0] !== CORE_MODULE) return node.module === "__future__" ? [] : [node];
  const renamed = node.names.find((alias) => alias.asname !== null && alias.asname !== alias.name);
  if (renamed !== undefined) throw new Fault("a name from the core cannot be imported under another", renamed.span);
  return [];
}

function keepNames(node: StatementOf<"Import" | "ImportFrom">, keep: (name: string) => boolean): Statement[] {
  const names = node.names.filter((alias) => keep(alias.name));
  return names.length === 0 ? [] : [{ ...node, names }];
}
