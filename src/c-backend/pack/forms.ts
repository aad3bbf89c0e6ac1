// Chooses what each of the 256 first bytes means in one library, so that its commonest instructions are the shortest.

import { isJump, type Packed, type PackedOperation } from "./instructions.ts";

/** The argument is `base` plus the next `width` bytes. */
export interface Form {
  readonly operation: PackedOperation;
  readonly width: number;
  readonly base: number;
}

const PAGE = 256;
const LARGEST_BASE = 0xffff;
const FARTHEST_JUMP = 0xffffff;

const widthOf = (argument: number): number => (argument === 0 ? 0 : 1 + widthOf(Math.floor(argument / PAGE)));

function countArguments(instructions: readonly Packed[]): Map<PackedOperation, Map<number, number>> {
  const counts = new Map<PackedOperation, Map<number, number>>();
  for (const { operation, argument } of instructions) {
    const own = counts.get(operation) ?? new Map<number, number>();
    counts.set(operation, own.set(argument, (own.get(argument) ?? 0) + 1));
  }
  return counts;
}

/** The forms for one argument and for one page of them, each with about the bytes that it would save. */
function shorterForms({ operation, width }: Form, counts: ReadonlyMap<number, number>): [Form, number][] {
  const pages = new Map<number, number>();
  for (const [argument, count] of counts) {
    const base = argument - (argument % PAGE);
    pages.set(base, (pages.get(base) ?? 0) + count);
  }
  const formsOf = (bases: ReadonlyMap<number, number>, shorter: number) =>
    [...(shorter < width ? bases : [])].map(([base, count]): [Form, number] => [
      { operation, width: shorter, base },
      count,
    ]);
  return [...formsOf(counts, 0), ...formsOf(pages, 1)].filter(([{ base }]) => base <= LARGEST_BASE);
}

function chooseForms(instructions: readonly Packed[]): Form[] {
  const needed: Form[] = [];
  const candidates: [Form, number][][] = [];
  for (const [operation, counts] of countArguments(instructions)) {
    const largest = isJump(operation) ? FARTHEST_JUMP : Math.max(...counts.keys());
    const general = { operation, width: widthOf(largest), base: 0 };
    needed.push(general);
    // How far a jump goes depends on the forms themselves.
    if (isJump(operation)) needed.push({ operation, width: 1, base: 0 });
    else candidates.push(shorterForms(general, counts));
  }
  const best = candidates.flat().sort(([, first], [, second]) => second - first);
  return [...needed, ...best.map(([form]) => form)].slice(0, PAGE);
}

export class Forms {
  /** By first byte. */
  readonly all: readonly Form[];
  /** The first bytes of each operation, the shortest forms first. */
  private readonly choices = new Map<PackedOperation, number[]>();

  constructor(instructions: readonly Packed[]) {
    this.all = chooseForms(instructions).sort((first, second) => first.width - second.width);
    for (const [byte, { operation }] of this.all.entries()) {
      if (!this.choices.get(operation)?.push(byte)) this.choices.set(operation, [byte]);
    }
  }

  encode(operation: PackedOperation, argument: number): number[] {
    for (const byte of this.choices.get(operation) ?? []) {
      const { width, base } = this.all[byte];
      if (argument < base || argument - base >= 1 << (8 * width)) continue;
      const bytes = [byte];
      for (let index = 0; index < width; index++) bytes.push(((argument - base) >> (8 * index)) & 0xff);
      return bytes;
    }
    throw new Error(`no form fits ${operation} ${argument}`);
  }
}
