// The host as a debugged program sees it: output becomes events, and input and sleep wait without blocking.

import { StringDecoder } from "node:string_decoder";
import { type Binary, type Host, NOT_YET, type NotYet, type OutputStream, toBinary } from "../vm/host/host.ts";
import type { TargetEvent } from "./target.ts";

/** Thrown through the machine when sealed code tries to change the world outside. */
export class OutsideEffect extends Error {}

export interface Written {
  readonly stream: OutputStream;
  readonly data: Binary;
}

const EFFECTS = ["sleep", "readInput", "open", "close", "read", "write", "resize", "changePath"] as const;
/** Long sleeps are taken in parts, since timers have a limit. */
const LONGEST_TIMER = 60_000;

export class Streams {
  readonly host: Host;
  isWaitingForInput = false;
  private readonly decoders = { 1: new StringDecoder(), 2: new StringDecoder() };
  private readonly input: Binary[] = [];
  private sleepEnd: number | null = null;
  private captured: Written[] | null = null;
  private wakeUp: (() => void) | null = null;

  constructor(
    base: Host,
    private readonly emit: (event: TargetEvent) => void,
  ) {
    const own: Partial<Host> = {
      isTerminal: (stream) => stream > 2 && base.isTerminal(stream),
      readInput: () => this.readInput(),
      sleep: (seconds) => this.sleep(seconds),
      writeOutput: (stream, data) => this.write({ stream, data }),
    };
    const unsealed: Host = Object.assign(Object.create(base), own);
    const guards = EFFECTS.map((name) => [
      name,
      (...args: unknown[]) => {
        if (this.captured !== null) throw new OutsideEffect();
        return Reflect.apply(unsealed[name], this.host, args);
      },
    ]);
    this.host = Object.assign(Object.create(unsealed), Object.fromEntries(guards));
  }

  /** Runs an action whose output goes to `captured`, and which throws OutsideEffect rather than touch files or input. */
  sealed<Result>(captured: Written[], action: () => Result): Result {
    const outer = this.captured;
    this.captured = captured;
    try {
      return action();
    } finally {
      this.captured = outer;
    }
  }

  write({ stream, data }: Written): 0 {
    if (this.captured !== null) this.captured.push({ stream, data });
    else {
      const text = this.decoders[stream].write(Buffer.from(data, "latin1"));
      if (text !== "") this.emit({ kind: "output", stream: stream === 1 ? "stdout" : "stderr", text });
    }
    return 0;
  }

  provideInput(text: string | null): void {
    this.input.push(toBinary(text ?? ""));
    this.wake();
  }

  /** Settles when a machine that was waiting is worth running again, or on `wake`. */
  async ready(): Promise<void> {
    let timer: NodeJS.Timeout | undefined;
    await new Promise<void>((resolve) => {
      this.wakeUp = resolve;
      if (this.isWaitingForInput) this.emit({ kind: "input" });
      else timer = setTimeout(resolve, Math.min((this.sleepEnd ?? 0) - performance.now(), LONGEST_TIMER));
    });
    clearTimeout(timer);
    this.isWaitingForInput = false;
  }

  wake(): void {
    this.wakeUp?.();
  }

  /** Forgets a sleep that was cut short. */
  stopWaiting(): void {
    this.sleepEnd = null;
    this.isWaitingForInput = false;
  }

  private readInput(): Binary | NotYet {
    const text = this.input.shift();
    this.isWaitingForInput = text === undefined;
    return text ?? NOT_YET;
  }

  private sleep(seconds: number): null | NotYet {
    this.sleepEnd ??= performance.now() + seconds * 1000;
    if (performance.now() < this.sleepEnd) return NOT_YET;
    this.sleepEnd = null;
    return null;
  }
}
