// Compiles a program and, transitively, the user's modules that it imports, for a native build.

import { fileURLToPath } from "node:url";
import { importsOf, type Program, type UserModule } from "../c-backend/index.ts";
import { compile } from "../compiler/index.ts";
import { type FoundModule, findModule } from "../compiler/search.ts";
import type { Unit } from "../isa/code.ts";
import { readSource } from "./source.ts";

/** The library's image and the runtime's sources, which lie beside the bundle. */
export const installedFolders = {
  library: fileURLToPath(new URL("./lib", import.meta.url)),
  runtime: fileURLToPath(new URL("./runtime", import.meta.url)),
};

/** The modules that some units can import from these folders. Throws a CompileError for a fault in one. */
export function loadModules(main: readonly Unit[], searchPath: readonly string[], classic: boolean): UserModule[] {
  const searched = new Map<string, FoundModule | null>();
  const modules: UserModule[] = [];
  const pending = main.flatMap(importsOf);
  const locate = (name: string): FoundModule | null => {
    const known = searched.get(name);
    if (known !== undefined) return known;
    const lastDot = name.lastIndexOf(".");
    const parent = name.slice(0, Math.max(lastDot, 0));
    const found = findModule(name.slice(lastDot + 1), parent === "" ? searchPath : (locate(parent)?.folders ?? []));
    searched.set(name, found);
    if (found === null) return null;
    const { file, folders } = found;
    const packageName = folders === null ? parent : name;
    const unit = file === null ? null : compile(readSource(file), { file, name, mode: "module", classic, packageName });
    modules.push({ name, unit, isPackage: folders !== null });
    if (unit !== null) pending.push(...importsOf(unit), ...(folders === null ? [] : exportedNames(unit)));
    return found;
  };
  for (const name of pending) locate(name);
  return modules;
}

/** `from package import *` imports the submodules that `__all__` lists. */
function exportedNames({ name, codes: [{ body }] }: Unit): string[] {
  if (!body.instructions.some((each) => each.op === "StoreAddress" && each.name === "__all__")) return [];
  return body.constants
    .flatMap((constant) => (constant.kind === "tuple" ? constant.value : [constant]))
    .flatMap((constant) =>
      constant.kind === "str" && typeof constant.value === "string" ? [`${name}.${constant.value}`] : [],
    );
}

/** `file` must be absolute. Throws a CompileError for a fault in any of the source. */
export function loadProgram(file: string, searchPath: readonly string[], classic: boolean): Program {
  const main = [compile(readSource(file), { file, name: "__main__", mode: "module", classic })];
  return { main, modules: loadModules(main, searchPath, classic) };
}
