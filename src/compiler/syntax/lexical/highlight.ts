// Classifies the parts of possibly unfinished or invalid text, for colouring. Unlike the tokenizer, it never fails.

import { KEYWORDS } from "./tokens.ts";

export type HighlightKind =
  "comment" | "string" | "number" | "operator" | "keyword" | "constant" | "definition" | "name";

/** `start` and `end` are string offsets. Tokens are in order, and only white space lies between them. */
export interface HighlightToken {
  kind: HighlightKind;
  start: number;
  end: number;
}

const LEXEME =
  /(?<comment>#.*)|(?:[bf]r?|r[bf]?|u)?(?<quote>"""|'''|["'])|(?<number>0[box]\w*|\.?\d[\d_]*\.?[\d_]*(?:e[-+]?\d+)?[jl]?)|(?<word>[\w\x80-\uffff]+)|[-+*/%@&|^<>=!]+|\S/gi;

export function highlightTokens(text: string): HighlightToken[] {
  const tokens: HighlightToken[] = [];
  let previous = "";
  LEXEME.lastIndex = 0;
  for (let match = LEXEME.exec(text); match !== null; match = LEXEME.exec(text)) {
    const { comment, quote, number, word } = match.groups ?? {};
    let kind: HighlightKind = "operator";
    if (comment !== undefined) kind = "comment";
    else if (number !== undefined) kind = "number";
    else if (word !== undefined) kind = wordKind(text, match.index, word, previous);
    else if (quote !== undefined) {
      kind = "string";
      LEXEME.lastIndex = stringEnd(text, LEXEME.lastIndex, quote);
    }
    tokens.push({ kind, start: match.index, end: LEXEME.lastIndex });
    previous = match[0];
  }
  return tokens;
}

/** An unfinished string runs to the end of its line or, if triple-quoted, of the text. */
function stringEnd(text: string, from: number, quote: string): number {
  for (let offset = from; offset < text.length; offset++) {
    if (text[offset] === "\\") offset++;
    else if (text.startsWith(quote, offset)) return offset + quote.length;
    else if (text[offset] === "\n" && quote.length === 1) return offset;
  }
  return text.length;
}

function wordKind(text: string, start: number, word: string, previous: string): HighlightKind {
  if (word === "True" || word === "False" || word === "None") return "constant";
  if (KEYWORDS.has(word) || isSoftKeyword(text, start, word)) return "keyword";
  return previous === "def" || previous === "class" ? "definition" : "name";
}

/** A soft keyword starts its line, and is followed by an operand or by a header's colon. */
function isSoftKeyword(text: string, start: number, word: string): boolean {
  if (word !== "match" && word !== "case" && word !== "type") return false;
  if (text.slice(text.lastIndexOf("\n", start) + 1, start).trim() !== "") return false;
  return /^(?: +(?!(?:in|is|if|and|or)\b)[\w"'{]|[ ([].*: *(?:\n|$))/.test(text.slice(start + word.length));
}
