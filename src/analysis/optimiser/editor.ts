// Changes a body's instructions while keeping its jumps, handlers, scopes and line starts in step.

import { type Body, type Constant, constantInput, type Input, type Range } from "../../isa/code.ts";
import type { Instruction } from "../../isa/instructions.ts";

/** Positions, jump targets included, are those of the original body until `finish`. */
export class Editor {
  /** Null where one has been removed. */
  private readonly instructions: (Instruction | null)[];
  private readonly constants: Constant[];
  private readonly lineStarts: Set<number>;
  private readonly targets = new Set<number>();
  /** Loops' heads and the edges of ranges, which would run into each other if what lies there were removed. */
  private readonly landmarks = new Set<number>();
  private slotCount: number;
  private isChanged = false;

  constructor(readonly body: Body) {
    this.instructions = [...body.instructions];
    this.constants = [...body.constants];
    this.lineStarts = new Set(body.lineStarts);
    this.slotCount = body.slotCount;
    body.instructions.forEach((instruction, pc) => {
      if ("target" in instruction) (instruction.target <= pc ? this.landmarks : this.targets).add(instruction.target);
    });
    for (const { target } of body.handlers) this.landmarks.add(target);
    for (const { start, end } of [...body.handlers, ...body.comprehensions]) this.landmarks.add(start).add(end);
  }

  /** Whether it can be reached other than from the instruction before, or lies at the edge of a range. */
  isJoin(pc: number): boolean {
    return this.targets.has(pc) || this.landmarks.has(pc);
  }

  /** Whether passing it by would change a loop, a range, or where the debugger stops. */
  isPinned(pc: number): boolean {
    return this.landmarks.has(pc) || this.lineStarts.has(pc);
  }

  addConstant(constant: Constant): Input {
    return constantInput(this.constants.push(constant) - 1);
  }

  addTemporary(): number {
    return this.slotCount++;
  }

  replace(pc: number, instruction: Instruction): void {
    this.instructions[pc] = instruction;
    this.isChanged = true;
  }

  /** A line's start passes to the next instruction, so remove in ascending order. */
  canRemove(pc: number): boolean {
    if (this.landmarks.has(pc)) return false;
    if (!this.lineStarts.has(pc)) return true;
    const [{ span }, next] = [this.body.instructions[pc], this.instructions.at(pc + 1)];
    return next?.span.line === span.line && !this.isJoin(pc + 1) && !this.lineStarts.has(pc + 1);
  }

  /** Does nothing unless `canRemove`. */
  remove(pc: number): void {
    if (!this.canRemove(pc)) return;
    if (this.lineStarts.delete(pc)) this.lineStarts.add(pc + 1);
    this.instructions[pc] = null;
    this.isChanged = true;
  }

  /** The original itself if nothing was changed. */
  finish(): Body {
    const { body, constants, slotCount } = this;
    if (!this.isChanged) return body;
    const kept = this.instructions.filter((instruction) => instruction !== null);
    if (kept.length === body.instructions.length) return { ...body, instructions: kept, constants, slotCount };
    const places = [0];
    for (const instruction of this.instructions) places.push(places[places.length - 1] + Number(instruction !== null));
    const moved = <Kind extends Range>(range: Kind): Kind => ({
      ...range,
      start: places[range.start],
      end: places[range.end],
    });
    return {
      instructions: kept.map((each) => ("target" in each ? { ...each, target: places[each.target] } : each)),
      constants,
      variables: body.variables.map((each) => (each.scope ? { ...each, scope: moved(each.scope) } : each)),
      slotCount,
      handlers: body.handlers.map((handler) => ({ ...moved(handler), target: places[handler.target] })),
      lineStarts: [...this.lineStarts].sort((left, right) => left - right).map((pc) => places[pc]),
      comprehensions: body.comprehensions.map(moved),
    };
  }
}
