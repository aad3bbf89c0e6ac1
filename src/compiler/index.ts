// The compiler's entry point: source in, a unit of RSVP code out.

import type { Unit } from "../isa/code.ts";
import { removeCheckerSyntax } from "./checker-syntax.ts";
import { Fault } from "./fault.ts";
import { generateUnit } from "./generate/index.ts";
import { type CompileOptions, isExpression, usesMappings } from "./options.ts";
import type { Statement } from "./syntax/ast.ts";
import { CompileError, sourceLineAt } from "./syntax/errors.ts";
import { decodeSource } from "./syntax/lexical/decode.ts";
import { parse } from "./syntax/parse.ts";

export type { CompileOptions, Mode } from "./options.ts";
export { CompileError, formatCompileError } from "./syntax/errors.ts";

/** Throws a CompileError for any fault in the source. */
export function compile(source: string | Uint8Array, options: CompileOptions): Unit {
  const { file } = options;
  const text = typeof source === "string" ? source : decodeSource(source, file);
  const body = parseBody(text, options);
  try {
    if (options.library) removeCheckerSyntax(body);
    return generateUnit(body, text, options);
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    const { message, span } = error;
    // At this stage CPython quotes the line only if it can read it from a file.
    const sourceLine = usesMappings(options.mode) ? null : sourceLineAt(text, span.line);
    throw new CompileError(message, { file, span, sourceLine });
  }
}

function parseBody(text: string, { file, mode, classic }: CompileOptions): Statement[] {
  if (!isExpression(mode)) return parse(text, { file, classic }).body;
  const { body, span } = parse(text, { file, classic, mode: "expression" });
  return [{ kind: "Expr", value: body, span }];
}
