// Gets the object of each support file: from the cache, or by compiling it there, on all cores.

import { readFileSync, rmSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join, posix } from "node:path";
import type { ObjectCache } from "./cache.ts";
import { digestOf, tryClaim, waitForClaims, writeIfChanged } from "./files.ts";
import type { SupportFile } from "./support.ts";
import { failure, run, type Toolchain } from "./toolchain.ts";

export interface Workshop {
  /** The program's working folder, with the runtime's headers in `runtime/`. */
  readonly folder: string;
  readonly runtime: ReadonlyMap<string, string>;
  readonly toolchain: Toolchain;
  readonly cache: ObjectCache;
  readonly progress: (message: string) => void;
  readonly signal?: AbortSignal;
}

/** The headers that a text includes, directly or not, by path. */
function includedBy(text: string, folder: string, runtime: Workshop["runtime"], found = new Map<string, string>()) {
  for (const [, name] of text.matchAll(/^#include "(.+)"/gm)) {
    const path = [posix.join(folder, name), name].find((candidate) => runtime.has(candidate));
    if (path === undefined || found.has(path)) continue;
    const header = runtime.get(path) ?? "";
    includedBy(header, posix.dirname(path), runtime, found.set(path, header));
  }
  return found;
}

function commandFor({ toolchain }: Workshop, file: SupportFile): string {
  return `${toolchain.compiler} ${toolchain.compileFlags(file.optimisation)}`;
}

async function compile(workshop: Workshop, file: SupportFile, text: string): Promise<Buffer> {
  const { folder, signal } = workshop;
  const [source, object] = [`support/${file.name}.c`, `support/${file.name}.new`];
  writeIfChanged(join(folder, source), text);
  const args = [`-Iruntime/${file.folder}`, "-Iruntime", "-c", source, "-o", object];
  const outcome = await run(commandFor(workshop, file), args, { folder, signal });
  if (outcome.status !== 0)
    throw failure(`the C compiler \`${workshop.toolchain.compiler}\` failed on ${join(folder, source)}`, outcome);
  const bytes = readFileSync(join(folder, object));
  for (const path of [source, object]) rmSync(join(folder, path));
  return bytes;
}

/** Null if another build is compiling it. A second key, from the text itself, outlives most changes to its sources. */
async function produce(workshop: Workshop, file: SupportFile, key: string): Promise<Buffer | null> {
  const { cache, toolchain, runtime } = workshop;
  const release = tryClaim(cache.claimOf(key));
  if (release === null) return null;
  try {
    const text = file.text();
    const textKey = digestOf(
      toolchain.version,
      commandFor(workshop, file),
      text,
      ...includedBy(text, file.folder, runtime).values(),
    );
    const object = cache.find(textKey) ?? (await compile(workshop, file, text));
    cache.store([key, textKey], object);
    return object;
  } finally {
    release();
  }
}

/** The objects by name. */
export async function precompile(workshop: Workshop, files: readonly SupportFile[]): Promise<Map<string, Buffer>> {
  const { cache, toolchain, runtime, progress, signal } = workshop;
  const headers = digestOf(
    toolchain.version,
    ...[...runtime].flatMap((entry) => (entry[0].endsWith(".h") ? entry : [])),
  );
  const objects = new Map<string, Buffer>();
  const queue = files.map((file) => ({
    file,
    key: digestOf(headers, commandFor(workshop, file), file.stamp),
    hasWaited: false,
  }));
  const errors: unknown[] = [];
  let isCompiling = false;
  const work = async () => {
    for (let job = queue.shift(); job !== undefined && errors.length === 0; job = queue.shift()) {
      if (job.hasWaited) await waitForClaims(signal);
      const cached = cache.find(job.key);
      const object = cached ?? (await produce(workshop, job.file, job.key));
      if (object === null) queue.push({ ...job, hasWaited: true });
      else objects.set(job.file.name, object);
      isCompiling ||= cached === null;
      if (cached === null && object !== null)
        progress(`Compiling the library, once: ${objects.size} of ${files.length}`);
    }
  };
  await Promise.all(Array.from({ length: availableParallelism() }, () => work().catch((error) => errors.push(error))));
  if (errors.length > 0) throw errors[0];
  if (isCompiling) cache.prune();
  return objects;
}
