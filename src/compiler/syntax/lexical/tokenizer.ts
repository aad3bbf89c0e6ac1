// Turns a whole source text into tokens. A fault ends the list with an "error" token instead of being thrown.

import { CompileError } from "../errors.ts";
import { findInvalidInName, invalidCharacterMessage, isDigit, isNamePart } from "./characters.ts";
import { scanNumber } from "./numbers.ts";
import type { Source } from "./source.ts";
import { type StringHost, StringScanner } from "./string-scanner.ts";
import { KEYWORDS, OPERATORS, type StringPiece, type Token, type TokenType } from "./tokens.ts";

const MAX_BRACKET_DEPTH = 200;
const MAX_INDENT_DEPTH = 100;
const MAX_FIELD_DEPTH = 50;
const TAB_WIDTH = 8;
const NO_PIECES: readonly StringPiece[] = [];
const CLOSERS = new Map([
  ["(", ")"],
  ["[", "]"],
  ["{", "}"],
]);

export interface TokenizerFault {
  readonly error: CompileError;
  /**
   * A malformed "token" outranks an earlier mistake of grammar, and a fault of "layout" does not. An "unclosed"
   * bracket outranks the mistakes on the lines after it, since it probably caused them.
   */
  readonly kind: "token" | "layout" | "unclosed";
}

export function tokenize(source: Source, classic: boolean): { tokens: Token[]; fault: TokenizerFault | null } {
  return new Tokenizer(source, classic).run();
}

/** Indentation is measured with two tab widths; it is ambiguous if they disagree about which line is deeper. */
interface Indentation {
  readonly width: number;
  readonly narrowWidth: number;
}

class Tokenizer implements StringHost {
  readonly source: Source;
  offset = 0;
  private readonly text: string;
  private readonly classic: boolean;
  private tokens: Token[] = [];
  /** Offsets of the open brackets. */
  private readonly brackets: number[] = [];
  private readonly indents: Indentation[] = [{ width: 0, narrowWidth: 0 }];
  /** For each open f-string field, the number of brackets open at its start, its own brace included. */
  private readonly fields: number[] = [];
  private faultKind: TokenizerFault["kind"] = "token";

  constructor(source: Source, classic: boolean) {
    this.source = source;
    this.text = source.text;
    this.classic = classic;
  }

  run(): { tokens: Token[]; fault: TokenizerFault | null } {
    const { tokens, text } = this;
    try {
      while (this.offset < text.length) this.logicalLine();
      for (let open = this.indents.length; open > 1; open--) this.push("dedent", text.length);
      this.push("end", text.length);
      return { tokens, fault: null };
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      this.tokens = tokens;
      this.push("error", this.offset);
      return { tokens, fault: { error, kind: this.faultKind } };
    }
  }

  fieldTokens(): Token[] {
    const { text, brackets, tokens: outer } = this;
    if (this.fields.length >= MAX_FIELD_DEPTH) throw this.source.errorAt("too many nested f-strings", this.offset);
    const tokens: Token[] = [];
    this.tokens = tokens;
    this.openBracket(this.offset - 1);
    this.push("(", this.offset - 1);
    const depth = brackets.length;
    this.fields.push(depth);
    for (;;) {
      this.skipSpace();
      if (brackets.length === depth && /^(?:[:}]|[!=](?!=))/.test(text.slice(this.offset, this.offset + 2))) break;
      this.token();
    }
    this.fields.pop();
    brackets.pop();
    this.offset++;
    this.push(")", this.offset - 1);
    this.push("end", this.offset--);
    this.tokens = outer;
    return tokens;
  }

  private push(type: TokenType, start: number, text = "", pieces = NO_PIECES): void {
    this.tokens.push({ type, start, end: this.offset, text, depth: this.brackets.length, pieces });
  }

  private logicalLine(): void {
    const { text } = this;
    const indentation = this.measureIndentation();
    if (text[this.offset] === "#" || text[this.offset] === "\n") {
      this.offset = text.indexOf("\n", this.offset) + 1;
      return;
    }
    this.changeIndentation(indentation);
    for (this.skipSpace(); text[this.offset] !== "\n" && text[this.offset] !== "#"; this.skipSpace()) this.token();
    const start = this.offset;
    this.offset = text.indexOf("\n", start);
    this.push("newline", start);
    this.offset++;
  }

  private measureIndentation(): Indentation {
    let width = 0;
    let narrowWidth = 0;
    for (; ; this.offset++) {
      const character = this.text[this.offset];
      if (character === " " || character === "\t") {
        width += character === " " ? 1 : TAB_WIDTH - (width % TAB_WIDTH);
        narrowWidth++;
      } else if (character === "\f") width = narrowWidth = 0;
      else if (character === "\\" && width === 0) this.joinLines();
      else break;
    }
    if (this.text[this.offset] === "\\") this.skipSpace();
    return { width, narrowWidth: this.classic ? width : narrowWidth };
  }

  private changeIndentation(next: Indentation): void {
    const { indents, source } = this;
    let level = indents.length - 1;
    if (next.width > indents[level].width) {
      if (indents.length >= MAX_INDENT_DEPTH) throw this.indentationFault("too many levels of indentation");
      if (next.narrowWidth <= indents[level].narrowWidth) throw this.tabFault();
      indents.push(next);
      this.push("indent", this.offset);
      return;
    }
    while (next.width < indents[level].width) level--;
    if (next.width !== indents[level].width) {
      const message = "unindent does not match any outer indentation level";
      const lineEnd = this.text.indexOf("\n", this.offset);
      throw this.layoutFault(source.errorAt(message, lineEnd, { type: "IndentationError" }));
    }
    if (next.narrowWidth !== indents[level].narrowWidth) throw this.tabFault();
    for (; indents.length > level + 1; indents.pop()) this.push("dedent", this.offset);
  }

  private tabFault(): CompileError {
    return this.indentationFault("inconsistent use of tabs and spaces in indentation", "TabError");
  }

  private indentationFault(message: string, type: CompileError["type"] = "IndentationError"): CompileError {
    const lineStart = this.text.lastIndexOf("\n", this.offset) + 1;
    return this.layoutFault(this.source.errorAt(message, lineStart, { type }));
  }

  private layoutFault(error: CompileError): CompileError {
    this.faultKind = "layout";
    return error;
  }

  /** Skips blanks and joined lines and, inside brackets, comments and line ends too. */
  private skipSpace(): void {
    const { text, brackets } = this;
    for (; this.offset < text.length; this.offset++) {
      const character = text[this.offset];
      if (character === " " || character === "\t" || character === "\f") continue;
      if (character === "\\") this.joinLines();
      else if (brackets.length > 0 && character === "#") this.offset = text.indexOf("\n", this.offset);
      else if (brackets.length === 0 || character !== "\n") return;
    }
    const opener = brackets[brackets.length - 1];
    if (this.fields.length === 0) this.faultKind = "unclosed";
    throw this.source.errorAt(`'${text[opener]}' was never closed`, opener, { incomplete: true });
  }

  /** Moves from a backslash to the newline that must follow it. */
  private joinLines(): void {
    const { source, text } = this;
    if (text[++this.offset] !== "\n") {
      throw this.layoutFault(source.errorAt("unexpected character after line continuation character", this.offset));
    }
    if (this.offset === text.length - 1 && this.brackets.length === 0) {
      throw this.layoutFault(source.errorAt("unexpected EOF while parsing", this.offset, { incomplete: true }));
    }
  }

  private token(): void {
    const { text, offset: start } = this;
    const code = text.charCodeAt(start);
    if (isDigit(code) || (text[start] === "." && isDigit(text.charCodeAt(start + 1)))) {
      this.offset = scanNumber(this.source, start, this.classic);
      this.push("number", start, text.slice(start, this.offset));
    } else if (isNamePart(code) || this.atQuote()) this.nameOrString();
    else this.operator();
  }

  private atQuote(): boolean {
    return this.text[this.offset] === '"' || this.text[this.offset] === "'";
  }

  private nameOrString(): void {
    const { text, offset: start } = this;
    let allBits = 0;
    for (let code = text.charCodeAt(start); isNamePart(code); code = text.charCodeAt(++this.offset)) allBits |= code;
    const word = text.slice(start, this.offset);
    if (this.atQuote() && (this.classic ? /^(?:[bfu]?r?|r[bf])$/i : /^(?:u|[bf]?r?|r[bf])$/i).test(word)) {
      const prefix = word.toLowerCase();
      this.push("string", start, prefix, new StringScanner(this, prefix).scan());
    } else if (allBits < 0x80) this.push(KEYWORDS.get(word) ?? "name", start, word);
    else {
      const invalid = findInvalidInName(word);
      if (invalid >= 0) throw this.invalidCharacter(start + invalid);
      this.push("name", start, word.normalize("NFKC"));
    }
  }

  private invalidCharacter(offset: number): CompileError {
    return this.source.errorAt(invalidCharacterMessage(this.text.codePointAt(offset) ?? 0), offset);
  }

  private operator(): void {
    const { text, offset: start } = this;
    let type = OPERATORS.get(text[start]);
    if (type === undefined) throw this.invalidCharacter(start);
    if (CLOSERS.has(type)) this.openBracket(start);
    else if (type === ")" || type === "]" || type === "}") this.closeBracket(type);
    else if ("=*/<>.".includes(text[start + 1])) {
      type = OPERATORS.get(text.slice(start, start + 3)) ?? OPERATORS.get(text.slice(start, start + 2)) ?? type;
    }
    this.offset += type.length;
    this.push(type, start);
  }

  private openBracket(offset: number): void {
    if (this.brackets.length >= MAX_BRACKET_DEPTH) throw this.source.errorAt("too many nested parentheses", offset);
    this.brackets.push(offset);
  }

  private closeBracket(closer: string): void {
    const { source, text, offset, brackets } = this;
    if (brackets.length === (this.fields.at(-1) ?? 0)) throw source.errorAt(`unmatched '${closer}'`, offset);
    const opener = brackets[brackets.length - 1];
    if (CLOSERS.get(text[opener]) !== closer) {
      const line = source.lineOf(opener);
      const where = line === source.lineOf(offset) ? "" : ` on line ${line}`;
      const message = `closing parenthesis '${closer}' does not match opening parenthesis '${text[opener]}'${where}`;
      throw source.errorAt(message, offset);
    }
    brackets.pop();
  }
}
