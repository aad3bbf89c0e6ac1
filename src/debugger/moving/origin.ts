// Finds the instruction that last wrote a variable, attribute or item.

import type { Code } from "../../isa/code.ts";
import { read } from "../../vm/interpreter/steps.ts";
import type { Machine } from "../../vm/machine.ts";
import type { Value } from "../../vm/values/index.ts";
import { Kind } from "../../vm/values/kinds.ts";
import { isKind, isSame } from "../../vm/values/tests.ts";
import type { Evaluator } from "../evaluation/evaluator.ts";
import { cellIn, slotValue } from "../inspection/bindings.ts";
import { describeOrUnbound } from "../inspection/describe.ts";
import { fingerprintOf, isSameFingerprint } from "../inspection/fingerprint.ts";
import type { Session } from "../session.ts";
import { ChangeProbe } from "../stopping/changes.ts";
import { moduleOf, NO_FRAME, nameWrittenBy, type Path, parsePath, readPath } from "../stopping/paths.ts";
import { type Spots, spotsWhere } from "../stopping/traps.ts";
import { TargetError } from "../target.ts";
import { STEPPED } from "./approach.ts";
import { type Standpoint, standpoints } from "./goals.ts";
import { type Log, lookBack } from "./look-back.ts";
import { Search, type TimedFinding } from "./search.ts";

/** What has the place that is written: an object, module, cell or generator; or the level of an ordinary frame. */
type Holder = Value | undefined;

interface Write {
  readonly time: number;
  /** Undefined if it is not known. */
  readonly value: Value | undefined;
}

function position(machine: Machine, container: Value, key: Value): Value {
  const items = machine.unwrap(container);
  return isKind(items, Kind.List) && typeof key === "number" && key < 0 ? key + items.items.length : key;
}

/** Undefined at a call, which is what writes a parameter. */
function valueAboutToBeStored(machine: Machine): Value | undefined {
  const { frame } = machine;
  const instruction = frame.routine.code.body.instructions[frame.pc];
  if (instruction.op === "StoreName" || instruction.op === "StoreCell") return read(machine, frame, instruction.from);
  return instruction.op.startsWith("Store") ? machine.source : undefined;
}

class StoreLog implements Log<Write> {
  private readonly writes = new Map<Holder, Write>();
  private readonly spots: Spots;

  constructor(
    private readonly session: Session,
    private readonly path: Path,
    /** The caller of a local's frame, whose call is what writes a parameter. */
    private readonly caller: Standpoint | undefined,
    /** For an item: its key, counted from the start if the container is a list. */
    private readonly key: Value | undefined,
  ) {
    this.spots = spotsWhere(
      (code) => code.body.instructions.flatMap((_, pc) => (this.mayWrite(code, pc) ? [pc] : [])),
      (unit) => !unit.library || (caller !== undefined && unit.codes.includes(caller.code)),
    );
  }

  /** The last write noted to whatever the path now leads to. */
  get last(): Write | undefined {
    const { session } = this;
    const { root, steps } = this.path;
    if (steps.length > 0) return this.writes.get(readPath(session, { root, steps: steps.slice(0, -1) }) as Holder);
    return this.writes.get(
      root.kind === "global" ? moduleOf(session, root.unit) : this.holderOf(root.level, root.slot),
    );
  }

  prepare(): void {
    this.session.traps.set(this, this.spots);
  }

  check(): null {
    const { machine, stack, timeline } = this.session;
    if (!stack.isAtInstruction || !this.mayWrite(machine.frame.routine.code, machine.frame.pc)) return null;
    const { root } = this.path;
    const { frame } = machine;
    const { code, program } = frame.routine;
    const instruction = code.body.instructions[frame.pc];
    const note = (holder: Holder, value: Value | undefined) => this.writes.set(holder, { time: timeline.time, value });
    if (this.isCall(code, frame.pc)) {
      if (root.kind === "local" && machine.frames.length === root.level) note(root.level, undefined);
    } else if (instruction.op === "StoreAddress") note(program.module, machine.source);
    else if (instruction.op === "StoreName" || instruction.op === "StoreCell") {
      const isOther = root.kind !== "local" || (instruction.op === "StoreName" && instruction.slot !== root.slot);
      const holder = this.holderOf(machine.frames.length - 1, instruction.slot);
      if (!isOther) note(holder, read(machine, frame, instruction.from));
    } else if (instruction.op === "StoreAttr" || instruction.op === "StoreAttrIndex") {
      note(read(machine, frame, instruction.object), machine.source);
    } else if (instruction.op === "StoreItem") {
      const container = read(machine, frame, instruction.object);
      const key = position(machine, container, read(machine, frame, instruction.key));
      if (isSameFingerprint(fingerprintOf([key]), fingerprintOf([this.key]))) note(container, machine.source);
    }
    return null;
  }

  private isCall(code: Code, pc: number): boolean {
    return code === this.caller?.code && pc === this.caller.pc;
  }

  private mayWrite(code: Code, pc: number): boolean {
    const instruction = code.body.instructions[pc];
    const last = this.path.steps.at(-1);
    if (last !== undefined && "key" in last) return instruction.op === "StoreItem";
    return this.isCall(code, pc) || nameWrittenBy(code, instruction) === (last?.attribute ?? this.path.root.name);
  }

  private holderOf(level: number, slot: number): Holder {
    const { machine } = this.session;
    const { routine, generator } = machine.frames[level];
    return cellIn(routine.code.body.variables[slot], slotValue(machine, level, slot)) ?? generator ?? level;
  }
}

/** The time of the last store by the user's code, and whether what it stored is still there. */
async function lastStore(session: Session, path: Path): Promise<{ time: number; isIntact: boolean } | null> {
  const { machine } = session;
  const { root, steps } = path;
  const last = steps.at(-1);
  const container = readPath(session, { root, steps: steps.slice(0, -1) }) as Value;
  const key = last !== undefined && "key" in last ? position(machine, container, last.key) : undefined;
  const caller = root.kind === "local" && last === undefined ? standpoints(session)[root.level - 1] : undefined;
  const write = await lookBack(session, () => new StoreLog(session, path, caller, key));
  if (write === undefined) return null;
  const isIntact = write.value === undefined || isSame(write.value, readPath(session, path) as Value);
  return { time: write.time, isIntact };
}

/** For what the library writes: the time just before the value that the path leads to last changed. */
async function lastChange(session: Session, path: Path, before: number): Promise<number | null> {
  const beginnings = new Map<number, number>();
  const probe = new ChangeProbe(session, { path, read: () => readPath(session, path) }, ({ time }) => {
    beginnings.set(session.timeline.time, time);
    return STEPPED;
  });
  const found = await new Search(session, [probe]).backwards(Math.floor(before), true);
  return found === null ? null : (beginnings.get(found.time) as number);
}

export async function findOrigin(
  session: Session,
  evaluator: Evaluator,
  expression: string,
  level: number | null,
): Promise<TimedFinding> {
  const { machine, timeline } = session;
  const path = parsePath(session, evaluator, expression, level);
  const value = readPath(session, path);
  if (value === undefined || value === NO_FRAME) throw new TargetError(`${expression} has no value here.`);
  const becoming = (next: Value) => [`${expression} is about to become ${describeOrUnbound(machine, next)}`];
  const notes = becoming(value);
  const here = timeline.moment;
  const store = await lastStore(session, path);
  const change = store?.isIntact ? null : await lastChange(session, path, here.time);
  if (change !== null) return { reason: "step", notes, time: change };
  if (store === null) throw new TargetError(`Nothing that has run wrote ${expression}.`);
  // What was stored may since have been changed in place.
  await timeline.travel(store.time);
  const stored = valueAboutToBeStored(machine);
  return { reason: "step", notes: stored === undefined ? notes : becoming(stored), time: store.time };
}
