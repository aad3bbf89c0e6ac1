// What is expected of a body's calls and attributes, and the pass that writes it into the instructions.

import type { Body, Code, Unit } from "../../isa/code.ts";
import { type PreparedFrame, preparedFrames } from "../../isa/flow.ts";
import { type Instruction, NEW_INSTANCE } from "../../isa/instructions.ts";

export interface Callee {
  /** Its place in the caller's unit. For a class, that of its `__init__`. */
  readonly code: number;
  /** What comes before the arguments that are written. */
  readonly receiver: "none" | "context" | "new instance";
}

/** Positions are those of the unoptimised body. A wrong answer is only slow. */
export interface Expectations {
  callee(pc: number, frame: PreparedFrame): Callee | undefined;
  /** The slot of the instance that holds an attribute. */
  position(pc: number, name: string): number | undefined;
  /** The place in the unit of the method that is loaded. */
  method(pc: number, name: string): number | undefined;
}

/** For each parameter, the position of its argument once the frame is adjusted, or -1. Null if they do not fit. */
function placementOf({ signature, body }: Code, frame: PreparedFrame, receiver: Callee["receiver"]): number[] | null {
  const { positionalOnly, positional, keywordOnly, varargs, varkeywords } = signature;
  if (varargs || varkeywords || (receiver === "context" && !frame.hasContext)) return null;
  const unnamed = frame.size - frame.keywords.length - Number(frame.hasContext && receiver !== "context");
  const placement = receiver === "new instance" ? [NEW_INSTANCE] : [];
  for (let position = 0; position < unnamed; position++) placement.push(position);
  if (placement.length > positional) return null;
  let keywordsPlaced = 0;
  for (let slot = placement.length; slot < positional + keywordOnly; slot++) {
    const keyword = slot < positionalOnly ? -1 : frame.keywords.indexOf(body.variables[slot].name);
    placement.push(keyword < 0 ? -1 : unnamed + keyword);
    if (keyword >= 0) keywordsPlaced++;
  }
  return keywordsPlaced === frame.keywords.length ? placement : null;
}

/** It replaces instructions one for one, so positions stay as they were. */
export function specialise(unit: Unit, body: Body, expectations: Expectations): Body {
  let frames: (PreparedFrame | null)[] | undefined;
  const instructions = body.instructions.map((instruction, pc): Instruction => {
    const { span } = instruction;
    switch (instruction.op) {
      case "LoadAttrIndex":
      case "StoreAttrIndex": {
        const { object, name } = instruction;
        const position = expectations.position(pc, name);
        const op = instruction.op === "LoadAttrIndex" ? "LoadAttr" : "StoreAttr";
        return position === undefined ? instruction : { op, object, name, position, span };
      }
      case "LoadAttrIndexContext": {
        const { object, name } = instruction;
        const code = expectations.method(pc, name);
        return code === undefined ? instruction : { op: "LoadAddressContext", object, name, code, span };
      }
      case "JumpWithFrame": {
        frames ??= preparedFrames(body);
        const frame = frames[pc] as PreparedFrame;
        const callee = expectations.callee(pc, frame);
        if (callee === undefined) return instruction;
        const placement = placementOf(unit.codes[callee.code], frame, callee.receiver);
        return placement === null ? instruction : { op: "JumpWithFrameDirect", code: callee.code, placement, span };
      }
      default:
        return instruction;
    }
  });
  return { ...body, instructions };
}
