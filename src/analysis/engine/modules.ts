// Imports, and the attributes of the user's modules.

import { loadBuiltin, loadLibraryModule, loadUndeclared } from "../summaries/index.ts";
import { isBuiltinName, MODULE_ATTRIBUTES } from "../summaries/names.ts";

import { callWith, start } from "./calls.ts";
import type { Graph } from "./graph.ts";
import { isSpecial, NOTHING, STR, UNKNOWN, type UserModule, union, unionOver, type Values } from "./values.ts";
import { Context, type World } from "./world.ts";

export function importModule(world: World, module: UserModule): void {
  for (const top of module.tops) if (top.isReachable === null) start(world, new Context(top), []);
}

/** Imports a module and the packages above it. Undefined if it is not the user's. */
function importPath(world: World, name: string): UserModule | undefined {
  const lastDot = name.lastIndexOf(".");
  const parent = lastDot < 0 ? undefined : importPath(world, name.slice(0, lastDot));
  const module = world.modules.get(name);
  if (module === undefined) return undefined;
  importModule(world, module);
  if (parent !== undefined) writeFromOutside(world, parent, name.slice(lastDot + 1), module.only);
  return module;
}

export interface Import {
  readonly name: string;
  readonly level: number;
  /** Null for `import a.b`, which gives `a`. */
  readonly names: readonly string[] | null;
  readonly triesSiblings: boolean;
}

export function runImport(world: World, importer: UserModule, { name, level, names, triesSiblings }: Import): Values {
  const packageParts = importer.name.split(".").slice(0, importer.isPackage ? undefined : -1);
  const isSibling = triesSiblings && world.modules.has([...packageParts, name.split(".")[0]].join("."));
  const prefix = level > 0 || isSibling ? packageParts.slice(0, packageParts.length - Math.max(level - 1, 0)) : [];
  const absolute = (relative: string) => [...prefix, relative].filter((part) => part !== "").join(".");
  const module = importPath(world, absolute(name));
  // A module may put anything in its place in `sys.modules`.
  const substitute = world.survey.findsModulesByName ? UNKNOWN : NOTHING;
  if (names === null) {
    const top = absolute(name.split(".")[0]);
    return union(world.modules.get(top)?.only ?? loadLibraryModule(top), substitute);
  }
  if (module === undefined) return loadLibraryModule(absolute(name));
  // `*` imports the submodules that `__all__` lists, which may be any of them.
  const submodules = names.includes("*")
    ? [...world.modules.keys()].filter((each) => each.startsWith(`${module.name}.`))
    : names.map((each) => `${module.name}.${each}`);
  for (const submodule of submodules) importPath(world, submodule);
  return union(module.only, substitute);
}

function writeFromOutside(world: World, module: UserModule, name: string, values: Values): void {
  world.write(world.cellOf(module.attributes, name), values);
  world.write(world.cellOf(module.outsideStores, name), values);
}

export function storeInModule(world: World, module: UserModule, name: string, values: Values): void {
  world.notePlace(module);
  writeFromOutside(world, module, name, values);
}

export function storeGlobal(world: World, graph: Graph, name: string, values: Values): void {
  const own = graph.parent === null ? graph.stores.cells.get(world.pc) : undefined;
  if (own === undefined) {
    writeFromOutside(world, graph.module, name, values);
    return;
  }
  world.write(own, values);
  world.write(world.cellOf(graph.module.attributes, name), values);
}

/** What a module may hold under a name, by a store or by importing `*`. */
function contentsOf(world: World, module: UserModule, name: string, seen = new Set([module])): Values {
  const imported = unionOver(world.read(module.starred), (source) => {
    if (source.kind !== "module") return UNKNOWN;
    return seen.has(source) ? NOTHING : contentsOf(world, source, name, seen.add(source));
  });
  const given = MODULE_ATTRIBUTES.has(name) ? (name === "__name__" ? STR : UNKNOWN) : NOTHING;
  return union(world.read(world.cellOf(module.attributes, name)), union(imported, given));
}

export function loadGlobal(world: World, graph: Graph, name: string): Values {
  const { module } = graph;
  const own = graph.parent === null ? graph.stores.cells.get(world.pc) : undefined;
  if (own !== undefined) return union(world.read(own), world.read(world.cellOf(module.outsideStores, name)));
  if (name === "globals") world.escape(module.only);
  const values = contentsOf(world, module, name);
  if (isBuiltinName(name)) return union(values, loadBuiltin(world, name));
  if (world.survey.reachesBuiltins) return union(values, UNKNOWN);
  const isDeclared = module.storedNames.has(name) || module.importsStar || MODULE_ATTRIBUTES.has(name);
  return isDeclared ? values : union(values, loadUndeclared(name));
}

export function loadFromModule(world: World, module: UserModule, name: string): Values {
  const values = contentsOf(world, module, name);
  if (values.length > 0) world.notePlace(module);
  if (isSpecial(name) && !MODULE_ATTRIBUTES.has(name) && !module.storedNames.has(name)) {
    return world.escape(module.only);
  }
  return union(values, callWith(world, world.read(world.cellOf(module.attributes, "__getattr__")), STR));
}
