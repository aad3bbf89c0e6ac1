// Leaving a block early: `break`, `continue` and `return`, and the cleaning up that each passes on its way out.

import type { Input, Span } from "../../../isa/code.ts";
import { Fault } from "../../fault.ts";
import { str } from "../constants.ts";
import type { Context } from "../context.ts";
import { Label } from "../emitter.ts";

export type Exit = "break" | "continue" | "return";

export type Block =
  | { readonly kind: "loop"; readonly next: Label; readonly end: Label }
  /** The body of an `except*` clause, which nothing may leave early. */
  | { readonly kind: "sealed" }
  | CleanupBlock
  | FinallyBlock;

/** A block whose few instructions of cleaning up are repeated at each way out. */
interface CleanupBlock {
  readonly kind: "cleanup";
  /** The handler in force outside the block. */
  readonly outerHandler: Label | null;
  /** If an exception is being handled in the block, the temporary that holds the one handled outside it. */
  readonly previous?: number;
  cleanUp(): void;
}

/** What a `finally` clause protects. The clause is generated once, and then continues as `reason` says. */
export interface FinallyBlock {
  readonly kind: "finally";
  readonly entry: Label;
  /** A temporary that holds None, an exception, or the name of an exit. */
  readonly reason: number;
  /** A temporary that holds what is being returned. */
  readonly result: number;
  readonly exits: Set<Exit>;
}

export function withBlock(code: Context, block: Block, generate: () => void): void {
  const outer = code.blocks;
  code.blocks = [...outer, block];
  generate();
  code.blocks = outer;
}

/** Generates a block that runs `cleanUp` on every way out, an exception included. */
export function withCleanup(code: Context, cleanUp: () => void, generate: () => void, previous?: number): void {
  const [failed, done] = [new Label(), new Label()];
  const block: Block = { kind: "cleanup", outerHandler: code.handler, cleanUp, previous };
  withBlock(code, block, () => code.protect(failed, generate));
  cleanUp();
  code.jump(done);
  code.withTemporaries(() => {
    const error = code.save(code.beginHandler(failed));
    cleanUp();
    code.emit("Reraise", { from: error });
  });
  code.place(done);
}

/** Generates a block after which the exception in `previous` is again the one being handled. */
export function restoringHandled(code: Context, previous: number, generate: () => void): void {
  withCleanup(code, () => code.quietly().primitive("swap_handled", previous), generate, previous);
}

export function checkExit(code: Context, exit: Exit, span: Span): void {
  const stop = code.blocks.findLast(({ kind }) => kind === "sealed" || (kind === "loop" && exit !== "return"));
  if (stop?.kind === "sealed") {
    throw new Fault("'break', 'continue' and 'return' cannot appear in an except* block", span);
  }
  if (stop !== undefined || exit === "return") return;
  throw new Fault(exit === "break" ? "'break' outside loop" : "'continue' not properly in loop", span);
}

/** Leaves the blocks that lie between here and where an exit leads. `value` is what `return` returns. */
export function leave(code: Context, exit: Exit, value: Input): void {
  const { blocks, handler } = code;
  code.withTemporaries(() => unwind(code, exit, value));
  code.blocks = blocks;
  code.handler = handler;
}

function unwind(code: Context, exit: Exit, value: Input): void {
  let result = value;
  for (const block of code.blocks.toReversed()) {
    code.blocks = code.blocks.slice(0, -1);
    if (block.kind === "loop" && exit !== "return") {
      code.branch("Jump", exit === "break" ? block.end : block.next);
      return;
    }
    if (block.kind === "finally") {
      if (code.reachable) block.exits.add(exit);
      if (exit === "return") code.save(result, block.result);
      code.save(code.constant(str(exit)), block.reason);
      code.jump(block.entry);
      return;
    }
    if (block.kind === "cleanup") {
      result = code.copy(result);
      code.handler = block.outerHandler;
      block.cleanUp();
    }
  }
  code.emit("StoreResult", { from: result });
  code.emit("Return", {});
}
