// Loops. Each has one head and one backward jump, which is its last instruction.

import { type Input, type Span, VALUE } from "../../../isa/code.ts";
import { LOOP_SLOTS } from "../../../isa/instructions.ts";
import { cleaningGenerator } from "../../cleanups.ts";
import { Fault } from "../../fault.ts";
import type { Expression, Statement, StatementOf } from "../../syntax/ast.ts";
import { sentinel } from "../constants.ts";
import type { Context } from "../context.ts";
import { Label } from "../emitter.ts";
import { asIterable, jumpWhen } from "../expressions/conditions.ts";
import { evaluate } from "../expressions/evaluate.ts";
import { delegate } from "../expressions/generators.ts";
import { assign } from "./assignments.ts";
import { withBlock, withCleanup } from "./blocks.ts";
import { generateSuite } from "./suite.ts";

export function getIterator(code: Context, node: Expression, isAsync: boolean, span: Span): Input {
  const iterable = evaluate(code, isAsync ? node : asIterable(node));
  code.at(span);
  return isAsync ? code.hook("get_async_iterator", iterable) : code.emit("GetIterator", { iterable });
}

export interface Iteration {
  /** What `getIterator` gave. */
  readonly iterator: Input;
  readonly target: Expression;
  readonly isAsync: boolean;
  readonly span: Span;
  /** Whether stepping stops at the loop's line on each turn. */
  readonly revisitsLine: boolean;
}

/** Runs `body` for each item. It gets the label that ends a turn. */
export function iterate(code: Context, iteration: Iteration, body: (next: Label) => void): void {
  const { iterator, target, isAsync, span } = iteration;
  const [next, exhausted] = [new Label(), new Label()];
  code.withTemporaries(() => {
    const loop = code.temporary(isAsync ? 1 : LOOP_SLOTS);
    if (isAsync) code.save(iterator, loop);
    else {
      code.load(iterator);
      code.emit("BeginLoop", { loop });
    }
    const head = code.quietly(span).loopHead();
    if (isAsync) code.jumpIfIs(delegate(code, code.hook("get_async_next", loop), span), sentinel("DONE"), exhausted);
    else {
      code.emit("Iterate", { loop });
      code.jumpIf(false, exhausted);
    }
    assign(code, target, VALUE);
    body(next);
    code.place(next);
    if (iteration.revisitsLine) code.restartLine().at(span).branch("Jump", head);
    else code.quietly(span).jump(head);
  });
  code.place(exhausted);
}

function loopBody(code: Context, body: readonly Statement[], next: Label, end: Label): void {
  withBlock(code, { kind: "loop", next, end }, () => generateSuite(code, body));
}

export function forStatement(code: Context, node: StatementOf<"For" | "AsyncFor">): void {
  const { span } = node;
  const isAsync = node.kind === "AsyncFor";
  if (isAsync && !code.scope.isAsync) throw new Fault("'async for' outside async function", span);
  const iterator = getIterator(code, node.iter, isAsync, span);
  const name = isAsync ? null : cleaningGenerator(code.unit.cleanups, node.iter);
  if (name === null) {
    forLoop(code, node, iterator);
    return;
  }
  // The loop holds the only reference to the generator, so CPython closes that as soon as the loop is left.
  const held = code.save(iterator);
  const owned = code.save(code.hook("own_generator", held, code.text(name)));
  const close = () => code.quietly(span).hook("abandon_generator", owned);
  withCleanup(code, close, () => forLoop(code, node, held));
}

function forLoop(code: Context, node: StatementOf<"For" | "AsyncFor">, iterator: Input): void {
  const { target, span } = node;
  const isAsync = node.kind === "AsyncFor";
  const end = new Label();
  iterate(code, { iterator, target, isAsync, span, revisitsLine: true }, (next) =>
    loopBody(code, node.body, next, end),
  );
  generateSuite(code, node.orelse);
  code.place(end);
}

export function whileStatement(code: Context, node: StatementOf<"While">): void {
  const [next, exhausted, end] = [new Label(), new Label(), new Label()];
  const head = code.restartLine().loopHead();
  jumpWhen(code, node.test, false, exhausted, node.span);
  // A loop that began with another would share its head.
  if (code.position === head.position) code.quietly(node.span).load(code.none);
  loopBody(code, node.body, next, end);
  code.place(next);
  code.quietly(node.span).jump(head);
  code.place(exhausted);
  generateSuite(code, node.orelse);
  code.place(end);
}
