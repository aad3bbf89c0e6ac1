// Import statements, and the record of the modules that they may load.

import type { Input } from "../../../isa/code.ts";
import { Fault } from "../../fault.ts";
import { usesMappings } from "../../options.ts";
import type { StatementOf } from "../../syntax/ast.ts";
import { int, NONE, str, tuple } from "../constants.ts";
import type { Context } from "../context.ts";
import { loadGlobalScope, loadLocalScope, storeName } from "../names.ts";

/** Records a module, the packages above it, and the submodules that names taken from it might be. */
function record(code: Context, parts: readonly string[], names: readonly string[]): void {
  const { imports } = code.unit;
  for (let count = 1; count <= parts.length; count++) imports.add(parts.slice(0, count).join("."));
  for (const name of names) if (name !== "*" && parts.length > 0) imports.add([...parts, name].join("."));
}

function importModule(code: Context, name: string, level: number, names: readonly string[] | null): Input {
  const { options, future } = code.unit;
  const triesSiblings = options.classic === true && level === 0 && !future.features.has("absolute_import");
  const parts = name === "" ? [] : name.split(".");
  const packageParts = options.packageName ? options.packageName.split(".") : [];
  if (level === 0) record(code, parts, names ?? []);
  if (triesSiblings || (level > 0 && level <= packageParts.length)) {
    record(code, [...packageParts.slice(0, packageParts.length - Math.max(level - 1, 0)), ...parts], names ?? []);
  }
  const wanted = code.constant(names === null ? NONE : tuple(names.map(str)));
  const hook = triesSiblings ? "classic_import" : "import_module";
  return code.hook(hook, code.text(name), code.constant(int(level)), loadGlobalScope(code), wanted);
}

export function importStatement(code: Context, node: StatementOf<"Import">): void {
  for (const { name, asname } of node.names) {
    const [top, ...rest] = name.split(".");
    let module = importModule(code.at(node.span), code.scope.mangle(name), 0, null);
    if (asname !== null) for (const part of rest) module = code.hook("import_name", module, code.text(part));
    storeName(code, asname ?? top, module);
  }
}

export function importFromStatement(code: Context, node: StatementOf<"ImportFrom">): void {
  if (node.module === "__future__" && node.level === 0 && !code.unit.future.statements.has(node)) {
    throw new Fault("from __future__ imports must occur at the beginning of the file", node.span);
  }
  const names = node.names.map((alias) => alias.name);
  const module = code.at(node.span).save(importModule(code, node.module ?? "", node.level, names));
  for (const { name, asname } of node.names) {
    if (name === "*") importEverything(code, module);
    else storeName(code, asname ?? name, code.hook("import_name", module, code.text(code.scope.mangle(name))));
  }
}

export function importEverything(code: Context, module: Input): void {
  code.hook("import_star", module, usesMappings(code.unit.options.mode) ? loadLocalScope(code) : loadGlobalScope(code));
}
