// Runs a command on some input, and records its output, how it ended, its time and its peak memory.

import { spawn } from "node:child_process";
import { constants } from "node:os";
import { join } from "node:path";
import type { Readable } from "node:stream";
import { COMMON_FLAGS, checkedToolchain, failure, run, settingsOf } from "../build/toolchain.ts";

export interface Invocation {
  readonly file: string;
  /** Starting with the name that it is to take for its own. */
  readonly argv: readonly string[];
}

export interface Conditions {
  /** The executable that `buildLauncher` made. */
  readonly launcher: string;
  readonly input: Uint8Array;
  readonly environment: NodeJS.ProcessEnv;
  readonly timeoutSeconds: number;
  readonly signal?: AbortSignal;
}

export interface Ending {
  /** Null if it did not exit by itself. */
  readonly status: number | null;
  /** Otherwise, why it ended: a signal's name, "timeout" or "too much output". */
  readonly stoppedBy: string | null;
  readonly seconds: number;
  readonly peakBytes: number;
}

export interface Run extends Ending {
  readonly stdout: Buffer;
  readonly stderr: Buffer;
}

export interface Running {
  readonly stdout: Readable;
  readonly stderr: Readable;
  readonly ending: Promise<Ending>;
  stop(reason: string): void;
}

export const TIMEOUT = "timeout";
const MOST_OUTPUT = 1 << 27;

export async function buildLauncher(runtime: string, folder: string, signal?: AbortSignal): Promise<string> {
  const { compiler } = await checkedToolchain({ ...settingsOf(process.env), ARCH: "" }, signal);
  const launcher = join(folder, "measure");
  const flags = COMMON_FLAGS.replace(" -fno-pie", "");
  const outcome = await run(`${compiler} ${flags}`, [join(runtime, "tools/measure.c"), "-o", launcher], { signal });
  if (outcome.status !== 0) throw failure(`the C compiler \`${compiler}\` failed`, outcome);
  return launcher;
}

function endingOf(report: string, reason: string | null): Ending {
  const [status, signal, seconds, kilobytes] = (report || `0 ${constants.signals.SIGTERM} 0 0`).split(" ").map(Number);
  const signalName = Object.entries(constants.signals).find(([, number]) => number === signal)?.[0];
  const stoppedBy = signal === 0 ? null : (reason ?? signalName ?? `signal ${signal}`);
  return { status: stoppedBy === null ? status : null, stoppedBy, seconds, peakBytes: kilobytes * 1024 };
}

/** Both output streams must be read to their ends, or destroyed. */
export function start({ file, argv }: Invocation, conditions: Conditions): Running {
  const { launcher, input, environment, timeoutSeconds, signal } = conditions;
  signal?.throwIfAborted();
  const child = spawn(launcher, [file, ...argv], { env: environment, stdio: ["pipe", "pipe", "pipe", "pipe"] });
  let report = "";
  let reason: string | null = null;
  const stop = (why: string) => {
    reason ??= why;
    child.kill();
  };
  const interrupt = () => stop("interruption");
  const timer = setTimeout(stop, Math.min(timeoutSeconds * 1000, 2 ** 31 - 1), TIMEOUT);
  signal?.addEventListener("abort", interrupt);
  // A program need not read its input.
  child.stdin.on("error", () => {}).end(input);
  child.stdio[3]?.on("data", (chunk) => {
    report += chunk;
  });
  const ending = new Promise<Ending>((resolve, reject) => {
    child.on("error", reject).on("close", () => resolve(endingOf(report, reason)));
  }).finally(() => {
    clearTimeout(timer);
    signal?.removeEventListener("abort", interrupt);
  });
  return { stdout: child.stdout, stderr: child.stderr, ending, stop };
}

export async function measure(invocation: Invocation, conditions: Conditions): Promise<Run> {
  const running = start(invocation, conditions);
  let size = 0;
  const [stdout, stderr] = [running.stdout, running.stderr].map((stream) => {
    const chunks: Buffer[] = [];
    stream.on("data", (chunk: Buffer) => {
      size += chunk.length;
      if (size > MOST_OUTPUT) running.stop("too much output");
      else chunks.push(chunk);
    });
    return chunks;
  });
  const ending = await running.ending;
  conditions.signal?.throwIfAborted();
  return { ...ending, stdout: Buffer.concat(stdout), stderr: Buffer.concat(stderr) };
}
