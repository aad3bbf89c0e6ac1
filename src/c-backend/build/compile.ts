// Turns C files into objects, on all cores, compiling only those for which there is none yet.
//
// An object is reused by its key, a digest of all that went into it, and never by its age. So no edit, change of flags
// or interruption can bring a stale one into an executable.

import { readFileSync, rmSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join, posix } from "node:path";
import type { ObjectCache } from "./cache.ts";
import { waitForClaims } from "./claims.ts";
import { digestOf, temporaryName } from "./files.ts";
import { objectOf, type SourceFile } from "./sources.ts";
import { failure, run, type Toolchain } from "./toolchain.ts";
import type { WorkFolder } from "./work-folder.ts";

export interface Workshop {
  readonly folder: WorkFolder;
  /** The runtime's headers, by their paths in the folder. */
  readonly headers: ReadonlyMap<string, string>;
  readonly toolchain: Toolchain;
  readonly cache: ObjectCache;
  readonly progress: (message: string) => void;
  readonly detail: (message: string) => void;
  readonly signal?: AbortSignal;
}

/** Has a line for each object in the folder: its path, its key and the digest of its bytes. */
export const OBJECT_RECORD = "objects.txt";

/** The headers that a file includes, directly or not. */
function includedBy(path: string, text: string, headers: Workshop["headers"], found = new Map<string, string>()) {
  for (const [, name] of text.matchAll(/^#include "(.+)"/gm)) {
    const header = [posix.join(path, "..", name), `runtime/${name}`].find((candidate) => headers.has(candidate));
    if (header === undefined || found.has(header)) continue;
    const contents = headers.get(header) ?? "";
    includedBy(header, contents, headers, found.set(header, contents));
  }
  return found;
}

function commandFor({ toolchain }: Workshop, file: SourceFile): string {
  return `${toolchain.compiler} ${toolchain.compileFlags(file.flags)} -Iruntime -c ${file.path}`;
}

/** Runs the compiler in the folder and gives what it made, under a name that no earlier, orphaned run can be using. */
export async function produce(workshop: Workshop, command: string, what: string): Promise<Buffer> {
  const { folder, toolchain, detail, signal } = workshop;
  const output = temporaryName();
  try {
    const outcome = await run(command, ["-o", output], { folder: folder.path, signal });
    if (outcome.status !== 0) throw failure(`the C compiler \`${toolchain.compiler}\` failed to ${what}`, outcome);
    if (outcome.output !== "") detail(outcome.output);
    return readFileSync(join(folder.path, output));
  } finally {
    rmSync(join(folder.path, output), { force: true });
  }
}

function compile(workshop: Workshop, file: SourceFile, text: string): Promise<Buffer> {
  const command = commandFor(workshop, file);
  workshop.folder.write(file.path, text);
  workshop.detail(command);
  return produce(workshop, command, `compile ${join(workshop.folder.path, file.path)}`);
}

/** Null if another build is compiling it. A second key, from the text itself, outlives most changes to its sources. */
async function compileForAll(workshop: Workshop, file: SourceFile, key: string): Promise<Buffer | null> {
  const { cache, toolchain, headers } = workshop;
  const release = cache.claim(key);
  if (release === null) return null;
  try {
    const text = file.text();
    const included = includedBy(file.path, text, headers).values();
    const textKey = digestOf(toolchain.version, commandFor(workshop, file), text, ...included);
    const object = cache.find(textKey) ?? (await compile(workshop, file, text));
    cache.store([key, textKey], object);
    return object;
  } finally {
    release();
  }
}

interface Job {
  readonly file: SourceFile;
  readonly key: string;
  readonly hasWaited?: boolean;
}

/** Works through a queue that may grow, and after a failure lets what is running end before reporting it. */
async function onAllCores(queue: Job[], work: (job: Job) => Promise<void>): Promise<void> {
  const errors: unknown[] = [];
  const worker = async () => {
    for (let job = queue.shift(); job !== undefined && errors.length === 0; job = queue.shift()) await work(job);
  };
  await Promise.all(
    Array.from({ length: availableParallelism() }, () => worker().catch((error) => errors.push(error))),
  );
  if (errors.length > 0) throw errors[0];
}

/** Leaves each file's object beside it in the folder. */
export async function compileAll(workshop: Workshop, files: readonly SourceFile[]): Promise<void> {
  const { folder, cache, toolchain, headers, progress, signal } = workshop;
  const common = digestOf(toolchain.version, ...[...headers].flat());
  const earlier = new Set(folder.read(OBJECT_RECORD)?.toString().split("\n"));
  const record: string[] = [];
  const lineFor = ({ file, key }: Job, object: Buffer) => `${objectOf(file)} ${key} ${digestOf(object)}`;
  const accept = (job: Job, object: Buffer | null) => {
    if (object === null) return false;
    folder.write(objectOf(job.file), object);
    record.push(lineFor(job, object));
    return true;
  };
  const existing = (job: Job) => {
    const object = folder.read(objectOf(job.file));
    if (object !== null && earlier.has(lineFor(job, object))) return object;
    return job.file.isShared ? cache.find(job.key) : null;
  };
  const queue: Job[] = files
    .map((file) => ({ file, key: digestOf(common, commandFor(workshop, file), file.stamp) }))
    .filter((job) => !accept(job, existing(job)));
  const [total, isLibraryDue] = [queue.length, queue.some(({ file }) => file.isShared)];
  if (isLibraryDue && !cache.isWritable) progress(`Cannot write to ${cache.folder}, so the library is not cached`);
  const topic = isLibraryDue ? "Compiling the library, once, and the program" : "Compiling the program";
  const showProgress = () => progress(`${topic}: ${total - (files.length - record.length)} of ${total} files`);
  if (total > 0) showProgress();
  await onAllCores(queue, async (job) => {
    const { file, key } = job;
    if (job.hasWaited) await waitForClaims(signal);
    signal?.throwIfAborted();
    const object = file.isShared
      ? (cache.find(key) ?? (await compileForAll(workshop, file, key)))
      : await compile(workshop, file, file.text());
    if (accept(job, object)) showProgress();
    else queue.push({ ...job, hasWaited: true });
  });
  folder.write(OBJECT_RECORD, `${record.sort().join("\n")}\n`);
  if (isLibraryDue) cache.prune();
}
