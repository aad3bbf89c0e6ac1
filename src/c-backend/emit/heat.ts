// Decides which code is worth fast paths, which make the C several times larger and slower to compile.

import type { Unit } from "../../isa/code.ts";
import { isFrameCall } from "../../isa/flow.ts";
import { callSiteOf, loadedName } from "./call-site.ts";
import type { Routine } from "./routine.ts";
import type { UnitScope } from "./scope.ts";
import { isOperation, type Step } from "./steps.ts";

/** Beyond this many steps, fast paths would take the C compiler longer than they are likely to save. */
const LONGEST_HOT_FUNCTION = 8000;

/** The library's functions that programs lean on for speed, by a pattern for the qualified names in each file. */
const BUSY_FUNCTIONS: Readonly<Record<string, RegExp>> = {
  "_core/containers/dicts.py": /^(dict_lookup|dict_put|dict_take|dict\.(__getitem__|get))$/,
  "_core/containers/hashing.py": /./,
  "_core/containers/iteration.py": /^(call_special|length|get_iterator|next|unpack)$/,
  "_core/containers/lists.py": /^(append_each|extend_list|list_of|list\.__(new|init|len|iter)__)$/,
  "_core/numbers/complex_number.py": /^(make_complex|complex_operand|complex\.(real|imag|__(add|sub|mul|abs)__))$/,
  "_core/objects/patterns.py": /^match_(class|sequence)$/,
  "_core/objects/protocols.py": /^(lookup_special|truth)$/,
  "_io/text.py": /^TextIOWrapper\.(readline|write)$/,
  "_io/buffered.py": /\.write$/,
  "array.py": /^array\.__(len|getitem|setitem)__$/,
  "bisect.py": /./,
  "collections/_counter.py": /^Counter\.update$/,
  "collections/_deque.py": /./,
  "collections/_namedtuple.py": /^_(field|constructor)\./,
  "functools/_caching.py": /^_(Cache|LimitedCache|Entry|fixed_wrapper)\./,
  "heapq.py": /./,
  "itertools.py": /^_(product|combinations|permutations|islice)$/,
  "random.py": /./,
  "re/_charset.py": /^CharSet\.(has|skip)$/,
  "re/_engine.py": /./,
  "re/_match.py": /^(captured|captured_groups|Match\.(__init__|_number|group|groups|start|end))$/,
  "re/_pattern.py": /./,
};

export const busyFunctionsOf = ({ file }: Unit): RegExp | undefined => BUSY_FUNCTIONS[file.slice("lib/".length)];

/** The functions that a program can run many times. The rest are only ever called by name, outside any loop. */
function repeatedRoutines(unit: UnitScope): Set<Routine> {
  const callees = new Map<Routine, Routine[]>();
  const named = (name: string | undefined) => unit.named(name).map(({ routine }) => routine);
  const [called, repeated] = [new Set<Routine>(), new Set<Routine>()];
  for (const { routine } of unit.codes) {
    const sites = routine.steps
      .filter((step) => isFrameCall(step.instruction))
      .map((step) => callSiteOf(routine, step));
    const calleeLoads = new Set(sites.map(({ step }) => step.origins[0]));
    const passedOn = routine.steps.filter((step) => !calleeLoads.has(step)).map((step) => loadedName(routine, step));
    const looped = sites.filter(({ step }) => routine.isInLoop(step.pc)).map(({ name }) => name);
    for (const target of [...passedOn, ...looped].flatMap(named)) repeated.add(target);
    callees.set(
      routine,
      sites.flatMap(({ name }) => named(name)),
    );
    for (const target of callees.get(routine) ?? []) called.add(target);
  }
  for (const { routine } of unit.codes) {
    if (!called.has(routine) || routine.code.name.startsWith("__")) repeated.add(routine);
  }
  for (const routine of recursiveRoutines(callees)) repeated.add(routine);
  for (const routine of repeated) {
    if (routine.code.kind === "module" || routine.code.kind === "class") repeated.delete(routine);
    else for (const callee of callees.get(routine) ?? []) repeated.add(callee);
  }
  return repeated;
}

/** What is left after removing, again and again, whatever nothing calls: the cycles and all that they reach. */
function recursiveRoutines(callees: ReadonlyMap<Routine, readonly Routine[]>): Routine[] {
  const callers = new Map([...callees.keys()].map((routine) => [routine, 0]));
  for (const callee of [...callees.values()].flat()) callers.set(callee, (callers.get(callee) ?? 0) + 1);
  const removed = new Set([...callers].flatMap(([routine, count]) => (count === 0 ? [routine] : [])));
  for (const routine of removed) {
    for (const callee of callees.get(routine) ?? []) {
      callers.set(callee, (callers.get(callee) ?? 0) - 1);
      if (callers.get(callee) === 0) removed.add(callee);
    }
  }
  return [...callees.keys()].filter((routine) => !removed.has(routine));
}

export type Heat = (routine: Routine, step: Step) => boolean;

/** The steps that lead straight to a raise. */
function raisingSteps({ steps, joins }: Routine): Set<Step> {
  const raising = new Set<Step>();
  for (const { pc } of steps.filter((step) => isOperation(step, "RaiseException"))) {
    for (let at = pc; at >= 0 && !("target" in steps[at].instruction); at--) {
      raising.add(steps[at]);
      if (joins.has(at)) break;
    }
  }
  return raising;
}

/** In the library, only loops and the functions that programs lean on for speed are worth the time of a first build. */
function repeatsOf(unit: UnitScope): (routine: Routine) => boolean {
  const { name, library } = unit.unit;
  if (name === "__main__") {
    const repeated = repeatedRoutines(unit);
    return (routine) => repeated.has(routine);
  }
  const busy = library ? busyFunctionsOf(unit.unit) : /./;
  return ({ code }) => code.kind !== "module" && code.kind !== "class" && busy?.test(code.qualifiedName) === true;
}

export function heatOf(unit: UnitScope): Heat {
  const isRepeated = repeatsOf(unit);
  const raising = new Set(unit.codes.flatMap(({ routine }) => [...raisingSteps(routine)]));
  return (routine, step) =>
    !raising.has(step) &&
    (routine.isInLoop(step.pc) || (isRepeated(routine) && routine.steps.length < LONGEST_HOT_FUNCTION));
}
