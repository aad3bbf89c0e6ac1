// The stretches of source that CPython's tracebacks mark for operators, subscripts and attributes.

import type { Span } from "../../isa/code.ts";
import { splitLines } from "../../text/lines.ts";
import type { ExpressionOf } from "../syntax/ast.ts";

const isBlank = (character: string): boolean => " \t\f".includes(character);

export class SourceText {
  private readonly lines: readonly string[];
  private readonly characters = new Map<number, readonly string[]>();

  constructor(text: string) {
    this.lines = splitLines(text);
  }

  /** A line's code points. */
  private line(number: number): readonly string[] {
    const characters = this.characters.get(number) ?? [...(this.lines[number - 1] ?? "")];
    this.characters.set(number, characters);
    return characters;
  }

  operatorSpan({ span, left, right }: ExpressionOf<"BinOp">): Span {
    if (span.line !== span.endLine) return span;
    const line = this.line(span.line);
    let start = left.span.endColumn;
    while (start < right.span.column && (isBlank(line[start]) || line[start] === ")")) start++;
    const isDouble = start + 1 < right.span.column && !isBlank(line[start + 1]);
    return { ...span, anchor: [start, start + (isDouble ? 2 : 1)] };
  }

  subscriptSpan({ span, value }: ExpressionOf<"Subscript">): Span {
    if (span.line !== span.endLine) return span;
    const start = this.line(span.line).indexOf("[", value.span.endColumn);
    return start < 0 ? span : { ...span, anchor: [start, span.endColumn] };
  }
}

/** In a chain written over several lines, an attribute and a call of it start at the attribute's name. */
export function fromAttributeName(span: Span, attribute: ExpressionOf<"Attribute">): Span {
  const { endLine, endColumn } = attribute.span;
  if (span.line === endLine) return span;
  return { ...span, line: endLine, column: Math.max(endColumn - [...attribute.attr].length, 0) };
}
