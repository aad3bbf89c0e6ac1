// Tests on operands in generated code, and the guards that turn a guess into a fact.

import { MAXIMUM_SUBJECTS, type Subject } from "../interpreter/site.ts";
import { Class } from "../values/class.ts";
import { Layout } from "../values/instance.ts";
import { Kind, None } from "../values/kinds.ts";
import { Seen } from "../values/sorts.ts";
import type { Emitter } from "./emitter.ts";
import { Reason } from "./exits.ts";
import { Held, only } from "./facts.ts";
import type { Operand } from "./variables.ts";

const TYPE_NAMES = new Map([
  [Seen.Int, "number"],
  [Seen.Bool, "boolean"],
  [Seen.Str, "string"],
]);

const KINDS = new Map([
  [Seen.Float, Kind.Float],
  [Seen.List, Kind.List],
  [Seen.Tuple, Kind.Tuple],
  [Seen.ByteArray, Kind.ByteArray],
  [Seen.Range, Kind.Range],
  [Seen.Iterator, Kind.Iterator],
  [Seen.Generator, Kind.Generator],
]);

/** The condition that an operand is of one sort: `true` or `false` if that is already known. */
export function isSort(e: Emitter, operand: Operand, sort: Seen): string {
  const known = e.current(operand).fact.sort;
  if (known !== 0) return String(known === sort);
  const value = e.value(operand);
  return TYPE_NAMES.has(sort)
    ? `typeof ${value} === "${TYPE_NAMES.get(sort)}"`
    : `${value}.kind === ${KINDS.get(sort)}`;
}

/** Guards that an operand is of a sort other than float, and returns it. */
export function expectSort(e: Emitter, operand: Operand, sort: Seen): string {
  const condition = isSort(e, operand, sort);
  if (condition !== "true") e.guard(`!(${condition})`);
  if (condition !== "false") e.refine(operand, { sort });
  return `(${e.value(operand)})`;
}

/** Guards that an operand is a safe int, and returns it in a variable that only this instruction writes. */
export function keptInt(e: Emitter, operand: Operand, purpose: string): string {
  const int = expectSort(e, operand, Seen.Int);
  if (operand.fact.held === Held.Constant) return int;
  const name = e.variables.local(`${purpose}${e.pc}`);
  e.emit(`${name} = ${int};`);
  return name;
}

/** Guards that an operand is an int or a float, as it has been before, and returns it as a JavaScript number. */
export function expectReal(e: Emitter, stale: Operand, seen: number): string {
  if (e.current(stale).fact.held === Held.Deferred) e.value(stale);
  const operand = e.current(stale);
  const { location, fact } = operand;
  if (fact.sort === Seen.Int || fact.sort === Seen.Float) return e.variables.raw(operand);
  if (only(seen, Seen.Int) || fact.sort !== 0) return expectSort(e, operand, Seen.Int);
  const value = e.variables.boxedName(location);
  const raw = e.variables.rawName(location);
  const leave = e.exitBefore(Reason.Surprise);
  const ifInt = seen & Seen.Int ? `if (typeof ${value} === "number") ${raw} = ${value}; else` : "";
  const unbox = `${ifInt} if (${value}.kind === ${Kind.Float}) ${raw} = ${value}.value; else ${leave}`;
  e.emit(fact.held === Held.Either ? `if (${value} !== null) { ${unbox} }` : unbox);
  if (ifInt === "") e.refine(operand, { sort: Seen.Float, held: fact.held === Held.Either ? Held.Raw : Held.Both });
  return raw;
}

/** The sorts whose every value has one built-in class. */
function sortOfClass(e: Emitter, cls: Class): Seen | undefined {
  const { int, bool, str, float, list, tuple, bytearray, range } = e.machine.classes;
  const index = [int, bool, str, float, list, tuple, bytearray, range].indexOf(cls);
  return [Seen.Int, Seen.Bool, Seen.Str, Seen.Float, Seen.List, Seen.Tuple, Seen.ByteArray, Seen.Range][index];
}

/** Whether the objects that have a layout are instances with slots, rather than the kernel's own values. */
export const hasSlots = ({ cls }: Layout): boolean =>
  !cls.isCore && !cls.order.some((base) => base.name === "type" && base.isCore);

/** The condition that an operand is a class object, or has a layout. It may fail for a rare form such as a bigint. */
export function isSubject(e: Emitter, operand: Operand, subject: Layout | Class): string {
  const { fact } = e.current(operand);
  if (subject instanceof Class) {
    return fact.held === Held.Constant
      ? String(fact.constant === subject)
      : `${e.value(operand)} === ${e.constant(subject)}`;
  }
  if (fact.layout === subject) return "true";
  const sort = sortOfClass(e, subject.cls);
  if (sort !== undefined) return isSort(e, operand, sort);
  const value = `(${e.value(operand)})`;
  const { dict, set, frozenset, generator, NoneType, function: plainFunction } = e.machine.classes;
  if (subject.cls === NoneType) return `${value} === ${e.constant(None)}`;
  if (subject.cls === generator) return `${value}.cls === ${e.constant(generator)}`;
  if (subject.cls === plainFunction) return `${value}.routine?.code.builtin === false`;
  if (subject.cls === dict) return `${value}.kind === ${Kind.Dict}`;
  if (subject.cls === set) return `(${value}.kind === ${Kind.Set} && !${value}.frozen)`;
  if (subject.cls === frozenset) return `(${value}.kind === ${Kind.Set} && ${value}.frozen)`;
  const direct = `${value}.layout === ${e.constant(subject)}`;
  if (hasSlots(subject) || subject.cls.isException) return direct;
  return `(${direct} || ${value}.kind !== ${Kind.Class} && m.layoutOf(${value}) === ${e.constant(subject)})`;
}

export function expectSubject(e: Emitter, operand: Operand, subject: Layout | Class): void {
  const condition = isSubject(e, operand, subject);
  if (condition !== "true") e.guard(`!(${condition})`);
  if (condition === "false" || subject instanceof Class) return;
  const sort = sortOfClass(e, subject.cls);
  e.refine(operand, sort === undefined ? { layout: subject } : { sort });
}

/** The layouts or class objects that a site has met, if they are few. */
export function fewSubjects(subjects: readonly Subject[]): (Layout | Class)[] {
  const usual = subjects.filter((subject) => subject instanceof Layout || subject instanceof Class);
  return subjects.length > MAXIMUM_SUBJECTS ? [] : usual;
}

export const fewLayouts = (subjects: readonly Subject[]): Layout[] =>
  fewSubjects(subjects).filter((subject) => subject instanceof Layout);

/** The one layout that a site has met, if guessing is still worth it. */
export function soleLayout(e: Emitter, subjects: readonly Subject[]): Layout | undefined {
  return !e.isCautious && subjects.length === 1 && subjects[0] instanceof Layout ? subjects[0] : undefined;
}
