// The names that could finish a dotted prefix, found from what is stored and without running any code.

import { Kind } from "../../vm/values/kinds.ts";
import { isKind } from "../../vm/values/tests.ts";
import type { Session } from "../session.ts";
import { bindingsOf, globalsOf } from "./bindings.ts";
import { lookUp } from "./code.ts";
import { attributesOf } from "./contents.ts";

function variableNames(session: Session, level: number | null): string[] {
  const locals = bindingsOf(session.machine, level).map(({ name }) => name);
  return [...locals, ...globalsOf(session, level).names(), ...session.machine.builtins.names()];
}

function attributeNames(session: Session, dottedName: string, level: number | null): string[] {
  const object = lookUp(session, dottedName, level);
  if (object === undefined) return [];
  const { order } = isKind(object, Kind.Class) ? object : session.machine.typeOf(object);
  return [object, ...order].flatMap(attributesOf).map(([name]) => name);
}

/** Names that start with an underscore are offered only once one has been typed. */
export function completions(session: Session, prefix: string, level: number | null): string[] {
  const dot = prefix.lastIndexOf(".");
  const start = prefix.slice(dot + 1);
  const names = dot < 0 ? variableNames(session, level) : attributeNames(session, prefix.slice(0, dot), level);
  return [...new Set(names)].filter((name) => name.startsWith(start) && (start !== "" || name[0] !== "_")).sort();
}
