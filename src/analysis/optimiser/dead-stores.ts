// The pass that removes what fills a temporary or a register that nothing reads. Named variables are left alone.

import { type Body, VALUE } from "../../isa/code.ts";
import { holdsRegister, holdsSlot, type Locations, liveness } from "../../isa/flow.ts";
import type { Instruction } from "../../isa/instructions.ts";
import { Editor } from "./editor.ts";

function isDead(body: Body, instruction: Instruction, liveAfter: Locations): boolean {
  switch (instruction.op) {
    case "StoreTemp":
      return instruction.slot >= body.variables.length && !holdsSlot(liveAfter, instruction.slot);
    case "LoadConst":
    case "LoadTemp":
    case "LoadStatus":
      return !holdsRegister(liveAfter, "value");
    default:
      return false;
  }
}

/** Whether a test's outcome is made into a bool only to be tested again. */
function isRetested(load: Instruction, test: Instruction | undefined, liveAfter: Locations): boolean {
  if (load.op !== "LoadStatus" || load.negate) return false;
  return test?.op === "Test" && test.operand === VALUE && !holdsRegister(liveAfter, "value");
}

export function removeDeadStores(body: Body): Body {
  const editor = new Editor(body);
  const live = liveness(body);
  body.instructions.forEach((instruction, pc) => {
    if (isDead(body, instruction, live[pc + 1])) editor.remove(pc);
    else if (isRetested(instruction, body.instructions.at(pc + 1), live[pc + 2])) {
      if (editor.isPinned(pc) || editor.isPinned(pc + 1) || editor.isJoin(pc + 1)) return;
      editor.remove(pc);
      editor.remove(pc + 1);
    }
  });
  return editor.finish();
}
