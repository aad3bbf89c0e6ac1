// Running Python that leaves no trace: the machine is copied first and put back afterwards, and the host is sealed.

import { Checkpoint } from "../../vm/checkpoint/index.ts";
import { run, startTask } from "../../vm/tasks.ts";
import type { Closure } from "../../vm/values/function.ts";
import type { Value } from "../../vm/values/index.ts";
import type { Instance } from "../../vm/values/instance.ts";
import { Kind } from "../../vm/values/kinds.ts";
import { isKind } from "../../vm/values/tests.ts";
import { isText, toHostString } from "../../vm/values/text.ts";
import { type Ending, HEADROOM, hasEnded } from "../history/aside.ts";
import { isPlain } from "../inspection/contents.ts";
import { describe } from "../inspection/describe.ts";
import type { Session } from "../session.ts";
import { OutsideEffect, type Written } from "../streams.ts";
import { TargetError } from "../target.ts";

const SLICE = 200_000;
/** In milliseconds. Nothing else happens meanwhile, not even a pause. */
const LONGEST_EVALUATION = 3000;
const LONGEST_SUMMARY = 1000;

export class Sandbox {
  /** What the code has written. */
  readonly output: Written[] = [];
  private readonly checkpoint: Checkpoint;
  private readonly deadline: number;

  constructor(private readonly session: Session) {
    session.machine.system.flush();
    this.checkpoint = new Checkpoint(session.machine);
    this.deadline = performance.now() + LONGEST_EVALUATION;
  }

  /** Runs the machine with the host sealed. Throws OutsideEffect if the code needs more of the host. */
  sealed<Result>(action: () => Result): Result {
    const { streams, machine } = this.session;
    return streams.sealed(this.output, () => machine.system.unrecorded(action));
  }

  /** Throws a TargetError if the call raises, or does not end soon. */
  call(closure: Closure, args: readonly Value[] = []): Value {
    const ending = this.attempt(closure, args);
    if (ending.reason === "raised") throw new TargetError(this.summarise(ending.exception));
    return ending.value;
  }

  /** The last line of an exception's traceback. */
  summarise(exception: Instance): string {
    const ending = this.attempt(this.session.helper("summarise"), [exception]);
    if (ending.reason === "raised" || !isText(ending.value)) return describe(this.session.machine, exception);
    return toHostString(ending.value).slice(0, LONGEST_SUMMARY);
  }

  close(): void {
    const { machine, traps } = this.session;
    machine.spilled.length = 0;
    this.checkpoint.restore();
    traps.update();
  }

  private attempt(closure: Closure, args: readonly Value[]): Ending {
    const { machine } = this.session;
    machine.recursionLimit += HEADROOM;
    startTask(machine, closure, args);
    try {
      return this.sealed(() => {
        while (performance.now() < this.deadline) {
          const stop = run(machine, SLICE);
          if (hasEnded(stop)) return stop;
        }
        throw new TargetError("The expression takes too long to evaluate.");
      });
    } catch (error) {
      if (!(error instanceof OutsideEffect)) throw error;
      throw new TargetError("The expression would use files or input, which only typed Python may do.");
    }
  }
}

export function inSandbox<Result>(session: Session, action: (sandbox: Sandbox) => Result): Result {
  const sandbox = new Sandbox(session);
  try {
    return action(sandbox);
  } finally {
    sandbox.close();
  }
}

/** The last line of an exception's traceback, unless making it might run the user's code. */
export function summaryOf(session: Session, exception: Instance): string {
  const { machine } = session;
  const { cls } = exception.layout;
  const owner = cls.find("__str__")?.owner;
  const args = exception.s0;
  if (!owner?.isCore || !isKind(args, Kind.Tuple) || !isPlain(args)) return describe(machine, exception);
  const [message = "", ...others] = args.items;
  // The usual case needs no checkpoint, for which there may be no room after a MemoryError.
  if (owner === machine.classes.BaseException && typeof message === "string" && others.length === 0) {
    return message === "" ? cls.name : `${cls.name}: ${message.slice(0, LONGEST_SUMMARY)}`;
  }
  return inSandbox(session, (sandbox) => sandbox.summarise(exception));
}
