// Gathers lines into entries. A block ends at an empty line as at CPython's prompt, unless more of it has been pasted
// after that, and also at a command or a statement that is not indented. Lines after an entry are left for `input()`.

import { inputStatus } from "../compiler/syntax/input-status.ts";
import { isColonCommand } from "./interpret.ts";
import type { LineReader } from "./line-reader.ts";
import { FIRST_PROMPT, FURTHER_PROMPT, isCommandAfter } from "./paste.ts";

const COMPOUND = /^(@|(async|class|def|for|if|match|try|while|with)\b)/;
const CLAUSE = /^(elif|else|except|finally)\b/;
const INSIGNIFICANT = /^\s*(#|$)/;
const INDENTED = /^\s+[^\s:#]/;

class Block {
  readonly lines: string[];
  private readonly hasPrompts: boolean;

  constructor(
    private readonly reader: LineReader,
    private readonly classic: boolean,
    first: string,
  ) {
    this.hasPrompts = FIRST_PROMPT.test(first);
    this.lines = [first.replace(FIRST_PROMPT, "")];
  }

  /** Whether the first line is an entry by itself. A faulty header takes its body with it, to give just one error. */
  get isOneLine(): boolean {
    const [first] = this.lines;
    if (isColonCommand(first)) return true;
    const isHeader = COMPOUND.test(first) && first.trimEnd().endsWith(":");
    return !isHeader && inputStatus(first, { classic: this.classic }) !== "incomplete";
  }

  /** Takes the next line if it belongs here. `prompt` is called before waiting for it. */
  async extend(prompt: () => void): Promise<boolean> {
    const belongs = this.isIndentedAhead() || (await this.continues(prompt));
    if (belongs) this.lines.push(this.typed(this.reader.take()) ?? "");
    return belongs;
  }

  private typed(text: string | undefined): string | undefined {
    return this.hasPrompts ? text?.replace(FURTHER_PROMPT, "") : text;
  }

  /** Settles most lines of a long paste without parsing the block so far, which would take quadratic time. */
  private isIndentedAhead(): boolean {
    for (let ahead = 0; ; ahead++) {
      const text = this.typed(this.reader.arrived(ahead));
      if (text === undefined || !INSIGNIFICANT.test(text)) return INDENTED.test(text ?? "");
    }
  }

  private async continues(prompt: () => void): Promise<boolean> {
    const text = this.lines.join("\n");
    // Likewise for the rows of a long list that is not indented.
    if (this.lines.length > 1 && text.endsWith(",") && this.reader.arrived()?.endsWith(",")) return true;
    const isUnclosed =
      inputStatus(text.endsWith("\\") ? text : `${text}\n`, { classic: this.classic }) === "incomplete";
    if (!isUnclosed && !COMPOUND.test(text)) return false;
    prompt();
    const next = this.typed(await this.reader.peek());
    if (next === undefined || isCommandAfter(this.lines, next, this.classic)) return false;
    if (isUnclosed || this.isPartOfStatement(next) || (next !== "" && INSIGNIFICANT.test(next))) return true;
    if (next !== "") return false;
    if (await this.resumesAfterGap()) return true;
    this.reader.take();
    return false;
  }

  private isPartOfStatement(text: string): boolean {
    const isDecorating = this.lines.findLast((each) => /^[@\w]/.test(each))?.startsWith("@") ?? false;
    return INDENTED.test(text) || CLAUSE.test(text) || (isDecorating && COMPOUND.test(text));
  }

  private async resumesAfterGap(): Promise<boolean> {
    for (let ahead = 1; ; ahead++) {
      const text = this.typed(await this.reader.peekPasted(ahead));
      if (text === undefined) return false;
      if (!INSIGNIFICANT.test(text)) return this.isPartOfStatement(text);
    }
  }
}

/** The next command or statement, or null at the end of input. `prompt` is called before waiting for each line. */
export async function readEntry(
  reader: LineReader,
  classic: boolean,
  prompt: (isFirst: boolean) => void = () => {},
): Promise<string | null> {
  for (;;) {
    prompt(true);
    await reader.peek();
    const first = reader.take();
    if (first === undefined) return null;
    const isBareFurtherPrompt = first === "... ";
    if (isBareFurtherPrompt || INSIGNIFICANT.test(first.replace(FIRST_PROMPT, ""))) continue;
    const block = new Block(reader, classic, first.replace(/^\uFEFF/, ""));
    if (!block.isOneLine) while (await block.extend(() => prompt(false)));
    return block.lines.join("\n");
  }
}
