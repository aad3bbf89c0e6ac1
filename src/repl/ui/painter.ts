// Composes each frame from the transcript, the prompt and the panes, and draws no more often than the eye can use.

import type { Console } from "./console.ts";
import type { View } from "./editor/view.ts";
import type { Workspace } from "./panes/workspace.ts";
import type { Frame } from "./terminal/screen.ts";
import type { Size, Terminal } from "./terminal/terminal.ts";
import { clipped, painted, type Row } from "./text/rows.ts";
import type { Transcript } from "./transcript.ts";

export interface Subject {
  readonly terminal: Terminal;
  readonly transcript: Transcript;
  readonly console: Console;
  readonly workspace: Workspace;
  /** What lies below the transcript: the prompt, or the sign of a run. */
  view(size: Size): View;
  hints(width: number): Row;
}

const FRAME_INTERVAL_MS = 25;
/** With more than this waiting for the ordinary screen, the panes step aside so that it can be written there. */
const LONGEST_HELD_BACK = 2 ** 18;
const SMALLEST_WINDOW: Size = { columns: 40, rows: 12 };

export class Painter {
  private timer: NodeJS.Timeout | null = null;
  private lastDrawn = Number.NEGATIVE_INFINITY;
  private isStopped = false;
  private isFlooded = false;

  constructor(private readonly subject: Subject) {}

  /** The most room that the panes can have. */
  get boardSize(): Size {
    const { terminal, console } = this.subject;
    const { columns, rows } = terminal.size;
    return { columns, rows: console.boardHeight({ columns, rows: rows - 1 }, 1) };
  }

  request(): void {
    if (this.isStopped) return;
    this.timer ??= setTimeout(() => this.draw(), Math.max(0, this.lastDrawn + FRAME_INTERVAL_MS - performance.now()));
  }

  /** A run has ended, so the panes may return. */
  endFlood(): void {
    this.isFlooded = false;
  }

  stop(): void {
    clearTimeout(this.timer ?? undefined);
    this.isStopped = true;
  }

  draw(): void {
    const { terminal, transcript } = this.subject;
    const { size } = terminal;
    clearTimeout(this.timer ?? undefined);
    this.timer = null;
    this.isFlooded ||= transcript.queuedLength > LONGEST_HELD_BACK;
    const full = this.isFlooded ? null : this.fullFrame(size);
    if (full !== null) terminal.screen.draw(full);
    else {
      const { rows, cursor } = this.subject.view({ ...size, rows: Math.max(1, size.rows - 1) });
      terminal.screen.draw({ rows: rows.map(painted), cursor, isFull: false }, transcript.take());
    }
    this.lastDrawn = performance.now();
  }

  private fullFrame({ columns, rows: height }: Size): Frame | null {
    const { workspace, console } = this.subject;
    if (!workspace.isOpen || columns < SMALLEST_WINDOW.columns || height < SMALLEST_WINDOW.rows) return null;
    const { rows, cursor } = this.subject.view({ columns, rows: Math.floor(height * 0.6) });
    const board = workspace.rows({ columns, rows: console.boardHeight({ columns, rows: height - 1 }, rows.length) });
    if (board === null) return null;
    const output = console.rows({ columns, rows: height - 1 - board.length - rows.length });
    const above = [...board, ...output.map(painted)];
    const padding = Array<string>(Math.max(0, height - 1 - above.length - rows.length)).fill("");
    return {
      rows: [...above, ...rows.map(painted), ...padding, painted(clipped(this.subject.hints(columns), columns))],
      cursor: cursor && { ...cursor, row: above.length + cursor.row },
      isFull: true,
    };
  }
}
