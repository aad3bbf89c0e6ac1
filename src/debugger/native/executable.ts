// A running debug build, and the conversation with it; the other side is in c-backend/runtime/debug/.
//
// A command is a word and up to three hexadecimal numbers on a line. The executable reads commands only while it is
// stopped, and writes lines of JSON: output, a report that it has stopped, or the answer to the oldest open question.

import { type ChildProcess, spawn } from "node:child_process";
import { constants } from "node:os";
import { createInterface } from "node:readline";
import type { Readable, Writable } from "node:stream";
import { StringDecoder } from "node:string_decoder";
import { TargetError } from "../target.ts";

type Kind =
  | ("constant" | "int" | "float" | "str" | "bytes" | "list" | "tuple" | "dict" | "set" | "range")
  | ("class" | "function" | "bound method" | "generator" | "module" | "exception" | "object");

/** One level of a value. An instance of a subclass of a built-in type has that type's kind. */
export interface Description {
  /** Names the value until the program next moves. Empty for a value that the debugger has computed. */
  readonly handle: string;
  readonly type: string;
  readonly kind: Kind;
  /** A number's digits, the start of a string, or a name. */
  readonly text?: string;
  readonly length?: number;
}

export type Pair = readonly [key: Description, value: Description];

export interface NativeFrame {
  readonly site: number;
  /** 1 for the outermost. */
  readonly depth: number;
  readonly module: Description;
  /** By slot; null where unbound. */
  readonly variables: readonly (Description | null)[];
}

export interface Stop {
  /** `line` is for an armed site or a call for attention, and `request` for `breakpoint()`. */
  readonly event: "ready" | "line" | "stepped" | "returned" | "raised" | "uncaught" | "request" | "input";
  /** The exception, the value returned, or for a line the number of the frame's previous site. */
  readonly subject: Description | null;
  /** Just the innermost. */
  readonly frames: readonly NativeFrame[];
}

export type Report = Stop | { readonly event: "exited"; readonly status: number; readonly signal: string | null };

type Message = Stop | { readonly answer: unknown } | { readonly stream: 1 | 2; readonly output: string };
type OutputListener = (stream: "stdout" | "stderr", text: string) => void;

export const ANY_DEPTH = 0xffff_ffff;
/** The most input that fits in one command. */
export const INPUT_PIECE = 4000;

const ENDED = "the executable has ended";
const KILLED_BY_SIGNAL = 128;

export class Executable {
  private readonly child: ChildProcess;
  private readonly commands: Writable;
  private readonly attention: Writable;
  private readonly decoders = { stdout: new StringDecoder(), stderr: new StringDecoder() };
  private readonly questions: { resolve(answer: unknown): void; reject(error: Error): void }[] = [];
  private onReport: (report: Report) => void = () => {};
  readonly ended: Promise<Report>;
  private hasEnded = false;

  constructor(
    file: string,
    name: string,
    args: readonly string[],
    private readonly onOutput: OutputListener,
  ) {
    // Detached, so that Ctrl-C at the terminal reaches the debugger alone.
    this.child = spawn(file, args, { argv0: name, detached: true, stdio: ["ignore", ...Array(5).fill("pipe")] });
    const [, stdout, stderr, commands, reports, attention] = this.child.stdio as unknown as (Readable & Writable)[];
    [this.commands, this.attention] = [commands, attention];
    for (const pipe of [commands, reports, attention]) pipe.on("error", () => this.kill());
    stdout.on("data", (bytes) => this.output("stdout", bytes));
    stderr.on("data", (bytes) => this.output("stderr", bytes));
    createInterface(reports)
      .on("line", (line) => this.receive(line))
      .on("error", () => this.kill());
    this.child.on("error", (error) => onOutput("stderr", `cannot run the debug build: ${error.message}\n`));
    this.ended = new Promise((resolve) => this.child.on("close", (code, signal) => resolve(this.end(code, signal))));
  }

  /** Settles when it next stops or ends. Call it before giving the command that lets it go. */
  nextReport(): Promise<Report> {
    if (this.hasEnded) return this.ended;
    return new Promise((resolve) => {
      this.onReport = resolve;
    });
  }

  go(): void {
    this.send("go");
  }

  /** Lets it go on from an `input` stop. No bytes mean the end of input. */
  giveInput(bytes: Buffer): void {
    this.send("input", bytes.toString("hex"));
  }

  arm(site: number, isArmed: boolean): void {
    this.send("arm", site, Number(isArmed));
  }

  catchExceptions(catches: boolean): void {
    this.send("catch", Number(catches));
  }

  /** Stop at a line no deeper than `lineDepth`, or when the frame at `returnDepth` returns. 0 turns either off. */
  step(lineDepth: number, returnDepth: number): void {
    this.send("step", lineDepth, returnDepth);
  }

  /** Makes it stop at its next line, if it is running. */
  callForAttention(): void {
    this.attention.write("!");
  }

  frames(start: number, count: number): Promise<NativeFrame[]> {
    return this.ask("frames", 0, start, count);
  }

  /** A sequence's keys are its indices, and a set's are its members. */
  async items({ handle, length = 0 }: Description, start: number, count: number): Promise<Pair[]> {
    return handle === "" || start >= length ? [] : this.ask("items", handle, start, count);
  }

  async attributes({ handle }: Description): Promise<Map<string, Description>> {
    const pairs = handle === "" ? [] : await this.ask<Pair[]>("attributes", handle);
    // A class's own attributes come before those of its bases, which they hide.
    const attributes = new Map<string, Description>();
    for (const [{ text = "" }, value] of pairs) if (!attributes.has(text)) attributes.set(text, value);
    return attributes;
  }

  kill(): void {
    this.child.kill("SIGKILL");
  }

  private send(...words: (string | number)[]): void {
    this.commands.write(`${words.map((word) => word.toString(16)).join(" ")}\n`);
  }

  private ask<Answer>(...words: (string | number)[]): Promise<Answer> {
    if (this.hasEnded) return Promise.reject(new TargetError(ENDED));
    this.send(...words);
    return new Promise((resolve, reject) => this.questions.push({ resolve, reject }));
  }

  private receive(line: string): void {
    let message: Message;
    try {
      message = JSON.parse(line);
    } catch {
      // It died in the middle of a line, or the program wrote to the pipe itself.
      this.kill();
      return;
    }
    if ("answer" in message) this.questions.shift()?.resolve(message.answer);
    else if ("event" in message) this.onReport(message);
    else this.output(message.stream === 1 ? "stdout" : "stderr", Buffer.from(message.output, "latin1"));
  }

  private output(stream: "stdout" | "stderr", bytes: Buffer): void {
    const text = this.decoders[stream].write(bytes);
    if (text !== "") this.onOutput(stream, text);
  }

  private end(code: number | null, signal: NodeJS.Signals | null): Report {
    const status = signal === null ? (code ?? 1) : KILLED_BY_SIGNAL + constants.signals[signal];
    const report = { event: "exited", status, signal } as const;
    this.hasEnded = true;
    for (const question of this.questions.splice(0)) question.reject(new TargetError(ENDED));
    this.onReport(report);
    return report;
  }
}
