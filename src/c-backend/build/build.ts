// Builds an executable: fills the working folder, has make compile and link it, and puts the result in place.

import { mkdirSync, readFileSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { LibraryImage } from "../../isa/image.ts";
import { emitProgram } from "../links.ts";
import { libraryModulesOf } from "../needed-modules.ts";
import type { Program } from "../program.ts";
import { ObjectCache } from "./cache.ts";
import { BuildError, explained } from "./errors.ts";
import { takeClaim, writeAtomically, writeIfChanged } from "./files.ts";
import { EXECUTABLE, make } from "./make.ts";
import { precompile, type Workshop } from "./precompile.ts";
import { librarySupport, runtimeFiles, runtimeSupport } from "./support.ts";
import { findToolchain } from "./toolchain.ts";

export interface BuildOptions extends Program {
  /** The folder of the library's image. */
  readonly library: string;
  /** The folder of the runtime's C sources. */
  readonly runtime: string;
  /** The executable to write. Working data goes beside it, in a folder of the same name with `.lplc` added. */
  readonly output: string;
  readonly progress?: (message: string) => void;
  readonly signal?: AbortSignal;
}

function checkOutput({ output, main, modules }: BuildOptions): void {
  const existing = statSync(output, { throwIfNoEntry: false });
  if (existing !== undefined && !existing.isFile())
    throw new BuildError(`cannot write ${output}: it is not a plain file`);
  if (!statSync(dirname(resolve(output)), { throwIfNoEntry: false })?.isDirectory()) {
    throw new BuildError(`cannot write ${output}: there is no folder ${dirname(output)}`);
  }
  for (const { file } of existing === undefined ? [] : [...main, ...modules.flatMap(({ unit }) => unit ?? [])]) {
    const source = statSync(file, { throwIfNoEntry: false });
    if (source?.ino === existing?.ino && source?.dev === existing?.dev) {
      throw new BuildError(`cannot write ${output}: it is part of the program's source`);
    }
  }
}

async function buildIn(workshop: Workshop, options: BuildOptions): Promise<void> {
  const { folder, runtime, progress, cache } = workshop;
  const library = new LibraryImage(options.library);
  if (cache.refused !== undefined) progress(`Cannot write to ${cache.refused}, so the library is kept in ${folder}`);
  for (const [path, text] of runtime) if (path.endsWith(".h")) writeIfChanged(join(folder, "runtime", path), text);
  const needed = libraryModulesOf(options, library);
  const support = [...librarySupport(library, options.library, needed), ...runtimeSupport(runtime)];
  const objects = await precompile(workshop, support);
  for (const [name, object] of objects) writeIfChanged(join(folder, `support/${name}.o`), object);
  progress("Compiling the program");
  const files = emitProgram(options, library, needed);
  for (const { name, text } of files) writeIfChanged(join(folder, name), text);
  await make(
    workshop,
    files.map(({ name }) => name),
    support.map(({ name }) => `support/${name}.o`),
  );
  writeAtomically(options.output, readFileSync(join(folder, EXECUTABLE)), 0o777);
}

/** Throws a BuildError that says what went wrong, or the signal's AbortError. */
export async function build(options: BuildOptions): Promise<void> {
  const { progress = () => {}, signal } = options;
  const folder = `${options.output}.lplc`;
  const toolchain = await findToolchain(signal);
  const runtime = runtimeFiles(options.runtime);
  try {
    checkOutput(options);
    mkdirSync(folder, { recursive: true });
    const release = await takeClaim(join(folder, "build.claim"), signal);
    try {
      await buildIn(
        { folder, runtime, toolchain, cache: new ObjectCache(join(folder, "cache")), progress, signal },
        options,
      );
    } finally {
      release();
    }
  } catch (error) {
    throw explained(error);
  }
}
