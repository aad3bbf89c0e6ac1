// Finds the end of a string literal, and splits an f-string into text and fields by the rules of Python 3.12.

import type { Conversion } from "../ast.ts";
import { CompileError } from "../errors.ts";
import type { Source } from "./source.ts";
import type { Field, StringPiece, Token } from "./tokens.ts";

/** What the string scanner needs of the tokenizer, whose offset it moves. */
export interface StringHost {
  readonly source: Source;
  offset: number;
  /** Reads the expression after a `{`, up to the `=`, `!`, `:` or `}` that ends it. */
  fieldTokens(): Token[];
}

const EXPECTING_BRACE = "f-string: expecting '}'";
const MAX_SPECIFICATION_DEPTH = 2;

export class StringScanner {
  private readonly host: StringHost;
  private readonly text: string;
  private readonly start: number;
  private readonly prefix: string;
  private readonly quote: string;

  /** The host's offset is at the opening quote, just after the prefix. */
  constructor(host: StringHost, prefix: string) {
    this.host = host;
    this.text = host.source.text;
    this.start = host.offset - prefix.length;
    this.prefix = prefix;
    const mark = this.text[host.offset];
    this.quote = this.text.startsWith(mark.repeat(3), host.offset) ? mark.repeat(3) : mark;
  }

  scan(): StringPiece[] {
    const { host, quote } = this;
    const bodyStart = host.offset + quote.length;
    if (!this.prefix.includes("f")) {
      const bodyEnd = this.findClosingQuote(bodyStart);
      host.offset = bodyEnd + quote.length;
      return [this.text.slice(bodyStart, bodyEnd)];
    }
    try {
      host.offset = bodyStart;
      const pieces = this.pieces(0);
      host.offset += quote.length;
      return pieces;
    } catch (error) {
      throw error instanceof CompileError ? this.restate(error, bodyStart) : error;
    }
  }

  /**
   * A field that lacks its `}` swallows the closing quote and fails somewhere far away. Python 3.11 finds the quote
   * first and points just after it, which is the more useful report.
   */
  private restate(error: CompileError, bodyStart: number): CompileError {
    const { source } = this.host;
    const end = this.findClosingQuote(bodyStart) + this.quote.length;
    const isRunaway = this.host.offset >= end - this.quote.length;
    const message = error.message.startsWith("f-string") ? error.message : `f-string: ${error.message}`;
    return source.errorAt(isRunaway ? EXPECTING_BRACE : message, end);
  }

  private findClosingQuote(from: number): number {
    const { text, quote } = this;
    for (let offset = from; offset < text.length; offset++) {
      const character = text[offset];
      if (character === "\\") offset++;
      else if (character === quote[0] && text.startsWith(quote, offset)) return offset;
      else if (character === "\n" && quote.length === 1) throw this.unterminated(offset);
    }
    throw this.unterminated(text.length);
  }

  private unterminated(offset: number): CompileError {
    const { source } = this.host;
    const kind = this.quote.length === 3 ? "triple-quoted string" : "string";
    const message = `unterminated ${kind} literal (detected at line ${source.lineOf(offset)})`;
    return source.errorAt(message, this.start, { incomplete: offset >= this.text.length });
  }

  /** Reads up to the closing quote or, in a format specification (`depth` above 0), up to the field's `}`. */
  private pieces(depth: number): StringPiece[] {
    const { host, text } = this;
    const pieces: StringPiece[] = [];
    for (;;) {
      pieces.push(this.literalText());
      const character = text[host.offset];
      if (character !== "{" && character !== "}") return pieces;
      if (depth === 0 && text[host.offset + 1] === character) {
        pieces.push(character);
        host.offset += 2;
      } else if (character === "{") pieces.push(this.field(depth));
      else if (depth > 0) return pieces;
      else throw this.fault("f-string: single '}' is not allowed");
    }
  }

  private literalText(): string {
    const { host, text, quote } = this;
    const start = host.offset;
    for (; !text.startsWith(quote, host.offset); host.offset++) {
      const character = text[host.offset];
      if (character === "{" || character === "}") break;
      if (host.offset >= text.length || (character === "\n" && quote.length === 1)) throw this.fault(EXPECTING_BRACE);
      if (character === "\\") this.skipEscape();
    }
    return text.slice(start, host.offset);
  }

  /** Moves from a backslash to the last character that it protects. It does not protect a brace. */
  private skipEscape(): void {
    const { host, text } = this;
    const named = /N\{[\w -]*\}/y;
    named.lastIndex = host.offset + 1;
    if (!this.prefix.includes("r") && named.test(text)) host.offset = named.lastIndex - 1;
    else if (text[host.offset + 1] !== "{" && text[host.offset + 1] !== "}") host.offset++;
  }

  private field(depth: number): Field {
    if (depth >= MAX_SPECIFICATION_DEPTH) throw this.fault("f-string: expressions nested too deeply");
    const { host, text } = this;
    const start = ++host.offset;
    const tokens = host.fieldTokens();
    if (tokens[1].type === ")") {
      const next = text[host.offset];
      throw this.fault(
        `f-string: ${next === "}" ? "empty expression not allowed" : `expression required before '${next}'`}`,
      );
    }
    let label: string | null = null;
    if (this.accept("=")) {
      while (/[ \t\n\f]/.test(text.charAt(host.offset))) host.offset++;
      label = text.slice(start, host.offset);
    }
    const conversion = this.accept("!") ? this.conversion() : null;
    const specification = this.accept(":") ? this.pieces(depth + 1) : null;
    if (!this.accept("}")) throw this.fault(EXPECTING_BRACE);
    const showsRepr = label !== null && conversion === null && specification === null;
    return { tokens, label, conversion: showsRepr ? "r" : conversion, specification };
  }

  private conversion(): Conversion {
    for (const letter of ["s", "r", "a"] as const) {
      if (this.accept(letter)) return letter;
    }
    throw this.fault("f-string: invalid conversion character: expected 's', 'r', or 'a'");
  }

  private accept(character: string): boolean {
    if (this.text[this.host.offset] !== character) return false;
    this.host.offset++;
    return true;
  }

  private fault(message: string): CompileError {
    return this.host.source.errorAt(message, this.start);
  }
}
