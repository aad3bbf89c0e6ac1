// Syntax colours for Python, commands and C.

import { type HighlightKind, highlightTokens } from "../../../compiler/syntax/lexical/highlight.ts";
import { type Piece, piece, type Row } from "./rows.ts";
import type { Style } from "./theme.ts";

const STYLES: Record<HighlightKind, Style> = {
  comment: "comment",
  string: "string",
  number: "number",
  constant: "number",
  keyword: "keyword",
  definition: "definition",
  operator: "plain",
  name: "plain",
};

/** One row for each line, with the text unchanged. */
export function highlightPython(text: string): Row[] {
  const rows: Piece[][] = [[]];
  const add = (style: Style, part: string) => {
    for (const [index, each] of part.split("\n").entries()) {
      if (index > 0) rows.push([]);
      if (each !== "") rows[rows.length - 1].push(piece(style, each));
    }
  };
  let offset = 0;
  for (const { kind, start, end } of highlightTokens(text)) {
    if (STYLES[kind] === "plain") continue;
    add("plain", text.slice(offset, start));
    add(STYLES[kind], text.slice(start, end));
    offset = end;
  }
  add("plain", text.slice(offset));
  return rows;
}

/** What is typed at the prompt: a command, or Python. */
export function highlightEntry(text: string): Row[] {
  const command = /^\s*:\w*/.exec(text)?.[0];
  if (command === undefined || command.includes("\n")) return highlightPython(text);
  const [first, ...others] = highlightPython(text.slice(command.length));
  return [[piece("command", command), ...first], ...others];
}

/** Colours the parts of one of the session's lines that are Python. */
export const withSyntax = (pieces: Row): Row =>
  pieces.flatMap((each) => (each.role === "python" ? highlightPython(each.text).flat() : each));

const C_LEXEME =
  /(?<comment>\/\/.*|\/\*.*?(?:\*\/|$))|(?<string>"(?:\\.|[^"\\])*"?)|(?<number>\b\d[\w.]*)|(?<keyword>\b(?:break|case|const|continue|default|do|else|for|goto|if|return|static|struct|switch|void|while)\b|^#\w+)|\w+|[^\w"/]+|./g;

export function highlightC(line: string): Row {
  return Array.from(line.matchAll(C_LEXEME), ({ 0: text, groups = {} }) => {
    const style = (["comment", "string", "number", "keyword"] as const).find((name) => groups[name] !== undefined);
    return piece(style ?? "plain", text);
  });
}
