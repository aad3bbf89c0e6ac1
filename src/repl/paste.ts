// Turns text that arrived all at once into entries, without the prompts and indentation of wherever it was copied from.

import { inputStatus } from "../compiler/syntax/input-status.ts";
import { splitLines } from "../text/lines.ts";
import { isColonCommand } from "./interpret.ts";

export const FIRST_PROMPT = /^\s*>>>( |$)/;
export const FURTHER_PROMPT = /^\s*\.\.\.( |$)/;

function dedented(lines: readonly string[]): string[] {
  const margin = /^\s*/.exec(lines.find((text) => text.trim() !== "") ?? "")?.[0] ?? "";
  return lines.map((text) => (text.startsWith(margin) ? text.slice(margin.length) : text));
}

/** In a transcript, the lines without a prompt were output. */
export function typedLines(lines: readonly string[]): string[] {
  if (!FIRST_PROMPT.test(lines.find((text) => text.trim() !== "") ?? "")) return dedented(lines);
  return lines.flatMap((text) => {
    const prompt = FIRST_PROMPT.exec(text) ?? FURTHER_PROMPT.exec(text);
    return prompt === null ? [] : [text.slice(prompt[0].length)];
  });
}

/** Whether a line is a command, and not a colon inside a string, a slice or a dictionary. */
export function isCommandAfter(python: readonly string[], text: string, classic: boolean): boolean {
  if (!isColonCommand(text)) return false;
  const before = `${python.join("\n")}\n`;
  return inputStatus(before, { classic }) !== "incomplete" || inputStatus(before + text, { classic }) === "invalid";
}

/** Each command is an entry, and so is each stretch of Python between commands. */
export function entriesOf(text: string, classic: boolean): string[] {
  const entries: string[][] = [[]];
  for (const each of typedLines(splitLines(text))) {
    const python = entries[entries.length - 1];
    if (isCommandAfter(python, each, classic)) entries.push([each], []);
    else python.push(each);
  }
  return entries.map((lines) => lines.join("\n").replace(/^\s*\n/, "")).filter((entry) => entry.trim() !== "");
}

/** Whether a prompt should wait for another line. Text ends with a newline only after an empty line. */
export function needsMore(text: string, classic: boolean): boolean {
  const last = entriesOf(text, classic).at(-1);
  return last !== undefined && !isColonCommand(last) && inputStatus(last, { classic }) === "incomplete";
}
