// Finding code by frame, name or address, and listing it.

import { formatInstruction } from "../../isa/disassemble.ts";
import type { Program, Routine } from "../../vm/routine.ts";
import type { Value } from "../../vm/values/index.ts";
import { Kind } from "../../vm/values/kinds.ts";
import { isFunction, isKind } from "../../vm/values/tests.ts";
import type { Session } from "../session.ts";
import { isCodeNamed } from "../stopping/locate.ts";
import { type CodeSelector, type Listing, TargetError } from "../target.ts";
import { bindingsOf, globalsOf } from "./bindings.ts";
import { attributesOf, storedAttribute } from "./contents.ts";

export const routinesOf = (program: Program): Routine[] => program.unit.codes.map((_, index) => program.routine(index));

/** What a dotted name leads to, going by what is stored and running nothing. */
export function lookUp(session: Session, dottedName: string, level: number | null): Value | undefined {
  const { machine } = session;
  const [first, ...rest] = dottedName.split(".");
  const binding = bindingsOf(machine, level).find(({ name }) => name === first);
  let value = binding?.value ?? globalsOf(session, level).get(first) ?? machine.builtins.get(first);
  for (const name of rest) value = value === undefined ? undefined : storedAttribute(machine, value, name);
  return value;
}

/** The code behind a function, a bound method, a property, or a static or class method. */
function routineIn({ machine }: Session, value: Value | undefined): Routine | null {
  const { staticmethod, classmethod, property } = machine.classes;
  let inner = isKind(value, Kind.Method) ? value.callable : value;
  if (isKind(inner, Kind.Instance) && [staticmethod, classmethod, property].includes(inner.layout.cls)) {
    inner = inner.s0;
  }
  return isFunction(inner) ? inner.routine : null;
}

function namedInSource(session: Session, name: string): Routine[] {
  return session.userPrograms.flatMap(routinesOf).filter(({ program, code }) => isCodeNamed(program.unit, code, name));
}

/** The function that a name leads to, unless some of the user's code is called so: a decorator's wrapper is not meant. */
export function functionNamed(session: Session, name: string): Routine | null {
  if (namedInSource(session, name).length > 0) return null;
  return routineIn(session, lookUp(session, name, session.stack.levelOf()));
}

/** A function, or the methods of a class. */
export function routinesNamed(session: Session, name: string, level: number | null): Routine[] {
  const value = lookUp(session, name, level);
  const members = isKind(value, Kind.Class) ? attributesOf(value).map(([, member]) => member) : [value];
  const found = members.flatMap((member) => routineIn(session, member) ?? []);
  const written = namedInSource(session, name);
  const isMeant = isKind(value, Kind.Class) || written.length === 0 || found.some((each) => written.includes(each));
  const routines = found.length > 0 && isMeant ? [...new Set(found)] : written.slice(-1);
  if (routines.length === 0) throw new TargetError(`There is no function or class called ${name}.`);
  return routines;
}

export function instructionAt({ machine }: Session, address: number): { routine: Routine; pc: number } {
  const running = machine.frames.map(({ routine }) => routine.program);
  for (const program of Number.isInteger(address) ? [...machine.image.programs, ...running] : []) {
    const index = program.unit.codes.findLastIndex((_, each) => program.addressOf(each) <= address);
    const pc = address - program.addressOf(index);
    // The library's code is decoded on first use, so its length is asked for last.
    const isNear = index >= 0 && (!program.unit.library || address < program.addressOf(index + 1));
    if (isNear && pc < program.unit.codes[index].body.instructions.length) {
      return { routine: program.routine(index), pc };
    }
  }
  throw new TargetError(`There is no instruction at address ${address}.`);
}

/** When nothing is running, a frame's code is that of the newest entry. */
export function selectRoutines(session: Session, selector: CodeSelector): Routine[] {
  const { machine, stack, userPrograms } = session;
  if ("name" in selector) return routinesNamed(session, selector.name, stack.levelOf());
  if ("address" in selector) return [instructionAt(session, selector.address).routine];
  if ("everything" in selector) return userPrograms.flatMap(routinesOf);
  const level = stack.levelOf(selector.frame);
  if (level !== null) return [machine.frames[level].routine];
  const newest = userPrograms.findLast(({ module }) => module === session.main);
  if (newest === undefined) throw new TargetError("Nothing has been entered yet.");
  return routinesOf(newest);
}

export function listingsOf(session: Session, selector: CodeSelector): Listing[] {
  const level = "frame" in selector ? session.stack.levelOf(selector.frame) : null;
  return selectRoutines(session, selector).map(({ code, program: { unit }, address }) => ({
    function: code.qualifiedName,
    file: unit.file,
    instructions: code.body.instructions.map((instruction, pc) => ({
      address: address + pc,
      name: instruction.op,
      text: formatInstruction(unit, code, instruction, address),
      line: instruction.span.line,
    })),
    current: level === null ? null : address + session.machine.frames[level].pc,
  }));
}

export async function cSourceOf(session: Session, selector: CodeSelector) {
  const routines = selectRoutines(session, selector);
  const { image, system } = session.machine;
  const { emitCodes } = await import("../../c-backend/index.ts");
  return [...new Set(routines.map(({ program }) => program))].flatMap((program, index) => {
    const codes = routines.filter((routine) => routine.program === program).map(({ code }) => code);
    const siblings = image.programs.filter(({ module }) => module === program.module).map(({ unit }) => unit);
    const { text, sourceLines } = emitCodes(program.unit, codes, system.library, [
      ...new Set([...siblings, program.unit]),
    ]);
    const lines = text.trimEnd().split("\n");
    const gap = index === 0 ? [] : [{ text: "", line: null }];
    return [...gap, ...lines.map((each, at) => ({ text: each, line: sourceLines[at] ?? null }))];
  });
}
