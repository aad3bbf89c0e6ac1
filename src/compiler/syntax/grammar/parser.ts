// The state that the grammar's functions share: a position in the tokens, and the ways to fail. The grammar never
// backs up inside an expression on valid input, which keeps parsing linear.

import type { Span } from "../ast.ts";
import type { CompileError } from "../errors.ts";
import type { ErrorOptions, Source } from "../lexical/source.ts";
import { isLayout, type Token, type TokenType } from "../lexical/tokens.ts";

/** Keeps the parser, and the recursive passes after it, well inside the JavaScript stack. */
const MAX_NESTING = 500;

/** Thrown when no rule fits and there is nothing better to say than "invalid syntax". */
export class NoMatch {}

export class Parser {
  readonly source: Source;
  readonly tokens: Token[];
  readonly classic: boolean;
  /** Whether `print` begins a statement. */
  hasPrintStatement: boolean;
  token: Token;
  index = 0;
  /** The furthest token that a rule refused: the place of "invalid syntax". */
  refusedIndex = 0;
  /** The furthest token that a probe saw. */
  probedIndex = 0;
  isProbing = false;
  nesting = 0;

  constructor(source: Source, tokens: Token[], classic: boolean) {
    this.source = source;
    this.tokens = tokens;
    this.classic = classic;
    this.hasPrintStatement = classic;
    this.token = tokens[0];
  }

  at(type: TokenType): boolean {
    return this.token.type === type;
  }

  /** Whether the token is a name with a special meaning here, such as `match`. */
  atWord(word: string): boolean {
    return this.token.type === "name" && this.token.text === word;
  }

  peek(distance = 1): Token {
    return this.tokens[Math.min(this.index + distance, this.tokens.length - 1)];
  }

  advance(): Token {
    const { token } = this;
    this.moveTo(Math.min(this.index + 1, this.tokens.length - 1));
    return token;
  }

  moveTo(index: number): void {
    this.index = index;
    this.token = this.tokens[index];
  }

  accept(type: TokenType): boolean {
    if (this.token.type !== type) return false;
    this.advance();
    return true;
  }

  expect(type: TokenType): Token {
    if (this.token.type !== type) throw this.noMatch();
    return this.advance();
  }

  /** Like `expect`, but the error names the missing token. */
  demand(type: TokenType): void {
    if (!this.accept(type)) throw this.error(`expected '${type}'`);
  }

  name(): string {
    return this.expect("name").text;
  }

  /** rule (separator rule)* */
  separated<Item>(separator: TokenType, rule: (parser: Parser) => Item): Item[] {
    const items = [rule(this)];
    while (this.accept(separator)) items.push(rule(this));
    return items;
  }

  /** [rule (',' rule)* [',']] closer */
  listUntil<Item>(closer: TokenType, rule: (parser: Parser) => Item): Item[] {
    const items: Item[] = [];
    while (!this.at(closer)) {
      items.push(rule(this));
      if (!this.accept(",")) break;
    }
    this.expect(closer);
    return items;
  }

  /** The span from a token to the last one read, leaving out line ends and dedents. */
  spanFrom(first: Token): Span {
    let last = this.index - 1;
    while (last > 0 && isLayout(this.tokens[last].type)) last--;
    return this.source.span(first.start, Math.max(first.start, this.tokens[last].end));
  }

  spanOf(token: Token): Span {
    // A token with no text of its own is reported just before the place where it was noticed.
    if (token.type === "newline" || !isLayout(token.type)) return this.source.span(token.start, token.end);
    const { line, column } = this.source.span(token.start, token.start);
    return { line, column: column - 1, endLine: line, endColumn: column - 1 };
  }

  /** Applies a rule that can lead back to its caller. */
  nested<Result>(rule: (parser: Parser) => Result): Result {
    if (++this.nesting > MAX_NESTING) throw this.error("too many nested expressions");
    const result = rule(this);
    this.nesting--;
    return result;
  }

  /** Applies a rule; if it does not match, goes back and returns null. */
  attempt<Result>(rule: (parser: Parser) => Result): Result | null {
    const { index, nesting } = this;
    try {
      return rule(this);
    } catch (error) {
      if (!(error instanceof NoMatch)) throw error;
      this.probedIndex = Math.max(this.probedIndex, this.index);
      this.moveTo(index);
      this.nesting = nesting;
      return null;
    }
  }

  /** Looks ahead with a rule in search of a better message, once the input is known to be wrong. */
  probe<Result>(rule: (parser: Parser) => Result, from = this.index): Result | null {
    const { index, refusedIndex, isProbing } = this;
    this.isProbing = true;
    this.moveTo(from);
    const result = this.attempt(rule);
    this.probedIndex = Math.max(this.probedIndex, this.index);
    this.moveTo(index);
    this.refusedIndex = refusedIndex;
    this.isProbing = isProbing;
    return result;
  }

  noMatch(): NoMatch {
    this.refusedIndex = Math.max(this.refusedIndex, this.index);
    return new NoMatch();
  }

  error(message: string, span = this.spanOf(this.token), options: ErrorOptions = {}): CompileError {
    return this.source.error(message, span, options);
  }

  /** Whether nothing but dedents is left, so that more lines could still supply what is missing. */
  atEndOfInput(): boolean {
    let distance = 0;
    while (this.peek(distance).type === "dedent") distance++;
    return this.peek(distance).type === "end";
  }
}
