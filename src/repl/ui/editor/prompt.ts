// The prompt: an editor with history, search and completion, which decides when Enter ends an entry.

import type { Completion } from "../../complete.ts";
import { FIRST_PROMPT, typedLines } from "../../paste.ts";
import type { Key } from "../terminal/keys.ts";
import { graphemes } from "../text/rows.ts";
import { type Draft, draftOf, inserted, lineStart, replaced } from "./draft.ts";
import { Editor } from "./editor.ts";
import { type History, Recall, Search } from "./history.ts";
import { contextAfter, indented, isInMargin } from "./indentation.ts";

/** What the prompt asks of the session. */
export interface Language {
  needsMore(text: string): boolean;
  complete(text: string, cursor: number): Promise<Completion>;
}

export interface Menu extends Completion {
  /** -1 until Tab is pressed again. */
  readonly selected: number;
}

const MENU_STEPS: Record<string, number> = { tab: 1, "shift+tab": -1, down: 1, up: -1, "ctrl+n": 1, "ctrl+p": -1 };

function commonStart([first, ...others]: readonly string[]): string {
  const characters = [...first];
  while (!others.every((word) => word.startsWith(characters.join("")))) characters.pop();
  return characters.join("");
}

/** Whether keys that came with an Enter go on with an indented line, as within a block pasted without marks. */
function continuesIndented(following: Iterable<Key>): boolean {
  for (const { name, text } of following) if (name !== "enter") return name === "tab" || text === " ";
  return false;
}

export class Prompt {
  readonly editor = new Editor();
  search: Search | null = null;
  menu: Menu | null = null;
  private recall: Recall | null = null;

  constructor(
    private readonly language: Language,
    private readonly history: History,
  ) {}

  /** What to show: the draft, or the entry that a search has found. */
  get shown(): Draft {
    const text = this.search?.match;
    return text === undefined ? this.editor.draft : { text, cursor: this.search?.offsetIn(text) ?? 0 };
  }

  get isEmpty(): boolean {
    return this.editor.draft.text === "" && this.search === null;
  }

  reset(text = ""): void {
    this.editor.reset(text);
    [this.search, this.menu, this.recall] = [null, null, null];
  }

  /** Returns the entry if the key ends one. `following` holds the keys that have already arrived after it. */
  async handle(key: Key, following: Iterable<Key> = []): Promise<string | null> {
    if (this.search !== null && this.handleInSearch(this.search, key)) return null;
    if (this.menu !== null && this.handleInMenu(this.menu, key)) return null;
    const { name } = key;
    if (name === "enter") return this.enter(following);
    if (name === "alt+enter") return this.finish(this.editor.draft.text);
    if (name === "tab") await this.tab(following);
    else if (name === "up" || name === "ctrl+p") this.moveVertically(-1);
    else if (name === "down" || name === "ctrl+n") this.moveVertically(1);
    else if (name === "alt+p" || name === "alt+n") this.moveInHistory(name === "alt+p" ? -1 : 1);
    else if (name === "ctrl+r") this.search = new Search(this.history);
    else if (name === "ctrl+o") this.editor.breakLine();
    else if (name === "paste") this.paste(key.text);
    else this.editor.handle(key);
    return null;
  }

  private enter(following: Iterable<Key>): string | null {
    const { editor } = this;
    const { text, cursor } = editor.draft;
    if (text.trim() === "") return this.finish("");
    const isAtEnd = text.slice(cursor).trim() === "" || !text.includes("\n");
    // A last line that holds only its indentation is the empty line that ends a block.
    const entry = text.replace(/\n[ \t]+$/, "\n");
    const isUnfinished = (text.includes("\n") && continuesIndented(following)) || this.language.needsMore(entry);
    if (isAtEnd && !isUnfinished) return this.finish(entry);
    if (!text.includes("\n")) editor.change(draftOf(text));
    editor.breakLine();
    return null;
  }

  private finish(entry: string): string {
    this.history.add(entry);
    this.reset();
    return entry;
  }

  /** Prompts and a common margin go, unless the paste lands within other text, where they may be meant. */
  private paste(text: string): void {
    const { draft } = this.editor;
    const isAtLineStart = isInMargin(draft) && !contextAfter(draft.text.slice(0, draft.cursor)).isInString;
    const isCleaned = isAtLineStart && (draft.text.trim() === "" || FIRST_PROMPT.test(text));
    const pasted = isCleaned ? typedLines(text.split("\n")).join("\n") : text;
    const bringsMargin = isAtLineStart && /^[ \t]/.test(pasted);
    this.editor.change(bringsMargin ? replaced(draft, lineStart(draft), pasted) : inserted(draft, pasted));
  }

  private async tab([next]: Iterable<Key>): Promise<void> {
    const { editor } = this;
    const { draft } = editor;
    // With text hard on its heels, it is the indentation of a pasted line.
    if (isInMargin(draft) && next !== undefined) return editor.type("\t");
    if (isInMargin(draft)) return editor.change(indented(draft));
    const completion = await this.language.complete(draft.text, draft.cursor);
    const { start, candidates } = completion;
    if (candidates.length === 0) return;
    editor.change(replaced(draft, start, commonStart(candidates)));
    if (candidates.length > 1) this.menu = { ...completion, selected: -1 };
  }

  private moveVertically(direction: -1 | 1): void {
    const { text, cursor } = this.editor.draft;
    // A block that has only been recalled is passed over whole; any motion within it makes the arrows move by line.
    const isBrowsing = this.recall?.text === text && cursor === text.length;
    if ((isBrowsing && this.moveInHistory(direction)) || this.editor.moveVertically(direction)) return;
    this.moveInHistory(direction);
  }

  private moveInHistory(direction: -1 | 1): boolean {
    const { text } = this.editor.draft;
    if (this.recall?.text !== text) this.recall = new Recall(this.history, text);
    if (!this.recall.move(-direction)) return false;
    this.editor.change(draftOf(this.recall.text));
    return true;
  }

  /** Returns false for a key that closes the menu and then does its usual work. */
  private handleInMenu(menu: Menu, { name }: Key): boolean {
    if (!(name in MENU_STEPS)) {
      this.menu = null;
      return name === "escape" || (name === "enter" && menu.selected >= 0);
    }
    const { length } = menu.candidates;
    const selected = (Math.max(menu.selected + MENU_STEPS[name], -1) + length) % length;
    this.menu = { ...menu, selected };
    this.editor.change(replaced(this.editor.draft, menu.start, menu.candidates[selected]));
    return true;
  }

  /** Returns false for a key that takes the match and then does its usual work. */
  private handleInSearch(search: Search, { name, text }: Key): boolean {
    if (name === "text" || name === "paste") search.setQuery(search.query + text);
    else if (name === "backspace") search.setQuery(graphemes(search.query).slice(0, -1).join(""));
    else if (name === "ctrl+r" || name === "ctrl+s") search.move(name === "ctrl+r" ? 1 : -1);
    else {
      this.search = null;
      if (name !== "ctrl+g" && search.match !== undefined) this.editor.change(draftOf(search.match));
      return ["ctrl+g", "escape", "tab"].includes(name);
    }
    return true;
  }
}
