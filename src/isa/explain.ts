// An instruction's declaration put into words, for the help and the reference page.

import { type Declaration, type InstructionName, instructionSet, type Reach } from "./instructions.ts";

const REACHES: Record<Reach, string> = {
  none: "neither raise nor call",
  raises: "raise",
  calls: "raise, and call Python code",
};

export function explainInstruction(name: InstructionName) {
  const { operands, meaning, reads, writes, reach }: Declaration = instructionSet[name];
  return { form: [name, ...Object.keys(operands)].join(" "), meaning, reads, writes, reach: REACHES[reach] };
}
