// The error that every stage of the compiler throws for a fault in the source, and its display.

import type { Span } from "./ast.ts";

export type CompileErrorType = "SyntaxError" | "IndentationError" | "TabError";

export interface CompileErrorDetails {
  file: string;
  span: Span;
  /** The default is "SyntaxError". */
  type?: CompileErrorType;
  sourceLine?: string | null;
  incomplete?: boolean;
  hint?: string | null;
}

/**
 * Python's `offset` and `end_offset` are the span's columns plus one. A column of -1 means that the error has no
 * position within its line.
 */
export class CompileError extends Error {
  readonly type: CompileErrorType;
  readonly file: string;
  readonly span: Span;
  /** The text of `span.line`, without its line ending. */
  readonly sourceLine: string | null;
  /** Whether more lines could turn the input into a valid program. */
  readonly incomplete: boolean;
  /** Advice to show after the message. It is kept apart so that the message stays the same as CPython's. */
  readonly hint: string | null;

  constructor(message: string, details: CompileErrorDetails) {
    super(message);
    this.name = "CompileError";
    this.type = details.type ?? "SyntaxError";
    this.file = details.file;
    this.span = details.span;
    this.sourceLine = details.sourceLine ?? null;
    this.incomplete = details.incomplete ?? false;
    this.hint = details.hint ?? null;
  }
}

/** One line of a source text, counted from 1, or null if there is no such line. */
export function sourceLineAt(text: string, line: number): string | null {
  return text.split(/\r\n?|\n/, Math.max(line, 0))[line - 1] ?? null;
}

/** The error as CPython displays it: file and line, source, carets and message. Ends with a newline. */
export function formatCompileError(error: CompileError): string {
  const lines = [`  File "${error.file}", line ${error.span.line}`, ...excerpt(error)];
  lines.push(`${error.type}: ${error.message}`);
  if (error.hint !== null) lines.push(error.hint);
  return `${lines.join("\n")}\n`;
}

function excerpt({ sourceLine, span, type }: CompileError): string[] {
  if (sourceLine === null) return [];
  const shown = sourceLine.replace(/^[ \t\f]+/, "");
  const indent = sourceLine.length - shown.length;
  const width = [...shown].length;
  const start = Math.min(span.column - indent, width);
  if (start < 0) return [`    ${shown}`];
  const end = span.endLine > span.line ? width : Math.min(span.endColumn - indent, width + 1);
  // CPython underlines a range only for SyntaxError itself.
  const carets = type === "SyntaxError" ? Math.max(end - start, 1) : 1;
  return [`    ${shown}`, `    ${" ".repeat(start)}${"^".repeat(carets)}`];
}
