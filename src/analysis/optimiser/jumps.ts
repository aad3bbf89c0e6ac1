// The passes that shorten jumps. A loop keeps its head and its one backward jump, and every line is still passed.

import type { Body } from "../../isa/code.ts";
import { successors } from "../../isa/flow.ts";
import { Editor } from "./editor.ts";

/** A forward jump to another goes straight to where that leads. */
export function threadJumps(body: Body): Body {
  const { instructions } = body;
  if (!instructions.some((each) => "target" in each && instructions[each.target].op === "Jump")) return body;
  const editor = new Editor(body);
  const destination = (pc: number): number => {
    const instruction = instructions[pc];
    return instruction.op === "Jump" && instruction.target > pc && !editor.isPinned(pc)
      ? destination(instruction.target)
      : pc;
  };
  instructions.forEach((instruction, pc) => {
    if (!("target" in instruction)) return;
    const target = destination(instruction.target);
    if (target !== instruction.target) editor.replace(pc, { ...instruction, target });
  });
  return editor.finish();
}

/** Removes jumps that nothing reaches or that lead to the next instruction, and turns round a branch over a jump. */
export function removeJumps(body: Body): Body {
  const { instructions } = body;
  if (!instructions.some(({ op }) => op === "Jump")) return body;
  const editor = new Editor(body);
  instructions.forEach((jump, pc) => {
    if (jump.op !== "Jump" || jump.target <= pc || editor.isPinned(pc)) return;
    const before = instructions[pc - 1];
    const isEnteredOnlyFromAbove = !editor.isJoin(pc);
    if (jump.target === pc + 1 || (isEnteredOnlyFromAbove && !successors(before, pc - 1).includes(pc))) {
      editor.remove(pc);
    } else if (isEnteredOnlyFromAbove && "target" in before && before.target === pc + 1) {
      const op = before.op === "JumpIfTrue" ? "JumpIfFalse" : "JumpIfTrue";
      editor.replace(pc - 1, { op, target: jump.target, span: before.span });
      editor.remove(pc);
    }
  });
  return editor.finish();
}
