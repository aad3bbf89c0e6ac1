// A source text with `\n` line endings, and the translation of its string offsets into spans.

import { withPlainEndings } from "../../../text/lines.ts";
import type { Span } from "../ast.ts";
import { CompileError, type CompileErrorDetails, sourceLineAt } from "../errors.ts";

export type ErrorOptions = Pick<CompileErrorDetails, "type" | "incomplete" | "hint">;

export class Source {
  /** Always ends with a newline, so that no scan needs a separate case for an unfinished last line. */
  readonly text: string;
  readonly file: string;
  private readonly lineStarts = [0];
  /** Offsets of the characters that take two UTF-16 units but one column. */
  private readonly pairStarts: number[];

  constructor(original: string, file: string) {
    const text = withPlainEndings(original.replace(/^\ufeff/, ""));
    this.text = text.endsWith("\n") ? text : `${text}\n`;
    this.file = file;
    for (let end = text.indexOf("\n"); end >= 0 && end + 1 < text.length; end = text.indexOf("\n", end + 1)) {
      this.lineStarts.push(end + 1);
    }
    this.pairStarts = Array.from(text.matchAll(/[\ud800-\udbff][\udc00-\udfff]/g), (match) => match.index);
  }

  lineOf(offset: number): number {
    return countBelow(this.lineStarts, offset + 1);
  }

  span(start: number, end: number): Span {
    const line = this.lineOf(start);
    const endLine = end < (this.lineStarts[line] ?? Infinity) ? line : this.lineOf(end);
    return { line, column: this.columnOf(start, line), endLine, endColumn: this.columnOf(end, endLine) };
  }

  /** A span that names the line of an offset but no place in it. */
  wholeLine(offset: number): Span {
    const line = this.lineOf(offset);
    return { line, column: -1, endLine: line, endColumn: -1 };
  }

  error(message: string, span: Span, options: ErrorOptions = {}): CompileError {
    const sourceLine = sourceLineAt(this.text, span.line);
    return new CompileError(message, { ...options, file: this.file, span, sourceLine });
  }

  /** An error with a single caret. */
  errorAt(message: string, offset: number, options: ErrorOptions = {}): CompileError {
    return this.error(message, this.span(offset, offset), options);
  }

  private columnOf(offset: number, line: number): number {
    const lineStart = this.lineStarts[line - 1];
    return offset - lineStart - (countBelow(this.pairStarts, offset) - countBelow(this.pairStarts, lineStart));
  }
}

function countBelow(sorted: number[], limit: number): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < limit) low = middle + 1;
    else high = middle;
  }
  return low;
}
