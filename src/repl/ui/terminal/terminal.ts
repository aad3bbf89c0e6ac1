// Takes over the terminal's modes, and gives them back however the process ends or is suspended.

import { type Key, KeyDecoder } from "./keys.ts";
import { Screen } from "./screen.ts";

export interface Size {
  readonly columns: number;
  readonly rows: number;
}

export interface TerminalClient {
  onKeys(keys: readonly Key[]): void;
  /** The frame must be drawn again, perhaps at a new size. */
  onDamage(): void;
  /** Nothing more can be read. */
  onHangUp(): void;
  /** An exception has escaped from a callback. */
  onCrash(error: unknown): void;
  /** The text that must not be lost when the terminal is given back. */
  remainder(): string;
}

const BRACKETED_PASTE_ON = "\x1b[?2004h";
const BRACKETED_PASTE_OFF = "\x1b[?2004l";
const CTRL_D = 4;
const FATAL_SIGNALS = ["SIGTERM", "SIGHUP", "SIGQUIT", "SIGUSR2", "SIGALRM", "SIGABRT"] as const;

export class Terminal {
  readonly screen = new Screen((text) => process.stdout.write(text));
  private readonly removals: (() => void)[] = [];
  private isHeld = false;

  constructor(private readonly client: TerminalClient) {}

  /** A pseudo-terminal that nobody has given a size reports zeros. */
  get size(): Size {
    return { columns: process.stdout.columns || 80, rows: process.stdout.rows || 24 };
  }

  open(): void {
    const { client } = this;
    const decoder = new KeyDecoder((keys) => client.onKeys(keys));
    this.hold();
    let isFirst = true;
    this.listen(process.stdin, "data", (chunk: Buffer) => {
      // Linux hands over a Ctrl-D that was typed before we took the terminal as a zero byte.
      decoder.write(isFirst ? Buffer.from(chunk.map((byte) => byte || CTRL_D)) : chunk);
      isFirst = false;
    });
    this.listen(process.stdin, "end", () => client.onHangUp());
    // These stay, since a terminal that has gone also fails the last writes.
    for (const stream of [process.stdin, process.stdout]) stream.on("error", () => client.onHangUp());
    this.listen(process.stdout, "resize", () => {
      this.screen.resize(this.size.columns);
      client.onDamage();
    });
    this.listen(process, "exit", () => this.release());
    this.listen(process, "uncaughtException", (error: unknown) => client.onCrash(error));
    this.listen(process, "SIGINT", () => client.onKeys([{ name: "ctrl+c", text: "" }]));
    for (const signal of FATAL_SIGNALS) this.listen(process, signal, () => this.dieOf(signal));
    if (process.platform !== "win32") process.on("SIGTSTP", this.stopAlone);
  }

  close(): void {
    this.release();
    for (const remove of this.removals.splice(0)) remove();
    process.off("SIGTSTP", this.stopAlone);
    process.stdin.pause();
  }

  /** Ctrl-Z, which stops the whole job, as the terminal would have. */
  suspend(): void {
    if (process.platform !== "win32") this.stop(0);
  }

  private readonly stopAlone = () => this.stop(process.pid);

  /** `kill` returns when the process is continued, or at once if no shell could continue it. */
  private stop(processes: number): void {
    this.release();
    process.off("SIGTSTP", this.stopAlone);
    process.kill(processes, "SIGTSTP");
    process.on("SIGTSTP", this.stopAlone);
    this.hold();
    // The window may have changed meanwhile, and only the shell was told.
    process.kill(process.pid, "SIGWINCH");
    this.client.onDamage();
  }

  private dieOf(signal: NodeJS.Signals): void {
    this.close();
    process.kill(process.pid, signal);
  }

  private hold(): void {
    this.isHeld = true;
    process.stdin.setRawMode(true);
    process.stdout.write(BRACKETED_PASTE_ON);
  }

  private release(): void {
    if (!this.isHeld) return;
    this.isHeld = false;
    this.screen.release(this.client.remainder());
    process.stdout.write(BRACKETED_PASTE_OFF);
    process.stdin.setRawMode(false);
  }

  private listen<Values extends unknown[]>(
    emitter: NodeJS.EventEmitter,
    event: string,
    listener: (...values: Values) => void,
  ): void {
    const untyped = listener as (...values: unknown[]) => void;
    emitter.on(event, untyped);
    this.removals.push(() => emitter.off(event, untyped));
  }
}
