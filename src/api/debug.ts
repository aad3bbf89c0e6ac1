// `debug`: the lasting part of the debugger's Target interface, which is itself free to change.

import { createTarget } from "../cli/targets/target.ts";
import { type Halt, type Motion, type StackFrame, type Target, TargetError } from "../debugger/target.ts";
import type { Debugger, Direction, Frame, Program, ProgramOptions, State } from "./declarations.d.ts";
import { DebuggerError } from "./errors.ts";
import { contentsOf, surroundingsOf } from "./program.ts";

function frameOf({ location: { file, line, function: name }, slots }: StackFrame): Frame {
  const bound = slots.flatMap(({ name, role, value }) =>
    value === null || role === "temporary" || role === "argument" ? [] : [[name, value.text] as const],
  );
  return { file, line, function: name, locals: new Map(bound) };
}

async function stateOf(target: Target, halt: Halt): Promise<State> {
  const { clock } = await target.status();
  if (halt.state !== "stopped") return { kind: "exited", status: halt.state === "exited" ? halt.status : 1, clock };
  const { file, line, function: name } = halt.location;
  return { kind: "stopped", reason: halt.reason, file, line, function: name, clock };
}

/** Gathers what the program writes, and answers its reads with the input and then with its end. */
function connectStreams(target: Target, input: string): Record<"stdout" | "stderr", string> {
  const output = { stdout: "", stderr: "" };
  const unread = [input];
  target.listen((event) => {
    if (event.kind === "output" && event.stream !== "log") output[event.stream] += event.text;
    if (event.kind === "input") void target.provideInput(unread.pop() || null);
  });
  return output;
}

export async function debug(program: Program | string, options: ProgramOptions = {}): Promise<Debugger> {
  const compiled = contentsOf(program);
  const target = createTarget(surroundingsOf(compiled, options), compiled.unit.source);
  const output = connectStreams(target, options.input ?? "");
  let state = await stateOf(target, await target.launch(compiled.unit.file, { stopOnEntry: true, isProgram: true }));
  let isClosed = false;

  async function request<Result>(action: () => Promise<Result>): Promise<Result> {
    if (isClosed) throw new DebuggerError("The debugger has been closed.");
    return action().catch((error) => {
      throw error instanceof TargetError ? new DebuggerError(error.message) : error;
    });
  }

  async function move(motion: Motion): Promise<State> {
    state = await stateOf(target, await request(() => target.move(motion)));
    return state;
  }

  const motion = (kind: "continue" | "step" | "next" | "finish") => (direction?: Direction) =>
    move({ kind, backwards: direction?.backwards });

  const add = async (...args: Parameters<Target["addBreakpoint"]>) =>
    (await request(() => target.addBreakpoint(...args))).id;

  return {
    get state() {
      return state;
    },
    get stdout() {
      return output.stdout;
    },
    get stderr() {
      return output.stderr;
    },
    addBreakpoint: (place, { condition } = {}) =>
      "line" in place
        ? add({ kind: "line", file: place.file ?? compiled.unit.file, line: place.line }, { condition })
        : add({ kind: "function", name: place.function }, { condition }),
    addWatch: (expression) => add({ kind: "watch", expression }),
    removeBreakpoint: (id) => request(() => target.removeBreakpoint(id)),
    continue: motion("continue"),
    step: motion("step"),
    next: motion("next"),
    finish: motion("finish"),
    origin: (expression) => move({ kind: "origin", expression }),
    goto: (clock) => move({ kind: "goto", clock }),
    pause: () => request(() => target.pause()),
    stack: async () => (await request(() => target.stack())).frames.map(frameOf),
    inspect: async (expression, frame) => (await request(() => target.evaluate(expression, frame))).text,
    close() {
      isClosed = true;
      return target.close();
    },
  };
}
