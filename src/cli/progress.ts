// Shows how far a long command has got, on standard error, and lets Ctrl-C cancel it.

import { Exit, SIGNAL_STATUSES } from "./outcome.ts";

const QUIET_FOR_MS = 3000;
const ERASE_LINE = "\r\x1b[K";

/** On a terminal each message replaces the last. Elsewhere one that only counts further is shown now and then. */
export class ProgressDisplay {
  private topic = "";
  private shownAt = 0;

  show(message: string): void {
    const { stderr } = process;
    const [topic] = message.split(":");
    if (stderr.isTTY) stderr.write(ERASE_LINE + message.slice(0, (stderr.columns || 80) - 1));
    else if (topic !== this.topic || Date.now() - this.shownAt >= QUIET_FOR_MS) stderr.write(`${message}\n`);
    else return;
    [this.topic, this.shownAt] = [topic, Date.now()];
  }

  clear(): void {
    if (process.stderr.isTTY && this.topic !== "") process.stderr.write(ERASE_LINE);
  }

  /** Writes a line that stays. */
  say(message: string): void {
    this.clear();
    process.stderr.write(`${message}\n`);
  }
}

/** Gives work the chance to tidy up after a signal, and then ends the command with that signal's status. */
export async function interruptibly<Result>(work: (signal: AbortSignal) => Promise<Result>): Promise<Result> {
  const controller = new AbortController();
  const abort = (name: keyof typeof SIGNAL_STATUSES) => controller.abort(new Exit(SIGNAL_STATUSES[name]));
  const names = Object.keys(SIGNAL_STATUSES);
  for (const name of names) process.once(name, abort);
  try {
    return await work(controller.signal);
  } finally {
    for (const name of names) process.off(name, abort);
    controller.signal.throwIfAborted();
  }
}
