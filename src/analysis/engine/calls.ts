// Calls: finding the targets, placing the arguments, and choosing the context in which a function is analysed.

import { type Code, parameterCount } from "../../isa/code.ts";
import { counted } from "../../text/wording.ts";
import { summaryOf } from "../summaries/index.ts";
import { callSpecial } from "./attributes.ts";
import { instantiate } from "./classes.ts";
import { openClass } from "./escape.ts";
import { type Graph, REGISTERS } from "./graph.ts";
import {
  type Atom,
  Container,
  type Library,
  Method,
  NOTHING,
  remember,
  STR,
  UNKNOWN,
  type UserClass,
  type UserFunction,
  union,
  unionAll,
  unionOver,
  type Values,
} from "./values.ts";
import { Context, type World } from "./world.ts";

/** How many lists of argument types a function is analysed for, with each receiver. Any more share one context. */
const MOST_CONTEXTS = 12;
const DEEPEST_CALL = 8;
const NO_REGISTERS = REGISTERS.map(() => NOTHING);

export interface Arguments {
  readonly positional: readonly Values[];
  readonly keywords?: ReadonlyMap<string, Values>;
  /** What any number of further arguments may be, by position and by keyword. */
  readonly spread?: { readonly positional: Values; readonly keywords: Values };
  /** The class whose `__init__` is being called. */
  readonly constructing?: UserClass;
}

export function everyArgument({ positional, keywords, spread }: Arguments): Values {
  return unionAll([...positional, ...(keywords?.values() ?? []), ...Object.values(spread ?? {})]);
}

export function bindMethod(world: World, callee: UserFunction | Library, receiver: Atom): Values {
  return world.intern(`method ${callee.id} ${receiver.id}`, () => new Method(callee, receiver)).only;
}

export function call(world: World, callees: Values, args: Arguments): Values {
  // The call is never made, or not yet known to be.
  if ([...args.positional, ...(args.keywords?.values() ?? [])].some((values) => values.length === 0)) return NOTHING;
  if (world.callDepth === DEEPEST_CALL) return callUnknown(world, callees, args);
  world.callDepth++;
  const result = unionOver(callees, (callee) => callAtom(world, callee, args));
  world.callDepth--;
  return result;
}

export const callWith = (world: World, callees: Values, ...positional: Values[]): Values =>
  call(world, callees, { positional });

function callAtom(world: World, callee: Atom, args: Arguments): Values {
  switch (callee.kind) {
    case "function":
      return callFunction(world, callee, args);
    case "method":
      return callAtom(world, callee.callee, { ...args, positional: [callee.receiver.only, ...args.positional] });
    case "class":
      return instantiate(world, callee, args);
    case "instance":
      return callSpecial(world, callee, "__call__", args);
    case "library":
      return summaryOf(callee.name)?.(world, args) ?? callUnknown(world, callee.only, args);
    case "plain":
      return NOTHING;
    default:
      return callUnknown(world, callee.only, args);
  }
}

/** A class that is itself an argument may be rewritten, as by `dataclass`. */
export function callUnknown(world: World, callees: Values, args: Arguments): Values {
  const given = everyArgument(args);
  for (const atom of given) if (atom.kind === "class") openClass(world, atom);
  return world.escape(callees, given);
}

interface Placement {
  /** By parameter, `*args` and `**kwargs` aside. */
  readonly named: Values[];
  readonly surplus: Values;
  readonly surplusKeywords: Values;
}

function tooMany({ signature }: Code, callee: UserFunction, given: number): string {
  const least = signature.positional - [...callee.defaults.keys()].filter((slot) => slot < signature.positional).length;
  const most = counted(signature.positional, "positional argument");
  const takes = least === signature.positional ? most : `from ${least} to ${signature.positional} positional arguments`;
  return `takes ${takes} but ${given} ${given === 1 ? "was" : "were"} given`;
}

/** The arguments by parameter, or why they do not fit. */
function place(world: World, callee: UserFunction, { positional, keywords, spread }: Arguments): Placement | string {
  const { code } = callee.graph.definition;
  const { signature } = code;
  if (positional.length > signature.positional && !signature.varargs) return tooMany(code, callee, positional.length);
  const names = code.body.variables.slice(0, signature.positional + signature.keywordOnly).map(({ name }) => name);
  const given: (Values | undefined)[] = positional.slice(0, signature.positional);
  let surplusKeywords = spread?.keywords ?? NOTHING;
  for (const [name, values] of keywords ?? []) {
    const slot = names.indexOf(name, signature.positionalOnly);
    if (slot < 0 && !signature.varkeywords) return `got an unexpected keyword argument '${name}'`;
    if (given[slot] !== undefined) return `got multiple values for argument '${name}'`;
    if (slot < 0) surplusKeywords = union(surplusKeywords, values);
    else given[slot] = values;
  }
  const missing = names.filter((_, slot) => given[slot] === undefined && !callee.defaults.has(slot));
  if (missing.length > 0 && spread === undefined) {
    return `missing ${counted(missing.length, "required argument")}: ${missing.map((name) => `'${name}'`).join(", ")}`;
  }
  const omitted = (slot: number) => {
    const fallback = callee.defaults.get(slot);
    const spreadOnto = union(
      slot < signature.positional ? (spread?.positional ?? NOTHING) : NOTHING,
      spread?.keywords ?? NOTHING,
    );
    return union(spreadOnto, fallback === undefined ? NOTHING : world.read(fallback));
  };
  const surplus = unionAll([...positional.slice(signature.positional), spread?.positional ?? NOTHING]);
  return { named: names.map((_, slot) => given[slot] ?? omitted(slot)), surplus, surplusKeywords };
}

function callFunction(world: World, callee: UserFunction, args: Arguments): Values {
  const { graph } = callee;
  world.noteTarget(graph);
  const placement = place(world, callee, args);
  if (typeof placement === "string") {
    const { stored } = world.survey;
    if (stored.has("__defaults__") || stored.has("__kwdefaults__")) return callUnknown(world, callee.only, args);
    world.noteMismatch(`${graph.definition.code.qualifiedName}() ${placement}`, args.constructing ?? null);
    return NOTHING;
  }
  if (placement.named.some((values) => values.length === 0)) return NOTHING;
  const context = enter(world, callee, placement);
  return context.generator?.only ?? world.read(context.returned);
}

/** Analyses a function for arguments that may be anything, but for the receiver if one is given. */
export function enterBlindly(world: World, callee: UserFunction, receiver = UNKNOWN): Context {
  const { positional, keywordOnly } = callee.graph.definition.code.signature;
  const named = Array.from({ length: positional + keywordOnly }, (_, slot) => (slot === 0 ? receiver : UNKNOWN));
  return enter(world, callee, { named, surplus: UNKNOWN, surplusKeywords: UNKNOWN });
}

function contextFor(callee: UserFunction, { named, surplus, surplusKeywords }: Placement): Context {
  const first = named.at(0);
  const isMethod = callee.graph.parent?.definition.code.kind === "class";
  const receiver = isMethod && first?.length === 1 && first[0].kind === "instance" ? first[0] : null;
  const contexts = remember(callee.contexts, receiver, () => new Map<string, Context>());
  const key = [...named, surplus, surplusKeywords].map((values) => values.map(({ id }) => id).join()).join(" ");
  return (
    contexts.get(key) ??
    remember(contexts, contexts.size < MOST_CONTEXTS ? key : "shared", () => new Context(callee.graph))
  );
}

function enter(world: World, callee: UserFunction, placement: Placement): Context {
  const context = contextFor(callee, placement);
  const { varargs, varkeywords } = callee.graph.definition.code.signature;
  const parameters = [...placement.named];
  const pack = (name: string, items: Values, values: Values) => {
    const packed = remember(context.packed, parameters.length, () => new Container(name));
    world.write(packed.items, items);
    world.write(packed.values, values);
    parameters.push(packed.only);
  };
  if (varargs) pack("tuple", placement.surplus, NOTHING);
  if (varkeywords) pack("dict", STR, placement.surplusKeywords);
  start(world, context, parameters);
  return context;
}

export function start(world: World, context: Context, parameters: readonly Values[]): void {
  const { graph } = context;
  graph.prepare();
  graph.isReachable ??= !world.isSettled;
  if (graph.isReachable !== world.isSettled) noteParameters(graph, parameters);
  // `StopIteration.value` gives away what a generator returns.
  if (context.generator !== null) world.leak(context.returned);
  world.flow(context, 0, [...NO_REGISTERS, ...parameters]);
}

/** The parameters pass for the operands of the first instruction. */
function noteParameters({ notes: [first], definition }: Graph, parameters: readonly Values[]): void {
  const known = first.operands ?? new Array<Values>(parameterCount(definition.code.signature)).fill(NOTHING);
  first.operands = known.map((values, slot) => union(values, parameters[slot]));
}
