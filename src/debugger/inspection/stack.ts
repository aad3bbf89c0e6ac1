// The running frames as the user sees them. A frame's level is its place in `Machine.frames`, counted from the
// outermost; its index, which requests use, counts only the frames shown, from the innermost.

import { SECOND_ENTRY } from "../../isa/code.ts";
import type { Machine } from "../../vm/machine.ts";
import { DYNAMIC_START } from "../../vm/primitives/system/loading.ts";
import type { Routine } from "../../vm/routine.ts";
import { type Location, type Settings, TargetError } from "../target.ts";

/** Code made by `exec` counts as the library's, which is where most of it comes from. */
export const isUserCode = (routine: Routine): boolean => routine.address < DYNAMIC_START;

export function locationOf({ code, program, address }: Routine, pc: number): Location {
  const { line, column } = code.body.instructions[pc].span;
  const text = program.sourceLines[line - 1] ?? "";
  return { file: program.unit.file, line, column, function: code.qualifiedName, text, address: address + pc };
}

export class Stack {
  constructor(
    private readonly machine: Machine,
    private readonly settings: Settings,
    /** The library's image leaves its source out. */
    readonly librarySource: (file: string) => string | undefined,
  ) {}

  isShown(routine: Routine): boolean {
    return this.settings.showsLibrary || isUserCode(routine);
  }

  /** Whether the machine stands before an instruction, rather than in the middle of one that has raised. */
  get isAtInstruction(): boolean {
    return this.machine.frames.length > 0 && !this.machine.isUnwinding;
  }

  get isAtShownInstruction(): boolean {
    return this.isAtInstruction && this.isShown(this.machine.frame.routine);
  }

  get isAtLineStart(): boolean {
    const { frame } = this.machine;
    return this.isAtShownInstruction && frame.routine.code.body.lineStarts.includes(frame.pc);
  }

  /** How many frames there are up to the innermost shown one among the first `depth`; 0 if none is shown. */
  shownDepth(depth = this.machine.frames.length): number {
    const { frames } = this.machine;
    let count = Math.min(depth, frames.length);
    while (count > 0 && !this.isShown(frames[count - 1].routine)) count--;
    return count;
  }

  /** The levels of the frames shown, innermost first. */
  levels(): number[] {
    return this.machine.frames.flatMap(({ routine }, level) => (this.isShown(routine) ? [level] : [])).reverse();
  }

  /** Null stands for the globals of `__main__`, which is all there is when nothing is running. */
  levelOf(index = 0): number | null {
    if (index === 0) return this.machine.frames.length === 0 ? null : this.shownDepth() - 1;
    const level = this.levels()[index];
    if (level === undefined) throw new TargetError(`There is no frame ${index}.`);
    return level;
  }

  runningLevelOf(index = 0): number {
    const level = this.levelOf(index);
    if (level === null) throw new TargetError("Nothing is running.");
    return level;
  }

  locationAt(level: number): Location {
    const { routine, pc } = this.machine.frames[level];
    const location = locationOf(routine, pc);
    if (!routine.isLibrary) return location;
    return { ...location, text: this.librarySource(location.file)?.split("\n")[location.line - 1] ?? "" };
  }

  /** Where the innermost frame shown is. */
  get location(): Location {
    return this.locationAt(this.runningLevelOf());
  }
}

/** Where a frame's part of the frame stack ends. */
export function frameEnd(machine: Machine, level: number): number {
  return machine.frames[level + 1]?.base ?? machine.top;
}

/** Whether a frame's arguments are in the slots of their parameters yet. */
export function hasPlacedArguments(machine: Machine, level: number): boolean {
  return machine.frames[level].pc >= SECOND_ENTRY - 1;
}
