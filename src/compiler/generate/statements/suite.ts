// Generates code for statements.

import { Fault } from "../../fault.ts";
import { showsValues } from "../../options.ts";
import type { Statement, StatementOf } from "../../syntax/ast.ts";
import { bool } from "../constants.ts";
import type { Context } from "../context.ts";
import { Label } from "../emitter.ts";
import { jumpWhen } from "../expressions/conditions.ts";
import { evaluate, isDirect } from "../expressions/evaluate.ts";
import { annotatedAssignment, typeAlias } from "./annotations.ts";
import { assignStatement, augmentedAssignment, deleteTarget } from "./assignments.ts";
import { checkExit, leave } from "./blocks.ts";
import { classDefinition } from "./classes.ts";
import { assertStatement, raiseStatement, tryStatement, withStatement } from "./exceptions.ts";
import { functionDefinition } from "./functions.ts";
import { importFromStatement, importStatement } from "./imports.ts";
import { forStatement, whileStatement } from "./loops.ts";
import { matchStatement } from "./patterns.ts";

type Generators = { readonly [Kind in Statement["kind"]]: (code: Context, node: StatementOf<Kind>) => void };

// The modules of the generator import each other, so this table is made on first use.
let generators: Generators | undefined;

const makeGenerators = (): Generators => ({
  FunctionDef: functionDefinition,
  AsyncFunctionDef: functionDefinition,
  ClassDef: classDefinition,
  Return: returnStatement,
  Delete: deleteStatement,
  Assign: assignStatement,
  TypeAlias: typeAlias,
  AugAssign: augmentedAssignment,
  AnnAssign: annotatedAssignment,
  For: forStatement,
  AsyncFor: forStatement,
  While: whileStatement,
  If: ifStatement,
  With: withStatement,
  AsyncWith: withStatement,
  Match: matchStatement,
  Raise: raiseStatement,
  Try: tryStatement,
  TryStar: tryStatement,
  Assert: assertStatement,
  Import: importStatement,
  ImportFrom: importFromStatement,
  Global: () => {},
  Nonlocal: () => {},
  Expr: expressionStatement,
  Pass: (code, node) => code.markLine(node.span),
  Break: loopExit,
  Continue: loopExit,
});

export function generateSuite(code: Context, body: readonly Statement[]): void {
  generators ??= makeGenerators();
  for (const node of body) {
    const generate = generators[node.kind] as (code: Context, node: Statement) => void;
    code.withTemporaries(() => generate(code.at(node.span), node));
    if (code.unit.cleanups.watchesDeaths) lookForDeaths(code, node);
  }
}

/** Outside every function, loop and `with`, all that is alive can be found from the modules. */
function lookForDeaths(code: Context, node: Statement): void {
  if (code.scope.kind !== "module" || code.unit.options.mode !== "module" || code.blocks.length > 0) return;
  const isUnbinding = node.kind === "Delete" || node.kind === "Assign";
  code.quietly(node.span).hook("finalize_unreachable", code.constant(bool(isUnbinding)));
}

function expressionStatement(code: Context, { value, span }: StatementOf<"Expr">): void {
  if (code.scope.kind === "module" && showsValues(code.unit.options.mode)) {
    const shown = evaluate(code, value);
    code.at(span).hook("display_value", shown);
  } else if (isDirect(code, value)) code.markLine(span);
  else evaluate(code, value);
}

function deleteStatement(code: Context, node: StatementOf<"Delete">): void {
  for (const target of node.targets) deleteTarget(code, target);
}

/** Walks a chain of `elif` with a loop. */
function ifStatement(code: Context, first: StatementOf<"If">): void {
  const end = new Label();
  let rest: readonly Statement[] = [first];
  while (rest.length === 1 && rest[0].kind === "If") {
    const node: StatementOf<"If"> = rest[0];
    const otherwise = new Label();
    jumpWhen(code, node.test, false, otherwise, node.span);
    generateSuite(code, node.body);
    if (node.orelse.length > 0) code.jump(end);
    code.place(otherwise);
    rest = node.orelse;
  }
  generateSuite(code, rest);
  code.place(end);
}

function returnStatement(code: Context, { value, span }: StatementOf<"Return">): void {
  const { kind, yields, isAsync } = code.scope;
  if (kind !== "function") throw new Fault("'return' outside function", span);
  if (value !== null && yields && isAsync) throw new Fault("'return' with value in async generator", span);
  checkExit(code, "return", span);
  const result = evaluate(code, value);
  leave(code.at(span), "return", result);
}

function loopExit(code: Context, { kind, span }: StatementOf<"Break" | "Continue">): void {
  const exit = kind === "Break" ? "break" : "continue";
  checkExit(code, exit, span);
  if (code.blocks.at(-1)?.kind === "cleanup") code.markLine(span);
  leave(code, exit, code.none);
}
