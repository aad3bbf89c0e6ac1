// Cuts a very long function into pieces, since a C compiler's time grows much faster than a function's length.

import type { Range } from "../../isa/code.ts";
import type { Routine } from "./routine.ts";

const LONGEST_WHOLE = 3000;
const PIECE_LENGTH = 600;

/** Stretches of steps that control leaves only for the start of the next. Usually there is one. */
export function piecesOf(routine: Routine): Range[] {
  const { steps, code } = routine;
  const isResumable = code.kind !== "function" && code.kind !== "module" && code.kind !== "class";
  if (steps.length <= LONGEST_WHOLE || isResumable) return [{ start: 0, end: steps.length }];
  const pieces: Range[] = [];
  let [start, reach] = [0, 0];
  for (const { pc, instruction, handler } of steps) {
    if (pc - start >= PIECE_LENGTH && pc >= reach && !routine.isInLoop(pc)) {
      pieces.push({ start, end: pc });
      start = pc;
    }
    reach = Math.max(reach, "target" in instruction ? instruction.target : 0, (handler ?? -1) + 1);
  }
  return [...pieces, { start, end: steps.length }];
}
