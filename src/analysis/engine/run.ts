// The state of one segment as it is run: what each register and slot may hold, and what the last test would prove.

import { type Constant, constantIndex, type Input, isConstantInput } from "../../isa/code.ts";
import { type Graph, placeOf, textOf } from "./graph.ts";
import { Container, NONE, plain, unionAll, type Values } from "./values.ts";
import type { Context, World } from "./world.ts";

/** A longer constant tuple is taken for a table, whose positions are not told apart. */
const LONGEST_RECORD = 24;

/** What a place holds if a test is true and if it is false. An empty set rules that outcome out. */
export interface Outcomes {
  readonly place: number | null;
  readonly ifTrue: Values;
  readonly ifFalse: Values;
}

function valuesOf(world: World, constant: Constant): Values {
  if (constant.kind === "none") return NONE;
  if (constant.kind !== "tuple") return plain(constant.kind === "sentinel" ? constant.value : constant.kind);
  const elements = constant.value.map((each) => valuesOf(world, each));
  if (elements.length <= LONGEST_RECORD) {
    const shape = elements.map(([{ id }]) => id).join();
    return world.tuple(
      elements,
      world.intern(`tuple ${shape}`, () => new Container("tuple")),
    );
  }
  const items = unionAll(elements);
  const table = world.intern(`table ${items.map(({ id }) => id).join()}`, () => new Container("tuple"));
  world.write(table.items, items);
  return table.only;
}

export class Run {
  readonly graph: Graph;
  readonly state: Values[];
  /** Of the test just made; null if either outcome is possible and proves nothing. */
  outcomes: Outcomes | null = null;
  /** Of testing the result of the `isinstance` just called. */
  pendingOutcomes: Outcomes | null = null;

  constructor(
    readonly world: World,
    readonly context: Context,
  ) {
    this.graph = context.graph;
    this.state = context.graph.state;
  }

  constant(input: Input): Constant | null {
    return isConstantInput(input) ? this.graph.body.constants[constantIndex(input)] : null;
  }

  get(input: Input): Values {
    const constant = this.constant(input);
    return constant === null ? this.state[placeOf(input)] : valuesOf(this.world, constant);
  }

  text(input: Input): string | null {
    return textOf(this.graph.body, input);
  }

  integer(input: Input): number | null {
    const constant = this.constant(input);
    return constant?.kind === "int" ? Number(constant.value) : null;
  }

  /** Lets control go on at another segment. */
  flowTo(pc: number): void {
    this.world.flow(this.context, pc, this.state);
  }
}
