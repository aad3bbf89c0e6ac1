// What a summary is, and the short ways to write one.

import { type Arguments, everyArgument } from "../engine/calls.ts";
import { consume } from "../engine/protocols.ts";
import { NOTHING, plain, type Values } from "../engine/values.ts";
import type { World } from "../engine/world.ts";

/** The effect and the result of calling a library function. Null if these arguments are not covered. */
export type Summary = (world: World, args: Arguments) => Values | null;
export type Summaries = Readonly<Record<string, Summary>>;

/**
 * A summary by parameters, which are named as in Python. One with a leading `*` takes all further positional
 * arguments as one set, and one that is omitted is the empty set.
 */
export function taking(parameters: string, rule: (world: World, ...args: Values[]) => Values): Summary {
  const names = parameters === "" ? [] : parameters.split(" ");
  const star = names.findIndex((name) => name.startsWith("*"));
  return (world, { positional, keywords = new Map<string, Values>(), spread }) => {
    if (spread !== undefined || (star < 0 && positional.length > names.length)) return null;
    if ([...keywords.keys()].some((keyword) => !names.includes(keyword))) return null;
    const given = names.map((name, index) => {
      if (index === star) return everyArgument({ positional: positional.slice(star) });
      return keywords.get(name) ?? (star < 0 || index < star ? positional[index] : undefined) ?? NOTHING;
    });
    return rule(world, ...given);
  };
}

/** `int` is a plain value, `list str` a list of strings, and `tuple` followed by several names a tuple of those. */
function valuesOf(world: World, type: string): Values {
  const [name, ...items] = type.split(" ");
  if (items.length === 0) return name === "never" ? NOTHING : plain(name);
  return name === "tuple" ? world.tuple(items.map(plain)) : world.container(name, plain(items[0])).only;
}

/** Summaries of functions that only read their arguments: lists of their names, under the type that they give. */
export function readers(prefix: string, table: Readonly<Record<string, string>>): Summaries {
  const entries = Object.entries(table).flatMap(([type, names]) => {
    const summary: Summary = (world, args) => {
      consume(world, everyArgument(args));
      return valuesOf(world, type);
    };
    return names.split(" ").map((name) => [prefix + name, summary] as const);
  });
  return Object.fromEntries(entries);
}
