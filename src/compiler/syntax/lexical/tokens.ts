// The tokens that pass from the tokenizer to the parser.

import type { Conversion } from "../ast.ts";

// biome-ignore format: a word list
const KEYWORD_LIST = [
  "False", "None", "True", "and", "as", "assert", "async", "await", "break", "class", "continue", "def", "del", "elif",
  "else", "except", "finally", "for", "from", "global", "if", "import", "in", "is", "lambda", "nonlocal", "not", "or",
  "pass", "raise", "return", "try", "while", "with", "yield",
] as const;

// biome-ignore format: a word list
const OPERATOR_LIST = [
  "(", ")", "[", "]", "{", "}", ",", ":", ";", ".", "...", "->", "=", ":=", "~", "<", ">", "<=", ">=", "==", "!=",
  "+", "-", "*", "/", "//", "%", "@", "**", "<<", ">>", "&", "|", "^",
  "+=", "-=", "*=", "/=", "//=", "%=", "@=", "**=", "<<=", ">>=", "&=", "|=", "^=",
  // No rule accepts these, outside the classic dialect.
  "<>", "`", "!", "$", "?",
] as const;

/** A keyword or an operator is its own type. An "error" token stands where the tokenizer gave up. */
export type TokenType =
  | "name"
  | "number"
  | "string"
  | "newline"
  | "indent"
  | "dedent"
  | "end"
  | "error"
  | (typeof KEYWORD_LIST)[number]
  | (typeof OPERATOR_LIST)[number];

export const KEYWORDS: ReadonlyMap<string, TokenType> = new Map(KEYWORD_LIST.map((word) => [word, word]));
export const OPERATORS: ReadonlyMap<string, TokenType> = new Map(OPERATOR_LIST.map((symbol) => [symbol, symbol]));

export interface Token {
  readonly type: TokenType;
  /** Offsets into `Source.text`. */
  readonly start: number;
  readonly end: number;
  /** A name in NFKC form, a number as written, or the prefix of a string in lower case. */
  readonly text: string;
  /** How many brackets are open after this token. */
  readonly depth: number;
  /** What lies between a string's quotes. */
  readonly pieces: readonly StringPiece[];
}

/** Text with its escapes still in it, or a replacement field of an f-string. */
export type StringPiece = string | Field;

export interface Field {
  /** The expression, put in parentheses and followed by an "end" token. */
  readonly tokens: Token[];
  /** The text that `{expression=}` shows before the value. */
  readonly label: string | null;
  readonly conversion: Conversion | null;
  readonly specification: StringPiece[] | null;
}

export function isLayout(type: TokenType): boolean {
  return type === "newline" || type === "indent" || type === "dedent" || type === "end";
}
