// Runs two instrumented programs side by side, and finds the first place at which their traces differ.

import { PassThrough, type Readable } from "node:stream";
import { type Site, siteOf } from "./instrument.ts";
import { type Conditions, type Invocation, start, TIMEOUT } from "./measure.ts";

export interface Divergence {
  readonly kind: "value" | "control" | "output";
  readonly file: string;
  readonly line: number;
  /** How many times the line had started, this time included. */
  readonly visit: number;
  /** What is stored to, as in a Site, or `return`; empty unless a value differs. */
  readonly target: string;
  /** The value, the output, or what happens next. */
  readonly vm: string;
  readonly native: string;
}

/** The traces were alike to their ends, or for as long as there was time to follow them. */
export type Search = Divergence | "alike" | "unfinished";

/** lib/_tracing.py writes START, a label, SEPARATOR, a value and END. The program's own output lies between. */
const [START, SEPARATOR, END] = ["\0\x02", "\0\x1f", "\0\x03"];

/** Objects lie at different addresses in every process. */
export const withoutAddresses = (text: string): string => text.replace(/ at 0x[0-9a-f]+/g, " at 0x...");

/** The records of a trace, each with the output that came before it. */
class Trace {
  private readonly chunks: AsyncIterator<string>;
  private records: string[] = [];
  private index = 0;
  private rest = "";

  constructor(stream: Readable) {
    // Node discards what a child wrote if nothing is reading it by the time that the child exits.
    this.chunks = stream.pipe(new PassThrough({ encoding: "utf8" }))[Symbol.asyncIterator]();
  }

  /** The next record if it has arrived. Most have, and waiting for each would take longer than making it did. */
  take(): string | undefined {
    return this.records[this.index++];
  }

  /** At the end, gives whatever output is left. */
  async more(): Promise<string> {
    for (let chunk = await this.chunks.next(); !chunk.done; chunk = await this.chunks.next()) {
      const isUnfinished = !`${this.rest.slice(-1)}${chunk.value}`.includes(END);
      this.rest += chunk.value;
      if (isUnfinished) continue;
      this.records = this.rest.split(END);
      this.rest = this.records.pop() ?? "";
      this.index = 1;
      return this.records[0];
    }
    return this.rest;
  }
}

/** The label is empty once the program has ended. */
function parse(record: string): { output: string; label: string; value: string } {
  const [at, between] = [record.lastIndexOf(START), record.lastIndexOf(SEPARATOR)];
  if (at < 0 || between < at) return { output: record, label: "", value: "" };
  const [label, value] = [record.slice(at + START.length, between), record.slice(between + SEPARATOR.length)];
  return { output: record.slice(0, at), label, value };
}

function nextEvent(label: string, from: Site): string {
  if (label === "") return "ends";
  const { file, line, kind, target } = siteOf(label);
  const place = file === from.file ? `line ${line}` : `${file}:${line}`;
  if (kind === "line") return `goes to ${place}`;
  return `${{ store: `stores ${target}`, return: "returns", resume: "completes a call" }[kind]} in ${place}`;
}

type Event = ReturnType<typeof parse>;

function difference(vm: Event, native: Event, last: string): Omit<Divergence, "visit"> | null {
  const known = (vm.label === native.label && vm.label) || last || vm.label || native.label;
  const isSameOutput = vm.output === native.output || withoutAddresses(vm.output) === withoutAddresses(native.output);
  if (known === "" || (isSameOutput && vm.label === native.label && vm.value === native.value)) return null;
  const site = siteOf(known);
  if (vm.label !== native.label) {
    const [ours, theirs] = [vm, native].map(({ label }) => nextEvent(label, site));
    return { kind: "control", file: site.file, line: site.line, target: "", vm: ours, native: theirs };
  }
  // Output is followed by the end of the call that wrote it, unless no call did, as when a value is displayed.
  const { file, line, kind, target } = isSameOutput || site.kind !== "line" ? site : siteOf(last || known);
  if (!isSameOutput) return { kind: "output", file, line, target: "", vm: vm.output, native: native.output };
  return { kind: "value", file, line, target: kind === "store" ? target : kind, vm: vm.value, native: native.value };
}

async function follow(vmTrace: Trace, nativeTrace: Trace): Promise<Divergence | "alike"> {
  const counts = new Map<string, number>();
  for (let last = ""; ; ) {
    const vm = parse(vmTrace.take() ?? (await vmTrace.more()));
    const native = parse(nativeTrace.take() ?? (await nativeTrace.more()));
    const found = difference(vm, native, last);
    if (found !== null) {
      const isItsStart = ({ file, line, kind }: Site) => kind === "line" && line === found.line && file === found.file;
      return { ...found, visit: [...counts].find(([label]) => isItsStart(siteOf(label)))?.[1] ?? 1 };
    }
    if (vm.label === "") return "alike";
    last = vm.label;
    counts.set(last, (counts.get(last) ?? 0) + 1);
  }
}

/** Neither side runs further ahead than its pipe allows, so a long trace takes no memory. */
export async function findDivergence(vm: Invocation, native: Invocation, conditions: Conditions): Promise<Search> {
  const sides = [vm, native].map((invocation) => start(invocation, conditions));
  for (const { stderr } of sides) stderr.resume();
  const result = await follow(new Trace(sides[0].stdout), new Trace(sides[1].stdout)).finally(() => {
    for (const side of sides) {
      side.stop("the end of the search");
      side.stdout.destroy();
    }
  });
  const endings = await Promise.all(sides.map(({ ending }) => ending));
  conditions.signal?.throwIfAborted();
  return endings.some(({ stoppedBy }) => stoppedBy === TIMEOUT) ? "unfinished" : result;
}
