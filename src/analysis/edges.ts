// The ways out of a basic block, named as every picture of control flow names them.

import type { Body } from "../isa/code.ts";
import type { Block } from "../isa/flow.ts";

export interface Edge {
  /** The start of the block that it leads to. */
  readonly to: number;
  readonly label: "" | "true" | "false" | "loop" | "exception";
}

const BRANCH_LABELS: Partial<Record<string, readonly Edge["label"][]>> = {
  JumpIfTrue: ["false", "true"],
  JumpIfFalse: ["true", "false"],
};

export function edgesOf({ instructions }: Body, { start, end, successors, handler }: Block): Edge[] {
  const labels = BRANCH_LABELS[instructions[end - 1].op];
  const edges = successors.map((to, index): Edge => ({ to, label: labels?.[index] ?? (to <= start ? "loop" : "") }));
  return handler === undefined ? edges : [...edges, { to: handler, label: "exception" }];
}
