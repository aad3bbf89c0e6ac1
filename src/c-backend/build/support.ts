// Lists what is linked into a program besides its own modules: the runtime, the core, and the library modules that it
// can import.

import { readFileSync } from "node:fs";
import { dirname, extname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { CORE_MODULE } from "../../isa/code.ts";
import { type LibraryImage, moduleFileName } from "../../isa/image.ts";
import { spelling } from "../c-text.ts";
import { emitModule } from "../emit/module.ts";
import { coreNames } from "../emit/scope.ts";
import { glueFiles } from "../glue.ts";
import { coreUnitName, emitCoreLinks, libraryUnitName } from "../links.ts";
import { digestOf, filesUnder } from "./files.ts";

/** One C file that is compiled once for all programs. */
export interface SupportFile {
  /** Without its extension. */
  readonly name: string;
  /** Changes whenever the text would, and is far quicker to get. */
  readonly stamp: string;
  readonly text: () => string;
  /** The folder of the runtime in which its `#include`s are looked for first. */
  readonly folder: string;
  readonly optimisation: string;
}

/** Library code is mostly calls, on which more optimisation takes much longer and gains little. */
const LIBRARY_OPTIMISATION = "-O1 -fno-asynchronous-unwind-tables";
export const FULL_OPTIMISATION = "-O2";

/** The runtime's sources and headers by path, the generated ones included. */
export function runtimeFiles(folder: string): Map<string, string> {
  const written = filesUnder(folder).map((path) => [path, readFileSync(join(folder, path), "utf8")] as const);
  return new Map([...written, ...glueFiles()]);
}

/** Identifies the emitter: the bundle's chunk, whose imports are named by their contents, or else its sources. */
function emitterDigest(): string {
  const file = fileURLToPath(import.meta.url);
  if (extname(file) !== ".ts") return digestOf(readFileSync(file));
  const sources = join(dirname(file), "../..");
  const paths = ["c-backend/", "isa/"]
    .flatMap((folder) => filesUnder(sources, folder))
    .filter((path) => path.endsWith(".ts"));
  return digestOf(...paths.map((path) => readFileSync(join(sources, path))));
}

export function runtimeSupport(runtime: ReadonlyMap<string, string>): SupportFile[] {
  return [...runtime]
    .filter(([path]) => path.endsWith(".c"))
    .map(([path, text]) => ({
      name: `runtime_${spelling(path.slice(0, -2))}`,
      stamp: text,
      text: () => `#line 1 "${path}"\n${text}`,
      folder: dirname(path),
      optimisation: FULL_OPTIMISATION,
    }));
}

export function librarySupport(library: LibraryImage, folder: string, modules: readonly string[]): SupportFile[] {
  const imageOf = (name: string) => readFileSync(join(folder, moduleFileName(name)));
  const base = digestOf(emitterDigest(), imageOf(CORE_MODULE));
  const core = library.units(CORE_MODULE);
  const names = coreNames(core);
  const file = (name: string, stamp: string, text: () => string): SupportFile => ({
    name,
    stamp: digestOf(base, name, stamp),
    text,
    folder: ".",
    optimisation: LIBRARY_OPTIMISATION,
  });
  return [
    file("core", "", () => emitCoreLinks(core, names)),
    ...core.map((unit) => file(coreUnitName(unit), "", () => emitModule([unit], [coreUnitName(unit)], names).text)),
    ...modules.map((name) =>
      file(
        libraryUnitName(name),
        digestOf(imageOf(name)),
        () => emitModule(library.units(name), [libraryUnitName(name)], names).text,
      ),
    ),
  ];
}
