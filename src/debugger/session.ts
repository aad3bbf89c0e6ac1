// One machine under the debugger, with the parts that everything else works through.

import type { LibraryImage } from "../isa/image.ts";
import type { Host } from "../vm/host/host.ts";
import type { Machine } from "../vm/machine.ts";
import type { Program } from "../vm/routine.ts";
import { System } from "../vm/system.ts";
import { callToEnd, startMachine } from "../vm/tasks.ts";
import type { Closure } from "../vm/values/function.ts";
import { None } from "../vm/values/kinds.ts";
import type { Module } from "../vm/values/module.ts";
import { Tuple } from "../vm/values/sequences.ts";
import { Pacer } from "./history/pacer.ts";
import { Timeline } from "./history/timeline.ts";
import { Stack } from "./inspection/stack.ts";
import { answerQuestion, isOffered } from "./queries.ts";
import { Traps } from "./stopping/traps.ts";
import { Streams } from "./streams.ts";
import type { Settings, TargetEvent } from "./target.ts";

export interface SessionOptions {
  readonly classic: boolean;
  /** Whether programs and snippets are optimised. By default they are. */
  readonly optimises?: boolean;
  /** Called for each new machine. The debugger answers for the standard streams and for sleep itself. */
  readonly makeSystem: () => { readonly library: LibraryImage; readonly host: Host };
  /** The text of one of the library's files, if it is at hand. */
  readonly librarySource?: (file: string) => string | undefined;
  /** Source that `launch` runs under the name that it is given, instead of reading a file. */
  readonly programSource?: string;
  /** As `Machine.translationThreshold`. */
  readonly translationThreshold?: number;
}

/** The functions of lib/_prompt.py. */
type HelperName =
  | "begin_session"
  | "offered_name"
  | "finish_snippet"
  | "forget_unfinished_imports"
  | "summarise"
  | "to_text"
  | "to_repr"
  | "to_bool";

export class Session {
  readonly machine: Machine;
  readonly main: Module;
  readonly classic: boolean;
  readonly streams: Streams;
  readonly pacer: Pacer;
  readonly traps: Traps;
  readonly timeline: Timeline;
  readonly stack: Stack;
  /** Told of each program that is linked, replays included. */
  onLink: ((program: Program) => void) | null = null;
  private readonly helpers: Module;

  constructor(
    options: SessionOptions,
    readonly settings: Settings,
    readonly emit: (event: TargetEvent) => void,
  ) {
    const { library, host } = options.makeSystem();
    this.classic = options.classic;
    this.streams = new Streams(host, emit);
    const machine = startMachine(new System(library, this.streams.host));
    machine.translationThreshold = options.translationThreshold ?? machine.translationThreshold;
    this.machine = machine;
    this.main = callToEnd(machine, machine.hook("prepare_main"), [None]) as Module;
    const request = ["_prompt", 0, machine.core, new Tuple([])];
    this.helpers = callToEnd(machine, machine.hook("import_module"), request) as Module;
    callToEnd(machine, this.helper("begin_session"), [this.main]);
    machine.system.host.analyse = (...question) => answerQuestion(machine, ...question);
    machine.system.offerName = (unit, name) => (isOffered(unit, name) ? this.helper("offered_name") : null);
    this.pacer = new Pacer(machine, this.streams, emit);
    this.traps = new Traps(machine);
    this.stack = new Stack(machine, settings, options.librarySource ?? (() => undefined));
    this.timeline = new Timeline(machine, this.pacer, this.traps, () => settings.historyLimit);
    machine.image.onAppend = (program) => {
      this.traps.update();
      this.onLink?.(program);
    };
  }

  /** The user's snippets, programs and modules, oldest first. */
  get userPrograms(): Program[] {
    return this.machine.image.programs.filter(({ unit }) => !unit.library);
  }

  helper(name: HelperName): Closure {
    return this.helpers.get(name) as Closure;
  }

  /** Writes a line of the debugger's own, after whatever the program has written. */
  log(line: string): void {
    this.write("log", `${line}\n`);
  }

  write(stream: "stderr" | "log", text: string): void {
    this.machine.system.flush();
    this.emit({ kind: "output", stream, text });
  }
}
