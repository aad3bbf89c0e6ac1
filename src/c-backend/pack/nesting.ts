// Orders a function's steps for the stack machine. A result that one step makes for another stays on the stack, where
// it can, and so costs neither a store nor a load.

import { successors } from "../../isa/flow.ts";
import type { Routine } from "../emit/routine.ts";
import { isOperation, type Step, type Variable } from "../emit/steps.ts";
import { type Packed, packed } from "./instructions.ts";
import { type Action, actionOf, type Context, UNUSED } from "./operations.ts";

export interface Placed extends Packed {
  readonly handler: number | undefined;
}

/** Instructions that start and end with an empty stack. */
export interface Statement {
  /** That of its first step. */
  readonly pc: number;
  readonly instructions: readonly Placed[];
  /** The most values that it has on the stack. */
  readonly depth: number;
}

interface Node extends Action {
  readonly step: Step;
  /** The last step whose work it does. */
  readonly last: Step;
  /** Whether the stack must be empty before it. */
  readonly isFirst: boolean;
  /** For each input, the node that made it, if control cannot have come from elsewhere since. */
  readonly makers: readonly (Node | undefined)[];
  /** How many inputs of such nodes its outputs are. */
  uses: number;
}

function nodesOf(context: Context): Node[] {
  const { routine } = context;
  const nodes: Node[] = [];
  const latest = new Map<Variable, Node>();
  let isFirst = true;
  for (const step of routine.steps) {
    isFirst ||= routine.joins.has(step.pc) || isOperation(step, "Iterate");
    if (step.role === "idle" || step === nodes.at(-1)?.last) continue;
    if (isFirst) latest.clear();
    const { inputs, instructions, outputs } = actionOf(step, context);
    const makers = inputs.map((input) => (typeof input === "number" ? latest.get(input) : undefined));
    for (const maker of makers) if (maker !== undefined) maker.uses++;
    const last = (isOperation(step, "Iterate") && routine.following(step)) || step;
    const node = { inputs, instructions, outputs, step, last, isFirst, makers, uses: 0 };
    for (const output of outputs) latest.set(output, node);
    nodes.push(node);
    isFirst = false;
  }
  return nodes;
}

function outlives(variable: Variable, { step, outputs }: Node, routine: Routine): boolean {
  if (routine.isReadByHandler(variable)) return true;
  // What follows a yield is its successor too.
  const isLive = successors(step.instruction, step.pc).some((pc) => routine.isLive(variable, pc));
  return isLive && !outputs.includes(variable);
}

/** Works backwards through the nodes, so that each finds those that make its inputs just before it. */
class Nester {
  private readonly nodes: Node[];
  /** The earliest node that has been taken. */
  private taken: Node | undefined;
  /** In reverse. */
  private written: Placed[] = [];

  constructor(private readonly context: Context) {
    this.nodes = nodesOf(context);
  }

  statements(): Statement[] {
    const statements: Statement[] = [];
    for (let root = this.nodes.pop(); root !== undefined; root = this.nodes.pop()) {
      this.written = [];
      for (const output of root.outputs) {
        const isNeeded = output !== UNUSED && this.context.routine.isLive(output, root.last.pc + 1);
        this.write(isNeeded ? packed("STORE", output) : packed("DROP"), root);
      }
      const depth = this.take(root);
      statements.push({ pc: (this.taken ?? root).step.pc, instructions: this.written.reverse(), depth });
    }
    return statements.reverse();
  }

  private write({ operation, argument }: Packed, { step }: Node): void {
    this.written.push({ operation, argument, handler: step.handler });
  }

  /** The node just before those taken, if it makes the inputs that end at `end` and nothing else needs them. */
  private supplier(user: Node, end: number): Node | undefined {
    const node = this.nodes.at(-1);
    if (node === undefined || node !== user.makers[end - 1] || this.taken?.isFirst) return undefined;
    const start = end - node.outputs.length;
    const fits = (output: Variable, index: number) =>
      user.inputs[start + index] === output && !outlives(output, user, this.context.routine);
    return node.uses === node.outputs.length && node.outputs.every(fits) ? this.nodes.pop() : undefined;
  }

  /** Writes a node and its inputs, and gives the depth of stack that they need. */
  private take(node: Node): number {
    this.taken = node;
    for (const instruction of node.instructions.toReversed()) this.write(instruction, node);
    let depth = Math.max(node.inputs.length, node.outputs.length);
    for (let end = node.inputs.length; end > 0; ) {
      const supplier = this.supplier(node, end);
      end -= supplier?.outputs.length ?? 1;
      if (supplier === undefined) this.write(this.load(node.inputs[end]), node);
      else depth = Math.max(depth, end + this.take(supplier));
    }
    return depth;
  }

  private load(input: Action["inputs"][number]): Packed {
    if (typeof input === "number") return packed("LOAD", input);
    return "operation" in input ? input : this.context.pools.load(input);
  }
}

export const statementsOf = (context: Context): Statement[] => new Nester(context).statements();
