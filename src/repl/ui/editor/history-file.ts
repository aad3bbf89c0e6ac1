// The file in which entries outlive a session. docs/interface.md gives its format, which must stay readable for ever.
//
// It is only ever appended to, one `write` for each entry, so two sessions need no lock. Each record starts with a line
// ending of its own, so one that a kill or a full disk cut short cannot spoil the next.

import { appendFileSync, closeSync, fstatSync, mkdirSync, openSync, readSync } from "node:fs";
import { dirname, join } from "node:path";
import envPaths from "env-paths";
import { reasonOf } from "../../../text/wording.ts";

const VERSION = 1;
/** Only this much of the file's end is read, so that years of history cost nothing. */
const BYTES_READ = 4 * 2 ** 20;

export const historyPath = (): string =>
  process.env.RSVP_HISTORY || join(envPaths("rsvp", { suffix: "" }).data, "history.jsonl");

function readEnd(path: string): string {
  const descriptor = openSync(path, "r");
  try {
    const { size } = fstatSync(descriptor);
    const bytes = Buffer.alloc(Math.min(size, BYTES_READ));
    return bytes.toString("utf8", 0, readSync(descriptor, bytes, 0, bytes.length, size - bytes.length));
  } finally {
    closeSync(descriptor);
  }
}

/** Nothing for a damaged record, or for one from a later version. */
function entryOf(record: string): string[] {
  try {
    const { version, text } = JSON.parse(record);
    return version === VERSION && typeof text === "string" ? [text] : [];
  } catch {
    return [];
  }
}

export class HistoryFile {
  private hasWarned = false;

  /** `warn` is told, once, if the file cannot be used. */
  constructor(
    private readonly path: string,
    private readonly warn: (message: string) => void,
  ) {}

  /** Oldest first. */
  read(): string[] {
    try {
      return readEnd(this.path).split("\n").flatMap(entryOf);
    } catch (error) {
      if (!["ENOENT", "ENOTDIR"].includes((error as NodeJS.ErrnoException).code ?? "")) this.fail("read from", error);
      return [];
    }
  }

  append(text: string): void {
    try {
      mkdirSync(dirname(this.path), { recursive: true, mode: 0o700 });
      appendFileSync(this.path, `\n${JSON.stringify({ version: VERSION, text })}`, { mode: 0o600 });
    } catch (error) {
      this.fail("saved to", error);
    }
  }

  private fail(verb: string, error: unknown): void {
    if (this.hasWarned) return;
    this.hasWarned = true;
    this.warn(
      `History cannot be ${verb} ${this.path}: ${reasonOf(error as Error)}. RSVP_HISTORY can name another file.`,
    );
  }
}
