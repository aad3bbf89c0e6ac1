// Rules for subscripts, loops and unpacking.

import { specialMethod } from "../../operations/calls.ts";
import { getIterator, nextItem, unpack } from "../../operations/iteration.ts";
import { loadItem, storeItem } from "../../operations/operators.ts";
import { nextPair, pair } from "../../primitives/containers/iterators.ts";
import { linkShortcuts } from "../../primitives/glue.ts";
import { characterAt, LONG_ROPE } from "../../primitives/text/ropes.ts";
import type { Outcome, Value } from "../../values/index.ts";
import { Layout } from "../../values/instance.ts";
import { DECLINED, DONE, Kind, None } from "../../values/kinds.ts";
import { Tuple } from "../../values/sequences.ts";
import { Seen } from "../../values/sorts.ts";
import { type Choice, choose, hasShortcut, knownCall, resumeCall, shortcutChoices } from "../calls.ts";
import type { Emitter } from "../emitter.ts";
import { Reason } from "../exits.ts";
import { ANY, constantFact, type Fact, FIRST_SLOT, Held, ofSort, only, Reg } from "../facts.ts";
import { expectSort, expectSubject, fewSubjects, isSort, isSubject, soleLayout } from "../guards.ts";
import type { Operand } from "../variables.ts";
import { INT, INT32 } from "./arithmetic.ts";
import { give, giveOutcome, type Rules } from "./rule.ts";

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

/** Calls a subscript's special method: directly for the one class met, or by the shortcuts of several. */
function subscript(e: Emitter, name: string, operands: Operand[], operation: (...values: Value[]) => Outcome): string {
  const sole = soleLayout(e, e.site.subjects);
  const method = sole && specialMethod(sole.cls, name);
  if (sole !== undefined && method !== undefined) {
    e.assume(sole.cls.facts);
    expectSubject(e, operands[0], sole);
    return knownCall(e, method, operands);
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

/** Finishes Iterate together with the JumpIfFalse after it. `advance` gives the item, once there is one. */
function branchOnEnd(e: Emitter, isDone: string, advance: () => [string, Fact]): void {
  const jump = e.routine.sites[e.pc + 1].instruction as { target: number };
  e.clearRegisters();
  e.know(Reg.Status, constantFact(false));
  e.emit(`if (${isDone}) { ${e.jump(jump.target, e.uncounted + 1)} }`);
  const [item, fact] = advance();
  if (fact.held === Held.Deferred) e.know(Reg.Value, fact);
  else e.set(Reg.Value, item, fact);
  e.know(Reg.Status, constantFact(true));
}

function iterateRange(e: Emitter, loop: number, seen: number): void {
  const step = expectSort(e, e.slot(loop), Seen.Int);
  const [cursor, limit] = [loop + 1, loop + 2].map((slot) => e.value(e.slot(slot)));
  if (seen === Seen.Natural && e.slot(loop).fact.constant === undefined) e.guard(`${step} < 0`);
  const isDone =
    seen === Seen.Natural ? `${cursor} >= ${limit}` : `${step} > 0 ? ${cursor} >= ${limit} : ${cursor} <= ${limit}`;
  branchOnEnd(e, isDone, () => {
    e.emit(`t = ${cursor};`);
    e.set(FIRST_SLOT + loop + 1, `t + ${step}`, INT);
    return ["t", INT];
  });
}

function iterateSequence(e: Emitter, loop: number, seen: number): void {
  const walked = e.slot(loop);
  if (seen === Seen.List || seen === Seen.Tuple) expectSort(e, walked, seen);
  else e.guard(`!(${isSort(e, walked, Seen.List)} || ${isSort(e, walked, Seen.Tuple)})`);
  const cursor = e.value(e.slot(loop + 1));
  branchOnEnd(e, `${cursor} >= (u = ${e.value(walked)}.items).length`, () => {
    e.emit(`t = u[${cursor}];`);
    e.set(FIRST_SLOT + loop + 1, `${cursor} + 1`, INT);
    return ["t", ANY];
  });
}

/** A loop over `enumerate`, `zip` or a dict's items that unpacks each pair needs no tuple. */
function iteratePairs(e: Emitter, loop: number): void {
  const iterator = expectSort(e, e.slot(loop), Seen.Iterator);
  e.guard(`(t = ${e.constant(nextPair)}(m, ${iterator})) === ${e.constant(DECLINED)}`);
  e.attempt("t");
  branchOnEnd(e, `t === ${e.constant(DONE)}`, () => {
    const items = ["l", "r"].map((side) => e.variables.local(`${side}${e.pc}`));
    e.emit(`${items[0]} = t; ${items[1]} = ${e.constant(pair)}.second;`);
    const deferred = { exact: `new ${e.constant(Tuple)}([${items.join(", ")}])`, items };
    return ["", { ...ANY, held: Held.Deferred, deferred }];
  });
}

/** A loop that has walked several sorts of thing, or an iterator. */
function iterateAnything(e: Emitter, loop: number, seen: number): void {
  const { machine } = e;
  const operand = e.slot(loop);
  const walked = `(${e.value(operand)})`;
  const done = e.constant(DONE);
  const choices: Choice[] = [];
  const mayCount = (seen & ~(Seen.Iterator | Seen.Generator | Seen.Instance)) !== 0;
  if (mayCount) {
    const [cursor, limit] = [loop + 1, loop + 2].map((slot) => e.value(e.slot(slot)));
    e.emit(`w = ${cursor};`);
    const isPast = `(${walked} > 0 ? w >= ${limit} : w <= ${limit})`;
    choices.push(
      { condition: isSort(e, operand, Seen.Int), expression: `(${isPast} ? ${done} : (w += ${walked}, ${cursor}))` },
      {
        condition: `(${isSort(e, operand, Seen.List)} || ${isSort(e, operand, Seen.Tuple)})`,
        expression: `(w < ${walked}.items.length ? ${walked}.items[w++] : ${done})`,
      },
    );
  } else
    e.guard(`typeof ${walked} === "number" || ${walked}.kind === ${Kind.List} || ${walked}.kind === ${Kind.Tuple}`);
  if (seen & Seen.Generator) {
    const expression = resumeCall(e, walked, e.constant(None));
    choices.push({ condition: isSort(e, operand, Seen.Generator), expression });
  }
  if (seen & Seen.Iterator) choices.push(...shortcutChoices(e, linkShortcuts("Iterate"), [operand]));
  if (seen & Seen.Instance) {
    const condition = `${walked}.layout?.cls.wraps === false`;
    choices.push({ condition, expression: knownCall(e, machine.hook("next_or_done"), [operand]) });
  }
  e.attempt(choose(choices, () => e.general((iterator) => nextItem(machine, iterator), [walked])));
  if (mayCount) e.set(FIRST_SLOT + loop + 1, "w", INT);
  branchOnEnd(e, `t === ${done}`, () => ["t", ANY]);
}

export const sequenceRules = {
  LoadItem(e, instruction) {
    const { machine } = e;
    const operands = [e.input(instruction.object), e.input(instruction.key)];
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
    else
      e.attempt(subscript(e, "__setitem__", operands, (object, key, value) => storeItem(machine, object, key, value)));
    e.clearRegisters();
  },

  GetIterator(e, { iterable }) {
    const { machine } = e;
    const operand = e.input(iterable);
    const sort = e.expected(operand, e.site.left);
    if (sort === Seen.Range && !e.isCautious) {
      const range = expectSort(e, operand, sort);
      // Keeping to 32 bits, which nearly every range does, spares asking whether counting could overflow.
      const isNotSmall = (part: string): string => `typeof (t = ${range}.${part}) !== "number" || (t | 0) !== t`;
      e.guard(["start", "stop", "step"].map(isNotSmall).join(" || "));
    } else if (sort === Seen.List || sort === Seen.Tuple || sort === Seen.Iterator) expectSort(e, operand, sort);
    else {
      const value = `(${e.value(operand)})`;
      const choices = [Seen.List, Seen.Tuple, Seen.Iterator]
        .filter((each) => e.site.left & each)
        .map((each) => ({ condition: isSort(e, operand, each), expression: value }));
      const isGenerator = `${isSort(e, operand, Seen.Generator)} && ${value}.body.code.kind === "generator"`;
      if (e.site.left & Seen.Generator) choices.push({ condition: isGenerator, expression: value });
      if (e.site.left & (Seen.Str | Seen.Sized | Seen.Instance)) {
        const isWalked = `${value}.kind !== ${Kind.List} && ${value}.kind !== ${Kind.Tuple} && ${value}.kind !== ${Kind.Range}`;
        for (const { condition, expression } of shortcutChoices(e, linkShortcuts("GetIterator"), [operand])) {
          choices.push({ condition: `${isWalked} && ${condition}`, expression });
        }
      }
      return giveOutcome(
        e,
        Reg.Value,
        choose(choices, () => e.general((given) => getIterator(machine, given), [value])),
      );
    }
    e.copy(Reg.Value, operand);
    e.clearRegisters([Reg.Value]);
  },
  BeginLoop(e, { loop }) {
    const operand = e.at(Reg.Value);
    const value = `(${e.value(operand)})`;
    const isRange = isSort(e, operand, Seen.Range);
    const first = FIRST_SLOT + loop;
    if (isRange === "false") {
      e.copy(first, operand);
      e.know(first + 1, constantFact(0));
      e.know(first + 2, constantFact(None));
      return;
    }
    const part = (name: string, otherwise: string): string =>
      choose([{ condition: isRange, expression: `u.${name}` }], () => otherwise);
    e.emit(`u = ${value}; t = ${part("step", "u")}; w = ${part("start", "0")}; u = ${part("stop", e.constant(None))};`);
    e.set(first, "t", isRange === "true" ? INT : ANY);
    e.set(first + 1, "w", INT);
    e.set(first + 2, "u", isRange === "true" ? INT : ANY);
  },
  Iterate(e, { loop }) {
    const next = e.routine.sites[e.pc + 1];
    if (next.breakpoint || next.instruction.op !== "JumpIfFalse") {
      e.emit(e.exitBefore(Reason.Pause));
      e.isReachable = false;
      return;
    }
    const seen = e.expected(e.slot(loop), e.site.left);
    const after = e.routine.sites[e.pc + 2].instruction;
    if (only(seen, INT32) && !e.isCautious) iterateRange(e, loop, seen);
    else if (only(seen, Seen.List | Seen.Tuple)) iterateSequence(e, loop, seen);
    else if (seen === Seen.Iterator && e.site.failures === 0 && after.op === "Unpack" && after.count === 2)
      iteratePairs(e, loop);
    else iterateAnything(e, loop, e.isCautious ? -1 : seen);
  },

  Unpack(e, { sequence, count }) {
    const { machine } = e;
    const operand = e.input(sequence);
    const sort = e.expected(operand, e.site.left);
    const isDeferred = operand.fact.deferred?.items?.length === count;
    if (!isDeferred && (e.isCautious || (sort !== Seen.Tuple && sort !== Seen.List))) {
      const value = `(${e.value(operand)})`;
      const isStored = `(${isSort(e, operand, Seen.Tuple)} || ${isSort(e, operand, Seen.List)})`;
      const choices = [{ condition: `${isStored} && ${value}.items.length === ${count}`, expression: value }];
      if (e.site.left & Seen.Instance) {
        const expression = knownCall(e, machine.hook("unpack"), [operand, e.literal(count)]);
        choices.push({ condition: `${value}.kind === ${Kind.Instance}`, expression });
      }
      return giveOutcome(
        e,
        Reg.Value,
        choose(choices, () => e.general((given) => unpack(machine, given, count), [value])),
      );
    }
    if (!isDeferred) e.guard(`${expectSort(e, operand, sort)}.items.length !== ${count}`);
    e.copy(Reg.Value, operand);
    e.clearRegisters([Reg.Value]);
  },
  LoadElement(e, { sequence, index }) {
    const operand = e.input(sequence);
    e.set(Reg.Value, operand.fact.deferred?.items?.[index] ?? `${e.value(operand)}.items[${index}]`);
  },
} satisfies Partial<Rules>;
