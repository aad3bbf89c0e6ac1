// Decides, for a prompt, whether the lines typed so far are ready to run.

import { CompileError } from "./errors.ts";
import { Source } from "./lexical/source.ts";
import { tokenize } from "./lexical/tokenizer.ts";
import { parse } from "./parse.ts";

export type InputStatus = "complete" | "incomplete" | "invalid";

/**
 * `text` is the lines joined by `\n`, so it ends with one only after an empty line. As at CPython's prompt, a compound
 * statement stays open until that empty line. Unlike there, several statements may come at once, as in a paste.
 */
export function inputStatus(text: string, { classic = false }: { classic?: boolean } = {}): InputStatus {
  const file = "<stdin>";
  const lines = `${text}\n`;
  const endsWithEmptyLine = text.endsWith("\n");
  try {
    const last = parse(lines, { file, classic }).body.at(-1);
    const isCompound = last !== undefined && ("body" in last || last.kind === "Match");
    return isCompound && !endsWithEmptyLine ? "incomplete" : "complete";
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    if (!error.incomplete) return "invalid";
    // An empty line ends a block, but not a bracket or a string.
    return endsWithEmptyLine && tokenize(new Source(lines, file), classic).fault === null ? "invalid" : "incomplete";
  }
}
