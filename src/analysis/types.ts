// Presents the engine's atoms as types, and types as text.

import type { Graph } from "./engine/graph.ts";
import {
  type Atom,
  type Cell,
  type Container,
  DONE,
  MISSING,
  remember,
  UNKNOWN,
  type UserModule,
  type Values,
} from "./engine/values.ts";
import type { Scope, Type, Types } from "./result.ts";
import { isBuiltinClass } from "./summaries/names.ts";

const DEEPEST_DESCRIPTION = 3;
const NO_CONTENTS = () => [];

/** A container that reachable code leaves empty may well be one that only uncalled code makes. */
const held = (cell: Cell): Values => (cell.reachable.length > 0 ? cell.reachable : cell.values);

export class TypeTable {
  private readonly types = new Map<Atom, Type>();

  constructor(private readonly scopeOf: (owner: Graph | UserModule) => Scope) {}

  of(values: Values): Types {
    const types = new Set<Type>();
    for (const atom of values) {
      if (atom.only === MISSING || atom.only === DONE) continue;
      if (atom.kind !== "container" || atom.name !== "annotation") types.add(this.typeOf(atom));
      // An annotation may be of several classes, and an instance of an open class may have been given another.
      const isVague =
        atom.kind === "instance"
          ? atom.cls.openness.reachable.length > 0
          : atom.kind === "container" && atom.name === "annotation";
      if (isVague) types.add(this.typeOf(UNKNOWN[0]));
    }
    return [...types];
  }

  private typeOf(atom: Atom): Type {
    return remember(this.types, atom, () => this.present(atom));
  }

  private defined(kind: Type["kind"], graph: Graph): Type {
    const { definition } = graph;
    const { name, qualifiedName } = definition.code;
    const isClass = kind === "class" || kind === "instance";
    return {
      kind,
      name: isClass ? name : qualifiedName,
      definition,
      scope: this.scopeOf(graph),
      contents: NO_CONTENTS,
    };
  }

  private present(atom: Atom): Type {
    const bare = (kind: Type["kind"], name: string): Type => ({
      kind,
      name,
      definition: null,
      scope: null,
      contents: NO_CONTENTS,
    });
    switch (atom.kind) {
      case "unknown":
      case "namespace":
        return bare("unknown", "unknown");
      case "plain":
      case "wrapper":
        return bare("builtin", atom.name);
      case "super":
        return bare("builtin", "super");
      case "library":
        return bare("library", atom.name);
      case "container":
        return { ...bare("builtin", atom.name), contents: () => this.contentsOf(atom) };
      case "function":
      case "class":
        return this.defined(atom.kind, atom.graph);
      case "instance":
        return this.defined("instance", atom.cls.graph);
      case "method":
        return atom.callee.kind === "library"
          ? bare("library", atom.callee.name)
          : this.defined("method", atom.callee.graph);
      case "module":
        return { ...bare("module", atom.name), scope: this.scopeOf(atom) };
    }
  }

  private contentsOf({ name, items, values, elements }: Container): Types[] {
    if (name === "tuple" && elements !== null) return elements.map((cell) => this.of(held(cell)));
    if (name === "dict") return [this.of(held(items)), this.of(held(values))];
    return [this.of([...new Set((elements ?? [items]).flatMap(held))])];
  }
}

/** The name of the class of such a value, as `type(value).__name__` would give it. */
export function className({ kind, name }: Type): string {
  if (kind === "class" || (kind === "library" && isBuiltinClass(name))) return "type";
  return kind === "function" || kind === "method" || kind === "module" ? kind : name;
}

function describeType(type: Type, depth: number): string {
  if (type.kind === "library") return `${isBuiltinClass(type.name) ? "class" : "library"} ${type.name}`;
  if (type.kind !== "builtin") {
    return type.kind === "instance" || type.kind === "unknown" ? type.name : `${type.kind} ${type.name}`;
  }
  const contents = depth < DEEPEST_DESCRIPTION ? type.contents() : [];
  if (contents.every((types) => types.length === 0)) return type.name === "NoneType" ? "None" : type.name;
  return `${type.name}[${contents.map((types) => describeTypes(types, depth + 1)).join(", ")}]`;
}

/** Such as `float | int`, `dict[str, list[Pot]]` or `function area`. */
export function describeTypes(types: Types, depth = 0): string {
  const texts = [...new Set(types.map((type) => describeType(type, depth)))];
  const isLast = (text: string) => Number(text === "None") + 2 * Number(text === "unknown");
  return texts.sort((left, right) => isLast(left) - isLast(right) || (left < right ? -1 : 1)).join(" | ") || "nothing";
}
