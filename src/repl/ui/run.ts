// The time from an entry to the next prompt: its progress, its interruption, and the lines that `input()` reads.

import type { Session } from "../session.ts";
import { Editor } from "./editor/editor.ts";
import { answerView, type View } from "./editor/view.ts";
import type { Key } from "./terminal/keys.ts";
import type { Size } from "./terminal/terminal.ts";
import { clipped, piece, printable, type Row, row } from "./text/rows.ts";
import type { Transcript } from "./transcript.ts";

const TICK_MS = 100;
/** A run shorter than this shows no progress, which would only flicker. */
const PATIENCE_MS = 400;
const SPINNER = "⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏";

export class Run {
  private readonly answer = new Editor();
  private readonly timer: NodeJS.Timeout;
  private started = performance.now();
  private isInterrupted = false;

  constructor(
    private readonly session: Session,
    private readonly transcript: Transcript,
    onTick: () => void,
  ) {
    this.timer = setInterval(() => {
      // The first request may have come before there was anything to pause.
      if (this.isInterrupted) session.interrupt();
      if (session.activity === "input") this.started = performance.now();
      else onTick();
    }, TICK_MS);
  }

  get wantsAnswer(): boolean {
    return this.session.activity === "input" && !this.isInterrupted;
  }

  end(): void {
    clearInterval(this.timer);
  }

  interrupt(): void {
    this.isInterrupted = true;
    this.session.interrupt();
  }

  /** A key of the line that `input()` waits for. Returns the keys to take up again, for a paste of several lines. */
  handle(key: Key): Key[] {
    const { name, text } = key;
    const lineEnd = text.indexOf("\n");
    if (name === "enter") this.provide(`${this.answer.draft.text}\n`);
    else if (name === "ctrl+c") this.interrupt();
    else if (name === "ctrl+d" && this.answer.draft.text === "") this.provide(null);
    else if (name === "tab") this.answer.type("\t");
    else if (lineEnd < 0) this.answer.handle(key);
    else {
      this.answer.handle({ name, text: text.slice(0, lineEnd) });
      const rest = text.slice(lineEnd + 1);
      return [{ name: "enter", text: "" }, ...(rest === "" ? [] : [{ name, text: rest }])];
    }
    return [];
  }

  view(size: Size): View {
    const { openLine } = this.transcript;
    const elapsed = performance.now() - this.started;
    if (this.wantsAnswer || elapsed < PATIENCE_MS) return answerView(openLine, this.answer.draft, size);
    const { rows } = answerView(openLine, this.answer.draft, { ...size, rows: Math.max(1, size.rows - 1) });
    const progress = clipped(this.progressRow(elapsed), size.columns - 1);
    return { rows: [...(openLine.length > 0 ? rows : []), progress], cursor: null };
  }

  private progressRow(elapsed: number): Row {
    const spinner = SPINNER[Math.floor(elapsed / TICK_MS) % SPINNER.length];
    const facts = [this.session.progress, `${Math.floor(elapsed / 1000)} s`, "Ctrl-C interrupts"].filter(Boolean);
    return row(piece("accent", `${spinner} `), piece("faint", printable(facts.join(" · "))));
  }

  private provide(text: string | null): void {
    this.transcript.write(text ?? "\n", "stdout");
    this.answer.reset();
    this.session.provideInput(text);
  }
}
