// Suspending a frame: `yield`, `yield from` and `await`.

import { type Input, type Span, VALUE } from "../../../isa/code.ts";
import { bool, sentinel } from "../constants.ts";
import type { Context } from "../context.ts";
import { Label } from "../emitter.ts";

export function yieldValue(code: Context, value: Input, span: Span): Input {
  code.at(span);
  return suspend(code, code.scope.frame.isAsync ? code.hook("wrap_async_yield", value) : value, span, null);
}

export function yieldFrom(code: Context, iterable: Input, span: Span): Input {
  return delegate(code, code.at(span).hook("get_delegate", iterable), span);
}

export function awaitValue(code: Context, value: Input, span: Span): Input {
  return delegate(code, code.hook("get_awaitable", value), span);
}

/** Runs a generator to its end, passing on what it yields and what is sent or thrown, and loads its result. */
export function delegate(code: Context, input: Input, span: Span): Input {
  return code.withTemporaries(() => {
    const generator = code.quietly(span).save(input);
    const sent = code.save(code.none);
    const [thrown, next, finished] = [new Label(), new Label(), new Label()];
    const head = code.loopHead();
    code.jumpIfIs(code.emit("Resume", { generator, sent }), sentinel("DONE"), finished);
    code.save(suspend(code, VALUE, span, thrown), sent);
    code.jump(next);
    const isTraced = code.constant(bool(!code.inLibrary));
    code.hook("forward_throw", generator, code.beginHandler(thrown), isTraced);
    code.save(code.none, sent);
    code.place(next);
    code.jump(head);
    code.place(finished);
    return code.primitive("generator_result", generator);
  });
}

/** Yields and loads what is sent. What is thrown in goes to `thrown` if there is one. */
function suspend(code: Context, value: Input, span: Span, thrown: Label | null): Input {
  const handler = thrown ?? code.handler;
  const outside = code.blocks.find((block) => block.kind === "cleanup" && block.previous !== undefined);
  if (outside?.kind === "cleanup" && outside.previous !== undefined) {
    const { previous } = outside;
    code.protect(handler, () => code.withTemporaries(() => suspendInHandler(code, value, previous, span)));
  } else {
    code.emit("Yield", { from: value });
    code.protect(handler, () => code.emit("Receive", {}));
  }
  return VALUE;
}

/** The exception that a generator is handling is its own: whoever resumes it must not see it, nor lose theirs. */
function suspendInHandler(code: Context, value: Input, previous: number, span: Span): void {
  const held = code.save(value);
  const own = code.save(code.primitive("swap_handled", previous));
  const reenter = (received: Input) => {
    code.quietly(span).save(received, held);
    code.save(code.primitive("swap_handled", own), previous);
  };
  const [thrown, resumed] = [new Label(), new Label()];
  code.emit("Yield", { from: held });
  code.protect(thrown, () => code.emit("Receive", {}));
  reenter(VALUE);
  code.jump(resumed);
  reenter(code.beginHandler(thrown));
  code.emit("Reraise", { from: held });
  code.place(resumed);
  code.load(held);
}
