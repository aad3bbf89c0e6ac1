// Walks a function's steps to write its main version and, if that speculates, the fallback that it can leave for.

import type { Range } from "../../isa/code.ts";
import { successors } from "../../isa/flow.ts";
import { common, commonFacts, type Facts, sameFacts, testOf } from "./facts.ts";
import { writeOperation } from "./operations.ts";
import { writeProbes } from "./probes.ts";
import type { Operation, Step } from "./steps.ts";
import { type FunctionScope, Writer } from "./writer.ts";

/** For each loop's head, what has held on every way back to it. */
type LoopFacts = Map<number, Facts>;

function writeStep(writer: Writer, step: Step): void {
  if (step.role === "move") writer.move(step.outputs[0], step.inputs[0]);
  else if (step.role === "operation") writeOperation(writer, step as Step<Operation>);
}

/** Brings together the step before and the jumps forward to this one. */
function join(writer: Writer, pc: number): void {
  const before = writer.facts === null ? null : writer.arrive(pc);
  const merged = writer.arrivals.get(pc);
  if (merged === undefined) return;
  writer.arrivals.delete(pc);
  writer.merged.set(pc, merged);
  if (before !== null) for (const statement of writer.conversions(before, merged)) writer.write(statement);
  writer.facts = new Map(merged);
}

/** Keeps the facts that hold on the way round. One that a guess supports is checked here once, instead of each turn. */
function enterLoop(writer: Writer, pc: number, around: Facts | undefined): void {
  const { guesses, routine, locals } = writer.scope;
  const entering = writer.factsFor(pc);
  const facts: Facts = new Map(around === undefined && guesses !== null ? entering : []);
  const tests: string[] = [];
  for (const [variable, fact] of around ?? []) {
    const isHoisted = !entering.has(variable) && guesses?.supports(routine, pc, variable, fact);
    const kept = isHoisted ? fact : common(entering.get(variable), fact);
    if (isHoisted) tests.push(testOf(fact, locals.value(variable)));
    if (kept !== undefined) facts.set(variable, kept);
  }
  if (tests.length > 0) {
    // This exit is not the first step's own, which may hold other variables unboxed.
    const boxing = writer.conversions(entering, new Map()).join(" ");
    writer.write(`if (RS_UNLIKELY(!(${tests.join(" && ")}))) { ${boxing} goto ${writer.use(`fallback_${pc}`)}; }`);
  }
  for (const statement of writer.conversions(entering, facts)) writer.write(statement);
  writer.facts = facts;
  writer.place(`again_${pc}`);
}

/** Ends a piece of a long function, handing its live variables to the next. */
function handOver(writer: Writer, end: number): void {
  const { routine } = writer.scope;
  writer.arrivals.set(end, new Map());
  join(writer, end);
  writer.place(`at_${end}`);
  writer.factsAt.set(end, new Map());
  for (const variable of routine.liveAt(end)) writer.write(`passed[${variable}] = ${writer.value(variable)};`);
  writer.write("return RS_GOES_ON;");
}

function writeMain(scope: FunctionScope, { start, end }: Range, loops: LoopFacts): Writer {
  const { routine } = scope;
  const writer = new Writer(scope, null);
  for (const step of routine.steps.slice(start, end)) {
    const { pc } = step;
    writer.step = step;
    if (routine.joins.has(pc)) join(writer, pc);
    if (writer.facts === null || pc <= writer.absorbedUntil) continue;
    writer.place(`at_${pc}`);
    if (routine.loopHeads.has(pc)) enterLoop(writer, pc, loops.get(pc));
    writeProbes(writer, step);
    if (step.role === "idle" && !routine.joins.has(pc)) continue;
    writer.facts = writer.factsFor(pc);
    writer.factsAt.set(pc, new Map(writer.facts));
    // What cannot raise here may do so in the fallback version, which shares the handlers.
    if (scope.guesses !== null && step.role === "operation" && step.handler !== undefined) writer.handlerLabel();
    writeStep(writer, step);
    if (step.instruction.op === "MakeGenerator") break;
  }
  if (end < routine.steps.length) handOver(writer, end);
  return writer;
}

/** Whether anything that was taken to hold round a loop turned out not to. */
function reviseLoops(writer: Writer, loops: LoopFacts): boolean {
  let changed = false;
  for (const head of writer.scope.routine.loopHeads) {
    const [earlier, seen] = [loops.get(head), writer.arrivals.get(head)];
    if (seen === undefined) continue;
    const revised = earlier === undefined ? seen : commonFacts(earlier, seen);
    changed ||= earlier === undefined || !sameFacts(earlier, revised);
    loops.set(head, revised);
  }
  return changed;
}

/** Goes back to the main version if what it knows at this step is true. */
function rejoin(writer: Writer, main: Writer, pc: number): void {
  const { routine, locals } = writer.scope;
  const facts = main.factsAt.get(pc);
  const isLoop = routine.loopHeads.has(pc);
  if (facts === undefined || (facts.size > 0 && !isLoop)) return;
  const jump = [...writer.conversions(new Map(), facts), `goto ${writer.use(`${isLoop ? "again" : "at"}_${pc}`)};`];
  const tests = [...facts].map(([variable, fact]) => testOf(fact, locals.value(variable)));
  writer.write(tests.length === 0 ? jump[0] : `if (${tests.join(" && ")}) { ${jump.join(" ")} }`);
  if (tests.length === 0) writer.facts = null;
}

/** The steps that the fallback version can reach from another of its own. */
function fallbackReach(main: Writer, own: readonly Step[]): Set<number> {
  const { steps } = main.scope.routine;
  const entered = new Set<number>();
  const pending = own.filter(({ pc }) => main.labels.has(`fallback_${pc}`)).map(({ pc }) => pc);
  for (let pc = pending.pop(); pc !== undefined; pc = pending.pop()) {
    if (steps[pc].instruction.op === "Yield") continue;
    for (const next of successors(steps[pc].instruction, pc)) {
      if (!entered.has(next) && main.factsAt.get(next)?.size !== 0) pending.push(next);
      entered.add(next);
    }
  }
  return entered;
}

function writeFallback(main: Writer, { start, end }: Range): Writer {
  const { scope } = main;
  const writer = new Writer(scope, main);
  for (const [pc, facts] of main.exits) {
    if (!main.labels.has(`leave_${pc}`)) continue;
    writer.step = scope.routine.steps[pc];
    writer.write(`leave_${pc}:`);
    writer.write([...writer.conversions(facts, new Map()), `goto ${writer.use(`fallback_${pc}`)};`].join(" "));
  }
  // The step after a piece is where the fallback rejoins the main version at the latest.
  const own = scope.routine.steps.slice(start, end + 1);
  const entered = fallbackReach(main, own);
  writer.facts = null;
  for (const step of own) {
    const { pc } = step;
    writer.step = step;
    if (entered.has(pc)) {
      if (writer.facts === null || scope.routine.joins.has(pc)) writer.facts = new Map();
      writer.place(`rejoin_${pc}`);
      rejoin(writer, main, pc);
    }
    if (main.labels.has(`fallback_${pc}`)) {
      writer.facts = new Map();
      writer.write(`fallback_${pc}:;`);
    }
    if (writer.facts !== null) writeStep(writer, step);
  }
  return writer;
}

/** Both versions of some of the steps. They stop early at a MakeGenerator. */
export function writeVersions(scope: FunctionScope, range: Range): { main: Writer; fallback: Writer } {
  const loops: LoopFacts = new Map();
  let main = writeMain(scope, range, loops);
  while (scope.guesses !== null && reviseLoops(main, loops)) main = writeMain(scope, range, loops);
  return { main, fallback: writeFallback(main, range) };
}
