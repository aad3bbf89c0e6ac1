// Which instructions a line, a function's name or an address stands for.

import { resolve } from "node:path";
import type { Code, Unit } from "../../isa/code.ts";
import { loopsOf } from "../../isa/flow.ts";
import type { Location, Trigger } from "../target.ts";
import { type Spots, spotsWhere } from "./traps.ts";

/** Whether the user's name for a file, which may be the end of its path or its module's name, denotes a unit. */
export function isFileOf(unit: Unit, file: string): boolean {
  if (unit.file === file || unit.file.endsWith(`/${file}`) || unit.file.endsWith(`/${file}.py`)) return true;
  return unit.name === file || unit.file === resolve(file);
}

const lineAt = (code: Code, pc: number): number => code.body.instructions[pc].span.line;

/** A class's body starts on the line of its statement, and one stop there is enough. */
const stoppingPoints = (code: Code): readonly number[] =>
  code.body.lineStarts.filter((pc) => code.kind !== "class" || lineAt(code, pc) !== code.span.line);

/** The first line from this one on that has code. */
export function lineWithCode(unit: Unit, line: number): number | null {
  const lines = unit.codes.flatMap((code) => stoppingPoints(code).map((pc) => lineAt(code, pc)));
  const later = lines.filter((each) => each >= line);
  return later.length === 0 ? null : later.reduce((least, each) => Math.min(least, each));
}

/** For a breakpoint that was asked for at a line and set at another, a note that says so. */
export function noteOnMove(trigger: Trigger, [first]: readonly Location[]): string | null {
  if (trigger.kind !== "line" || first === undefined || first.line === trigger.line) return null;
  return `Line ${trigger.line} has no code, so the breakpoint moved to line ${first.line}.`;
}

export function lineSpots(file: string, line: number): Spots {
  const lines = new WeakMap<Unit, number | null>();
  return spotsWhere(
    (code, unit) => {
      if (!lines.has(unit)) lines.set(unit, lineWithCode(unit, line));
      return stoppingPoints(code).filter((pc) => lineAt(code, pc) === lines.get(unit));
    },
    (unit) => (unit.library ? unit.file === file : isFileOf(unit, file)),
  );
}

/** Whether `f`, `Class.f`, `outer.f` or `module.f` denotes a code. */
export function isCodeNamed(unit: Unit, code: Code, name: string): boolean {
  const full = `.${unit.name}.${code.qualifiedName}`;
  return full.endsWith(`.${name}`) || full.replaceAll(".<locals>", "").endsWith(`.${name}`);
}

/** A class stands for its `__init__`. */
export const isFunctionNamed = (unit: Unit, code: Code, name: string): boolean =>
  code.kind !== "class" && (isCodeNamed(unit, code, name) || isCodeNamed(unit, code, `${name}.__init__`));

/** The start of a function's first line or, if a loop comes back to that, the instruction before it. */
function firstStop({ body }: Code): number[] {
  return body.lineStarts.slice(0, 1).map((pc) => (loopsOf(body).some(({ start }) => start === pc) ? pc - 1 : pc));
}

/** The functions of a name, and the code that the name leads to, if it is known. */
export function functionSpots(name: string, known: Code | null): Spots {
  return spotsWhere(
    (code, unit) => (code === known || (!unit.library && isFunctionNamed(unit, code, name)) ? firstStop(code) : []),
    (unit) => !unit.library || (known !== null && unit.codes.includes(known)),
  );
}

export function instructionSpot(owner: Unit, wanted: Code, pc: number): Spots {
  return spotsWhere(
    (code) => (code === wanted ? [pc] : []),
    (unit) => unit === owner,
  );
}
