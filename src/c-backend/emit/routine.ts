// A code object made ready for emission: its steps with needless copies removed, and what is live at each.

import type { Code, Range } from "../../isa/code.ts";
import { loopsOf, successors } from "../../isa/flow.ts";
import { isOperation, isVariable, lower, type Source, type Step, slotVariable, type Variable } from "./steps.ts";

/** Keeps the time linear for a display or a call with very many items. */
const MOST_COPIES = 32;

const bit = (variable: Variable): bigint => 1n << BigInt(variable);

function bits(sources: readonly Source[]): bigint {
  let all = 0n;
  for (const source of sources) if (isVariable(source)) all |= bit(source);
  return all;
}

/** For a loop over `range(...)`, the step that loads `range`. */
export function rangeLoad(beginLoop: Step): Step | undefined {
  const [iterator] = beginLoop.origins;
  const call = isOperation(iterator, "GetIterator") ? iterator.origins[0] : undefined;
  const load = isOperation(call, "JumpWithFrame") ? call.origins[0] : undefined;
  return isOperation(load, "LoadAddress") && load.instruction.name === "range" ? load : undefined;
}

export class Routine {
  readonly code: Code;
  readonly steps: readonly Step[];
  readonly variableCount: number;
  readonly loops: readonly Range[];
  readonly loopHeads: ReadonlySet<number>;
  /** Where control arrives other than from the step before. */
  readonly joins = new Set<number>();
  readonly handlers: ReadonlySet<number>;
  private live: bigint[] = [];
  private readonly looping: Uint8Array;
  private readonly caught: bigint;
  /** Live everywhere, so that a debugger can show them. */
  private readonly watched: bigint;

  constructor(code: Code, isDebugged = false) {
    this.watched = isDebugged ? bits(code.body.variables.map((_, slot) => slotVariable(slot))) : 0n;
    this.code = code;
    ({ steps: this.steps, variableCount: this.variableCount } = lower(code.body));
    this.loops = loopsOf(code.body);
    this.loopHeads = new Set(this.loops.map(({ start }) => start));
    this.handlers = new Set(code.body.handlers.map(({ target }) => target));
    this.looping = new Uint8Array(this.steps.length);
    for (const { start, end } of this.loops) this.looping.fill(1, start, end);
    for (const step of this.steps)
      if (isOperation(step, "BeginLoop")) this.looping.fill(1, rangeLoad(step)?.pc ?? step.pc, step.pc + 1);
    for (const handler of this.handlers) this.joins.add(handler);
    for (const { instruction } of this.steps) if ("target" in instruction) this.joins.add(instruction.target);
    this.findLiveness();
    if (isDebugged) for (const pc of code.body.lineStarts) this.joins.add(pc);
    else this.retargetResults();
    this.propagateCopies();
    this.findLiveness();
    this.caught = [...this.handlers].reduce((all, handler) => all | this.live[handler], 0n);
  }

  isLive(variable: Variable, pc: number): boolean {
    return ((this.live[pc] ?? 0n) & bit(variable)) !== 0n;
  }

  liveAt(pc: number): Variable[] {
    const digits = [...this.live[pc].toString(2)].reverse();
    return digits.flatMap((digit, variable) => (digit === "1" ? [variable] : []));
  }

  isReadByHandler(variable: Variable): boolean {
    return (this.caught & bit(variable)) !== 0n;
  }

  /** Counting the start of a `for`, which decides how fast its turns can be. */
  isInLoop(pc: number): boolean {
    return this.looping[pc] === 1;
  }

  /** The next step that does anything, unless control can reach it from elsewhere. */
  following(step: Step): Step | undefined {
    for (let pc = step.pc + 1; pc < this.steps.length && !this.joins.has(pc); pc++) {
      if (this.steps[pc].role !== "idle") return this.steps[pc];
    }
    return undefined;
  }

  /** The following step, if it alone reads this one's result, as its input at this index. */
  soleUser(step: Step, index: number): Step | undefined {
    const [user, [result]] = [this.following(step), step.outputs];
    if (user?.inputs.indexOf(result) !== index || user.inputs.lastIndexOf(result) !== index) return undefined;
    const isReadLater = this.isLive(result, user.pc + 1) && !user.outputs.includes(result);
    return isReadLater || this.isReadByHandler(result) || user.handler !== step.handler ? undefined : user;
  }

  /** A move whose result nothing needs makes nothing live, and becomes idle. */
  private findLiveness(): void {
    const { steps } = this;
    const live = steps.map(() => 0n);
    const reads = steps.map((step) => (step.role === "idle" ? 0n : bits(step.inputs)));
    const writes = steps.map((step) => (step.role === "idle" ? 0n : bits(step.outputs)));
    for (let changed = true; changed; ) {
      changed = false;
      for (let pc = steps.length - 1; pc >= 0; pc--) {
        const { instruction, handler, role } = steps[pc];
        let after = this.watched;
        for (const next of successors(instruction, pc)) after |= live[next];
        let before = role === "move" && (after & writes[pc]) === 0n ? after : (after & ~writes[pc]) | reads[pc];
        if (handler !== undefined) before |= live[handler];
        before |= this.watched;
        changed ||= before !== live[pc] && this.loopHeads.has(pc);
        live[pc] = before;
      }
    }
    this.live = live;
    for (const step of steps) {
      if (step.role === "move" && !this.isLive(step.outputs[0], step.pc + 1)) step.role = "idle";
    }
  }

  /** Turns `value = f(x); y = value` into `y = f(x)`. */
  private retargetResults(): void {
    for (const move of this.steps) {
      const [from] = move.inputs;
      if (move.role !== "move" || !isVariable(from) || this.isLive(from, move.pc + 1)) continue;
      const [to] = move.outputs;
      for (let pc = move.pc - 1; pc >= 0 && !this.joins.has(pc + 1); pc--) {
        const step = this.steps[pc];
        if (step.role === "idle") continue;
        // An operation that fails has already overwritten its output, which a handler must not see.
        const isSeen = step.handler !== undefined && this.isLive(to, step.handler);
        if (step.outputs.includes(from) && !step.outputs.includes(to) && !isSeen && step.instruction.op !== "Iterate") {
          step.outputs = step.outputs.map((output) => (output === from ? to : output));
          move.role = "idle";
        }
        const touches = (variable: Variable) => step.inputs.includes(variable) || step.outputs.includes(variable);
        if (step.role !== "move" || touches(from) || touches(to)) break;
      }
    }
  }

  /** Has each step read the original of what was copied, while both still hold it. */
  private propagateCopies(): void {
    const originals = new Map<Variable, Source>();
    for (const step of this.steps) {
      if (this.joins.has(step.pc)) originals.clear();
      if (step.role === "idle") continue;
      step.inputs = step.inputs.map((input) => (isVariable(input) ? (originals.get(input) ?? input) : input));
      for (const [copy, original] of originals) {
        const isChanged = step.outputs.includes(copy) || (isVariable(original) && step.outputs.includes(original));
        if (isChanged || !this.isLive(copy, step.pc + 1)) originals.delete(copy);
      }
      const isCopy = step.role === "move" || step.instruction.op === "LoadName";
      if (isCopy && step.inputs[0] !== step.outputs[0] && originals.size < MOST_COPIES) {
        originals.set(step.outputs[0], step.inputs[0]);
      }
    }
  }
}
