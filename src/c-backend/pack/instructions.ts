// The instructions of the stack machine that runs a packed library. runtime/packed/packed.h gives their meanings.

const JUMPS = ["JUMP", "JUMP_BACK", "JUMP_IF_TRUE", "JUMP_IF_FALSE", "JUMP_IF_DONE"] as const;
const ON_VARIABLES = ["LOAD", "STORE", "BEGIN_LOOP", "NEXT"] as const;

export type PackedOperation =
  | (typeof JUMPS | typeof ON_VARIABLES)[number]
  | `CHECK_${"LOCAL" | "FREE"}`
  | `LOAD_${"CELL" | "CORE" | "GLOBAL" | "NAMED" | "ATTRIBUTE" | "METHOD" | "SUPER"}`
  | `STORE_${"CELL" | "GLOBAL" | "ATTRIBUTE"}`
  | `CALL${"" | "_METHOD" | "_KEYWORDS" | "_SPREAD"}`
  | ("DROP" | "IMMEDIATE" | "TEXT" | "CONSTANT" | "CLOSURE" | "DELETE_GLOBAL" | "MODULE")
  | ("TUPLE" | "LIST" | "FUNCTION" | "CLOSE_OVER" | "DEFINE")
  | ("APPLY" | "IS" | "NOT" | "CONTAINS" | "UNPACK" | "ELEMENT")
  | ("RETURN" | "GENERATOR" | "YIELD" | "RECEIVE" | "RAISE" | "RERAISE" | "EXCEPTION");

export interface Packed {
  readonly operation: PackedOperation;
  /** Until a body is assembled, a jump has its target's place among the steps. */
  readonly argument: number;
}

export const packed = (operation: PackedOperation, argument = 0): Packed => ({ operation, argument });

const jumps: ReadonlySet<PackedOperation> = new Set(JUMPS);
const onVariables: ReadonlySet<PackedOperation> = new Set(ON_VARIABLES);

export const isJump = (operation: PackedOperation): boolean => jumps.has(operation);
export const namesVariable = (operation: PackedOperation): boolean => onVariables.has(operation);
export const namesLoop = (operation: PackedOperation): boolean => operation === "BEGIN_LOOP" || operation === "NEXT";

/** Seven bits to a byte, the lowest first. */
export function numberBytes(...numbers: number[]): number[] {
  const bytes: number[] = [];
  for (let number of numbers) {
    for (; number >= 0x80; number >>>= 7) bytes.push((number & 0x7f) | 0x80);
    bytes.push(number);
  }
  return bytes;
}

export const withSize = (bytes: readonly number[]): number[] => numberBytes(bytes.length).concat(bytes);
