// What a dotted path such as `Shelf.height`, `area.total` or `shop.prices.RATE` may denote.

import type { Analysis, Name, Reference, Scope } from "./result.ts";
import { builtinAttributes } from "./summaries/names.ts";

/** A part of a path that nothing before it has. */
export class UnknownName extends Error {
  constructor(
    readonly owner: string,
    readonly part: string,
    readonly candidates: readonly string[],
  ) {
    super(`${owner} has no name '${part}'.`);
  }
}

/** Something that has names: a module, a class, an instance, a function, or a value of a built-in type. */
export interface Thing {
  readonly title: string;
  /** Where its names are looked for, its own scope first. */
  readonly scopes: readonly Scope[];
  readonly names: readonly string[];
}

function thingOf(scope: Scope, isInstance = false): Thing {
  const scopes = scope.kind === "class" ? scope.order : [scope];
  const listed = isInstance ? scopes.toReversed() : [scope];
  const names = [...new Set(listed.flatMap((each) => [...each.names.keys()]))];
  return { title: `${isInstance ? "instance of" : scope.kind} ${scope.name}`, scopes, names };
}

export const lookUpName = ({ scopes }: Thing, name: string): Name | undefined =>
  scopes.find(({ names }) => names.has(name))?.names.get(name);

/** A `def` or a `class` counts even where a decorator hides what becomes of it. */
function definedBy(analysis: Analysis, name: string, { definition, pc }: Reference): Scope[] {
  const { unit, code } = definition;
  const { line } = code.body.instructions[pc].span;
  const made = code.body.instructions
    .slice(0, pc)
    .findLast((each) => each.op === "MakeFunction" && unit.codes[each.code].name === name);
  return made?.op === "MakeFunction" && made.span.line === line
    ? [analysis.scopeOf(analysis.definitionOf(unit.codes[made.code]))]
    : [];
}

function thingsBehind(analysis: Analysis, names: readonly Name[]): Thing[] {
  const things = new Map<Scope | string, Thing>();
  const instances = new Set<Scope>();
  for (const { name, bindings } of names) {
    for (const binding of bindings) {
      for (const scope of definedBy(analysis, name, binding)) things.set(scope, thingOf(scope));
      for (const { kind, name: type, scope } of binding.types) {
        const attributes = kind === "builtin" && type !== "NoneType" ? builtinAttributes.get(type) : undefined;
        if (attributes !== undefined) things.set(type, { title: type, scopes: [], names: [...attributes] });
        else if (scope !== null && kind !== "instance") things.set(scope, thingOf(scope));
        else if (scope !== null) {
          things.set(`instance ${[...instances.add(scope)].indexOf(scope)}`, thingOf(scope, true));
        }
      }
    }
  }
  return [...things.values()];
}

export interface Denotation {
  /** The names that the last part may be; none for an empty path or a module's own name. */
  readonly names: readonly Name[];
  /** In order of definition. */
  readonly things: readonly Thing[];
}

/** Throws UnknownName. A path may also start with the name of any of the program's modules. */
export function resolvePath(analysis: Analysis, start: Scope, path: string): Denotation {
  const parts = path === "" ? [] : path.split(".").map((part) => part.trim());
  const { modules } = analysis;
  let denotation: Denotation = { names: [], things: [thingOf(start)] };
  for (const [index, part] of parts.entries()) {
    const { things } = denotation;
    const names = [...new Set(things.flatMap((thing) => lookUpName(thing, part) ?? []))];
    const packages = things.flatMap(({ scopes: [scope] }) => (scope?.kind === "module" ? `${scope.name}.` : []));
    const submodules = [...packages, ...(index === 0 ? [""] : [])].flatMap(
      (prefix) => modules.get(prefix + part) ?? [],
    );
    if (names.length === 0 && submodules.length === 0) {
      const owner = index === 0 ? start.name : parts.slice(0, index).join(".");
      const candidates = things.flatMap(({ scopes }) => scopes.flatMap((scope) => [...scope.names.keys()]));
      throw new UnknownName(owner, part, [...new Set(candidates)]);
    }
    denotation = {
      names,
      things: names.length > 0 ? thingsBehind(analysis, names) : submodules.map((each) => thingOf(each)),
    };
  }
  return denotation;
}

/** The bindings or the uses of some names, each place once. */
export function referencesTo(names: readonly Name[], role: "bindings" | "uses"): (readonly [Name, Reference])[] {
  const seen = new Map<Reference["definition"], Set<number>>();
  return names.flatMap((name) =>
    name[role].flatMap((reference) => {
      const places = seen.get(reference.definition) ?? new Set();
      seen.set(reference.definition, places);
      return places.size < places.add(reference.pc).size ? [[name, reference] as const] : [];
    }),
  );
}
