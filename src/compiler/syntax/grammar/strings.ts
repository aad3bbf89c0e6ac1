// The grammar of adjacent string literals, which join into one constant or one f-string.

import type { Expression, Span } from "../ast.ts";
import { CompileError } from "../errors.ts";
import { appendDecoded, EscapeError } from "../lexical/escapes.ts";
import type { Field, StringPiece, Token } from "../lexical/tokens.ts";
import { atom } from "./atoms.ts";
import { NoMatch, Parser } from "./parser.ts";

/** STRING+ */
export function strings(parser: Parser): Expression {
  const tokens: Token[] = [];
  while (parser.at("string")) tokens.push(parser.advance());
  const span = parser.spanFrom(tokens[0]);
  const isBytes = tokens[0].text.includes("b");
  const joiner = new Joiner(parser, span);
  for (const token of tokens) {
    if (token.text.includes("b") !== isBytes) throw parser.error("cannot mix bytes and nonbytes literals");
    if (isBytes && /[\x80-\uffff]/.test(parser.source.text.slice(token.start, token.end))) {
      throw parser.error("bytes can only contain ASCII literal characters", parser.spanOf(token));
    }
    joiner.add(token.pieces, token);
  }
  if (tokens.some((token) => token.text.includes("f"))) return joiner.joined();
  const { text } = joiner;
  const value = isBytes
    ? ({ type: "bytes", value: Uint8Array.from(text) } as const)
    : ({ type: "str", value: text } as const);
  return { kind: "Constant", value, span };
}

/** Collects text and fields. As in Python 3.11, every part has the span of the whole literal. */
class Joiner {
  /** The text since the last field. */
  text: number[] = [];
  private readonly values: Expression[] = [];
  private readonly parser: Parser;
  private readonly span: Span;

  constructor(parser: Parser, span: Span) {
    this.parser = parser;
    this.span = span;
  }

  add(pieces: readonly StringPiece[], token: Token): void {
    for (const piece of pieces) {
      if (typeof piece === "string") this.addText(piece, token.text);
      else this.addField(piece, token);
    }
  }

  joined(span = this.span): Expression {
    this.endText();
    return { kind: "JoinedStr", values: this.values, span };
  }

  private addText(text: string, prefix: string): void {
    try {
      appendDecoded(this.text, text, prefix);
    } catch (error) {
      if (!(error instanceof EscapeError)) throw error;
      throw this.parser.error(error.message);
    }
  }

  private addField({ tokens, label, conversion, specification }: Field, token: Token): void {
    const { parser, span } = this;
    if (label !== null) this.addText(label, "r");
    this.endText();
    const value = fieldExpression(parser, tokens);
    let formatSpec: Expression | null = null;
    if (specification !== null) {
      const joiner = new Joiner(parser, span);
      joiner.add(specification, token);
      formatSpec = joiner.joined(parser.spanOf(token));
    }
    this.values.push({ kind: "FormattedValue", value, conversion, formatSpec, span });
  }

  private endText(): void {
    if (this.text.length === 0) return;
    this.values.push({ kind: "Constant", value: { type: "str", value: this.text }, span: this.span });
    this.text = [];
  }
}

function fieldExpression(outer: Parser, tokens: Token[]): Expression {
  const parser = new Parser(outer.source, tokens, outer.classic);
  parser.nesting = outer.nesting;
  try {
    return atom(parser);
  } catch (error) {
    if (error instanceof NoMatch) {
      throw parser.error("f-string: invalid syntax", parser.spanOf(tokens[parser.refusedIndex]));
    }
    if (!(error instanceof CompileError) || error.message.startsWith("f-string")) throw error;
    throw parser.error(`f-string: ${error.message}`, error.span);
  }
}
