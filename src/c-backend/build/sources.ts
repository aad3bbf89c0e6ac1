// Lists the C files that make up an executable: the program's own, the library modules that it can import, and the
// runtime.

import { readFileSync } from "node:fs";
import { dirname, extname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { CORE_MODULE } from "../../isa/code.ts";
import { LibraryImage, moduleFileName } from "../../isa/image.ts";
import type { Catalogues } from "../catalogues/format.ts";
import { emitModule } from "../emit/module.ts";
import { coreNames } from "../emit/scope.ts";
import { glueFiles } from "../glue.ts";
import { type CFile, coreUnitName, emitCoreLinks, emitProgram, libraryUnitName } from "../links.ts";
import { libraryModulesOf } from "../needed-modules.ts";
import { packLibrary } from "../pack/library.ts";
import { type Shrunk, shrink } from "../shrink/prune.ts";
import type { BuildOptions } from "./build.ts";
import { digestOf, filesUnder } from "./files.ts";
import { withLineDirectives } from "./line-directives.ts";

export interface SourceFile {
  /** In the working folder. */
  readonly path: string;
  /** Changes whenever the text would, and may be far quicker to get. */
  readonly stamp: string;
  readonly text: () => string;
  readonly flags: string;
  /** Whether other programs can use its object, which then goes in the cache. */
  readonly isShared: boolean;
}

export const objectOf = ({ path }: SourceFile): string => path.replace(/\.c$/, ".o");

const FAST = "-O2";
/** Library code is mostly calls, on which more optimisation takes much longer and gains little. */
const LIBRARY = "-O1";
/** Optimising this many characters of C would take minutes. Only generated Python is so long. */
const TOO_LONG_TO_OPTIMISE = 8_000_000;
/** Lets the linker drop what is unused, and leaves out what only a debugger would read. */
const LEAN =
  "-ffunction-sections -fdata-sections -fno-asynchronous-unwind-tables -fno-unwind-tables -fno-stack-protector";
const SMALL = `-Os ${LEAN}`;
const DEBUG = "-O0 -g -fno-eliminate-unused-debug-types";

/** The runtime's files by their paths in a working folder, the generated ones included. */
export function runtimeFiles(folder: string): Map<string, string> {
  const written = filesUnder(folder).map((path) => [path, readFileSync(join(folder, path), "utf8")] as const);
  return new Map([...written, ...glueFiles()].map(([path, text]) => [`runtime/${path}`, text]));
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

function given(path: string, text: string, flags: string, isShared: boolean): SourceFile {
  return { path, stamp: text, text: () => text, flags, isShared };
}

function runtimeSources(runtime: ReadonlyMap<string, string>, flags: string, options: BuildOptions): SourceFile[] {
  const leftOut = ["tools", ...(options.debuggable ? [] : ["debug"]), ...(options.smallest ? [] : ["packed"])];
  return [...runtime]
    .filter(([path]) => path.endsWith(".c") && !leftOut.includes(path.split("/")[1]))
    .map(([path, text]) => given(path, text, flags, true));
}

function librarySources(library: LibraryImage, folder: string, modules: readonly string[]): SourceFile[] {
  const imageOf = (name: string) => readFileSync(join(folder, moduleFileName(name)));
  const base = digestOf(emitterDigest(), imageOf(CORE_MODULE));
  const core = library.units(CORE_MODULE);
  const names = coreNames(core);
  const file = (name: string, stamp: string, text: () => string): SourceFile => ({
    path: `library/${name}.c`,
    stamp: digestOf(base, stamp),
    text,
    flags: LIBRARY,
    isShared: true,
  });
  const module = (name: string) => () => emitModule(library.units(name), [libraryUnitName(name)], names).text;
  return [
    file("core", "", () => emitCoreLinks(core, names)),
    ...core.map((unit) => file(coreUnitName(unit), "", () => emitModule([unit], [coreUnitName(unit)], names).text)),
    ...modules.map((name) => file(libraryUnitName(name), digestOf(imageOf(name)), module(name))),
  ];
}

/** Declares the types of values to gdb, and carries the script that prints them. */
function debuggerSupport(runtime: ReadonlyMap<string, string>): SourceFile {
  const [path, script] = ["runtime/tools/gdb.c", "runtime/tools/printers.py"];
  return { ...given(path, runtime.get(path) ?? "", DEBUG, false), stamp: `${runtime.get(path)}${runtime.get(script)}` };
}

function packedLibrary(shrunk: Shrunk, own: readonly CFile[], folder: string): SourceFile {
  const shared = own.flatMap(({ text }) => [...text.matchAll(/^extern Value core_(\w+);/gm)].map(([, name]) => name));
  const images = [CORE_MODULE, ...shrunk.modules].map((name) => readFileSync(join(folder, moduleFileName(name))));
  return {
    path: "library/packed.c",
    stamp: digestOf(emitterDigest(), shrunk.selection, shared.join(), ...images),
    text: () => packLibrary(shrunk.library(), shared),
    flags: SMALL,
    isShared: true,
  };
}

/** The program's own files come first, since one of them may take longest. */
export function sourcesOf(
  options: BuildOptions,
  runtime: ReadonlyMap<string, string>,
  catalogues: Catalogues,
): SourceFile[] {
  const library = new LibraryImage(options.library);
  const { debug, smallest } = options;
  const shrunk = smallest ? shrink(options, library, runtime) : null;
  const needed = shrunk?.modules ?? libraryModulesOf(options, library);
  const style = debug ? "inspectable" : "fast";
  const flags = smallest ? `${FAST} ${LEAN}` : FAST;
  const flagsFor = (text: string) => (text.length > TOO_LONG_TO_OPTIMISE ? `${flags} -O0` : flags);
  const emitted = emitProgram(shrunk?.program ?? options, library, needed, catalogues, style);
  const own = emitted.map((file) =>
    debug
      ? given(file.name, withLineDirectives(file), DEBUG, false)
      : given(file.name, file.text, flagsFor(file.text), false),
  );
  return [
    ...own,
    ...(debug ? [debuggerSupport(runtime)] : []),
    ...(shrunk ? [packedLibrary(shrunk, emitted, options.library)] : librarySources(library, options.library, needed)),
    ...runtimeSources(runtime, smallest ? SMALL : FAST, options),
  ];
}
