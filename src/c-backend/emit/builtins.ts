// Calls of what is probably a built-in function or method, done in place behind a check that it is.

import { isServed, serveName, shortcutsName } from "../glue.ts";
import { loadSuper } from "./attributes.ts";
import type { CallSite } from "./call-site.ts";
import { Guess } from "./guess.ts";
import { asDouble, expectationOf, kindsOf } from "./operators.ts";
import { isOperation, isVariable } from "./steps.ts";
import type { Writer } from "./writer.ts";

/** The functions that have an `rs_quick_` form, with its number of arguments. */
const QUICK = new Map([
  ["len", 1],
  ["abs", 1],
  ["int", 1],
  ["ord", 1],
  ["isinstance", 2],
  ["min", 2],
  ["max", 2],
]);

/** The functions of one iterable that have an `rs_NAME_from` form. */
const CONSUMERS = ["list", "tuple", "set", "sum", "min", "max", "any", "all"];

const SERVED_MODULES = ["math", "heapq"];

const RECEIVERS = [
  ["list", Guess.List],
  ["dict", Guess.Dict],
  ["str", Guess.Str],
  ["set", Guess.Set],
  ["bytearray", Guess.ByteArray],
] as const;
const LARGEST_STRIDE = 1n << 32n;

/** `for ... in range(...)` with a constant step makes no range. */
function countedLoop(writer: Writer, { step, args, firstArgument }: CallSite, guard: string): boolean {
  const { routine } = writer.scope;
  const iterator = routine.following(step);
  const loop = iterator && routine.following(iterator);
  if (!isOperation(iterator, "GetIterator") || !isOperation(loop, "BeginLoop")) return false;
  if (iterator.inputs[0] !== step.outputs[0] || routine.isLive(step.outputs[0], loop.pc + 1)) return false;
  const stride = args[2] ?? { kind: "int", value: 1n };
  if (isVariable(stride) || stride.kind !== "int" || args.length === 0 || args.length > 3) return false;
  if (stride.value === 0n || stride.value > LARGEST_STRIDE || stride.value < -LARGEST_STRIDE) return false;
  const bounds = args.slice(0, 2);
  const mayBeInt = (index: number) =>
    (kindsOf(writer, step, firstArgument + index) & (Guess.Int | Guess.Unknown)) !== 0;
  if (!bounds.every((bound, index) => mayBeInt(index) && (isVariable(bound) || writer.factOf(bound) === "small")))
    return false;
  writer.assume("small", ...bounds);
  const [start, stop] = args.length === 1 ? ["RS_SMALL(0)", writer.value(args[0])] : writer.values(bounds);
  writer.expect(`${guard} && rs_is_modest(${stop})`);
  const [walked, cursor, limit] = loop.outputs.map((output) => writer.scope.locals.value(output));
  // The bounds may be in the very temporaries that the loop takes over.
  writer.write(`${writer.found} = ${stop}, ${cursor} = ${start}, ${limit} = ${writer.found};`);
  writer.write(`${walked} = RS_SMALL(${stride.value});`);
  writer.absorbedUntil = loop.pc;
  for (const [index, output] of loop.outputs.entries()) writer.learn(output, index === 0 ? stride.value : undefined);
  return true;
}

/** A function of one number, on that number unboxed. */
function onNumber(writer: Writer, { step, args, firstArgument, name }: CallSite, guard: string): boolean {
  if (args.length !== 1) return false;
  const expected = expectationOf(kindsOf(writer, step, firstArgument));
  const [output] = step.outputs;
  const takesAny = name === "sqrt" || (name === "float" && expected !== "unknown");
  if (expected === "other" || (!takesAny && (expected !== "float" || (name !== "abs" && name !== "int")))) return false;
  const x = asDouble(writer, args[0], expected);
  const condition =
    name === "sqrt" ? ` && ${x} >= 0` : name === "int" ? ` && rs_double_truncate(${x}, &${writer.found})` : "";
  writer.expect(guard + condition);
  if (name === "int") writer.set(output, writer.found, "small");
  else writer.setDouble(output, name === "float" ? x : `__builtin_${name === "abs" ? "fabs" : "sqrt"}(${x})`);
  return true;
}

/** A method of `super(owner, object)` is loaded as that of `super()` is. */
function explicitSuper(writer: Writer, { step, args }: CallSite, guard: string): boolean {
  const load = writer.scope.routine.soleUser(step, 0);
  if (args.length !== 2 || !isOperation(load, "LoadAttrIndexContext")) return false;
  writer.expect(`${guard} && rs_check_self(${writer.value(args[1])}, ${writer.value(args[0])}) == RS_TRUE`);
  writer.absorb(load);
  loadSuper(writer, load, args);
  return true;
}

/** The general call, behind the callee's shortcuts if it has any. */
export function served(
  writer: Writer,
  guard: string | null,
  client: string,
  args: readonly string[],
  general: string,
): string {
  if (!isServed(client, args.length)) return general;
  const { found } = writer;
  const shortcut = `(${found} = ${serveName(client, args.length)}(${args.join(", ")})) != RS_DECLINED`;
  return `RS_LIKELY(${guard === null ? shortcut : `${guard} && ${shortcut}`}) ? ${found} : ${general}`;
}

/** The test that does a call in place, if there is one. */
function quickCall(writer: Writer, site: CallSite, name: string, args: readonly string[]): string | null {
  const { found } = writer;
  const isOfComplex = name === "abs" && (kindsOf(writer, site.step, site.firstArgument) & Guess.Complex) !== 0;
  const complex = isOfComplex ? writer.module.inCore("complex") : null;
  if (complex !== null) return `(${found} = rs_complex_abs(${complex}, ${args[0]})) != RS_DECLINED`;
  const quick = (...operands: string[]) => `rs_quick_${name}(${operands.join(", ")}, &${found})`;
  if (QUICK.get(name) === args.length) return quick(...args);
  const isChained = (name === "min" || name === "max") && args.length === 3;
  return isChained ? `${quick(args[0], args[1])} && ${quick(found, args[2])}` : null;
}

function functionCall(writer: Writer, site: CallSite, name: string, general: () => string): boolean {
  const builtin = writer.module.inCore(name);
  if (builtin === null) return false;
  const guard = `${writer.value(site.callee)} == ${builtin}`;
  const speculate = name === "range" ? countedLoop : name === "super" ? explicitSuper : onNumber;
  if (writer.guesses !== null && speculate(writer, site, guard)) return true;
  const isConsumer = CONSUMERS.includes(name) && site.args.length === 1;
  if (!isConsumer && !isServed(name, site.args.length)) return false;
  const call = general();
  const args = site.args.map((arg) => writer.boxedOnce(arg));
  const [output] = site.step.outputs;
  const quick = isConsumer ? null : quickCall(writer, site, name, args);
  if (isConsumer) writer.compute(output, `RS_LIKELY(${guard}) ? rs_${name}_from(${builtin}, ${args[0]}) : ${call}`);
  else if (quick === null) writer.compute(output, served(writer, guard, name, args, call));
  else writer.computeQuickly(output, `${guard} && ${quick}`, served(writer, guard, name, args, call));
  return true;
}

function methodCall(writer: Writer, site: CallSite, name: string, context: string, general: () => string): boolean {
  const [load] = site.step.origins;
  if (!isOperation(load, "LoadAttrIndexContext")) return false;
  const kinds = writer.guesses?.ofInput(load, 0) ?? Guess.Unknown;
  const types = RECEIVERS.filter(([type]) => isServed(`${type}.${name}`, site.args.length + 1));
  const isOwn = writer.scope.unit.named(name).length > 0;
  const [type] = types.find(([, kind]) => (kinds & kind) !== 0) ?? (isOwn ? undefined : types[0]) ?? [];
  if (type === undefined) return false;
  const [client, call] = [`${type}.${name}`, general()];
  const args = [context, ...site.args.map((arg) => writer.boxedOnce(arg))];
  const guard = `${context} && rs_as_function(${writer.value(site.callee)})->code->shortcuts == &${shortcutsName(client)}`;
  const byShortcut = served(writer, guard, client, args, call);
  const [output] = site.step.outputs;
  // A list's `append` cannot be changed.
  if (name !== "append") writer.compute(output, byShortcut);
  else writer.computeQuickly(output, `${context} && rs_quick_append(${args.join(", ")}, &${writer.found})`, byShortcut);
  return true;
}

/** A function of a standard module, whether it is named through the module or was imported from it. */
function moduleCall(writer: Writer, site: CallSite, name: string, general: () => string): boolean {
  const client = SERVED_MODULES.map((module) => `${module}.${name}`).find((each) => isServed(each, site.args.length));
  if (client === undefined || writer.scope.unit.named(name).length > 0) return false;
  const isServedBy = `rs_is_served_by(${writer.value(site.callee)}, &${shortcutsName(client)})`;
  const guard = site.context === null ? isServedBy : `!${writer.value(site.context)} && ${isServedBy}`;
  if (name === "sqrt" && writer.guesses !== null && onNumber(writer, site, guard)) return true;
  const call = general();
  const args = site.args.map((arg) => writer.boxedOnce(arg));
  writer.compute(site.step.outputs[0], served(writer, guard, client, args, call));
  return true;
}

/** In code without fast paths, two kinds of call are still worth knowing. */
function coldCall(writer: Writer, site: CallSite, name: string, general: () => string): boolean {
  const { module } = writer;
  if (site.args.length !== 1 || module.style !== "fast" || writer.main !== null) return false;
  if (module.isLibrary) {
    // The library's built-ins cannot be rebound.
    if (name === "type") writer.set(site.step.outputs[0], `rs_type_of(${writer.value(site.args[0])})`);
    return name === "type";
  }
  // A call that runs once may consume a generator of many items.
  const isOfResult = isOperation(site.step.origins[1], "JumpWithFrame", "JumpWithFrameDirect");
  return isOfResult && CONSUMERS.includes(name) && functionCall(writer, site, name, general);
}

/** Writes a call without keywords if it is one of these, and says whether it was. */
export function builtinCall(writer: Writer, site: CallSite, general: () => string): boolean {
  const { name, context } = site;
  if (name === undefined) return false;
  const isBuiltin = context === null && site.isGlobal && !writer.module.globals.has(name);
  if (!writer.isHot) return isBuiltin && coldCall(writer, site, name, general);
  if (isBuiltin && functionCall(writer, site, name, general)) return true;
  if (moduleCall(writer, site, name, general)) return true;
  return context !== null && methodCall(writer, site, name, writer.value(context), general);
}
