// Rules for subscripts and slices.

import { specialMethod } from "../../operations/calls.ts";
import { loadItem, storeItem } from "../../operations/operators.ts";
import { overwrite, pick } from "../../primitives/containers/arrays.ts";
import { clampIndex, stepCount } from "../../primitives/containers/slices.ts";
import { linkPrimitive } from "../../primitives/glue.ts";
import { characterAt, LONG_ROPE, sliceOfRope } from "../../primitives/text/ropes.ts";
import { ABSENT } from "../../values/dict.ts";
import type { Outcome, Value } from "../../values/index.ts";
import { Layout } from "../../values/instance.ts";
import { DECLINED, None } from "../../values/kinds.ts";
import { List, Slice, Tuple } from "../../values/sequences.ts";
import { Seen } from "../../values/sorts.ts";
import { hasShortcut, knownCall, shortcutChoices } from "../calls.ts";
import { type Choice, choose } from "../choices.ts";
import type { Emitter } from "../emitter.ts";
import { type Deferred, deferredFact, ofSort, only, Reg } from "../facts.ts";
import { expectSort, expectSubject, fewSubjects, isSort, isSubject, keptInt, soleLayout } from "../guards.ts";
import { NameHint } from "../name-hint.ts";
import type { Operand } from "../variables.ts";
import { INT } from "./arithmetic.ts";
import { give, giveOutcome, type Rules } from "./rule.ts";

type Bounds = NonNullable<Deferred["slice"]>;

/** The expression for the length of an operand of this sort, if it is a sequence that is indexed in place. */
export function lengthOf(sequence: string, sort: number): string | undefined {
  if (sort === Seen.List || sort === Seen.Tuple) return `${sequence}.items.length`;
  return sort === Seen.Str || sort === Seen.ByteArray ? `${sequence}.length` : undefined;
}

/** Guards a sequence and an index into it, and returns the sequence, its sort and the index counted from the start. */
function expectIndex(e: Emitter, object: Operand, key: Operand): [string, Seen, string] | undefined {
  const sort = e.expected(object, e.site.left);
  const keySeen = e.expected(key, e.site.right);
  if (e.isCautious || lengthOf("", sort) === undefined || !only(keySeen, Seen.Int)) return undefined;
  const sequence = expectSort(e, object, sort);
  const length = lengthOf(sequence, sort);
  const index = expectSort(e, key, Seen.Int);
  if (keySeen === Seen.Natural) {
    e.guard(`${index} < 0 || ${index} >= ${length}`);
    return [sequence, sort, index];
  }
  e.guard(`(u = ${index} < 0 ? ${index} + ${length} : ${index}) < 0 || u >= ${length}`);
  return [sequence, sort, "u"];
}

/** Loading, or storing if there is a third operand, under a constant name that a dict already has. */
function namedEntryChoices(e: Emitter, [object, key, source]: readonly Operand[]): Choice[] {
  if (typeof key.fact.constant !== "string") return [];
  const dict = `(${e.value(object)})`;
  const condition = `(u = ${e.constant(new NameHint(key.fact.constant))}.findIn(${dict})) !== ${ABSENT}`;
  const cell = `${dict}.cells[u + 1]`;
  return [{ condition, expression: source === undefined ? cell : `(${cell} = ${e.value(source)})` }];
}

/** Calls a subscript's special method: directly for the one class met, or by the shortcuts of several. */
function subscript(e: Emitter, name: string, operands: Operand[], operation: (...values: Value[]) => Outcome): string {
  const sole = soleLayout(e, e.site.subjects);
  const method = sole && specialMethod(sole.cls, name);
  if (sole !== undefined && method !== undefined) {
    e.assume(sole.cls.facts);
    expectSubject(e, operands[0], sole);
    const choices = sole.cls === e.machine.classes.dict ? namedEntryChoices(e, operands) : [];
    return choose(choices, () => knownCall(e, method, operands));
  }
  const values = operands.map((operand) => e.value(operand));
  const choices = fewSubjects(e.site.subjects).flatMap((layout): Choice[] => {
    const routine = layout instanceof Layout ? specialMethod(layout.cls, name)?.routine : undefined;
    if (!(layout instanceof Layout) || routine === undefined || !hasShortcut(routine, operands.length, [])) return [];
    e.assume(layout.cls.facts);
    const isMet = isSubject(e, operands[0], layout);
    const shortcuts = shortcutChoices(e, routine.shortcuts, operands);
    return shortcuts.map(({ condition, expression }) => ({ condition: `${isMet} && ${condition}`, expression }));
  });
  return choose(choices, () => e.general(operation, values));
}

/** Leaves the index of a slice's first item in `t`, and the number of its items in `w`. */
function measure(e: Emitter, { start, stop, step }: Bounds, length: string): void {
  const clamped = (index: string): string => `${e.constant(clampIndex)}(${index}, w, ${step})`;
  const first = start !== undefined ? clamped(start) : step > 0 ? "0" : "w - 1";
  const last = stop !== undefined ? clamped(stop) : step > 0 ? "w" : "-1";
  e.emit(`w = ${length}; t = ${first}; w = ${e.constant(stepCount)}(t, ${last}, ${step});`);
}

/** Translates the slicing of a list, a tuple or a str by a slice that was never made, and says whether it did. */
function loadSlice(e: Emitter, object: Operand, key: Operand): boolean {
  const bounds = key.fact.deferred?.slice;
  const sort = e.expected(object, e.site.left);
  const isSuited = sort === Seen.List || sort === Seen.Tuple || (sort === Seen.Str && bounds?.step === 1);
  if (bounds === undefined || !isSuited || e.isCautious) return false;
  const sequence = expectSort(e, object, sort);
  measure(e, bounds, lengthOf(sequence, sort) as string);
  const picked = `${e.constant(pick)}(${sequence}.items, t, ${bounds.step}, w)`;
  if (sort === Seen.List) give(e, Reg.Value, `new ${e.constant(List)}(${picked})`, ofSort(sort));
  else if (sort === Seen.Str) give(e, Reg.Value, `${e.constant(sliceOfRope)}(${sequence}, t, w)`, ofSort(sort));
  else {
    const isWhole = `${bounds.step} === 1 && w === ${sequence}.items.length`;
    give(e, Reg.Value, `${isWhole} ? ${sequence} : new ${e.constant(Tuple)}(${picked})`, ofSort(sort));
  }
  return true;
}

/** The same for storing in a slice of a list, which is quick if another list of that length takes its place. */
function storeSlice(e: Emitter, [object, key, source]: readonly Operand[]): boolean {
  const deferred = key.fact.deferred;
  if (deferred?.slice === undefined || e.expected(object, e.site.left) !== Seen.List || e.isCautious) return false;
  const { machine } = e;
  const list = expectSort(e, object, Seen.List);
  const added = `(${e.value(source)})`;
  measure(e, deferred.slice, `${list}.items.length`);
  const fits = `${isSort(e, source, Seen.List)} && ${added} !== ${list} && ${added}.items.length === w`;
  const values = [list, deferred.exact, added];
  const general = e.general((target, slice, value) => storeItem(machine, target, slice, value), values);
  const stored = `${e.constant(linkPrimitive("list_store_slice").run)}(m, ${values.join(", ")})`;
  e.emit(`if (${fits}) ${e.constant(overwrite)}(${list}.items, t, ${deferred.slice.step}, ${added}.items);
    else if (((t = ${stored}) === ${e.constant(DECLINED)} ? ${general} : t) === undefined) ${e.failure()}`);
  return true;
}

export const subscriptRules = {
  MakeSlice(e, instruction) {
    const parts = [instruction.start, instruction.stop, instruction.step].map((input) => e.input(input));
    const step = parts[2].fact.constant === None ? 1 : parts[2].fact.constant;
    const isPlain = (part: Operand, seen: number): boolean =>
      part.fact.constant === None || only(e.expected(part, seen), Seen.Int);
    if (typeof step !== "number" || step === 0 || !isPlain(parts[0], e.site.left) || !isPlain(parts[1], e.site.right)) {
      return e.set(Reg.Value, `new ${e.constant(Slice)}(${parts.map((part) => e.value(part)).join(", ")})`);
    }
    const [start, stop] = ["l", "r"].map((side, at) =>
      parts[at].fact.constant === None ? undefined : keptInt(e, parts[at], side),
    );
    const none = e.constant(None);
    const exact = `new ${e.constant(Slice)}(${start ?? none}, ${stop ?? none}, ${e.value(parts[2])})`;
    e.know(Reg.Value, deferredFact({ exact, slice: { start, stop, step } }));
  },
  LoadItem(e, instruction) {
    const { machine } = e;
    const operands = [e.input(instruction.object), e.input(instruction.key)];
    if (loadSlice(e, operands[0], operands[1])) return;
    const indexed = expectIndex(e, operands[0], operands[1]);
    if (indexed === undefined) {
      return giveOutcome(
        e,
        Reg.Value,
        subscript(e, "__getitem__", operands, (object, key) => loadItem(machine, object, key)),
      );
    }
    const [sequence, sort, index] = indexed;
    if (sort === Seen.Str) {
      const long = `${e.constant(characterAt)}(${sequence}, ${index})`;
      give(e, Reg.Value, `${sequence}.length < ${LONG_ROPE} ? ${sequence}[${index}] : ${long}`, ofSort(Seen.Str));
    } else if (sort === Seen.ByteArray) give(e, Reg.Value, `${sequence}.data[${index}]`, INT);
    else give(e, Reg.Value, `${sequence}.items[${index}]`);
  },
  StoreItem(e, instruction) {
    const { machine } = e;
    const operands = [e.input(instruction.object), e.input(instruction.key), e.at(Reg.Source)];
    const isList = e.expected(operands[0], e.site.left) === Seen.List;
    const indexed = isList ? expectIndex(e, operands[0], operands[1]) : undefined;
    if (indexed !== undefined) e.emit(`${indexed[0]}.items[${indexed[2]}] = ${e.value(operands[2])};`);
    else if (!storeSlice(e, operands)) {
      e.attempt(subscript(e, "__setitem__", operands, (object, key, value) => storeItem(machine, object, key, value)));
    }
    e.clearRegisters();
  },
} satisfies Partial<Rules>;
