// How control and data flow through a body: successors, blocks, loops, prepared frames and liveness.

import { type Body, type Input, type Range, VALUE } from "./code.ts";
import {
  type Declaration,
  type Instruction,
  instructionSet,
  LOOP_SLOTS,
  operandsOf,
  type Register,
} from "./instructions.ts";

export function handlerAt(body: Body, pc: number): number | undefined {
  for (const handler of body.handlers) {
    if (handler.start <= pc && pc < handler.end) return handler.target;
  }
  return undefined;
}

/** Where execution may go next without an exception. A suspended generator goes on at the next instruction. */
export function successors(instruction: Instruction, pc: number): number[] {
  switch (instruction.op) {
    case "Jump":
      return [instruction.target];
    case "JumpIfTrue":
    case "JumpIfFalse":
      return [pc + 1, instruction.target];
    case "Return":
    case "RaiseException":
    case "Reraise":
      return [];
    default:
      return [pc + 1];
  }
}

export interface Block extends Range {
  /** The starts of the blocks that may follow. */
  readonly successors: readonly number[];
  readonly handler: number | undefined;
}

/** The basic blocks in order. All of a block's instructions share one handler. */
export function blocksOf(body: Body): Block[] {
  const { instructions } = body;
  const starts = new Set([0, ...body.handlers.flatMap(({ start, end, target }) => [start, end, target])]);
  instructions.forEach((instruction, pc) => {
    const next = successors(instruction, pc);
    if (next.length === 1 && next[0] === pc + 1) return;
    for (const start of [pc + 1, ...next]) starts.add(start);
  });
  const sorted = [...starts].filter((start) => start < instructions.length).sort((a, b) => a - b);
  return sorted.map((start, index) => {
    const end = sorted[index + 1] ?? instructions.length;
    return { start, end, successors: successors(instructions[end - 1], end - 1), handler: handlerAt(body, start) };
  });
}

/** Each loop from its head to just after its last backward jump, outer loops before the loops inside them. */
export function loopsOf(body: Body): Range[] {
  const ends = new Map<number, number>();
  body.instructions.forEach((instruction, pc) => {
    if (instruction.op === "Jump" && instruction.target <= pc) ends.set(instruction.target, pc + 1);
  });
  const loops = [...ends].map(([start, end]) => ({ start, end })).sort((a, b) => a.start - b.start);
  // A loop whose only way round is a jump from inside an inner loop must still enclose that loop.
  for (let outer = loops.length - 2; outer >= 0; outer--) {
    for (let inner = outer + 1; inner < loops.length && loops[inner].start < loops[outer].end; inner++) {
      loops[outer].end = Math.max(loops[outer].end, loops[inner].end);
    }
  }
  return loops;
}

/** A frame between its MakeFrame and its call. It lies in the caller's frame, after the temporaries. */
export interface PreparedFrame {
  readonly outer: PreparedFrame | null;
  /** Counted from the caller's first slot. */
  readonly offset: number;
  readonly size: number;
  /** The index of its MakeFrame. */
  readonly start: number;
  /** Whether position 0 is for a context. */
  hasContext: boolean;
  /** The names of the last arguments. */
  readonly keywords: string[];
}

export function isFrameCall(instruction: Instruction): boolean {
  return instruction.op === "JumpWithFrame" || instruction.op === "JumpWithFrameDirect";
}

/** For each instruction, the innermost frame in preparation when it is reached. */
export function preparedFrames(body: Body): (PreparedFrame | null)[] {
  let open: PreparedFrame | null = null;
  return body.instructions.map((instruction, start) => {
    const before: PreparedFrame | null = open;
    if (instruction.op === "MakeFrame") {
      const offset = extentOf(body, before);
      open = { outer: before, offset, size: instruction.size, start, hasContext: false, keywords: [] };
    } else if (before !== null) {
      if (instruction.op === "LoadContext") before.hasContext = true;
      else if (instruction.op === "StoreFrameIndex") before.keywords.push(instruction.name);
      else if (isFrameCall(instruction)) open = before.outer;
    }
    return before;
  });
}

/** How many slots a frame takes, with the frames that it is preparing. */
export function extentOf(body: Body, prepared: PreparedFrame | null): number {
  return prepared === null ? body.slotCount : prepared.offset + prepared.size;
}

/** A set of registers and slots, one bit for each. */
export type Locations = bigint;

const registerBits: Record<Register, Locations> = {
  value: 1n,
  context: 2n,
  source: 4n,
  status: 8n,
  callable: 16n,
  result: 32n,
  exception: 64n,
  pc: 128n,
};

const slotBits = (slot: number, count: number): Locations => ((1n << BigInt(count)) - 1n) << BigInt(slot + 8);
const singleBits: Locations[] = [];

function slotBit(slot: number): Locations {
  singleBits[slot] ??= slotBits(slot, 1);
  return singleBits[slot];
}

const inputBit = (input: Input): Locations => (input >= 0 ? slotBit(input) : input === VALUE ? 1n : 0n);

export const holdsSlot = (locations: Locations, slot: number): boolean => (locations & slotBit(slot)) !== 0n;
export const holdsRegister = (locations: Locations, name: Register): boolean => (locations & registerBits[name]) !== 0n;

export function accessesOf(instruction: Instruction): { reads: Locations; writes: Locations } {
  const declaration: Declaration = instructionSet[instruction.op];
  let reads = 0n;
  let writes = 0n;
  for (const name of declaration.reads) reads |= registerBits[name];
  for (const name of declaration.writes) writes |= registerBits[name];
  for (const { kind, value } of operandsOf(instruction)) {
    if (kind === "input" || kind === "slot") reads |= inputBit(value as Input);
    else if (kind === "inputs") for (const input of value as Input[]) reads |= inputBit(input);
    else if (kind === "destination") writes |= slotBit(value as number);
    else if (kind === "loop") reads |= slotBits(value as number, LOOP_SLOTS);
    else if (kind === "newLoop") writes |= slotBits(value as number, LOOP_SLOTS);
  }
  return { reads, writes };
}

/** For each instruction, the registers and slots whose contents on reaching it may still be read. */
export function liveness(body: Body): Locations[] {
  const accesses = body.instructions.map(accessesOf);
  const blocks = blocksOf(body).reverse();
  const live: Locations[] = body.instructions.map(() => 0n);
  for (let changed = true; changed; ) {
    changed = false;
    for (const block of blocks) {
      const before = live[block.start];
      const caught = block.handler === undefined ? 0n : live[block.handler] & ~registerBits.exception;
      let current = block.successors.reduce((all, next) => all | live[next], 0n);
      for (let pc = block.end - 1; pc >= block.start; pc--) {
        current = (current & ~accesses[pc].writes) | accesses[pc].reads | caught;
        live[pc] = current;
      }
      changed ||= current !== before;
    }
  }
  return live;
}
