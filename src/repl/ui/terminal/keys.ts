// Turns the bytes that a terminal sends into keys and pastes, by way of Node's own keypress events.

import { emitKeypressEvents, type Interface, type Key as Keypress } from "node:readline";
import { PassThrough } from "node:stream";
import { withPlainEndings } from "../../../text/lines.ts";

export interface Key {
  /** `text`, `paste`, or a name with its modifiers in the order of `ctrl+alt+shift+f5`. */
  readonly name: string;
  /** What was typed or pasted. */
  readonly text: string;
}

/** How long after an Escape the rest of a sequence may come. */
const ESCAPE_TIMEOUT_MS = 60;
/** A paste that falls silent for this long has lost its closing mark, and must not swallow the keyboard. */
const PASTE_TIMEOUT_MS = 2000;

function keyOf({ name, sequence = "", ctrl, meta, shift }: Keypress): Key {
  if (!/\p{Cc}/u.test(sequence)) return { name: "text", text: sequence };
  if (name === "escape") return { name, text: "" };
  if (sequence === "\x1f") return { name: "ctrl+_", text: "" };
  // Node calls `\r` return and `\n` enter, and has no name for punctuation after Alt.
  const base = name === "return" ? "enter" : (name ?? sequence.slice(-1));
  return { name: `${ctrl ? "ctrl+" : ""}${meta ? "alt+" : ""}${shift ? "shift+" : ""}${base}`, text: "" };
}

export class KeyDecoder {
  private readonly stream = new PassThrough();
  private keys: Key[] = [];
  private paste: string[] | null = null;
  private pasteTimer: NodeJS.Timeout | undefined;
  private previous = "";
  private isInChunk = false;

  /** The listener gets the keys that arrived together in one call. */
  constructor(private readonly listener: (keys: readonly Key[]) => void) {
    // Of the interface that it asks for, Node reads only this.
    emitKeypressEvents(this.stream, { escapeCodeTimeout: ESCAPE_TIMEOUT_MS } as unknown as Interface);
    this.stream.on("keypress", (_, keypress: Keypress) => {
      this.receive(keypress);
      if (!this.isInChunk) this.deliver();
    });
  }

  write(chunk: Buffer | string): void {
    clearTimeout(this.pasteTimer);
    this.isInChunk = true;
    this.stream.emit("data", Buffer.from(chunk));
    this.isInChunk = false;
    if (this.paste !== null) this.pasteTimer = setTimeout(() => this.write("\x1b[201~"), PASTE_TIMEOUT_MS).unref();
    this.deliver();
  }

  private receive(keypress: Keypress): void {
    const { name, sequence = "" } = keypress;
    if (name === "paste-start") this.paste ??= [];
    else if (name === "paste-end") this.endPaste();
    else if (this.paste !== null) this.paste.push(sequence);
    else if (sequence !== "\n" || this.previous !== "\r") this.keys.push(keyOf(keypress));
    this.previous = sequence;
  }

  private endPaste(): void {
    if (this.paste !== null) this.keys.push({ name: "paste", text: withPlainEndings(this.paste.join("")) });
    this.paste = null;
  }

  private deliver(): void {
    const { keys } = this;
    this.keys = [];
    if (keys.length > 0) this.listener(keys);
  }
}
