// What a machine is given from outside: the library, and a host behind buffered standard streams and a recording.

import type { Unit } from "../isa/code.ts";
import type { LibraryImage } from "../isa/image.ts";
import type { Binary, Failure, Host, OutputStream, Requests } from "./host/host.ts";
import { askHost, type Position, Recording } from "./host/recording.ts";
import type { Closure } from "./values/function.ts";

/** All that a checkpoint must save of the system. Its fields are primitives; restore them in place. */
export interface SystemState extends Position {
  /** Standard output that has not been flushed. */
  output: Binary;
  /** Standard input that the host has given, of which the program has read up to `inputPosition`. */
  input: Binary;
  inputPosition: number;
  /** The machine is `waiting` because the program called `breakpoint()`. Running it again goes on from there. */
  isAtBreakpointCall: boolean;
}

const OUTPUT_BUFFER_SIZE = 1 << 14;

export class System {
  readonly state: SystemState = {
    answered: 0,
    written: 0,
    output: "",
    input: "",
    inputPosition: 0,
    isAtBreakpointCall: false,
  };
  /** Whether `breakpoint()` stops the machine. */
  stopsAtBreakpointCalls = false;
  /** For a global name that nothing binds: a function of the name and the module that gives a value anyway, or null. */
  offerName: (unit: Unit, name: string) => Closure | null = () => null;
  /** Why standard output can no longer be written, or 0. */
  outputFailure: Failure = 0;
  private recording: Recording | null = null;
  private readonly flushesLines: boolean;

  constructor(
    readonly library: LibraryImage,
    readonly host: Host,
  ) {
    this.flushesLines = host.isTerminal(1);
  }

  ask<Name extends keyof Requests>(name: Name, ...args: Parameters<Requests[Name]>): ReturnType<Requests[Name]> {
    const { recording } = this;
    const answer = recording === null ? askHost(this.host, name, args) : recording.answer(this.state, name, args);
    return answer as ReturnType<Requests[Name]>;
  }

  writeOutput(data: Binary): void {
    const { state } = this;
    state.output += data;
    state.written += data.length;
    if (state.output.length >= OUTPUT_BUFFER_SIZE || (this.flushesLines && /[\n\r]/.test(data))) this.flush();
  }

  writeError(data: Binary): Failure {
    this.flush();
    this.state.written += data.length;
    return this.deliver(2, data);
  }

  /** Hands buffered output to the host. It is safe at any stop, and the program cannot tell that it happened. */
  flush(): void {
    const { output } = this.state;
    if (output === "") return;
    this.state.output = "";
    this.outputFailure ||= this.deliver(1, output);
  }

  private deliver(stream: OutputStream, data: Binary): Failure {
    const unseen = this.recording === null ? data : this.recording.unseen(this.state, data);
    return unseen === "" ? 0 : this.host.writeOutput(stream, unseen);
  }

  /** From now on, putting back an earlier `state` makes the machine replay instead of reaching the host. */
  startRecording(): void {
    if (this.recording !== null) return;
    this.flush();
    this.state.answered = this.state.written = 0;
    this.recording = new Recording(this.host);
  }

  /** Forgets everything recorded after the current `state`. */
  dropFuture(): void {
    this.recording?.dropFuture(this.state);
  }

  /** Runs something that is no part of the history, such as a breakpoint's condition, straight against the host. */
  unrecorded<Result>(action: () => Result): Result {
    this.flush();
    const { recording } = this;
    const saved = { ...this.state };
    this.recording = null;
    try {
      return action();
    } finally {
      this.flush();
      this.recording = recording;
      Object.assign(this.state, saved);
    }
  }
}
