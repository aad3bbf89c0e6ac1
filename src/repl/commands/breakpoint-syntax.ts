// Reads what follows `:break` and its kin: a place, then clauses in any order.

import { highlightTokens } from "../../compiler/syntax/lexical/highlight.ts";
import type { BreakpointOptions, Trigger } from "../../debugger/target.ts";
import { unquoted, WrongArguments, wholeNumber } from "../command.ts";

type Clause = "condition" | "hitCondition" | "logMessage" | "ignore" | "isTemporary";

const CLAUSES = new Map<string, Clause>([
  ["if", "condition"],
  ["when", "condition"],
  ["hit", "hitCondition"],
  ["hits", "hitCondition"],
  ["ignore", "ignore"],
  ["after", "ignore"],
  ["log", "logMessage"],
  ["once", "isTemporary"],
  ["temporary", "isTemporary"],
]);

/** Where clauses start. A keyword counts only outside brackets, and where Python could not have a name. */
function clauseStarts(text: string): { clause: Clause; start: number; end: number }[] {
  const found: ReturnType<typeof clauseStarts> = [];
  let depth = 0;
  let expectsOperand = false;
  for (const { kind, start, end } of highlightTokens(text)) {
    const word = text.slice(start, end);
    const clause: Clause | undefined =
      depth === 0 && !expectsOperand && /^\s?$/.test(text[start - 1] ?? "") ? CLAUSES.get(word) : undefined;
    const isRepeated = found.some((each) => each.clause === clause);
    const isSubject = start === 0 && word !== "if";
    if (clause !== undefined && !isRepeated && !isSubject) {
      found.push({ clause, start, end });
      if (clause === "logMessage" && !/^\s*["']/.test(text.slice(end))) break;
      expectsOperand = clause !== "isTemporary";
      continue;
    }
    depth += Number("([{".includes(word)) - Number(")]}".includes(word));
    expectsOperand = kind === "keyword" || (kind === "operator" && !")]}".includes(word));
  }
  return found;
}

function optionOf(clause: Clause, text: string): BreakpointOptions {
  if ((text === "") !== (clause === "isTemporary")) throw new WrongArguments();
  switch (clause) {
    case "isTemporary":
      return { isTemporary: true };
    case "ignore":
      return { hitCondition: `>${wholeNumber(text)}` };
    case "hitCondition":
      return { hitCondition: text.replaceAll(" ", "").replace(/^=(?=\d)/, "") };
    case "logMessage":
      return { logMessage: unquoted(text.replace(/^f(?=["'])/, "")) };
    case "condition":
      return { condition: text };
  }
}

/** Separates what is to be stopped at from its options. */
export function splitClauses(argument: string): [string, BreakpointOptions] {
  const text = argument.replace(/(^|\s)--(if|hits?|ignore|log|once|temporary)\b=?/g, "$1$2 ");
  const starts = clauseStarts(text);
  const options = starts.map(({ clause, end }, index) =>
    optionOf(clause, text.slice(end, starts[index + 1]?.start).trim()),
  );
  return [text.slice(0, starts[0]?.start).trim(), Object.assign({}, ...options)];
}

export function placeTrigger(text: string): Trigger {
  const address = /^(?:[*@]|addr(?:ess)? +|(?=0x))(\w+)$/.exec(text);
  if (address !== null) return { kind: "address", address: wholeNumber(address[1]) };
  const [, file, line] = /^(?:line +|:|(.+?)(?::| +))?(\d+)$/.exec(text) ?? [];
  if (line !== undefined) return { kind: "line", file: file && unquoted(file), line: wholeNumber(line) };
  const name = text.replace(/\(\)$/, "").replace(/(\.py)?:/, ".");
  if (!/^[\p{ID_Start}_<][\p{ID_Continue}.<>]*$/u.test(name)) throw new WrongArguments();
  return { kind: "function", name };
}
