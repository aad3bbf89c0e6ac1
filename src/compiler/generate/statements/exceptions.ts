// Raising and handling exceptions: `raise`, `assert`, `try` and `with`.

import { type Input, type Span, VALUE } from "../../../isa/code.ts";
import { Fault } from "../../fault.ts";
import type { ExceptHandler, Expression, StatementOf } from "../../syntax/ast.ts";
import { present } from "../../walk.ts";
import { bool, NONE, str } from "../constants.ts";
import type { Context } from "../context.ts";
import { Label } from "../emitter.ts";
import { callWith } from "../expressions/calls.ts";
import { jumpWhen } from "../expressions/conditions.ts";
import { tupleDisplay } from "../expressions/displays.ts";
import { evaluate, evaluateAll } from "../expressions/evaluate.ts";
import { awaitValue } from "../expressions/generators.ts";
import { clearName, storeName } from "../names.ts";
import { assign } from "./assignments.ts";
import { type Block, type FinallyBlock, leave, restoringHandled, withBlock, withCleanup } from "./blocks.ts";
import { generateSuite } from "./suite.ts";

type Try = StatementOf<"Try" | "TryStar">;

export function raiseStatement(code: Context, { exc, cause, span }: StatementOf<"Raise">): void {
  if (exc === null) {
    code.emit("Reraise", { from: code.at(span).hook("active_exception") });
    return;
  }
  const inputs = evaluateAll(code, present([exc, cause]));
  const from = code.at(span).hook(cause === null ? "prepare_raise" : "prepare_raise_from", ...inputs);
  code.emit("RaiseException", { from });
}

export function assertStatement(code: Context, { test, msg, span }: StatementOf<"Assert">): void {
  const passed = new Label();
  jumpWhen(code, test, true, passed, span);
  const args = tupleDisplay(code, present([msg]), span);
  code.at(lastComparison(test)?.span ?? span);
  code.emit("RaiseException", { from: code.hook("make_assertion_error", args) });
  code.place(passed);
}

/** What CPython's traceback marks for a failed assertion. */
function lastComparison(node: Expression): Expression | null {
  if (node.kind === "UnaryOp" && node.op === "Not") return lastComparison(node.operand);
  if (node.kind === "BoolOp") return present(node.values.map(lastComparison)).at(-1) ?? null;
  return node.kind === "Compare" ? node : null;
}

export function tryStatement(code: Context, node: Try): void {
  code.markLine(node.span);
  if (node.finalbody.length > 0) tryFinally(code, node);
  else tryExcept(code, node);
}

/** Starts a handler, and generates code during which its exception is the one being handled. */
function handle(code: Context, handler: Label, generate: (error: Input) => void): void {
  code.withTemporaries(() => {
    const error = code.save(code.beginHandler(handler));
    const previous = code.save(code.primitive("swap_handled", error));
    restoringHandled(code, previous, () => generate(error));
  });
}

function tryExcept(code: Context, node: Try): void {
  if (node.handlers.length === 0) {
    generateSuite(code, node.body);
    return;
  }
  const [failed, done] = [new Label(), new Label()];
  code.protect(failed, () => generateSuite(code, node.body));
  generateSuite(code, node.orelse);
  code.jump(done);
  handle(code, failed, (error) => (node.kind === "Try" ? exceptClauses : groupClauses)(code, node.handlers, error));
  code.place(done);
}

function exceptClauses(code: Context, clauses: readonly ExceptHandler[], error: Input): void {
  const handled = new Label();
  for (const clause of clauses) {
    const next = new Label();
    if (clause.type !== null) {
      const expected = evaluate(code, clause.type);
      code.at(clause.span).jumpIfTruth(code.hook("exception_matches", error, expected), false, next);
    } else if (clause === clauses.at(-1)) code.markLine(clause.span);
    else throw new Fault("default 'except:' must be last", clause.span);
    clauseBody(code, clause, error);
    code.jump(handled);
    code.place(next);
  }
  code.quietly().emit("Reraise", { from: error });
  code.place(handled);
}

function clauseBody(code: Context, { name, body }: ExceptHandler, error: Input): void {
  const generate = () => generateSuite(code, body);
  if (name === null) {
    generate();
    return;
  }
  storeName(code, name, error);
  withCleanup(code, () => clearName(code.quietly(), name), generate);
}

/** Each `except*` clause takes its part of what is left. What they raise, and what none takes, is raised at the end. */
function groupClauses(code: Context, clauses: readonly ExceptHandler[], error: Input): void {
  const raised = code.save(code.emit("MakeList", { items: [] }));
  const rest = code.save(error);
  const part = code.temporary();
  for (const clause of clauses) {
    const [failed, next] = [new Label(), new Label()];
    const expected = evaluate(code, clause.type);
    const sequence = code.at(clause.span).save(code.hook("split_for_handler", rest, expected), part);
    code.save(code.emit("LoadElement", { sequence, index: 1 }), rest);
    code.jumpIfIs(code.save(code.emit("LoadElement", { sequence, index: 0 }), part), NONE, next);
    code.primitive("swap_handled", part);
    withBlock(code, { kind: "sealed" }, () => code.protect(failed, () => clauseBody(code, clause, part)));
    code.jump(next);
    code.primitive("list_append", raised, code.beginHandler(failed));
    code.place(next);
  }
  const handled = new Label();
  code.quietly().primitive("list_append", raised, rest);
  code.jumpIfIs(code.hook("merge_after_handlers", error, raised), NONE, handled);
  code.emit("Reraise", { from: VALUE });
  code.place(handled);
}

function tryFinally(code: Context, node: Try): void {
  const [failed, entry, clause] = [new Label(), new Label(), new Label()];
  const [reason, result, previous] = [code.temporary(), code.temporary(), code.temporary()];
  const block: FinallyBlock = { kind: "finally", entry, reason, result, exits: new Set() };
  if (code.scope.kind === "function") code.quietly(node.span).save(code.none, result);
  withBlock(code, block, () => code.protect(failed, () => tryExcept(code, node)));
  const mayComplete = code.reachable;
  code.quietly().save(code.none, reason);
  code.place(entry);
  code.save(code.primitive("handled_exception"), previous);
  code.jump(clause);
  code.save(code.beginHandler(failed), reason);
  code.save(code.primitive("swap_handled", reason), previous);
  code.place(clause);
  restoringHandled(code, previous, () => generateSuite(code, node.finalbody));
  continueAfterFinally(code, block, mayComplete);
}

function continueAfterFinally(code: Context, { reason, result, exits }: FinallyBlock, mayComplete: boolean): void {
  const done = new Label();
  if (mayComplete) code.quietly().jumpIfIs(reason, NONE, done);
  for (const exit of exits) {
    const other = new Label();
    code.quietly().jumpUnlessIs(reason, str(exit), other);
    leave(code, exit, result);
    code.place(other);
  }
  code.quietly().emit("Reraise", { from: reason });
  code.place(done);
}

export function withStatement(code: Context, node: StatementOf<"With" | "AsyncWith">, index = 0): void {
  const { span } = node;
  const isAsync = node.kind === "AsyncWith";
  if (isAsync && !code.scope.isAsync) throw new Fault("'async with' outside async function", span);
  const { contextExpr, optionalVars } = node.items[index];
  const manager = evaluate(code, contextExpr);
  const exit = code.at(span).save(code.hook("context_methods", manager, code.constant(bool(isAsync))));
  const entered = code.withTemporaries(() => {
    const enter = code.save(code.emit("LoadElement", { sequence: exit, index: 0 }));
    code.save(code.emit("LoadElement", { sequence: exit, index: 1 }), exit);
    return settle(code, callWith(code, enter, []), isAsync, span);
  });

  const cleanUp = () => settle(code, callWith(code.at(span), exit, [code.none, code.none, code.none]), isAsync, span);
  const block: Block = { kind: "cleanup", outerHandler: code.handler, cleanUp };
  const [failed, suppressed, done] = [new Label(), new Label(), new Label()];
  const generateBody = () => {
    if (optionalVars !== null) assign(code, optionalVars, entered);
    if (index + 1 < node.items.length) withStatement(code, node, index + 1);
    else generateSuite(code, node.body);
  };
  withBlock(code, block, () => code.protect(failed, generateBody));
  cleanUp();
  code.jump(done);
  handle(code, failed, (error) => {
    const outcome = settle(code, code.at(span).hook("exit_with_error", exit, error), isAsync, span);
    code.jumpIfTruth(outcome, true, suppressed);
    code.emit("Reraise", { from: error });
    code.place(suppressed);
  });
  code.place(done);
}

/** What a context manager's method gives, once awaited if it has to be. */
function settle(code: Context, result: Input, isAsync: boolean, span: Span): Input {
  return isAsync ? awaitValue(code, result, span) : result;
}
