// Calls. In hot code, a guess at the callee from the name it was loaded by gives a guarded direct call.

import { parameterCount } from "../../isa/code.ts";
import { NEW_INSTANCE } from "../../isa/instructions.ts";
import { builtinCall } from "./builtins.ts";
import { type CallSite, callSiteOf, placement } from "./call-site.ts";
import type { Routine } from "./routine.ts";
import type { CompiledCode } from "./scope.ts";
import { isOperation, type StepOf } from "./steps.ts";
import type { Writer } from "./writer.ts";

/** As in model.h and instructions.h. */
export const MOST_DIRECT = 8;
const MOST_FIXED = 5;
/** Processors predict a few comparisons better than one indirect call, and short methods can then be inlined. */
const MOST_CANDIDATES = 5;

/** False for an abstract method that only raises. */
const returns = ({ steps }: Routine): boolean =>
  steps.find((step) => isOperation(step, "Return", "RaiseException", "JumpIfTrue", "JumpIfFalse"))?.instruction.op !==
  "RaiseException";

/** The general call. The last arguments are those of the keywords. */
export function callOf(
  writer: Writer,
  callee: string,
  context: string | null,
  args: readonly string[],
  keywords: readonly string[],
): string {
  const all = context === null ? [callee, ...args] : [callee, context, ...args];
  if (keywords.length === 0 && all.length - 1 <= MOST_FIXED) {
    return `rs_call${context === null ? "" : "_method"}${args.length}(${all.join(", ")})`;
  }
  const frame = `((Value[]){${[context ?? "RS_UNBOUND", ...args].join(", ")}})`;
  const names =
    keywords.length === 0 ? "NULL" : `((Symbol *[]){${keywords.map((name) => writer.module.symbol(name)).join(", ")}})`;
  return `rs_call_frame(${callee}, ${frame}, ${args.length}, ${keywords.length}, ${names})`;
}

/** The C expressions of one call. */
interface Call {
  readonly callee: string;
  readonly context: string | null;
  readonly args: readonly string[];
}

type Attempt = readonly [guard: string, call: string];

/** A call of the expected function's second entry, with the arguments placed now. */
function direct(
  { scope }: Writer,
  { routine: { code }, stem }: CompiledCode,
  site: CallSite,
  { callee, context, args }: Call,
): Attempt | null {
  const given = context === null ? args : [context, ...args];
  const places = placement(code, given.length, site.keywords);
  if (places === null || parameterCount(code.signature) > MOST_DIRECT) return null;
  const fallback = (index: number) => `rs_default(${callee}, ${code.signature.positional - index})`;
  const guards = [
    context === null
      ? `rs_runs(${callee}, &code_${stem})`
      : `RS_LIKELY(${context}) && rs_as_function(${callee})->code == &code_${stem}`,
  ];
  if (places.includes(-1)) guards.push(fallback(places.indexOf(-1)));
  const parameters = places.map((place, index) => (place < 0 ? fallback(index) : given[place]));
  const entry = stem === scope.stem ? scope.ownCallee : `f_${stem}`;
  return [guards.join(" && "), `${entry}(${[callee, ...parameters].join(", ")})`];
}

/** Makes a blank instance of the class in `made`, and then runs a call of its `__init__`. */
const initialised = (cls: string, made: string, run: string): string =>
  `(${made} = rs_bare_instance(rs_as_class(${cls})), rs_initialised(${made}, ${run}))`;

function construct(writer: Writer, { callee, args }: Call): Attempt {
  const [init, made, count] = [writer.found, writer.scope.locals.scratch("made"), args.length + 1];
  const run = `RS_ENTRY(${count}, ${init})(${[init, made, ...args].join(", ")})`;
  return [`${init} = rs_direct_init(${callee}, ${count})`, initialised(callee, made, run)];
}

/** A call of a class that is expected to have this `__init__`, with the arguments placed now. */
function constructDirectly(
  writer: Writer,
  { routine: { code }, stem }: CompiledCode,
  site: CallSite,
  { callee, args }: Call,
): Attempt | null {
  const places = placement(code, args.length + 1, site.keywords);
  if (places === null || places.length > MOST_DIRECT || code.signature.keywordOnly > 0) return null;
  const [init, made] = [writer.found, writer.scope.locals.scratch("made")];
  const fallback = (index: number) => `rs_default(${init}, ${places.length - index})`;
  const guards = [
    `(${init} = rs_direct_init(${callee}, ${places.length}))`,
    `rs_as_function(${init})->code == &code_${stem}`,
  ];
  if (places.includes(-1)) guards.push(fallback(places.indexOf(-1)));
  const parameters = places.map((place, index) => (place < 0 ? fallback(index) : [made, ...args][place]));
  const run = `f_${stem}(${[init, ...parameters].join(", ")})`;
  return [guards.join(" && "), initialised(callee, made, run)];
}

function indirect({ callee, context, args }: Call): Attempt {
  const given = context === null ? args : [context, ...args];
  const guard =
    context === null
      ? `rs_takes(${callee}, ${given.length})`
      : `rs_method_takes(${callee}, ${context}, ${given.length})`;
  return [guard, `RS_ENTRY(${given.length}, ${callee})(${[callee, ...given].join(", ")})`];
}

/** The ways of making a call that are worth trying before the general one, in turn. */
function attempts(writer: Writer, site: CallSite, call: Call): Attempt[] {
  const { unit } = writer.scope;
  const hint = isOperation(site.step, "JumpWithFrameDirect") ? site.step.instruction : null;
  const candidates = hint === null ? unit.named(site.name) : [unit.codes[hint.code]];
  const isInitialiser = hint?.placement[0] === NEW_INSTANCE;
  const constructed =
    isInitialiser && call.context === null ? constructDirectly(writer, candidates[0], site, call) : null;
  if (constructed !== null) return [constructed];
  const isClass = isInitialiser || candidates.some(({ routine }) => routine.code.kind === "class");
  const isFew = !isClass && candidates.length <= (call.context === null || unit.module.isLibrary ? 1 : MOST_CANDIDATES);
  const directs = (isFew ? candidates : [])
    .filter(({ routine }) => unit.servedAs(routine.code) === null && (candidates.length === 1 || returns(routine)))
    .map((candidate) => direct(writer, candidate, site, call))
    .filter((attempt) => attempt !== null);
  if (directs.length > 0 || site.keywords.length > 0 || call.args.length >= MOST_DIRECT) return directs;
  return [isClass && call.context === null ? construct(writer, call) : indirect(call)];
}

export function callFrame(writer: Writer, step: StepOf<"JumpWithFrame" | "JumpWithFrameDirect">): void {
  const { outputs } = step;
  const site = callSiteOf(writer.scope.routine, step);
  const generally = () => {
    const args = site.args.map((arg) => writer.boxedOnce(arg));
    const call = {
      callee: writer.value(site.callee),
      context: site.context === null ? null : writer.value(site.context),
      args,
    };
    return { call, general: callOf(writer, call.callee, call.context, args, site.keywords) };
  };
  if (site.keywords.length === 0 && builtinCall(writer, site, () => generally().general)) return;
  const { call, general } = generally();
  const choices = (writer.isHot ? attempts(writer, site, call) : []).map(
    ([guard, quick], index, all) => `${index === all.length - 1 ? `RS_LIKELY(${guard})` : guard} ? ${quick} : `,
  );
  writer.compute(outputs[0], choices.join("") + general);
}
