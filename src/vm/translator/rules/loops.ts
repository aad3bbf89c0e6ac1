// Rules for loops and unpacking.

import { getIterator, nextItem, unpack } from "../../operations/iteration.ts";
import { nextPair, pair } from "../../primitives/containers/iterators.ts";
import { linkShortcuts } from "../../primitives/glue.ts";
import { DECLINED, DONE, Kind, None } from "../../values/kinds.ts";
import { Tuple } from "../../values/sequences.ts";
import { Seen } from "../../values/sorts.ts";
import { knownCall, resumeCall, shortcutChoices } from "../calls.ts";
import { type Choice, choose } from "../choices.ts";
import type { Emitter } from "../emitter.ts";
import { Reason } from "../exits.ts";
import { ANY, constantFact, deferredFact, type Fact, FIRST_SLOT, Held, only, Reg } from "../facts.ts";
import { expectSort, isSort } from "../guards.ts";
import { INT, INT32 } from "./arithmetic.ts";
import { giveOutcome, type Rules } from "./rule.ts";
import { itemStep, pairStep } from "./walks.ts";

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
  const known = e.slot(loop).fact.constant;
  if (known === undefined && seen === Seen.Natural) e.guard(`${step} < 0`);
  const isRising = typeof known === "number" ? String(known > 0) : seen === Seen.Natural ? "true" : `${step} > 0`;
  const isDone = choose([{ condition: isRising, expression: `${cursor} >= ${limit}` }], () => `${cursor} <= ${limit}`);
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
  const [first, second] = ["l", "r"].map((side) => e.variables.local(`${side}${e.pc}`));
  const quick = pairStep(iterator, e.site.walks);
  const slow = `{
    if ((${first} = ${e.constant(nextPair)}(m, ${iterator})) === ${e.constant(DECLINED)}) ${e.exitBefore(Reason.Surprise)}
    if (${first} === undefined) ${e.failure()}
    ${second} = ${e.constant(pair)}.second;
  }`;
  const taken = quick && `${first} = ${quick.items[0]}; ${second} = ${quick.items[1]}; ${quick.advance};`;
  e.emit(quick === undefined ? slow : `if (${quick.isReady}) { ${taken} } else ${slow}`);
  branchOnEnd(e, `${first} === ${e.constant(DONE)}`, () => [
    "",
    deferredFact({ exact: `new ${e.constant(Tuple)}([${first}, ${second}])`, items: [first, second] }),
  ]);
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
  } else if (seen === Seen.Generator || seen === Seen.Iterator) expectSort(e, operand, seen);
  else e.guard(`typeof ${walked} === "number" || ${walked}.kind === ${Kind.List} || ${walked}.kind === ${Kind.Tuple}`);
  if (seen & Seen.Generator) {
    const expression = resumeCall(e, walked, e.constant(None));
    choices.push({ condition: isSort(e, operand, Seen.Generator), expression });
  }
  if (seen & Seen.Iterator) {
    const quick = itemStep(walked, e.site.walks);
    if (quick) choices.push({ condition: quick.isReady, expression: `(t = ${quick.items[0]}, ${quick.advance}, t)` });
    choices.push(...shortcutChoices(e, linkShortcuts("Iterate"), [operand]));
  }
  if (seen & Seen.Instance) {
    const condition = `${walked}.layout?.cls.wraps === false`;
    choices.push({ condition, expression: knownCall(e, machine.hook("next_or_done"), [operand]) });
  }
  e.attempt(choose(choices, () => e.general((iterator) => nextItem(machine, iterator), [walked])));
  if (mayCount) e.set(FIRST_SLOT + loop + 1, "w", INT);
  branchOnEnd(e, `t === ${done}`, () => ["t", ANY]);
}

export const loopRules = {
  GetIterator(e, { iterable }) {
    const { machine } = e;
    const operand = e.input(iterable);
    const sort = e.expected(operand, e.site.left);
    if (operand.fact.deferred?.range !== undefined) {
      e.copy(Reg.Value, operand);
      return e.clearRegisters([Reg.Value]);
    }
    if (sort === Seen.Range && !e.isCautious) {
      const range = expectSort(e, operand, sort);
      // Keeping to 32 bits, which nearly every range does, spares asking whether counting could overflow.
      const isNotSmall = (part: string): string => `typeof (t = ${range}.${part}) !== "number" || (t | 0) !== t`;
      e.guard(["start", "stop", "step"].map(isNotSmall).join(" || "));
    } else if (sort === Seen.List || sort === Seen.Tuple || sort === Seen.Iterator) expectSort(e, operand, sort);
    else if (sort === Seen.Generator && only(e.site.result, Seen.Generator) && !e.isCautious) {
      e.guard(`${expectSort(e, operand, sort)}.body.code.kind !== "generator"`);
    } else {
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
      if (e.site.left & Seen.Instance) {
        const condition = `${value}.layout?.cls.wraps === false && !${value}.layout.cls.isCore`;
        choices.push({ condition, expression: knownCall(e, machine.hook("get_iterator"), [operand]) });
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
    const first = FIRST_SLOT + loop;
    const range = operand.fact.deferred?.range;
    if (range !== undefined) {
      e.know(first, constantFact(range.step));
      e.set(first + 1, range.start, INT);
      e.set(first + 2, range.stop, INT);
      return;
    }
    const value = `(${e.value(operand)})`;
    const isRange = isSort(e, operand, Seen.Range);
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
