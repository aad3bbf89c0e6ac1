// Lays a packed body out in bytes, as runtime/packed/interpreter.c reads it.

import type { PackedBody } from "./body.ts";
import type { Forms } from "./forms.ts";
import { isJump, numberBytes, withSize } from "./instructions.ts";
import type { Placed, Statement } from "./nesting.ts";

/** Gives the index of the first instruction that stands for a step or for any after it. */
function targetFinder(statements: readonly Statement[]): (pc: number) => number {
  const indexes: number[] = [];
  let count = 0;
  for (const { pc, instructions } of statements) {
    while (indexes.length <= pc) indexes.push(count);
    count += instructions.length;
  }
  return (pc) => indexes[pc];
}

/** Where each instruction starts, and then where the last ends. */
function offsetsOf(encoded: readonly number[][]): number[] {
  const offsets = [0];
  for (const bytes of encoded) offsets.push(offsets[offsets.length - 1] + bytes.length);
  return offsets;
}

/** Every jump starts short, and those that cannot reach grow until all do. */
function encode(instructions: readonly Placed[], indexOf: (pc: number) => number, forms: Forms): number[][] {
  const encoded = instructions.map(({ operation, argument }) =>
    forms.encode(operation, isJump(operation) ? 0 : argument),
  );
  for (let hasGrown = true; hasGrown; ) {
    hasGrown = false;
    const offsets = offsetsOf(encoded);
    instructions.forEach(({ operation, argument }, index) => {
      if (!isJump(operation)) return;
      const bytes = forms.encode(operation, Math.abs(offsets[indexOf(argument)] - offsets[index + 1]));
      hasGrown ||= bytes.length > encoded[index].length;
      encoded[index] = bytes;
    });
  }
  return encoded;
}

/** The length and the handler of each stretch, up to the last that has one. */
function handlerTable(instructions: readonly Placed[], offsets: number[], indexOf: (pc: number) => number): number[] {
  const table: number[] = [];
  let start = 0;
  instructions.forEach(({ handler }, index) => {
    if (handler === instructions[index + 1]?.handler) return;
    table.push(...numberBytes(offsets[index + 1] - start, handler === undefined ? 0 : offsets[indexOf(handler)]));
    start = offsets[index + 1];
  });
  return table;
}

export function assemble({ variableCount, statements }: PackedBody, forms: Forms): number[] {
  const instructions = statements.flatMap((statement) => statement.instructions);
  const indexOf = targetFinder(statements);
  const encoded = encode(instructions, indexOf, forms);
  const depth = statements.reduce((most, statement) => Math.max(most, statement.depth), 0);
  const table = handlerTable(instructions, offsetsOf(encoded), indexOf);
  const hasHandlers = table.length > 0;
  return numberBytes(variableCount, 2 * depth + +hasHandlers).concat(
    hasHandlers ? withSize(table) : [],
    encoded.flat(),
  );
}
