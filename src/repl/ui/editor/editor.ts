// A multi-line editor with Emacs keys, a kill ring and undo. It knows nothing of history, completion or running.

import type { Key } from "../terminal/keys.ts";
import {
  afterCursor,
  columnOf,
  type Draft,
  draftOf,
  fieldLeft,
  inserted,
  left,
  lineEnd,
  lineStart,
  type Motion,
  replaced,
  restOfLine,
  right,
  transposed,
  vertically,
  withWordChanged,
  wordLeft,
  wordRight,
} from "./draft.ts";
import { backspaceTarget, contextAfter, dedented, withClauseAligned, withNewLine } from "./indentation.ts";

const MOTIONS: Record<string, Motion> = {
  left,
  "ctrl+b": left,
  right,
  "ctrl+f": right,
  home: lineStart,
  "ctrl+a": lineStart,
  end: lineEnd,
  "ctrl+e": lineEnd,
  "alt+b": wordLeft,
  "alt+left": wordLeft,
  "ctrl+left": wordLeft,
  "alt+f": wordRight,
  "alt+right": wordRight,
  "ctrl+right": wordRight,
  "alt+<": () => 0,
  "ctrl+home": () => 0,
  "alt+>": ({ text }) => text.length,
  "ctrl+end": ({ text }) => text.length,
};

const KILLS: Record<string, Motion> = {
  "ctrl+k": restOfLine,
  "ctrl+u": lineStart,
  "ctrl+w": fieldLeft,
  "alt+backspace": wordLeft,
  "alt+d": wordRight,
  "ctrl+delete": wordRight,
};

const deleteForwards = (draft: Draft) => replaced(draft, right(draft), "");
const capitalised = (word: string) => word.toLowerCase().replace(/^./u, (first) => first.toUpperCase());

const EDITS: Record<string, (draft: Draft) => Draft> = {
  backspace: (draft) => replaced(draft, backspaceTarget(draft), ""),
  delete: deleteForwards,
  "ctrl+d": deleteForwards,
  "ctrl+t": transposed,
  "shift+tab": dedented,
  "alt+u": (draft) => withWordChanged(draft, (word) => word.toUpperCase()),
  "alt+l": (draft) => withWordChanged(draft, (word) => word.toLowerCase()),
  "alt+c": (draft) => withWordChanged(draft, capitalised),
};

const UNDO_DEPTH = 200;
const KILLS_KEPT = 20;

/** What the last key did, since the next may continue it. */
type Action = "type" | "kill" | "yank" | "indent" | "vertical" | "other";

export class Editor {
  draft = draftOf("");
  private undone: Draft[] = [];
  private kills: string[] = [];
  private lastAction: Action = "other";
  private goalColumn = 0;
  /** Set once a line brings its own indentation, as in a paste that the terminal did not mark as one. */
  private isSelfIndented = false;

  /** Starts on a new entry. */
  reset(text = ""): void {
    [this.draft, this.undone, this.lastAction, this.isSelfIndented] = [draftOf(text), [], "other", false];
  }

  change(draft: Draft, action: Action = "other"): void {
    const isContinued = action === "type" && this.lastAction === "type";
    if (draft.text !== this.draft.text && !isContinued) this.undone = [...this.undone.slice(-UNDO_DEPTH), this.draft];
    [this.draft, this.lastAction] = [draft, action];
  }

  handle({ name, text }: Key): void {
    if (name === "text") this.type(text);
    else if (name === "paste") this.change(inserted(this.draft, text));
    else if (name in MOTIONS) this.change({ ...this.draft, cursor: MOTIONS[name](this.draft) });
    else if (name in EDITS) this.change(EDITS[name](this.draft));
    else if (name in KILLS) this.kill(KILLS[name](this.draft));
    else if (name === "ctrl+y") this.change(inserted(this.draft, this.kills[0] ?? ""), "yank");
    else if (name === "alt+y") this.yankOlder();
    else if (name === "ctrl+_") [this.draft, this.lastAction] = [this.undone.pop() ?? this.draft, "other"];
  }

  /** White space typed on a line that was just indented for it replaces that indentation, and ends the help. */
  type(text: string): void {
    const { draft } = this;
    if (this.lastAction === "indent" && /^[ \t]/.test(text)) {
      this.isSelfIndented = !contextAfter(draft.text.slice(0, draft.cursor)).isInString;
      this.change(replaced(draft, lineStart(draft), text), "type");
      return;
    }
    const typed = inserted(draft, text);
    const aligns = text === ":" && !this.isSelfIndented && afterCursor(draft) === "";
    this.change(aligns ? withClauseAligned(typed) : typed, "type");
  }

  breakLine(): void {
    if (this.isSelfIndented) this.change(inserted(this.draft, "\n"));
    else this.change(withNewLine(this.draft), "indent");
  }

  /** Returns false if there is no line that way. */
  moveVertically(direction: -1 | 1): boolean {
    if (this.lastAction !== "vertical") this.goalColumn = columnOf(this.draft);
    const cursor = vertically(this.draft, direction, this.goalColumn);
    if (cursor !== null) this.change({ ...this.draft, cursor }, "vertical");
    return cursor !== null;
  }

  private kill(other: number): void {
    const { text, cursor } = this.draft;
    if (other === cursor) return;
    const earlier = this.lastAction === "kill" ? (this.kills.shift() ?? "") : "";
    const killed = other < cursor ? text.slice(other, cursor) + earlier : earlier + text.slice(cursor, other);
    this.kills = [killed, ...this.kills.slice(0, KILLS_KEPT)];
    this.change(replaced(this.draft, other, ""), "kill");
  }

  private yankOlder(): void {
    const [yanked, ...older] = this.kills;
    if (this.lastAction !== "yank" || older.length === 0) return;
    this.kills = [...older, yanked];
    this.change(replaced(this.draft, this.draft.cursor - yanked.length, older[0]), "yank");
  }
}
