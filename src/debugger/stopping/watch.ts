// What a watch looks at. One that starts from a global follows its path at every moment. One that starts from a local
// stays with that call; or, if it leads through an object, a cell or a generator, with that, which outlives the call.

import { GeneratorState } from "../../vm/values/function.ts";
import type { Value } from "../../vm/values/index.ts";
import { Kind } from "../../vm/values/kinds.ts";
import { isKind } from "../../vm/values/tests.ts";
import type { Limits } from "../history/timeline.ts";
import { bindingsOf, cellIn, globalsOf, slotValue, variableValue } from "../inspection/bindings.ts";
import type { Session } from "../session.ts";
import type { Subject } from "./changes.ts";
import { follow, type LocalRoot, NO_FRAME, type Path, type Reading, type Root, readRoot, rootNamed } from "./paths.ts";

/** A global, or a variable of an outer frame, that holds an object too and so is likely to have held it for longer. */
function outermostAlias(session: Session, object: Value, root: LocalRoot): Root {
  for (const level of session.stack.levels().reverse()) {
    const module = globalsOf(session, level);
    const bindings = bindingsOf(session.machine, level);
    const global = module.names().find((name) => module.get(name) === object);
    const name = bindings.find(({ value, slot }) => value === object && slot !== null)?.name;
    if (global !== undefined && !bindings.some((each) => each.name === global)) {
      return rootNamed(session, global, level);
    }
    if (name !== undefined) return rootNamed(session, name, level);
  }
  return root;
}

export class Watch implements Subject {
  /** When the call that has the variable returned, if it has been seen to. */
  private endTime = Number.POSITIVE_INFINITY;
  private readonly startTime: number;
  /** Where the path starts in the time before the watch was set, when nothing has been marked yet. */
  private earlierRoot: Root;
  private anchor: "none" | "object" | "cell" | "generator" = "none";

  constructor(
    private readonly session: Session,
    readonly path: Path,
  ) {
    this.startTime = session.timeline.time;
    this.earlierRoot = path.root;
  }

  /** Marks whatever the watch stays with. */
  async attach(): Promise<void> {
    const { session } = this;
    const { machine, timeline } = session;
    const { root, steps } = this.path;
    if (root.kind === "global") return;
    const value = readRoot(session, root);
    const cell = () => cellIn(root.code.body.variables[root.slot], slotValue(machine, root.level, root.slot));
    const generator = () => machine.frames[root.level].generator;
    if (steps.length > 0 && typeof value === "object") {
      this.anchor = "object";
      this.earlierRoot = outermostAlias(session, value, root);
    } else if (cell() !== null) this.anchor = "cell";
    else if (generator() !== null) this.anchor = "generator";
    const find = { none: () => true, object: () => readRoot(session, root), cell, generator }[this.anchor];
    await timeline.record({ apply: () => void timeline.marks.set(this, find() as Value) });
  }

  read(): Reading {
    return follow(this.session.machine, this.readStart(), this.path.steps);
  }

  /** Going forwards, makes sure that the end of the variable's call is noticed. */
  awaitEnd(limits: Limits): void {
    const { root } = this.path;
    if (this.session.timeline.time < this.endTime) this.endTime = Number.POSITIVE_INFINITY;
    if (root.kind === "local" && this.mayEnd) limits.stopOnReturnTo(root.level);
  }

  /** Says so once, just after the call has returned. */
  noticeEnd(): boolean {
    const { root } = this.path;
    const { machine, timeline } = this.session;
    if (root.kind !== "local" || !this.mayEnd || machine.frames.length > root.level) return false;
    this.endTime = timeline.time;
    return true;
  }

  private get mayEnd(): boolean {
    return this.anchor === "none" && this.session.timeline.time >= this.startTime && !Number.isFinite(this.endTime);
  }

  private readStart(): Reading {
    const { session } = this;
    const { machine, timeline } = session;
    const { root } = this.path;
    const mark = timeline.marks.get(this);
    if (root.kind === "global" || mark === undefined) return readRoot(session, this.earlierRoot);
    if (this.anchor === "none") return timeline.time < this.endTime ? readRoot(session, root) : NO_FRAME;
    if (this.anchor === "cell" && isKind(mark, Kind.Cell)) return mark.value;
    if (this.anchor === "object" || !isKind(mark, Kind.Generator)) return mark;
    if (mark.state === GeneratorState.Finished) return NO_FRAME;
    const level = machine.frames.findLastIndex(({ generator }) => generator === mark);
    const held = level < 0 ? mark.slots[root.slot] : slotValue(machine, level, root.slot);
    return variableValue(root.code.body.variables[root.slot], held);
  }
}
