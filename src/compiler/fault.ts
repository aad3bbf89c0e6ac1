// How the stages after the parser report a fault in the source, without having to know which file it is in.

import type { Span } from "./syntax/ast.ts";

/** `compile` turns this into a CompileError. */
export class Fault extends Error {
  readonly span: Span;

  constructor(message: string, span: Span) {
    super(message);
    this.span = span;
  }
}
