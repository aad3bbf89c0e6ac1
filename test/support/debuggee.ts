// A local target inside the test's own process, with what it writes gathered up.

import { basename, dirname, join } from "node:path";
import { onTestFinished } from "vitest";
import { createSystem } from "../../src/cli/system.ts";
import { createLocalTarget } from "../../src/debugger/local-target.ts";
import type { Halt, Motion, Target, TargetEvent } from "../../src/debugger/target.ts";
import { scratchFolder } from "./command.ts";
import { library } from "./library.ts";

/** Python written as an indented template literal, whose first line is empty. */
export function python(text: TemplateStringsArray): string {
  const lines = text.raw[0].split("\n").slice(1);
  const indent = lines[0].search(/\S/);
  return lines
    .map((line) => line.slice(indent))
    .join("\n")
    .replace(/\s*$/, "\n");
}

export class Debuggee {
  readonly target: Target;
  readonly events: TargetEvent[] = [];
  private readonly written = { stdout: "", stderr: "", log: "" };

  constructor(
    readonly file = "",
    classic = false,
  ) {
    const scriptFolder = file === "" ? "" : dirname(file);
    const makeSystem = () => createSystem({ argv: [file], scriptFolder, classic, library });
    this.target = createLocalTarget({ classic, makeSystem });
    this.target.listen((event) => {
      this.events.push(event);
      if (event.kind === "output") this.written[event.stream] += event.text;
    });
    onTestFinished(() => this.target.close());
  }

  /** A program in p.py, stopped before its first line. */
  static async launch(source: string, others: Record<string, string> = {}): Promise<Debuggee> {
    const debuggee = new Debuggee(join(scratchFolder({ "p.py": source, ...others }), "p.py"));
    await debuggee.target.launch(debuggee.file, { stopOnEntry: true, isProgram: true });
    return debuggee;
  }

  /** What has been written to a stream since it was last taken. */
  take(stream: keyof Debuggee["written"] = "stdout"): string {
    const text = this.written[stream];
    this.written[stream] = "";
    return text;
  }

  async clock(): Promise<number> {
    return (await this.target.status()).clock;
  }

  async value(expression: string, frame?: number): Promise<string> {
    return (await this.target.evaluate(expression, frame)).text;
  }

  /** Makes a motion, written as its kind with `r` in front for backwards, and says where it ends. */
  async go(motion: string | Motion): Promise<number | string> {
    if (typeof motion !== "string") return placeOf(await this.target.move(motion));
    return this.go({ kind: motion.replace(/^r/, ""), backwards: motion.startsWith("r") } as Motion);
  }

  async runTo(line: number, condition?: string): Promise<void> {
    await this.target.addBreakpoint({ kind: "line", line }, { isTemporary: true, condition });
    await this.target.move({ kind: "continue", isInclusive: true });
  }

  /** Settles when the next event of a kind has been sent. */
  next(kind: TargetEvent["kind"]): Promise<void> {
    return new Promise((resolve) => this.target.listen((event) => event.kind === kind && resolve()));
  }
}

/** A line of p.py, `file:line` for another file, or the state if nothing is stopped. */
export function placeOf(halt: Halt | null): number | string {
  if (halt?.state !== "stopped") return halt?.state ?? "unmoved";
  const { file, line } = halt.location;
  return basename(file) === "p.py" ? line : `${basename(file)}:${line}`;
}
