// The per-user cache of compiled runtime and library files.
//
// An object is stored under the digest of its own bytes, which is checked on every use, so a damaged cache only costs
// time. A key is a small file that names an object.

import { accessSync, constants, mkdirSync, readdirSync, rmSync, statSync } from "node:fs";
import { homedir } from "node:os";
import { isAbsolute, join } from "node:path";
import { digestOf, readIfPresent, writeAtomically } from "./files.ts";

const LONGEST_KEPT_MS = 30 * 24 * 60 * 60 * 1000;
const ENTRY = /^[0-9a-f]{24}\.(o|key|claim)$|^\.[0-9a-f-]{36}\.tmp$/;

function userFolder(): string {
  const { RSVP_CACHE, XDG_CACHE_HOME } = process.env;
  if (RSVP_CACHE) return RSVP_CACHE;
  if (XDG_CACHE_HOME && isAbsolute(XDG_CACHE_HOME)) return join(XDG_CACHE_HOME, "rsvp");
  return join(homedir(), process.platform === "darwin" ? "Library/Caches" : ".cache", "rsvp");
}

function isWritable(folder: string): boolean {
  try {
    mkdirSync(folder, { recursive: true });
    accessSync(folder, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

export class ObjectCache {
  /** The folders that are read. The first is the one that is written. */
  private readonly folders: readonly string[];

  /** `spare` is used if the user's cache cannot be written. */
  constructor(spare: string) {
    const own = userFolder();
    this.folders = isWritable(own) ? [own] : [spare, own];
    mkdirSync(this.folders[0], { recursive: true });
  }

  /** The user's cache, if it could not be written. */
  get refused(): string | undefined {
    return this.folders[1];
  }

  find(key: string): Buffer | null {
    for (const folder of this.folders) {
      const digest = readIfPresent(join(folder, `${key}.key`))?.toString() ?? "";
      const object = /^[0-9a-f]+$/.test(digest) ? readIfPresent(join(folder, `${digest}.o`)) : null;
      if (object !== null && digestOf(object) === digest) return object;
    }
    return null;
  }

  store(keys: readonly string[], object: Buffer): void {
    const digest = digestOf(object);
    writeAtomically(join(this.folders[0], `${digest}.o`), object);
    for (const key of keys) writeAtomically(join(this.folders[0], `${key}.key`), digest);
  }

  /** The file by which one build tells others that it is compiling this. */
  claimOf(key: string): string {
    return join(this.folders[0], `${key}.claim`);
  }

  /** Removes what was made long ago, mostly for earlier versions. What is still wanted is compiled again. */
  prune(): void {
    for (const name of readdirSync(this.folders[0]).filter((each) => ENTRY.test(each))) {
      const path = join(this.folders[0], name);
      const written = statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? Date.now();
      if (Date.now() - written > LONGEST_KEPT_MS) rmSync(path, { force: true });
    }
  }
}
