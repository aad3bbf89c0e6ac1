// The host that is this very process: its arguments, clocks, streams and files. It blocks instead of answering NOT_YET.

import { block, INPUT_CHUNK, isTerminal, readSome, writeAll } from "./descriptors.ts";
import { Entropy } from "./entropy.ts";
import { FileSystem } from "./files.ts";
import {
  type Answer,
  type Binary,
  type ClockName,
  type Failure,
  type Host,
  type Loader,
  type NotYet,
  type OutputStream,
  type ProcessFacts,
  toBinary,
} from "./host.ts";

export class NodeHost extends FileSystem implements Host {
  readonly findModule: Loader["findModule"];
  readonly compile: Loader["compile"];
  private readonly randomness: Entropy;

  constructor(
    private readonly argv: readonly string[],
    private readonly searchPath: readonly string[],
    loader: Loader,
  ) {
    super();
    this.findModule = loader.findModule;
    this.compile = loader.compile;
    const seed = process.env.RSVP_SEED;
    this.randomness = new Entropy(seed === undefined ? undefined : toBinary(seed));
  }

  process(): ProcessFacts {
    return {
      argv: this.argv.map(toBinary),
      environment: Object.entries(process.env).map(([name, value]) => toBinary(`${name}=${value}`)),
      searchPath: this.searchPath,
      id: process.pid,
      platform: process.platform,
    };
  }

  entropy(count: number): Binary {
    return this.randomness.take(count);
  }

  clock(name: ClockName): number {
    if (name === "wall") return (performance.timeOrigin + performance.now()) / 1000;
    if (name === "monotonic") return Number(process.hrtime.bigint()) / 1e9;
    const { user, system } = process.cpuUsage();
    return (user + system) / 1e6;
  }

  zone(time: number): { offset: number; name: string } {
    const date = new Date(time * 1000);
    if (Number.isNaN(date.getTime())) return { offset: 0, name: "UTC" };
    const parts = new Intl.DateTimeFormat("en-US", { timeZoneName: "short" }).formatToParts(date);
    const name = parts.find(({ type }) => type === "timeZoneName")?.value ?? "UTC";
    return { offset: Math.round(-60 * date.getTimezoneOffset()) | 0, name };
  }

  sleep(seconds: number): null | NotYet {
    block(seconds * 1000);
    return null;
  }

  analyse(): Answer {
    return "The analysis can be asked only at the prompt.";
  }

  readInput(): Binary | Failure | NotYet {
    return readSome(0, INPUT_CHUNK);
  }

  writeOutput(stream: OutputStream, data: Binary): Failure {
    return writeAll(stream, data);
  }

  isTerminal(stream: number): boolean {
    return stream <= 2 && isTerminal(stream);
  }
}
