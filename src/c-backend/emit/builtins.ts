// Calls of what is probably a built-in function or method, done in place behind a check that it is.

import { isServed, serveName, shortcutsName } from "../glue.ts";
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
  ["min", 2],
  ["max", 2],
]);

const RECEIVERS = [
  ["list", Guess.List],
  ["dict", Guess.Dict],
  ["str", Guess.Str],
  ["set", Guess.Set],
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

function served(writer: Writer, site: CallSite, guard: string, client: string, args: string[], general: string): void {
  const { found } = writer;
  const shortcut = `(${found} = ${serveName(client, args.length)}(${args.join(", ")})) != RS_DECLINED`;
  writer.compute(site.step.outputs[0], `RS_LIKELY(${guard} && ${shortcut}) ? ${found} : ${general}`);
}

function functionCall(writer: Writer, site: CallSite, name: string, general: () => string): boolean {
  const builtin = writer.module.inCore(name);
  if (builtin === null) return false;
  const guard = `${writer.value(site.callee)} == ${builtin}`;
  if (writer.guesses !== null && (name === "range" ? countedLoop(writer, site, guard) : onNumber(writer, site, guard)))
    return true;
  const isChained = (name === "min" || name === "max") && site.args.length === 3;
  if (QUICK.get(name) !== site.args.length && !isChained && !isServed(name, site.args.length)) return false;
  const call = general();
  const args = site.args.map((arg) => writer.boxedOnce(arg));
  const quick = (...operands: string[]) => `rs_quick_${name}(${operands.join(", ")}, &${writer.found})`;
  if (isChained)
    writer.computeQuickly(
      site.step.outputs[0],
      `${guard} && ${quick(args[0], args[1])} && ${quick(writer.found, args[2])}`,
      call,
    );
  else if (QUICK.get(name) === args.length)
    writer.computeQuickly(site.step.outputs[0], `${guard} && ${quick(...args)}`, call);
  else served(writer, site, guard, name, args, call);
  return true;
}

/** The built-in types cannot be changed, so a context of exactly such a type tells which method was found. */
function methodCall(writer: Writer, site: CallSite, name: string, context: string, general: () => string): boolean {
  const [load] = site.step.origins;
  if (!isOperation(load, "LoadAttrIndexContext")) return false;
  const kinds = writer.guesses?.ofInput(load, 0) ?? Guess.Unknown;
  const types = RECEIVERS.filter(([type]) => isServed(`${type}.${name}`, site.args.length + 1));
  const isOwn = writer.scope.unit.named(name).length > 0;
  const [type] = types.find(([, kind]) => (kinds & kind) !== 0) ?? (isOwn ? undefined : types[0]) ?? [];
  if (type === undefined) return false;
  const call = general();
  const args = [context, ...site.args.map((arg) => writer.boxedOnce(arg))];
  if (name === "append")
    writer.computeQuickly(
      site.step.outputs[0],
      `${context} && rs_quick_append(${args.join(", ")}, &${writer.found})`,
      call,
    );
  else served(writer, site, `${context} && rs_is_${type}(${context})`, `${type}.${name}`, args, call);
  return true;
}

/** Writes a call without keywords if it is one of these, and says whether it was. */
export function builtinCall(writer: Writer, site: CallSite, general: () => string): boolean {
  const { name, context, callee } = site;
  if (name === undefined) return false;
  if (name === "sqrt" && writer.guesses !== null && writer.scope.unit.named(name).length === 0) {
    const guard = `rs_is_served_by(${writer.value(callee)}, &${shortcutsName("math.sqrt")})`;
    return onNumber(writer, site, guard);
  }
  if (context !== null) return methodCall(writer, site, name, writer.value(context), general);
  return site.isGlobal && !writer.module.globals.has(name) && functionCall(writer, site, name, general);
}
