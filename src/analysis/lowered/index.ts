// A unit as low-level Python, in which each of the optimiser's decisions has a name. It is for reading, not running.

import { type Code, parameterCount, type Unit } from "../../isa/code.ts";
import { splitLines } from "../../text/lines.ts";
import { lowerBody } from "./body.ts";
import { Spelling } from "./spelling.ts";

/** Each code as one function, under the name by which the others refer to it. */
export function lowerCodes(unit: Unit): string[][] {
  const spelling = new Spelling(unit);
  const sourceLines = splitLines(unit.source);
  return unit.codes.map((code: Code, index) => {
    const slots = Array.from({ length: parameterCount(code.signature) }, (_, slot) => spelling.slot(code.body, slot));
    const statements = lowerBody(spelling, code.body, sourceLines).map((line) => `    ${line}`);
    return [`def ${spelling.code(index)}(${slots.join(", ")}):`, ...statements];
  });
}

export function lowerUnit(unit: Unit): string[] {
  return lowerCodes(unit).flatMap((lines, index) => (index === 0 ? lines : ["", "", ...lines]));
}
