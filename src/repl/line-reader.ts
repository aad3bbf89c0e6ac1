// The lines of a stream, with a look ahead.

import type { Readable } from "node:stream";

/** Lines that follow each other within this time were pasted or piped, not typed. */
const PASTE_GAP_MS = 50;

export class LineReader {
  private lines: string[] = [];
  cancellations = 0;
  private position = 0;
  private partial = "";
  private hasEnded = false;
  private waiting: (() => void)[] = [];

  constructor(private readonly stream: Readable) {
    stream.setEncoding("utf8");
    stream.on("data", (chunk: string) => {
      const pieces = (this.partial + chunk).split("\n");
      this.partial = pieces.pop() ?? "";
      this.add(pieces);
      // An endless stream must not be read faster than it is used.
      stream.pause();
    });
    for (const ending of ["end", "error", "close"]) {
      stream.once(ending, () => {
        if (this.hasEnded) return;
        this.hasEnded = true;
        this.add(this.partial === "" ? [] : [this.partial]);
      });
    }
  }

  /** The line this far ahead, if it has already arrived. */
  arrived(ahead = 0): string | undefined {
    return this.lines[this.position + ahead];
  }

  /** The line this far ahead, or undefined at the end of input or if the wait is cancelled. */
  async peek(ahead = 0): Promise<string | undefined> {
    const { cancellations } = this;
    while (this.arrived(ahead) === undefined && !this.hasEnded && this.cancellations === cancellations) {
      await new Promise<void>((resolve) => {
        this.waiting.push(resolve);
        this.stream.resume();
      });
    }
    return this.arrived(ahead);
  }

  /** The line this far ahead, unless it has yet to be typed. */
  async peekPasted(ahead: number): Promise<string | undefined> {
    let timer: NodeJS.Timeout | undefined;
    // Timers fire before input is polled, so a busy process gets one more look.
    const gap = new Promise<undefined>((resolve) => {
      timer = setTimeout(() => setImmediate(resolve, undefined), PASTE_GAP_MS);
    });
    return Promise.race([this.peek(ahead), gap]).finally(() => clearTimeout(timer));
  }

  /** Removes a line that has arrived. */
  take(): string | undefined {
    return this.arrived() === undefined ? undefined : this.lines[this.position++];
  }

  /** Ends every wait in progress. */
  cancel(): void {
    this.cancellations++;
    this.add([]);
  }

  close(): void {
    this.stream.destroy();
  }

  private add(lines: readonly string[]): void {
    this.lines = this.lines.slice(this.position).concat(lines.map((text) => text.replace(/\r$/, "")));
    this.position = 0;
    for (const wake of this.waiting.splice(0)) wake();
  }
}
