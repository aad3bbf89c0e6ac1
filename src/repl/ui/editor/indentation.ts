// Automatic indentation of Python, as pure functions on a draft.

import { highlightTokens } from "../../../compiler/syntax/lexical/highlight.ts";
import { afterCursor, beforeCursor, type Draft, inserted, left, lineStart, replaced } from "./draft.ts";

const STEP = 4;
const LEVEL = " ".repeat(STEP);
const ENDS_BLOCK = /^\s*(return|pass|break|continue|raise)\b/;

/** The clauses that continue a statement, each with the headers that it can follow. */
const FOLLOWS: Record<string, RegExp> = {
  elif: /^(if|elif)\b/,
  else: /^(if|elif|for|async for|while|except)\b/,
  except: /^(try|except)\b/,
  finally: /^(try|except|else)\b/,
};

const marginOf = (line: string): string => /^[ \t]*/.exec(line)?.[0] ?? "";

export interface Context {
  readonly isInString: boolean;
  readonly isInBrackets: boolean;
  /** What a new line here should start with. */
  readonly margin: string;
}

function isOpenString(text: string): boolean {
  const [, quote, rest] = /^\w*("""|'''|"|')(.*)$/s.exec(text) ?? [];
  return !rest.replace(/\\./gs, "").endsWith(quote);
}

/** What surrounds the end of some Python. */
export function contextAfter(text: string): Context {
  const lineAt = (cursor: number) => text.slice(lineStart({ text, cursor }));
  const tokens = highlightTokens(text).filter(({ kind }) => kind !== "comment");
  const brackets: number[] = [];
  let [statement, previousEnd] = [0, 0];
  for (const { start, end } of tokens) {
    const isJoined = text[previousEnd - 1] === "\\";
    if (brackets.length === 0 && !isJoined && text.slice(previousEnd, start).includes("\n")) statement = start;
    if ("([{".includes(text[start])) brackets.push(start);
    else if (")]}".includes(text[start])) brackets.pop();
    previousEnd = end;
  }
  const [last, bracket] = [tokens.at(-1), brackets.at(-1)];
  const isInString = last?.kind === "string" && last.end === text.length && isOpenString(text.slice(last.start));
  const isInBrackets = bracket !== undefined;
  let margin = marginOf(lineAt(statement));
  if (isInString || text.slice(previousEnd).includes("\n")) margin = marginOf(lineAt(text.length));
  else if (isInBrackets) margin = marginOf(lineAt(bracket)) + LEVEL;
  else if (text[previousEnd - 1] === ":") margin += LEVEL;
  else if (ENDS_BLOCK.test(lineAt(statement))) margin = margin.replace(/( {1,4}|\t)$/, "");
  // White space in a string is part of its value, so none is made up there.
  return { isInString, isInBrackets, margin: isInString ? "" : margin };
}

export function withNewLine(draft: Draft): Draft {
  const { margin, isInString } = contextAfter(draft.text.slice(0, draft.cursor));
  return replaced(draft, draft.cursor + (isInString ? 0 : marginOf(afterCursor(draft)).length), `\n${margin}`);
}

export const isInMargin = (draft: Draft): boolean => /^[ \t]*$/.test(beforeCursor(draft));

export const indented = (draft: Draft): Draft => inserted(draft, LEVEL.slice(beforeCursor(draft).length % STEP));

export function dedented(draft: Draft): Draft {
  const start = lineStart(draft);
  const width = /^( {1,4}|\t)?/.exec(draft.text.slice(start))?.[0].length ?? 0;
  return { ...replaced({ ...draft, cursor: start }, start + width, ""), cursor: Math.max(start, draft.cursor - width) };
}

/** Where Backspace deletes to: in a margin of spaces, the level before. */
export function backspaceTarget(draft: Draft): number {
  const before = beforeCursor(draft);
  return /^ +$/.test(before) ? draft.cursor - (before.length % STEP || STEP) : left(draft);
}

/** Once the colon of an `else` or its kin is typed, moves the line out to the header that it belongs to. */
export function withClauseAligned(draft: Draft): Draft {
  const line = beforeCursor(draft);
  const clause = /^\s+(else|finally|elif\b.*|except\b.*):$/.exec(line)?.[1].match(/^\w+/)?.[0];
  if (clause === undefined) return draft;
  const above = draft.text.slice(0, lineStart(draft));
  const { isInString, isInBrackets } = contextAfter(above);
  if (isInString || isInBrackets) return draft;
  let deepest = marginOf(line).length;
  for (const header of above.split("\n").reverse()) {
    const margin = marginOf(header);
    if (/^\s*(#|$)/.test(header) || margin.length > deepest) continue;
    if (FOLLOWS[clause].test(header.trim())) return replaced(draft, lineStart(draft), margin + line.trimStart());
    deepest = margin.length - 1;
  }
  return draft;
}
