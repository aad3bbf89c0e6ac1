// One code prepared for the analysis: cut into segments, each of which is run again when something that it read grows.

import { type Body, constantIndex, type Input, isConstantInput, type Range } from "../../isa/code.ts";
import {
  type Block,
  blocksOf,
  extentOf,
  holdsRegister,
  holdsSlot,
  isFrameCall,
  type Locations,
  liveness,
  type PreparedFrame,
  preparedFrames,
} from "../../isa/flow.ts";
import { type Instruction, instructionSet } from "../../isa/instructions.ts";
import type { Definition } from "../result.ts";
import { Stores } from "./stores.ts";
import {
  type Atom,
  Cell,
  type Instance,
  NOTHING,
  remember,
  type UserClass,
  type UserFunction,
  type UserModule,
  type Values,
} from "./values.ts";

/** The registers that hold values take the first places of a state; the frame's slots follow. */
export const REGISTERS = ["value", "source", "callable", "result"] as const;
const REGISTER_PLACES = [...REGISTERS.keys()];
export const [VALUE_PLACE, SOURCE_PLACE, CALLABLE_PLACE, RESULT_PLACE] = REGISTER_PLACES;
export const placeOf = (input: Input): number => (input < 0 ? VALUE_PLACE : REGISTERS.length + input);

/** No more than one line of a basic block, so that a long top level is not run again for each call in it. */
export interface Segment extends Range {
  readonly handler: number | undefined;
  /** The places whose contents on entry may be read. Only these are kept. */
  readonly live: readonly number[];
}

/** What has attributes. */
export type Owner = Instance | UserClass | UserModule;

/** The module, or the body of the class, whose scope lists an owner's attributes. */
export function holderOf(owner: Owner): Graph | UserModule {
  if (owner.kind === "module") return owner;
  return owner.kind === "class" ? owner.graph : owner.cls.graph;
}

/** What has been seen at one instruction, in every context. */
export class Notes {
  isReached = false;
  operands: Values[] | null = null;
  result = NOTHING;
  targets: Set<Graph> | null = null;
  places: Set<Owner> | null = null;
  /** Each with the class that was called, if any. */
  mismatches: Map<string, UserClass | null> | null = null;
  /** The atoms that it makes. */
  made: Map<string, Atom> | null = null;
}

const inputFields = new Map(
  Object.entries(instructionSet).map(([name, { operands }]) => [
    name,
    Object.entries(operands).flatMap(([field, kind]) => (kind === "input" || kind === "inputs" ? [field] : [])),
  ]),
);

const NO_INPUTS: readonly Input[] = [];

export function inputsOf(instruction: Instruction): readonly Input[] {
  const fields = instruction as unknown as Record<string, Input | Input[]>;
  let inputs = NO_INPUTS;
  for (const field of inputFields.get(instruction.op) ?? []) inputs = inputs.concat(fields[field]);
  return inputs;
}

export function textOf(body: Body, input: Input | undefined): string | null {
  if (input === undefined || !isConstantInput(input)) return null;
  const constant = body.constants[constantIndex(input)];
  if (constant.kind !== "str") return null;
  const { value } = constant;
  return typeof value === "string" ? value : value.map((point) => String.fromCodePoint(point)).join("");
}

export class Graph {
  readonly body: Body;
  readonly blocks: readonly Block[];
  readonly inputs: readonly (readonly Input[])[];
  readonly frames: readonly (PreparedFrame | null)[];
  /** By the instruction at which each starts. */
  readonly segments = new Map<number, Segment>();
  readonly notes: readonly Notes[];
  readonly stores: Stores;
  /** The state of the segment being run. Segments never run inside each other, so one array serves all. */
  readonly state: Values[];
  /** The slots of the parent that hold the cells which it captures. */
  captured: readonly number[] = [];
  /** By their place in the unit. */
  readonly children = new Map<number, Graph>();
  function: UserFunction | null = null;
  class: UserClass | null = null;
  /** Whether a run can enter it; null until something does. */
  isReachable: boolean | null = null;

  private readonly cells = new Map<number, Cell>();

  constructor(
    readonly definition: Definition,
    readonly parent: Graph | null,
    readonly module: UserModule,
  ) {
    const { body } = definition.code;
    this.body = body;
    this.blocks = blocksOf(body);
    this.inputs = body.instructions.map(inputsOf);
    this.frames = preparedFrames(body);
    this.notes = body.instructions.map(() => new Notes());
    this.stores = new Stores(definition.code);
    const extent = this.frames.reduce((most, frame) => Math.max(most, extentOf(body, frame)), 0);
    this.state = new Array<Values>(placeOf(extent)).fill(NOTHING);
  }

  /** Cuts the segments. Code that is never entered is spared this. */
  prepare(): void {
    if (this.segments.size > 0) return;
    const { body } = this;
    const live = liveness(body);
    const slots = slotsInScope(body);
    // A test stays with its jump, which narrows what was tested.
    const starts = new Set(body.lineStarts.filter((pc) => !body.instructions[pc].op.startsWith("JumpIf")));
    // A jump to the very next instruction does not end a block.
    for (const each of body.instructions) if ("target" in each) starts.add(each.target);
    for (const block of this.blocks) {
      for (let start = block.start, end = start + 1; start < block.end; end++) {
        if (end < block.end && !starts.has(end)) continue;

        const places = livePlaces(slots[start], live[start]);
        for (let slot = body.slotCount; slot < extentOf(body, this.frames[start]); slot++) places.push(placeOf(slot));
        this.segments.set(start, { start, end, handler: block.handler, live: places });
        start = end;
      }
    }
  }

  /** The code and the slot in which a variable really lives. */
  homeOf(slot: number): readonly [Graph, number] {
    const { variables } = this.body;
    if (variables[slot].kind !== "free" || this.parent === null) return [this, slot];
    return this.parent.homeOf(this.captured[slot - (variables.length - this.captured.length)]);
  }

  /** The contents of a variable that inner functions share, for all calls at once. */
  sharedCell(slot: number): Cell {
    const [home, homeSlot] = this.homeOf(slot);
    return remember(home.cells, homeSlot, () => new Cell());
  }

  /** Where the call at an instruction got each of its arguments, the context aside. */
  argumentInputs(pc: number): Input[] {
    const frame = this.frames[pc];
    if (frame === null || !isFrameCall(this.body.instructions[pc])) return [];
    return this.body.instructions
      .slice(frame.start, pc)
      .flatMap((each, offset) =>
        each.op === "StoreFrame" && this.frames[frame.start + offset] === frame ? each.from : [],
      );
  }
}

/** For each instruction, the slots that exist there. A top level may have a thousand comprehensions' variables. */
function slotsInScope({ variables, slotCount, instructions }: Body): (readonly number[])[] {
  const always = Array.from({ length: slotCount }, (_, slot) => slot).filter((slot) => !variables.at(slot)?.scope);
  const slots = instructions.map(() => always);
  for (const [slot, { scope }] of variables.entries()) {
    for (let pc = scope?.start ?? 0; pc < (scope?.end ?? 0); pc++) slots[pc] = [...slots[pc], slot];
  }
  return slots;
}

function livePlaces(slots: readonly number[], locations: Locations): number[] {
  const places = REGISTER_PLACES.filter((place) => holdsRegister(locations, REGISTERS[place]));
  for (const slot of slots) if (holdsSlot(locations, slot)) places.push(placeOf(slot));
  return places;
}
