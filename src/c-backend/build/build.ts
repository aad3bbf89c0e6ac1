// Builds an executable: fills the working folder, compiles what has changed, links, and puts the result in place.

import { statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { assignCatalogues } from "../catalogues/assign.ts";
import { CATALOGUE_NAMES, type Catalogues, formatCatalogue, parseCatalogue } from "../catalogues/format.ts";
import { unitsOf } from "../needed-modules.ts";
import type { Program } from "../program.ts";
import { ObjectCache } from "./cache.ts";
import { compileAll, OBJECT_RECORD, produce } from "./compile.ts";
import { BuildError, explained } from "./errors.ts";
import { writeAtomically } from "./files.ts";
import { makefile, makeTarget } from "./makefile.ts";
import { objectOf, runtimeFiles, type SourceFile, sourcesOf } from "./sources.ts";
import { checkedToolchain, linkFlagsFor, type Settings, settingsOf } from "./toolchain.ts";
import { WorkFolder } from "./work-folder.ts";

export interface BuildOptions extends Program {
  /** The folder of the library's image. */
  readonly library: string;
  /** The folder of the runtime's C sources. */
  readonly runtime: string;
  /** The executable to write. Working data goes beside it, in a folder of the same name with `.lplc` added. */
  readonly output: string;
  /** Write all the C and a Makefile, and compile nothing. */
  readonly sourcesOnly?: boolean;
  /** Give gdb the Python lines and the values. */
  readonly debug?: boolean;
  /** Leave out whatever the program cannot reach. */
  readonly smallest?: boolean;
  /** What to discard first. Discarding the objects keeps the last build's catalogues in force. */
  readonly reset?: "objects" | "everything";
  /** Catalogues that must be honoured. */
  readonly catalogues?: Partial<Catalogues>;
  /** In place of the environment's. */
  readonly settings?: Partial<Settings>;
  readonly progress?: (message: string) => void;
  /** Commands, and what the compiler says. */
  readonly detail?: (message: string) => void;
  /** Called as each phase ends. */
  readonly finished?: (phase: string) => void;
  readonly signal?: AbortSignal;
}

function checkOutput(options: BuildOptions): void {
  const { output } = options;
  const existing = statSync(output, { throwIfNoEntry: false });
  if (output === "") throw new BuildError("the executable needs a name");
  if (existing !== undefined && !existing.isFile()) {
    throw new BuildError(`cannot write ${output}: it is not a plain file`);
  }
  if (output.endsWith("/") || !statSync(dirname(resolve(output)), { throwIfNoEntry: false })?.isDirectory()) {
    throw new BuildError(`cannot write ${output}: there is no folder ${dirname(`${output}.`)}`);
  }
  for (const { file } of existing === undefined ? [] : unitsOf(options)) {
    const source = statSync(file, { throwIfNoEntry: false });
    if (source?.ino === existing?.ino && source?.dev === existing?.dev) {
      throw new BuildError(`cannot write ${output}: it is part of the program's source`);
    }
  }
}

/** Settles the catalogues, and only then resets, so that one which cannot be honoured costs nothing. */
function prepare(folder: WorkFolder, options: BuildOptions): Catalogues {
  const { reset, catalogues: required = {} } = options;
  const earlier = CATALOGUE_NAMES.map((name) => [name, parseCatalogue(`${folder.read(`_output/${name}`) ?? ""}`)]);
  const catalogues = assignCatalogues(options, required, reset === "objects" ? Object.fromEntries(earlier) : {});
  if (reset !== undefined) folder.remove((name) => reset === "everything" || !name.startsWith("_output/"));
  for (const name of CATALOGUE_NAMES) folder.write(`_output/${name}`, formatCatalogue(catalogues[name]));
  return catalogues;
}

function writeSources(folder: WorkFolder, options: BuildOptions, settings: Settings) {
  const runtime = runtimeFiles(options.runtime);
  const files = sourcesOf(options, runtime, prepare(folder, options));
  const headers = new Map([...runtime].filter(([path]) => path.endsWith(".h")));
  const target = makeTarget(options.output);
  const linkFlags = linkFlagsFor(options);
  folder.write("Makefile", makefile({ target, files, headers: [...headers.keys()], linkFlags, settings }));
  for (const [path, text] of runtime) if (!path.endsWith(".c")) folder.write(path, text);
  for (const file of files) if (options.sourcesOnly || !file.isShared) folder.write(file.path, file.text());
  return { files, headers };
}

/** Leaves no object that make could take to be up to date, and counts what make will write as ours. */
function leaveToMake(folder: WorkFolder, files: readonly SourceFile[], target: string): void {
  folder.remove((name) => name.endsWith(".o") || name === OBJECT_RECORD || name === target);
  for (const name of [target, ...files.map(objectOf)]) folder.keep(name);
}

/** Throws a BuildError that says what went wrong, or the signal's AbortError. */
export async function build(options: BuildOptions): Promise<void> {
  const { output, progress = () => {}, detail = () => {}, finished = () => {}, signal } = options;
  const settings = { ...settingsOf(process.env), ...options.settings };
  let folder: WorkFolder | undefined;
  try {
    checkOutput(options);
    const toolchain = options.sourcesOnly ? null : await checkedToolchain(settings, signal);
    folder = await WorkFolder.open(`${output}.lplc`, () => progress(`Waiting for another build of ${output}`), signal);
    const { files, headers } = writeSources(folder, options, settings);
    finished("Translation");
    if (toolchain === null) leaveToMake(folder, files, makeTarget(output));
    else {
      const workshop = { folder, headers, toolchain, cache: new ObjectCache(), progress, detail, signal };
      await compileAll(workshop, files);
      finished("Compilation");
      const flags = `${linkFlagsFor(options)} ${settings.CFLAGS} ${settings.LDFLAGS} -lm`;
      detail(`${toolchain.compiler} (${files.length} objects) ${flags}`);
      const command = `${toolchain.compiler} ${files.map(objectOf).join(" ")} ${flags}`;
      writeAtomically(output, await produce(workshop, command, `link ${output}`), 0o777);
      finished("Linking");
    }
    folder.sweep();
  } catch (error) {
    throw explained(error);
  } finally {
    folder?.close();
  }
}
