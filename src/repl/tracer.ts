// The session's view of the instruction trace. The target finds entries by replay, so nothing is recorded here.

import type { TraceEntry } from "../debugger/target.ts";
import { type Line, line, type Part, span, table } from "./output.ts";
import type { Session } from "./session.ts";

/** How much of each run is shown while tracing is on. */
const SHOWN_PER_RUN = 500;
const DEEPEST_INDENT = 12;

export class Tracer {
  isOn = false;
  filter: string | undefined = undefined;
  /** The entry that stepping through the trace has reached. */
  cursor: TraceEntry | null = null;
  private runStart = 0;

  constructor(private readonly session: Session) {}

  entries(count: number, until?: number): Promise<TraceEntry[]> {
    return this.session.target.trace({ count, until, filter: this.filter });
  }

  async beforeRun(): Promise<void> {
    this.cursor = null;
    if (this.isOn) this.runStart = (await this.session.target.status()).clock;
  }

  async afterRun(): Promise<void> {
    if (!this.isOn) return;
    const { clock } = await this.session.target.status();
    if (clock <= this.runStart) return;
    const recent = await this.entries(Math.min(clock - this.runStart, SHOWN_PER_RUN + 1));
    const entries = recent.filter((entry) => entry.clock >= this.runStart);
    if (entries.length > SHOWN_PER_RUN) this.session.say(`The last ${SHOWN_PER_RUN} instructions of this run:`);
    this.session.show(this.lines(entries.slice(-SHOWN_PER_RUN)));
  }

  /** One line for each entry, indented by call, under a heading wherever the source line changes. */
  lines(entries: readonly TraceEntry[]): Line[] {
    const shallowest = entries.reduce((least, { depth }) => Math.min(least, depth), Number.POSITIVE_INFINITY);
    const indent = ({ depth }: TraceEntry) => "| ".repeat(Math.min(depth - shallowest, DEEPEST_INDENT));
    const rows = entries.map((entry): Part[] => [
      span("faint", entry.clock),
      span("instruction", `${indent(entry)}  ${entry.instruction}`),
      span(
        "changed",
        Object.entries(entry.changes)
          .map(([name, text]) => `${name}=${text}`)
          .join(" "),
      ),
    ]);
    const margin = " ".repeat(String(entries.at(-1)?.clock).length + 2);
    return table(rows, { rightAligned: [0] }).flatMap((row, index) => {
      const [previous, entry] = [entries[index - 1] as TraceEntry | undefined, entries[index]];
      const { function: name, line: number, text } = entry.location;
      if (previous?.depth === entry.depth && previous.location.line === number) return [row];
      const heading = [span("name", name), span("faint", `, line ${number}: `), span("python", text.trim())];
      return [line(margin + indent(entry), ...heading), row];
    });
  }
}
