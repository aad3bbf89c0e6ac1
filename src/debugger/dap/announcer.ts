// Tells a client what the target does, as the protocol's events.

import type { DebugProtocol } from "@vscode/debugprotocol";
import type { Halt, Motion, StopReason, TargetEvent, Trigger } from "../target.ts";
import { THREAD_ID } from "./conventions.ts";
import { describeFailure, type Session } from "./session.ts";

const REASONS: Record<StopReason, string> = {
  entry: "entry",
  start: "entry",
  step: "step",
  breakpoint: "breakpoint",
  watch: "data breakpoint",
  raised: "exception",
  uncaught: "exception",
  pause: "pause",
};

const REASONS_BY_TRIGGER: Partial<Record<Trigger["kind"], string>> = {
  function: "function breakpoint",
  address: "instruction breakpoint",
};

const INPUT_HINT = "The program is waiting for input: type a line in the debug console, or ^D to end the input.\n";

export class Announcer {
  /** Until a client has finished setting up, it is not told of halts. */
  isLive = false;
  stopsAtUncaught = true;
  /** For `noDebug`. */
  stopsAtAll = true;
  private isListening = false;
  /** Whether the client was last told of a stop. It needs `continued` only if it did not ask for the move itself. */
  private showsStop = false;
  private hasEnded = false;

  constructor(private readonly session: Session) {}

  start(): void {
    if (!this.isListening) this.session.onClose(this.session.debuggee.listen((event) => this.relay(event)));
    this.isListening = true;
  }

  /** Sets the target moving. Rejects if it refuses at once; after that, the events tell how it went. */
  async move(motion: Motion): Promise<void> {
    const { target, debuggee } = this.session;
    this.start();
    [this.isLive, this.showsStop] = [true, false];
    const moving = target.move(motion);
    await Promise.race([moving, new Promise(setImmediate)]);
    moving.catch((error) => {
      this.note(`${describeFailure(error)}\n`);
      if (debuggee.halt !== null && !this.showsStop) this.halted(debuggee.halt);
    });
  }

  halted(halt: Halt): void {
    if (halt.state === "stopped") {
      this.stopped(halt);
    } else if (halt.state === "exited" && !this.hasEnded) {
      this.session.emit("exited", { exitCode: halt.status });
      this.end();
    }
  }

  end(): void {
    if (!this.hasEnded) this.session.emit("terminated");
    this.hasEnded = true;
  }

  askForInput(): void {
    this.note(INPUT_HINT);
  }

  note(output: string): void {
    this.session.emit("output", { category: "console", output });
  }

  private stopped({ reason, breakpoints, notes }: Extract<Halt, { state: "stopped" }>): void {
    if (!this.stopsAtAll || (reason === "uncaught" && !this.stopsAtUncaught)) {
      // The target is still finishing the move that stopped here.
      setImmediate(() => this.move({ kind: "continue" }).catch((error) => this.note(`${describeFailure(error)}\n`)));
      return;
    }
    const rows = breakpoints.flatMap((id) => this.session.debuggee.breakpoints.findByTargetId(id) ?? []);
    const specific = reason === "breakpoint" && rows.length > 0 ? REASONS_BY_TRIGGER[rows[0].trigger.kind] : undefined;
    const body: DebugProtocol.StoppedEvent["body"] = {
      reason: specific ?? REASONS[reason],
      threadId: THREAD_ID,
      allThreadsStopped: true,
      description: reason === "start" ? "Reached the start of history" : undefined,
      text: notes.length > 0 ? notes.join("\n") : undefined,
      hitBreakpointIds: rows.length > 0 ? rows.map((row) => row.id) : undefined,
    };
    if (reason === "watch") this.note(`${body.text}\n`);
    [this.showsStop, this.hasEnded] = [true, false];
    this.session.emit("stopped", body);
  }

  private relay(event: TargetEvent): void {
    const { session } = this;
    switch (event.kind) {
      case "output":
        session.emit("output", { category: event.stream === "log" ? "console" : event.stream, output: event.text });
        break;
      case "input":
        this.askForInput();
        break;
      case "running":
        session.paths.clear();
        if (this.showsStop) session.emit("continued", { threadId: THREAD_ID, allThreadsContinued: true });
        this.showsStop = false;
        break;
      case "halted":
        if (this.isLive) this.halted(event.halt);
        break;
      case "breakpoint": {
        const row = session.debuggee.breakpoints.findByTargetId(event.breakpoint.id);
        if (row === undefined) break;
        session.emit("breakpoint", {
          reason: "changed",
          breakpoint: session.conventions.breakpoint(row, event.breakpoint),
        });
        break;
      }
      case "progress":
        break;
    }
  }
}
